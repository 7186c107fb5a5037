package backlay.engine.order;

import backlay.engine.odds.Price;
import backlay.engine.odds.Side;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Bet} as its market keeps it, without what the market knows already. The bets of one trade follow one another, the
 * taker's first.
 *
 * @param fill the number in its id, as are {@code trade} and {@code order}. The partition is the market's.
 * @param outcome the place of its outcome in the market's spec
 */
public record KeptBet(
        long fill,
        long trade,
        long order,
        long at,
        String account,
        int outcome,
        Side side,
        Bet.Role role,
        Price odds,
        long stakeMillionths,
        long profitMillionths,
        boolean inPlay,
        boolean crossMatched,
        boolean cashOut,
        @Nullable String clientOrderId,
        @Nullable String tag) {
    /** What the engine's heap has to give one with plain odds and no labels. */
    public static final int LEAST_BYTES = 64;

    public static KeptBet of(Bet bet, int outcome) {
        Fill fill = bet.fill();
        return new KeptBet(
                fill.id().number(),
                bet.trade().number(),
                bet.order().number(),
                fill.at(),
                bet.account(),
                outcome,
                bet.side(),
                bet.role(),
                fill.odds(),
                fill.stakeMillionths(),
                fill.profitMillionths(),
                bet.inPlay(),
                bet.crossMatched(),
                bet.cashOut() != null,
                bet.clientOrderId(),
                bet.tag());
    }

    /** What its owner can lose, which is its part of the market's volume. */
    public long riskMillionths() {
        return side == Side.BACK ? stakeMillionths : profitMillionths;
    }
}
