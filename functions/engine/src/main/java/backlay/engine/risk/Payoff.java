package backlay.engine.risk;

import backlay.engine.market.MarketResult;
import backlay.engine.market.MarketSpec;

/**
 * How a market turns what a position stands to win or lose into money: the worst that can happen, which is held, and what a
 * result pays. An {@link Exposure} has a figure for each outcome winning alone. Bets add up, so with one more for no outcome
 * winning, those figures give the result for any set of winners.
 */
public interface Payoff {
    static Payoff of(MarketSpec spec) {
        return OneWinner.PAYOFF;
    }

    /** How many figures a position keeps: one for each outcome, and then one for none of them, if that is needed. */
    int cases(int outcomes);

    /** The most that the bets and open orders can lose, and at least 0. Every order asks, so it must be quick. */
    long worstLossMillionths(Exposure exposure);

    /** What the matched bets come to, before commission. */
    long resultCents(Exposure exposure, MarketSpec spec, MarketResult result);
}
