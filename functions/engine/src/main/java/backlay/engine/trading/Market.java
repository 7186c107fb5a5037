package backlay.engine.trading;

import backlay.engine.book.PriceQueue;
import backlay.engine.id.MarketId;
import backlay.engine.market.LastTraded;
import backlay.engine.market.MarketSpec;
import backlay.engine.market.MarketState;
import backlay.engine.market.MarketStatus;
import backlay.engine.market.Outcome;
import backlay.engine.market.Quote;
import backlay.engine.market.Selection;
import backlay.engine.market.Settlement;
import backlay.engine.market.SuspendedReason;
import backlay.engine.market.Volume;
import backlay.engine.money.BrokenInvariant;
import backlay.engine.odds.Odds;
import backlay.engine.odds.OddsPool;
import backlay.engine.odds.Price;
import backlay.engine.odds.Side;
import backlay.engine.order.KeptBet;
import backlay.engine.order.OrderFilter;
import backlay.engine.order.Trade;
import backlay.engine.risk.Account;
import backlay.engine.risk.Exposure;
import backlay.engine.risk.Payoff;
import backlay.engine.runtime.UpdateEmitter;
import backlay.engine.runtime.Work;
import backlay.engine.update.Update;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A market: its status, its books, and the positions in it. */
public final class Market {
    public static final Comparator<Market> BY_ID = Comparator.comparingLong(market -> market.id.number());

    /** Whether and how a market is trading. */
    public record TradingStatus(
            MarketStatus status, @Nullable SuspendedReason suspendedReason, boolean inPlay, int betDelaySeconds) {
        public static TradingStatus of(MarketStatus status) {
            return new TradingStatus(status, null, false, 0);
        }
    }

    // Its orders, positions and books reach these through it, since fields of their own would make every order larger.
    final LiveOrders orders;
    final ChangeTracker changes;
    final UpdateEmitter updates;
    final OddsPool oddsPool;

    final Work work;
    private final MarketId id;
    private final ParentEvent event;
    private final Book[] books;
    private final Selection[] selections;
    private final @Nullable Price[] lastTraded;

    /** In the order in which they were opened, which is the order in which they are paid. */
    final Map<Account, Position> positions = new LinkedHashMap<>();

    /** The resting orders that trade only whole, oldest first. */
    final List<Order> allOrNone = new ArrayList<>(0);

    final MarketDepth depth;
    final Payoff payoff;
    final MarketBets bets = new MarketBets(this);
    final Stops stops = new Stops(this);
    private MarketSpec spec;
    private Volume volume;
    private TradingStatus tradingStatus;
    private @Nullable Settlement settlement;
    private boolean suspendedByOperator;
    private boolean paying;
    private long version;
    private long sequence;
    long openedAt;
    boolean settledEarly;
    boolean settledByHand;
    boolean hasBets;
    boolean changed;

    /** Whether it has more deferred cancels than its next order could be made to wait for. It takes none until they are done. */
    boolean lapsing;

    /** Whether the command in hand has raised the version, or made the market. It rises once for each command. */
    boolean versioned;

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
        this.id = state.id();
        this.spec = state.spec();
        this.tradingStatus =
                new TradingStatus(state.status(), state.suspendedReason(), state.inPlay(), state.betDelaySeconds());
        this.settlement = state.settlement();
        this.paying = state.paying() != null;
        this.payoff = Payoff.of(spec);
        this.suspendedByOperator = state.suspendedReason() == SuspendedReason.OPERATOR;
        this.version = state.version();
        this.sequence = state.sequence();
        this.volume = Volume.of(state.volumeMillionths());

        int outcomes = spec.outcomes().size();
        if (state.quotes().size() != outcomes) {
            throw new BrokenInvariant("market %s has %d outcomes, and quotes for %d"
                    .formatted(id, outcomes, state.quotes().size()));
        }
        this.lastTraded = state.quotes().stream().map(Quote::lastTraded).toArray(Price[]::new);
        this.selections = new Selection[outcomes];
        this.books = new Book[outcomes == 2 ? 1 : outcomes];
        this.depth = depthOf.apply(this);
        Arrays.setAll(books, outcome -> new Book(this, outcome));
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

    public TradingStatus tradingStatus() {
        return tradingStatus;
    }

    public @Nullable Settlement settlement() {
        return settlement;
    }

    /** Whether its result has yet to reach all of its accounts and orders. */
    public boolean isPaying() {
        return paying;
    }

    public void setPaying(boolean next) {
        if (paying != next) {
            paying = next;
            changes.note(this);
            event.reviewSoon();
        }
    }

    public boolean isLapsing() {
        return lapsing;
    }

    public boolean isSuspendedByOperator() {
        return suspendedByOperator;
    }

    /** Whether it was first settled before its event had ended. */
    public boolean wasSettledEarly() {
        return settledEarly;
    }

    /** Whether the operator gave it its result, which no score then changes. */
    public boolean isSettledByHand() {
        return settledByHand;
    }

    public void markSettledByHand() {
        settledByHand = true;
        event.raiseVersion();
    }

    public boolean hasBets() {
        return hasBets;
    }

    /** Those that are kept, oldest first. */
    public List<KeptBet> bets() {
        return bets.view();
    }

    public boolean hasOneBook() {
        return books.length == 1;
    }

    public Book book(int outcome) {
        return books[hasOneBook() ? 0 : outcome];
    }

    /** The orders that a taker on this outcome and side can meet directly, best first. */
    PriceQueue<Order> opposite(int outcome, Side taker) {
        return book(outcome).queue(selections[outcome].bookSide(taker).opposite());
    }

    /** The first of those, if a taker with this limit would take its odds. */
    @Nullable
    Order firstWithin(int outcome, Side taker, Odds limit) {
        boolean mirrored = hasOneBook() && outcome == 1;
        Side makers = mirrored ? taker : taker.opposite();
        return book(outcome).queue(makers).firstWithin(makers.rank(mirrored ? oddsPool.mirror(limit) : limit));
    }

    /** Oldest first. It changes as they close. */
    public List<Order> allOrNone() {
        return Collections.unmodifiableList(allOrNone);
    }

    Exposure newExposure() {
        return new Exposure(payoff.cases(selections.length));
    }

    Volume volume() {
        return volume;
    }

    long version() {
        return version;
    }

    public long openedAt() {
        return openedAt;
    }

    long betDelayMillis() {
        return 1000L * tradingStatus.betDelaySeconds;
    }

    @Nullable
    Price lastTraded(int outcome) {
        return lastTraded[outcome];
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

    /** Whether a stop or an all-or-none order is there for a trade to set off. */
    boolean hasConditionalOrders() {
        return !stops.isEmpty() || !allOrNone.isEmpty();
    }

    public Selection selection(int outcome) {
        return selections[outcome];
    }

    /** The account's position, or an empty one that joins the market with its first order. */
    Position positionOf(Account account) {
        Position position = positions.get(account);
        return position != null ? position : new Position(orders.portfolioOf(account), this);
    }

    public @Nullable Position findPosition(Account account) {
        return positions.get(account);
    }

    public Collection<Position> positions() {
        return Collections.unmodifiableCollection(positions.values());
    }

    /** Oldest first. */
    public List<Order> liveOrders() {
        List<Order> live = new ArrayList<>();
        positions.values().forEach(position -> position.forEachOrder(live::add));
        live.sort(Order.BY_ARRIVAL);
        return live;
    }

    public MarketState state() {
        List<Quote> quotes = new ArrayList<>(selections.length);
        for (int outcome = 0; outcome < selections.length; outcome++) {
            quotes.add(new Quote(depth.best(outcome, Side.BACK), depth.best(outcome, Side.LAY), lastTraded[outcome]));
        }
        return new MarketState(
                id,
                event.id(),
                event.details().league(),
                spec,
                tradingStatus.status,
                tradingStatus.suspendedReason,
                tradingStatus.inPlay,
                tradingStatus.betDelaySeconds,
                version,
                sequence,
                volume.inMillionths(),
                List.copyOf(quotes),
                settlement,
                paying ? true : null,
                bets.areIncomplete() ? true : null);
    }

    /** The updates that would tell all of it to a reader who knows nothing. */
    public Stream<Update> image() {
        Stream.Builder<Update> image = Stream.builder();
        image.add(new Update.BookChanged(id, sequence, depth.all())).add(new Update.MarketChanged(state()));
        for (Position position : positions.values()) {
            position.forEachOrder(order -> image.add(new Update.OrderChanged(order.state())));
            if (position.told) {
                image.add(new Update.PositionChanged(position.state()));
            }
        }
        return image.build();
    }

    /** Moves on from rules 1. Work is counted from here, and release 1's snapshots do not say which orders had been looked at. */
    public void adoptRules() {
        allOrNone.forEach(Order::unblock);
        depth.adoptRules();
    }

    public void setTradingStatus(TradingStatus next) {
        if (next.status != tradingStatus.status) {
            raiseVersion();
        }
        if (!next.equals(tradingStatus)) {
            tradingStatus = next;
            changes.note(this);
        }
    }

    public void raiseVersion() {
        if (!versioned) {
            versioned = true;
            version++;
            changes.note(this);
        }
    }

    public void suspendByOperator(boolean suspended) {
        suspendedByOperator = suspended;
    }

    public void settle(Settlement next) {
        settledEarly |= settlement == null && !event.details().status().hasEnded();
        settlement = next;
        setTradingStatus(TradingStatus.of(next.result().isVoid() ? MarketStatus.VOID : MarketStatus.SETTLED));
        event.raiseVersion();
        changes.note(this);
    }

    /** Tells the public of a trade, in which all parties together put this much at risk. Its odds are set first. */
    void traded(Trade trade, long riskMillionths) {
        volume = volume.plus(riskMillionths);
        List<LastTraded> odds = new ArrayList<>(lastTraded.length);
        for (int outcome = 0; outcome < lastTraded.length; outcome++) {
            Price last = lastTraded[outcome];
            if (last != null) {
                odds.add(new LastTraded(selections[outcome].outcome(), last));
            }
        }
        updates.emit(new Update.Traded(trade, nextSequence(), volume, odds));
    }

    void setLastTraded(int outcome, Price odds) {
        lastTraded[outcome] = odds;
        if (hasOneBook() && odds instanceof Odds plain) {
            lastTraded[1 - outcome] = plain.mirror();
        }
    }

    /** Takes up its event's new names, and passes them on to all that is live. */
    public void rename() {
        spec = spec.renamed(event.details());
        Arrays.setAll(selections, this::select);
        liveOrders().forEach(Order::rename);
        positions.values().forEach(changes::note);
        changes.note(this);
    }

    /** Some alerts wait until there is money at stake. */
    void noteBet() {
        if (!hasBets) {
            hasBets = true;
            event.reviewSoon();
        }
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
        String book = hasOneBook() ? spec.outcomes().get(0).id() : outcome.id();
        return new Selection(event.id(), id, outcome.id(), book, event.details().title(), spec.name(), outcome.name());
    }
}
