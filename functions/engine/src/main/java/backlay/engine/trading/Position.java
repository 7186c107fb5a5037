package backlay.engine.trading;

import static java.util.Objects.requireNonNull;

import backlay.engine.market.MarketResult;
import backlay.engine.market.Selection;
import backlay.engine.money.Rate;
import backlay.engine.odds.Price;
import backlay.engine.odds.Side;
import backlay.engine.order.Delay;
import backlay.engine.order.Fill;
import backlay.engine.order.Payout;
import backlay.engine.order.PositionState;
import backlay.engine.risk.Account;
import backlay.engine.risk.Exposure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One account's bets and live orders in one market, and the money that is held for them. After settlement it stays,
 * holding nothing, for as long as the result can be corrected.
 */
public final class Position {
    /** What a settlement paid, and the rate that any correction of it uses. */
    public record Settled(Rate commission, Payout payout) {}

    final Portfolio portfolio;
    private final Market market;
    final Exposure exposure;

    /** Its live orders are linked through themselves, in the order in which they were placed. */
    private @Nullable Order firstOrder;

    private @Nullable Order lastOrder;
    private int orderCount;

    /** Its neighbours among its account's positions. */
    @Nullable
    Position newer;

    @Nullable
    Position older;

    /** Its neighbours among its market's positions. */
    @Nullable
    Position openedBefore;

    @Nullable
    Position openedAfter;

    private long heldCents;
    private @Nullable Settled settled;
    boolean hasBets;
    boolean changed;

    /** Whether the updates have told of it, and not yet of its closing. */
    boolean told;

    Position(Portfolio portfolio, Market market) {
        this.portfolio = portfolio;
        this.market = market;
        this.exposure = market.positions.newExposure();
    }

    public Account account() {
        return portfolio.account;
    }

    public Market market() {
        return market;
    }

    public long heldCents() {
        return heldCents;
    }

    /** Oldest first. */
    List<Order> liveOrders() {
        List<Order> orders = new ArrayList<>(orderCount);
        forEachOrder(orders::add);
        orders.sort(Order.BY_ARRIVAL);
        return orders;
    }

    public int liveOrderCount() {
        return orderCount;
    }

    public @Nullable Settled settled() {
        return settled;
    }

    public boolean hasBets() {
        return hasBets;
    }

    /** What the matched bets come to under this result, before commission. */
    public long resultCents(MarketResult result) {
        return market.positions.payoff.resultCents(exposure, market.spec(), result);
    }

    /** What the matched bets come to if this outcome wins. */
    long resultMillionths(int winner) {
        return exposure.resultMillionths(winner);
    }

    /** What would be held with one more open order, which takes the place of one that reserves so much. */
    long holdCentsWith(int outcome, Side side, Price limit, long stakeMillionths, long freedMillionths) {
        return exposure.holdCentsWith(
                market.positions.payoff,
                outcome,
                side,
                Exposure.lossMillionths(side, limit, stakeMillionths) - freedMillionths);
    }

    /** A cash-out cancels the account's other orders here, and no new ones come while it waits, so it is the only one. */
    boolean isCashingOut() {
        Delay delay = orderCount == 1 ? requireNonNull(firstOrder).state().delay() : null;
        return delay != null && delay.isCashOut();
    }

    /** Frees the hold, and records what was paid. */
    public void settle(Settled outcome) {
        settled = outcome;
        rehold();
        market.changes.note(this);
    }

    PositionState state() {
        Selection names = market.selection(0);
        return new PositionState(
                account().id(),
                names.event(),
                names.market(),
                names.eventName(),
                names.marketName(),
                heldCents,
                results());
    }

    /** Most markets have two outcomes, whose list needs no array. */
    private List<PositionState.Result> results() {
        if (market.outcomeCount() == 2) {
            return List.of(result(0), result(1));
        }
        PositionState.Result[] results = new PositionState.Result[market.outcomeCount()];
        Arrays.setAll(results, this::result);
        return List.of(results);
    }

    private PositionState.Result result(int winner) {
        return new PositionState.Result(market.selection(winner).outcome(), resultMillionths(winner));
    }

    boolean isEmpty() {
        return !hasBets && orderCount == 0;
    }

    void join() {
        market.positions.join(this);
        portfolio.add(this);
    }

    /** A settled position leaves its account, but its market keeps it for corrections. */
    void leave() {
        portfolio.remove(this);
        if (isEmpty()) {
            market.positions.leave(this);
        }
    }

    void addBet(int outcome, Side side, Fill fill) {
        exposure.addBet(outcome, side, fill.stakeMillionths(), fill.profitMillionths());
        hasBets = true;
        market.positions.noteBet();
        market.changes.note(this);
    }

    /** In the order in which they were placed. None may close meanwhile. */
    void forEachOrder(Consumer<Order> action) {
        for (Order order = firstOrder; order != null; order = order.placedAfter) {
            action.accept(order);
        }
    }

    void add(Order order) {
        order.placedBefore = lastOrder;
        if (lastOrder == null) {
            firstOrder = order;
        } else {
            lastOrder.placedAfter = order;
        }
        lastOrder = order;
        orderCount++;
        if (!told) {
            market.changes.note(this);
        }
    }

    void remove(Order order) {
        if (order.placedBefore == null) {
            firstOrder = order.placedAfter;
        } else {
            order.placedBefore.placedAfter = order.placedAfter;
        }
        if (order.placedAfter == null) {
            lastOrder = order.placedBefore;
        } else {
            order.placedAfter.placedBefore = order.placedBefore;
        }
        order.placedBefore = null;
        order.placedAfter = null;
        orderCount--;
        if (isEmpty()) {
            market.changes.note(this);
        }
    }

    /** Brings the hold into line with the exposure. */
    void rehold() {
        long needed = settled == null ? exposure.holdCents(market.positions.payoff) : 0;
        if (needed != heldCents) {
            account().hold(needed - heldCents);
            heldCents = needed;
            market.changes.note(this);
        }
    }
}
