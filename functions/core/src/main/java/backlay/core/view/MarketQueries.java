package backlay.core.view;

import backlay.core.history.HistoryReader;
import backlay.engine.id.MarketId;
import backlay.engine.market.MarketState;
import backlay.engine.market.MarketStatus;
import backlay.engine.market.Offer;
import backlay.engine.odds.Side;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Markets and their books. A market that has left the views is read from history. */
public record MarketQueries(ViewReader reader, HistoryReader history) {
    /** A market and its depth, as of one instant. */
    public record Book(MarketState market, BiFunction<String, Side, List<Offer>> levels) {}

    /** Picks out the markets of a league, if one is given, that have one of these statuses. */
    public record Filter(@Nullable String league, Set<MarketStatus> statuses) {
        boolean matches(MarketState market) {
            return statuses.contains(market.status()) && (league == null || league.equalsIgnoreCase(market.league()));
        }

        List<ViewReader.Source<MarketState>> sources(ViewReader reader) {
            return reader.all().stream()
                    .map(tables -> new ViewReader.Source<>(tables.markets(), Term.ofMarkets(league)))
                    .flatMap(source -> source.withStatus(statuses, EnumSet.allOf(MarketStatus.class)))
                    .toList();
        }
    }

    public Optional<MarketState> market(MarketId id) {
        return reader.firstOf(List.of(query(id))).or(() -> history.market(id));
    }

    /** Newest first. */
    public Page<MarketState> markets(Filter filter, Page.Span span) {
        return reader.scan(filter.sources(reader), true, span, filter::matches, key -> false);
    }

    /** Newest first, from among a few markets that are already at hand. */
    public static Page<MarketState> among(List<MarketState> markets, Filter filter, Page.Span span) {
        Row.Key after = span.after();
        List<Row<MarketState>> rows = markets.stream()
                .filter(filter::matches)
                .map(market ->
                        new Row<>(new Row.Key(market.id().number(), market.id().toString()), market))
                .filter(row -> after == null || row.key().compareTo(after) < 0)
                .sorted(Comparator.comparing(Row::key, Comparator.reverseOrder()))
                .toList();
        return Page.of(rows, span.limit());
    }

    public Optional<Book> book(MarketId id, int depth) {
        return market(id).map(market -> book(market, depth));
    }

    /** These markets, in one read. */
    Map<MarketId, MarketState> byId(List<MarketId> ids) {
        Map<MarketId, MarketState> markets = new HashMap<>();
        reader.values(ids.stream().map(MarketQueries::query).toList())
                .forEach(market -> markets.put(market.id(), market));
        ids.forEach(
                id -> markets.computeIfAbsent(id, retired -> history.market(id).orElse(null)));
        return markets;
    }

    /** The market is read again beside its levels, so that its sequence is theirs. */
    private Book book(MarketState known, int depth) {
        Tables tables = new Tables(known.id().partition());
        BiFunction<String, Side, Query<Offer>> levels =
                (outcome, taker) -> tables.depth(known.id(), outcome, taker).first(depth);
        List<Query<?>> queries = new ArrayList<>();
        queries.add(query(known.id()));
        for (String outcome : known.spec().outcomeIds()) {
            queries.add(levels.apply(outcome, Side.BACK));
            queries.add(levels.apply(outcome, Side.LAY));
        }
        Reading reading = reader.readWhole(queries);
        return new Book(reading.first(query(known.id())).orElse(known), levels.andThen(reading::values));
    }

    private static Query<MarketState> query(MarketId id) {
        return new Tables(id.partition()).markets().get(id);
    }
}
