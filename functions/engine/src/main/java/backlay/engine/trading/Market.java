package backlay.engine.trading;

import backlay.engine.id.MarketId;
import backlay.engine.market.MarketSpec;
import backlay.engine.market.MarketState;
import backlay.engine.market.Outcome;
import backlay.engine.market.Quote;
import backlay.engine.market.Selection;
import backlay.engine.money.BrokenInvariant;
import backlay.engine.odds.OddsPool;
import backlay.engine.odds.Side;
import backlay.engine.order.OrderFilter;
import backlay.engine.runtime.UpdateEmitter;
import backlay.engine.runtime.Work;
import backlay.engine.update.Update;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** A market: what it is about and is called, and the parts that hold the rest. */
public final class Market {
    public static final Comparator<Market> BY_ID = Comparator.comparingLong(market -> market.id.number());

    public final MarketLifecycle lifecycle;
    public final MarketBooks books;
    public final MarketPositions positions;
    public final MarketBets bets = new MarketBets(this);
    final MarketTrades trades;
    final MarketDepth depth;
    final Stops stops = new Stops(this);

    // Its orders, positions and books reach these through it, since fields of their own would make every order larger.
    final LiveOrders orders;
    final ChangeTracker changes;
    final UpdateEmitter updates;
    final OddsPool oddsPool;

    final Work work;
    private final MarketId id;
    private final ParentEvent event;
    private final Selection[] selections;
    private MarketSpec spec;
    private long sequence;
    boolean changed;

    /** The function gives it its depth, once it knows its outcomes. Only {@link Markets} may ask for one. */
    public Market(
            Work work,
            UpdateEmitter updates,
            OddsPool oddsPool,
            ChangeTracker changes,
            LiveOrders orders,
            Function<Market, MarketDepth> depthOf,
            ParentEvent event,
            MarketState state) {
        this.work = work;
        this.updates = updates;
        this.oddsPool = oddsPool;
        this.changes = changes;
        this.orders = orders;
        this.event = event;
        id = state.id();
        spec = state.spec();
        sequence = state.sequence();
        selections = new Selection[spec.outcomes().size()];
        if (state.quotes().size() != selections.length) {
            throw new BrokenInvariant("market %s has %d outcomes, and quotes for %d"
                    .formatted(id, selections.length, state.quotes().size()));
        }
        lifecycle = new MarketLifecycle(this, state);
        books = new MarketBooks(this);
        positions = new MarketPositions(this);
        trades = new MarketTrades(this, state);
        depth = depthOf.apply(this);
        Arrays.setAll(selections, this::select);
    }

    public MarketId id() {
        return id;
    }

    public ParentEvent event() {
        return event;
    }

    public MarketSpec spec() {
        return spec;
    }

    /** As {@link MarketSpec#indexOf}, from what an order has to read anyway. */
    int indexOf(String outcome) {
        for (int index = 0; index < selections.length; index++) {
            if (selections[index].outcome().equals(outcome)) {
                return index;
            }
        }
        return -1;
    }

    public int outcomeCount() {
        return selections.length;
    }

    public Selection selection(int outcome) {
        return selections[outcome];
    }

    public MarketState state() {
        List<Quote> quotes = new ArrayList<>(selections.length);
        for (int outcome = 0; outcome < selections.length; outcome++) {
            quotes.add(
                    new Quote(depth.best(outcome, Side.BACK), depth.best(outcome, Side.LAY), trades.lastOdds(outcome)));
        }
        MarketLifecycle.TradingStatus trading = lifecycle.tradingStatus();
        return new MarketState(
                id,
                event.id(),
                event.details().league(),
                spec,
                trading.status(),
                trading.suspendedReason(),
                trading.inPlay(),
                trading.betDelaySeconds(),
                lifecycle.version(),
                sequence,
                trades.volume().inMillionths(),
                List.copyOf(quotes),
                lifecycle.settlement(),
                lifecycle.isPaying() ? true : null,
                bets.areIncomplete() ? true : null);
    }

    /** The updates that would tell all of it to a reader who knows nothing. */
    public Stream<Update> image() {
        Stream.Builder<Update> image = Stream.builder();
        image.add(new Update.BookChanged(id, sequence, depth.all())).add(new Update.MarketChanged(state()));
        for (Position position : positions) {
            position.forEachOrder(order -> image.add(new Update.OrderChanged(order.state())));
            if (position.told) {
                image.add(new Update.PositionChanged(position.state()));
            }
        }
        return image.build();
    }

    /** Moves on from rules 1. Work is counted from here, and release 1's snapshots do not say which orders had been looked at. */
    public void adoptRules() {
        books.allOrNone.forEach(order -> order.blocked = false);
        depth.adoptRules();
    }

    /** Takes up its event's new names, and passes them on to all that is live. */
    public void rename() {
        spec = spec.renamed(event.details());
        Arrays.setAll(selections, this::select);
        positions.liveOrders().forEach(Order::rename);
        positions.forEach(changes::note);
        changes.note(this);
    }

    boolean isWithin(OrderFilter filter) {
        return (filter.market() == null || filter.market().equals(id))
                && (filter.event() == null || filter.event().equals(event.id()));
    }

    long nextSequence() {
        return ++sequence;
    }

    private Selection select(int index) {
        Outcome outcome = spec.outcomes().get(index);
        String book = spec.outcomes().get(books.of(index).outcome).id();
        return new Selection(event.id(), id, outcome.id(), book, event.details().title(), spec.name(), outcome.name());
    }
}
