package backlay.engine.trading;

import static java.util.Objects.requireNonNull;

import backlay.engine.book.PriceQueue;
import backlay.engine.money.Fraction;
import backlay.engine.money.Money;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Price;
import backlay.engine.odds.Side;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The best order on each of the other outcomes, on the taker's own side. Backs on all outcomes together cover every
 * result, and so do lays, so the legs offer the taker the odds that complete them: 1 / (1 − Σ 1/odds).
 *
 * <p>It walks the books without touching them, so it keeps its own count of what each leg has left.
 */
final class ImpliedMatch {
    private static final Fraction LEAST_CHANCE = Fraction.of(1, 1001);

    private final Taker taker;
    private final List<Order> orders = new ArrayList<>();
    private final long[] remainingMillionths;
    private boolean complete = true;
    private @Nullable Price odds;
    private long steps;

    ImpliedMatch(Taker taker) {
        this.taker = taker;
        int outcomes = taker.market().spec().outcomes().size();
        remainingMillionths = new long[outcomes];
        for (int outcome = 0; outcome < outcomes && complete; outcome++) {
            if (outcome != taker.outcome()) {
                Order first = legFrom(queue(outcome).first());
                if (first != null) {
                    orders.add(first);
                }
            }
        }
        imply();
    }

    /** The odds on offer, or null if there are none. */
    @Nullable
    Price odds() {
        return odds;
    }

    /** The {@link Work} of its sums since this was last asked. */
    long takeSteps() {
        long taken = 1 + steps;
        steps = 0;
        return taken;
    }

    int count() {
        return orders.size();
    }

    List<Order> takersOwn() {
        return orders.stream().filter(taker::owns).toList();
    }

    /** Moves past these legs. */
    void drop(List<Order> legs) {
        legs.forEach(this::replace);
        imply();
    }

    /** Trades the smallest payout that any party allows, and moves past the legs that this uses up. */
    MatchStep.Match match(long takerMillionths) {
        Price implied = requireNonNull(odds);
        steps += 3L * orders.size() + implied.bits() / 2;
        Fraction payout = implied.payout(takerMillionths);
        for (Order leg : orders) {
            payout = payout.min(leg.odds().payout(remainingMillionths[leg.outcome()]));
        }
        List<MatchStep.Maker> makers = new ArrayList<>(orders.size());
        List<Order> spent = new ArrayList<>();
        for (Order leg : orders) {
            Share share = Share.ofPayout(leg.odds(), payout);
            makers.add(new MatchStep.Maker(leg, share));
            remainingMillionths[leg.outcome()] -= share.usedMillionths();
            if (remainingMillionths[leg.outcome()] < Money.CENT) {
                spent.add(leg);
            }
        }
        MatchStep.Match match = new MatchStep.Match(Share.ofPayout(implied, payout), makers);
        if (!spent.isEmpty()) {
            drop(spent);
        }
        return match;
    }

    private void replace(Order leg) {
        Order next = legFrom(queue(leg.outcome()).after(leg));
        if (next != null) {
            orders.set(orders.indexOf(leg), next);
        }
    }

    /** The first order from this one on that can be a leg, which an all-or-none order never is. */
    private @Nullable Order legFrom(@Nullable Order first) {
        Order order = first;
        while (order != null && order.isAllOrNone()) {
            order = queue(order.outcome()).after(order);
        }
        if (order == null) {
            complete = false;
        } else {
            remainingMillionths[order.outcome()] = order.remainingMillionths();
        }
        return order;
    }

    private void imply() {
        odds = null;
        if (!complete) {
            return;
        }
        // Summed over the product of the denominators, and reduced only once: with 63 legs that is most of the work.
        BigInteger spare = BigInteger.ONE;
        BigInteger whole = BigInteger.ONE;
        for (Order leg : orders) {
            BigInteger payout =
                    BigInteger.valueOf(leg.odds().numerator() + leg.odds().denominator());
            spare = spare.multiply(payout)
                    .subtract(whole.multiply(BigInteger.valueOf(leg.odds().denominator())));
            whole = whole.multiply(payout);
        }
        steps += orders.size() + whole.bitLength() / 6;
        if (spare.multiply(LEAST_CHANCE.denominator()).compareTo(whole) >= 0) {
            odds = Price.of(new Fraction(whole.subtract(spare), spare));
        } else if (taker.side() == Side.BACK) {
            odds = Odds.LONGEST;
        }
    }

    private PriceQueue<Order> queue(int outcome) {
        return taker.market().books.of(outcome).queue(taker.side());
    }
}
