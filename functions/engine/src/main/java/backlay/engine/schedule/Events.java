package backlay.engine.schedule;

import static java.util.Objects.requireNonNull;

import backlay.engine.event.EventDetails;
import backlay.engine.event.EventKind;
import backlay.engine.event.EventState;
import backlay.engine.event.EventStatus;
import backlay.engine.event.Line;
import backlay.engine.event.Lines;
import backlay.engine.id.IdSequences;
import backlay.engine.league.League;
import backlay.engine.market.MarketKind;
import backlay.engine.market.MarketSpec;
import backlay.engine.runtime.Configuration;
import backlay.engine.runtime.LogClock;
import backlay.engine.runtime.UpdateEmitter;
import backlay.engine.timer.Timers;
import backlay.engine.trading.ChangeTracker;
import backlay.engine.trading.Market;
import backlay.engine.trading.Markets;
import backlay.engine.update.Update;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** A partition's events: where to find them, and where they and their markets come and go. */
public final class Events {
    private final LogClock clock;
    private final Configuration config;
    private final IdSequences ids;
    final Timers timers;
    private final UpdateEmitter updates;
    private final ChangeTracker changes;
    private final Markets markets;
    private final Map<String, Event> byId = new LinkedHashMap<>();

    /** Events that have new sources, or whose markets have asked for a review, during this record. */
    private final Queue<Event> unreviewed = new ArrayDeque<>();

    public Events(
            LogClock clock,
            Configuration config,
            IdSequences ids,
            Timers timers,
            UpdateEmitter updates,
            ChangeTracker changes,
            Markets markets) {
        this.clock = clock;
        this.config = config;
        this.ids = ids;
        this.timers = timers;
        this.updates = updates;
        this.changes = changes;
        this.markets = markets;
    }

    public @Nullable Event find(String id) {
        return byId.get(id);
    }

    /** The event of a market that has not been retired. */
    public Event of(Market market) {
        return requireNonNull(byId.get(market.event().id()));
    }

    /** Oldest first. */
    public Collection<Event> all() {
        return Collections.unmodifiableCollection(byId.values());
    }

    public @Nullable Event takeUnreviewed() {
        return unreviewed.poll();
    }

    public Event open(String id, EventDetails details, @Nullable String replaces) {
        Event event = add(
                new EventState(id, details, List.of(), List.of(), List.of(), replaces, null, null, null),
                ids.nextArrival());
        if (config.followsRules1()) {
            event.rules1 =
                    new Rules1Notes(Rules1Notes.Coverage.of(details, clock.now()), Rules1Notes.Scoring.NONE, null);
        }
        note(event);
        return event;
    }

    public Market openMarket(Event event, MarketSpec spec) {
        Market market = markets.open(event, spec);
        event.markets.add(market);
        note(event);
        return market;
    }

    /** Gives a new game those of its league's markets that need no line. */
    public void openUsualMarkets(Event event, League league) {
        if (event.details().kind() == EventKind.GAME) {
            league.markets().stream()
                    .filter(kind -> !kind.hasLine() && kind != MarketKind.WINNER)
                    .distinct()
                    .forEach(kind -> openMarket(
                            event,
                            MarketSpec.onScore(kind, null, null, event.details().teams())));
        }
    }

    /** A scheduled game gets its league's spread and total at the first lines that it is given. */
    public void openLines(Event event, EventDetails details, League league) {
        Lines lines = details.lines();
        if (lines == null || details.status() != EventStatus.SCHEDULED) {
            return;
        }
        for (MarketKind kind : league.markets()) {
            Line line = kind == MarketKind.SPREAD ? lines.spread() : kind == MarketKind.TOTAL ? lines.total() : null;
            if (line != null
                    && event.markets.stream().noneMatch(market -> market.spec().kind() == kind)) {
                openMarket(event, MarketSpec.onScore(kind, line, null, details.teams()));
            }
        }
    }

    /** Lets go of an event whose markets are all settled. */
    public void retire(Event event) {
        byId.remove(event.id());
        event.wakeAt(OptionalLong.empty(), () -> {});
        event.markets.forEach(markets::retire);
        updates.emitLast(new Update.EventRetired(event.state(), event.marketStates()));
    }

    Event add(EventState state, long serial) {
        Event event = new Event(this, state, serial);
        byId.put(event.id(), event);
        return event;
    }

    void note(Event event) {
        if (!event.changed) {
            event.changed = true;
            changes.noteEvent(() -> takeChange(event));
        }
    }

    void noteUnreviewed(Event event) {
        unreviewed.add(event);
    }

    private static Update takeChange(Event event) {
        event.changed = false;
        if (event.version != null) {
            event.version++;
        }
        return new Update.EventChanged(event.state(), event.marketStates());
    }
}
