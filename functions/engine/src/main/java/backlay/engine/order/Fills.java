package backlay.engine.order;

import static java.util.Objects.requireNonNullElse;

import backlay.engine.money.Fraction;
import backlay.engine.odds.Price;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What an order has traded: its latest fills, and enough about the earlier ones to keep the totals exact.
 *
 * @param recent the last {@link #KEPT} at most, oldest first
 * @param earlierWeight the sum of stake × odds over the fills that are not listed, if there are any
 */
public record Fills(
        List<Fill> recent, long matchedMillionths, @Nullable Fraction earlierWeight) {
    public static final int KEPT = 100;
    public static final Fills NONE = new Fills(List.of(), 0, null);

    /** Fills at many different implied odds would make the exact sum grow without end. Past this size it is rounded. */
    private static final int MAX_EXACT_BITS = 2_048;

    private static final int PLACES = 30;

    public Fills plus(Fill fill) {
        long matched = matchedMillionths + fill.stakeMillionths();
        if (recent.isEmpty()) {
            return new Fills(List.of(fill), matched, null);
        }
        List<Fill> kept = new ArrayList<>(recent.size() + 1);
        kept.addAll(recent);
        kept.add(fill);
        Fraction earlier = kept.size() > KEPT ? weigh(List.of(kept.remove(0))) : earlierWeight;
        return new Fills(Collections.unmodifiableList(kept), matched, earlier);
    }

    /** The same totals, listing only the fills from the one with this number on. */
    public Fills listingFrom(long number) {
        int older = recent.size();
        while (older > 0 && recent.get(older - 1).id().number() >= number) {
            older--;
        }
        return older == 0
                ? this
                : new Fills(
                        List.copyOf(recent.subList(older, recent.size())),
                        matchedMillionths,
                        weigh(recent.subList(0, older)));
    }

    /** The fills' odds, weighted by stake. */
    public Optional<Fraction> averageOdds() {
        return matchedMillionths == 0
                ? Optional.empty()
                : Optional.of(weigh(recent).over(Fraction.of(matchedMillionths)));
    }

    private Fraction weigh(List<Fill> fills) {
        Fraction weight = requireNonNullElse(earlierWeight, Fraction.ZERO);
        long stakeMillionths = 0;
        for (int index = 0; index < fills.size(); index++) {
            Price odds = fills.get(index).odds();
            stakeMillionths += fills.get(index).stakeMillionths();
            // A resting order trades again and again at its own odds, and adding whole numbers is far quicker.
            if (index + 1 < fills.size() && fills.get(index + 1).odds().equals(odds)) {
                continue;
            }
            weight = weight.plus(odds.fraction().times(Fraction.of(stakeMillionths)));
            stakeMillionths = 0;
            if (weight.denominator().bitLength() > MAX_EXACT_BITS) {
                weight = new Fraction(
                        weight.toDecimal(PLACES, RoundingMode.HALF_UP).unscaledValue(), BigInteger.TEN.pow(PLACES));
            }
        }
        return weight;
    }
}
