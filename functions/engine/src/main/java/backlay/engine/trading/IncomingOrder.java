package backlay.engine.trading;

import backlay.engine.odds.Odds;
import backlay.engine.odds.Price;
import backlay.engine.order.Conditions;
import backlay.engine.order.Delay;
import backlay.engine.order.OrderTerms;
import backlay.engine.order.SelfTrade;
import org.jspecify.annotations.Nullable;

/**
 * What an order would do if it came to the market now. A new order, an amendment and a triggered stop all come this way.
 *
 * @param limit the worst odds that it would take, or null for a market order with nothing to reach
 * @param delayed whether it must first wait out the bet delay, in which case its sweep is only a forecast
 */
record IncomingOrder(
        Position position,
        int outcome,
        OrderTerms terms,
        long remainingMillionths,
        @Nullable Price limit,
        Sweep sweep,
        boolean delayed) {
    static IncomingOrder of(Position position, int outcome, OrderTerms terms, long remainingMillionths, long maxSteps) {
        Market market = position.market();
        Conditions conditions = terms.conditions();
        boolean delayed = market.lifecycle.betDelayMillis() > 0 && !conditions.postOnly();
        // A pending order must not be able to hide behind its owner's, and a post-only one must not remove it.
        SelfTrade selfTrade =
                delayed ? SelfTrade.CANCEL_OLD : conditions.postOnly() ? SelfTrade.CANCEL_NEW : conditions.selfTrade();
        Odds named = terms.worstOdds();
        Taker taker =
                new Taker(position.account(), market, outcome, terms.side(), named, remainingMillionths, selfTrade);
        // A post-only order must also know whether it would meet its owner's.
        Sweep sweep =
                terms.isWhole() && !conditions.postOnly() ? Sweep.ofWhole(taker, maxSteps) : Sweep.of(taker, maxSteps);
        Price limit = named != null ? named : sweep.reached();
        return new IncomingOrder(position, outcome, terms, remainingMillionths, limit, sweep, delayed && limit != null);
    }

    boolean rests() {
        return terms.rests(position.market().lifecycle.tradingStatus().inPlay());
    }

    /** Whether the steps ran out before there was anything that it could do. */
    boolean isTooMuchWork() {
        return sweep.end() == Sweep.End.OUT_OF_STEPS
                && (terms.isWhole() || sweep.steps().isEmpty());
    }

    /** Whether it would trade, or meet its owner's order. */
    boolean wouldTrade() {
        boolean trades = terms.isWhole()
                ? sweep.end() == Sweep.End.FILLED
                : !sweep.steps().isEmpty();
        return trades || sweep.end() == Sweep.End.OWN_ORDER;
    }

    /**
     * What its position would have to hold.
     *
     * @param freedMillionths what the order reserves now, if it is being amended
     */
    long holdCents(long freedMillionths) {
        return limit == null
                ? position.heldCents()
                : position.holdCentsWith(outcome, terms.side(), limit, remainingMillionths, freedMillionths);
    }

    /** Sends the order, which is on its way, into the delay or into the book. */
    void enter(Order order, Execution execution, long now) {
        if (delayed) {
            order.delay(new Delay(now + position.market().lifecycle.betDelayMillis(), limit, false, null));
        } else {
            execution.run(order, sweep, rests());
        }
    }
}
