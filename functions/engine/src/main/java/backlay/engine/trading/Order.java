package backlay.engine.trading;

import static java.util.Objects.requireNonNull;

import backlay.engine.book.Entry;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Price;
import backlay.engine.odds.Side;
import backlay.engine.order.CancelReason;
import backlay.engine.order.Delay;
import backlay.engine.order.Fill;
import backlay.engine.order.OrderState;
import backlay.engine.order.OrderTerms;
import backlay.engine.risk.Account;
import backlay.engine.risk.Exposure;
import backlay.engine.runtime.Work;
import backlay.engine.timer.Timers;
import backlay.engine.update.Update;
import java.util.Comparator;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A live order. It is in one place at a time: in the book, among the waiting stops, in the bet delay, or, for the moment
 * that it takes, on its way to one of them. Every change keeps that place, its timer and its account's hold in step.
 */
public final class Order extends Entry<Order> {
    public static final Comparator<Order> BY_ARRIVAL = Comparator.comparingLong(order -> order.state.arrival());

    private final Position position;

    /** With an int, each order would take eight bytes more. */
    private final short outcome;

    private OrderState state;
    private Timers.@Nullable Timer timer;

    /** Whether what it could lose is among its position's open losses. */
    private boolean reserving;

    /** For an all-or-none order: it could not fill, and nothing within its reach has changed since. */
    boolean blocked;

    /** Its neighbours among its position's orders. */
    @Nullable
    Order placedBefore;

    @Nullable
    Order placedAfter;

    boolean changed;

    /** Whether it is among the {@link Deferred} cancels. */
    boolean cancelDeferred;

    Order(Position position, int outcome, OrderState state) {
        super(state.id().number());
        this.position = position;
        this.outcome = (short) outcome;
        this.state = state;
    }

    public OrderState state() {
        return state;
    }

    OrderTerms terms() {
        return state.terms();
    }

    Position position() {
        return position;
    }

    Account account() {
        return position.account();
    }

    Market market() {
        return position.market();
    }

    /** The place of its outcome in its market's spec. */
    int outcome() {
        return outcome;
    }

    Side side() {
        return terms().side();
    }

    /** The odds of an order that can rest. */
    public Odds odds() {
        return requireNonNull(terms().odds());
    }

    public long remainingMillionths() {
        return state.remainingMillionths();
    }

    /** Its level, if it is in the book. */
    public @Nullable PriceLevel priceLevel() {
        return level() instanceof PriceLevel level ? level : null;
    }

    /** Its part of its position's open losses. */
    long reservedMillionths() {
        if (!reserving) {
            return 0;
        }
        Price limit =
                state.delay() == null ? odds() : requireNonNull(state.delay().limit());
        return Exposure.lossMillionths(side(), limit, remainingMillionths());
    }

    boolean isLive() {
        return state.status().isLive();
    }

    /** Whether its owner has yet to cancel it. One in the bet delay lives on after that. */
    boolean isCancellable() {
        Delay delay = state.delay();
        return !cancelDeferred && (delay == null || !delay.cutShort());
    }

    public boolean isAllOrNone() {
        return terms().conditions().allOrNone();
    }

    /** Another order has come, gone or changed. It matters if this one could meet it, directly or as a leg. */
    void reconsider(Order other) {
        PriceLevel own = requireNonNull(priceLevel());
        PriceLevel others = requireNonNull(other.priceLevel());
        if (own.book != others.book) {
            blocked &= other.side() != side();
        } else if (own.side != others.side) {
            blocked &= own.odds.beats(others.odds, own.side);
        }
    }

    /** Joins the back of its queue, and holds what it could lose. */
    void rest() {
        blocked = false;
        market().books.of(outcome).add(this);
        become(state);
    }

    /** Waits for its trigger, holding nothing. */
    void park() {
        market().stops.add(this);
        become(state.waiting());
    }

    /** Waits out the bet delay, with its money held. */
    void delay(Delay delay) {
        become(state.pending(delay));
    }

    /** Leaves wherever it was, to come to the market again on these terms, behind all that came before. */
    void arriveAgain(OrderTerms terms) {
        if (priceLevel() != null) {
            market().updates.emit(new Update.PlaceLost(state));
        }
        leave();
        become(state.arrived(
                terms.sharing(market().oddsPool), market().orders.ids.nextArrival()));
    }

    /** Changes its stake, and keeps its place. */
    void restake(long stakeCents) {
        blocked = false;
        become(state.restaked(stakeCents));
    }

    /** Takes a fill, which uses up this much of the remainder. */
    void fill(Fill fill, long usedMillionths) {
        market().work.spend(Work.toFill(state, fill.odds()));
        position.addBet(outcome, side(), fill);
        become(state.filled(fill, remainingMillionths() - usedMillionths));
    }

    /** Cancels it {@linkplain OrderState#cancelled as far as this cause can}. */
    public void cancel(CancelReason reason) {
        OrderState next = state.cancelled(market().orders.config.recorded(reason));
        if (!next.status().isLive() || !next.equals(state)) {
            become(next);
        } else {
            // Its timer may have been passed over while this cancel was deferred.
            retime();
        }
    }

    /** Goes back to where its saved state says that it was. */
    void resume() {
        switch (state.status()) {
            case OPEN -> rest();
            case WAITING -> park();
            default -> become(state);
        }
    }

    void rename() {
        become(state.renamed(market().selection(outcome)));
    }

    private void become(OrderState next) {
        if (!next.status().isLive()) {
            leave();
        } else if (priceLevel() != null) {
            market().books.of(outcome).resize(this, next.remainingMillionths() - remainingMillionths());
        }
        long reservedBefore = reservedMillionths();
        state = next;
        reserve(reservedBefore);
        retime();
        market().changes.note(this);
        if (!isLive()) {
            position.remove(this);
            market().orders.closed(this);
        }
    }

    private void leave() {
        if (priceLevel() != null) {
            market().books.of(outcome).remove(this);
        } else if (isResting()) {
            market().stops.remove(this);
        }
    }

    /** An order that is taking holds nothing of its own: its funds were checked, and no trade raises a hold. */
    private void reserve(long beforeMillionths) {
        reserving =
                priceLevel() != null || (state.delay() != null && state.delay().limit() != null);
        long more = reservedMillionths() - beforeMillionths;
        if (more != 0) {
            position.exposure.addOpenLoss(outcome, side(), more);
        }
        position.rehold();
    }

    private void retime() {
        OptionalLong dueAt = state.dueAt();
        if (timer != null || dueAt.isPresent()) {
            timer = market().orders.retime(this, timer, dueAt);
        }
    }
}
