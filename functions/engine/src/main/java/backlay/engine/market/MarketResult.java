package backlay.engine.market;

import backlay.engine.money.Fraction;
import backlay.engine.money.Money;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * How a market came out: with winners, or void.
 *
 * @param winners in the market's order. Several are a dead heat.
 * @param half whether, on a quarter line, half of each bet is decided and the other half is level
 */
public record MarketResult(
        List<String> winners, boolean half, @Nullable VoidReason voidReason) {
    public MarketResult {
        if (winners.isEmpty() == (voidReason == null)) {
            throw new IllegalArgumentException("a result has winners or is void, and not both");
        }
    }

    public static MarketResult won(List<String> winners) {
        return new MarketResult(List.copyOf(winners), false, null);
    }

    public static MarketResult voided(VoidReason reason) {
        return new MarketResult(List.of(), false, reason);
    }

    public boolean isVoid() {
        return voidReason != null;
    }

    /** Whether everybody would be paid the same under both. */
    public boolean paysLike(MarketResult other) {
        return winners.equals(other.winners) && half == other.half;
    }

    /**
     * What some bets come to: the mean of their results over the winners, rounded once, to the nearest cent.
     *
     * @param millionthsIfWins the bets' result, given that an outcome wins alone
     */
    public long resultCents(ToLongFunction<String> millionthsIfWins) {
        if (isVoid()) {
            return 0;
        }
        if (winners.size() == 1 && !half) {
            return Money.centsNearest(millionthsIfWins.applyAsLong(winners.get(0)));
        }
        Fraction sum = Fraction.ZERO;
        for (String winner : winners) {
            sum = sum.plus(Fraction.of(millionthsIfWins.applyAsLong(winner)));
        }
        return sum.over(Fraction.of(winners.size() * (half ? 2L : 1L) * Money.CENT))
                .toLong(RoundingMode.HALF_UP);
    }
}
