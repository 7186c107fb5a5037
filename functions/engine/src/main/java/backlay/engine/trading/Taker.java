package backlay.engine.trading;

import backlay.engine.odds.Odds;
import backlay.engine.odds.Price;
import backlay.engine.odds.Side;
import backlay.engine.order.SelfTrade;
import backlay.engine.risk.Account;
import org.jspecify.annotations.Nullable;

/**
 * An order as it arrives at the book, or would.
 *
 * @param limit null if any odds will do
 */
record Taker(
        Account account,
        Market market,
        int outcome,
        Side side,
        @Nullable Price limit,
        long remainingMillionths,
        SelfTrade selfTrade) {

    /** What is left of an order that is live already. */
    static Taker of(Order order, @Nullable Price limit, SelfTrade selfTrade) {
        return new Taker(
                order.account(),
                order.market(),
                order.outcome(),
                order.side(),
                limit,
                order.remainingMillionths(),
                selfTrade);
    }

    boolean accepts(Price odds) {
        return limit == null || !limit.beats(odds, side);
    }

    boolean owns(Order order) {
        return order.account() == account;
    }

    /** A resting order's odds, as they are on the taker's outcome. */
    Odds oddsOf(Order maker) {
        return maker.outcome() == outcome ? maker.odds() : maker.odds().mirror();
    }
}
