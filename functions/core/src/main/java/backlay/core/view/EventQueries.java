package backlay.core.view;

import backlay.core.history.HistoryReader;
import backlay.engine.event.EventDetails;
import backlay.engine.event.EventState;
import backlay.engine.event.EventStatus;
import backlay.engine.event.SourceId;
import backlay.engine.id.MarketId;
import backlay.engine.league.League;
import backlay.engine.market.MarketState;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Events, with their markets. One that has left the views is no longer listed, but is still found by its id. */
public record EventQueries(ViewReader reader, HistoryReader history) {
    /** An event and its markets, oldest first. */
    public record Listing(EventState event, List<MarketState> markets) {}

    /**
     * Picks out the events that match every field that is not null.
     *
     * @param from the earliest start, inclusive
     * @param to the latest start, exclusive
     */
    public record Filter(
            @Nullable TypeAhead typed,
            @Nullable String league,
            Set<EventStatus> statuses,
            @Nullable Long from,
            @Nullable Long to,
            @Nullable SourceId source) {

        private boolean matches(EventEntry entry) {
            EventDetails details = entry.event().details();
            return statuses.contains(details.status())
                    && (league == null || League.key(league).equals(League.key(details.league())))
                    && (source == null || entry.event().sources().contains(source))
                    && (typed == null || typed.finds(entry.words()));
        }

        private Page.Span narrow(Page.Span span) {
            if (from == null || (span.after() != null && span.after().rank() >= from)) {
                return span;
            }
            return new Page.Span(Row.Key.lastOf(from - 1), span.limit());
        }

        private boolean endsBefore(Row.Key key) {
            return to != null && key.rank() >= to;
        }
    }

    public Optional<Listing> event(String id) {
        return reader.get(reader.ofEvent(id).events(), id)
                .map(EventEntry::event)
                .or(() -> history.event(id))
                .map(event -> withMarkets(List.of(event)).get(0));
    }

    /** By start time. */
    public Page<Listing> events(Filter filter, Page.Span span) {
        if (filter.typed != null && filter.typed.findsNothing()) {
            return Page.empty();
        }
        List<Term> terms = Term.ofEvents(filter.typed, filter.league, filter.source);
        List<ViewReader.Source<EventEntry>> sources = reader.all().stream()
                .map(tables -> new ViewReader.Source<>(tables.events(), terms))
                .flatMap(source -> source.withStatus(filter.statuses, EnumSet.allOf(EventStatus.class)))
                .toList();
        Page<EventEntry> page = reader.scan(sources, false, filter.narrow(span), filter::matches, filter::endsBefore);
        return new Page<>(listings(page.items()), page.next());
    }

    List<Listing> listings(List<EventEntry> entries) {
        return withMarkets(entries.stream().map(EventEntry::event).toList());
    }

    private List<Listing> withMarkets(List<EventState> events) {
        Map<MarketId, MarketState> found = new MarketQueries(reader, history)
                .byId(events.stream().flatMap(event -> event.markets().stream()).toList());
        return events.stream()
                .map(event -> new Listing(
                        event,
                        event.markets().stream()
                                .map(found::get)
                                .filter(Objects::nonNull)
                                .toList()))
                .toList();
    }
}
