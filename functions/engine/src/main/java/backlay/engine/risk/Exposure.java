package backlay.engine.risk;

import backlay.engine.money.Money;
import backlay.engine.odds.Price;
import backlay.engine.odds.Side;
import java.util.stream.IntStream;

/**
 * What one account stands to win or lose in one market, in each of its {@link Payoff}'s cases: the result of the matched
 * bets, and what each open order would lose there at its limit.
 */
public final class Exposure {
    /** For each case, the result and then the open orders' loss. There is a position for every few orders, so it is one array. */
    private final long[] millionths;

    public Exposure(int cases) {
        millionths = new long[2 * cases];
    }

    /** What an open order would lose if it all traded at its limit, and then lost. */
    public static long lossMillionths(Side side, Price limit, long remainingMillionths) {
        return side == Side.BACK ? remainingMillionths : limit.profit(remainingMillionths);
    }

    /** What the bets and the open orders together could lose if this outcome wins. It is negative for a gain. */
    public long lossMillionths(int winner) {
        return Math.subtractExact(millionths[2 * winner + 1], resultMillionths(winner));
    }

    public int cases() {
        return millionths.length / 2;
    }

    public long resultMillionths(int winner) {
        return millionths[2 * winner];
    }

    public void addResult(int winner, long more) {
        millionths[2 * winner] = Math.addExact(resultMillionths(winner), more);
    }

    public void addBet(int outcome, Side side, long stakeMillionths, long profitMillionths) {
        for (int winner = 0; winner < cases(); winner++) {
            long backers = winner == outcome ? profitMillionths : -stakeMillionths;
            addResult(winner, side == Side.BACK ? backers : -backers);
        }
    }

    public void addOpenLoss(int outcome, Side side, long more) {
        for (int winner = 0; winner < cases(); winner++) {
            if ((winner == outcome) == (side == Side.LAY)) {
                millionths[2 * winner + 1] = Math.addExact(millionths[2 * winner + 1], more);
            }
        }
    }

    public long holdCents(Payoff payoff) {
        return Money.centsUp(payoff.worstLossMillionths(this));
    }

    /** The hold if the open orders on this outcome and side could lose so much more. It leaves the figures as they were. */
    public long holdCentsWith(Payoff payoff, int outcome, Side side, long lossMillionths) {
        addOpenLoss(outcome, side, lossMillionths);
        long cents = holdCents(payoff);
        addOpenLoss(outcome, side, -lossMillionths);
        return cents;
    }

    public boolean hasSameResults(Exposure other) {
        return IntStream.range(0, cases())
                .allMatch(winner -> resultMillionths(winner) == other.resultMillionths(winner));
    }
}
