package backlay.engine.depth;

import static java.util.Objects.requireNonNull;

import backlay.engine.book.PriceQueue;
import backlay.engine.money.Fraction;
import backlay.engine.money.Money;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Side;
import backlay.engine.runtime.Work;
import backlay.engine.trading.Market;
import backlay.engine.trading.Order;
import backlay.engine.trading.PriceLevel;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The best three levels that each outcome is offered by one side of all the other outcomes' books.
 *
 * <p>A cross-match pays every party the same, so measure each book by the payout that it has allowed so far. All books
 * then advance together, whichever outcome the taker is on, and one walk serves every outcome: between two points at
 * which some order runs out, an outcome's implied chance is 1 less the chances of the others, and its stake is that
 * share of the payout. The arithmetic is exact, on whole numbers of a unit that grows finer as new odds are met.
 */
final class ImpliedDepth {
    private static final int LEVELS_SHOWN = 3;
    private static final int NOBODY = -1;

    /**
     * Each order drops its own last fraction of a cent, so the walk goes order by order. Past twice as many meetings as any
     * one taker is allowed, it goes level by level, which bounds the work however many orders there are.
     */
    private static final int MEETINGS_FOLLOWED = 2_000;

    /** Past this much {@link Work} the walks go level by level too, and at twice as much they show what they have found. */
    static final int EXACT_STEPS = 2_500;

    /** The decimal odds of {@link Odds#LONGEST}. */
    private static final int LONGEST = 1001;

    private static final BigInteger HUNDRED = BigInteger.valueOf(100);

    /** A remainder below a cent allows less payout than this, whatever its odds. */
    private static final Fraction MOST_DUST = Fraction.of(LONGEST * Money.CENT);

    /** The stake is in two parts because, in millionths, it can pass 64 bits. */
    record Level(Odds odds, long cents, long restMillionths) {}

    /** What all the walks for one side have come to. */
    static final class Found {
        /** By outcome, best first. */
        final List<List<Level>> levels;

        /** Their {@link Work}. */
        long steps;

        private Found(int outcomes) {
            levels = new ArrayList<>(Collections.nCopies(outcomes, List.of()));
        }
    }

    /** One outcome's book, at the order that the walk has reached. */
    private static final class Leg {
        final int outcome;
        Odds odds = Odds.EVENS;

        /** The payout at which this order runs out. */
        Fraction end = Fraction.ZERO;

        private final PriceQueue<Order> queue;
        private @Nullable Order next;
        private @Nullable PriceLevel priceLevel;
        private long leftOfLevelMillionths;

        Leg(int outcome, PriceQueue<Order> queue) {
            this.outcome = outcome;
            this.queue = queue;
            this.next = queue.first();
        }

        /** Moves to the next order, or takes all that is left of its level as one, starting at this payout. */
        boolean advance(Fraction payout, boolean wholeLevel) {
            Order order = next;
            while (order != null && order.isAllOrNone()) {
                order = queue.after(order);
            }
            if (order == null) {
                return false;
            }
            if (order.priceLevel() != priceLevel) {
                priceLevel = requireNonNull(order.priceLevel());
                leftOfLevelMillionths = priceLevel.directMillionths();
            }
            long stakeMillionths = wholeLevel ? leftOfLevelMillionths : order.remainingMillionths();
            leftOfLevelMillionths -= stakeMillionths;
            next = wholeLevel ? queue.afterLevelOf(order) : queue.after(order);
            odds = order.odds();
            end = payout.plus(odds.payout(stakeMillionths));
            return true;
        }

        /** Whether what is left at this payout is below a cent, and so dropped. */
        boolean isSpent(Fraction payout) {
            return end.compareTo(payout.plus(odds.payout(Money.CENT))) < 0;
        }
    }

    /** What a taker on one outcome has been offered so far. */
    private static final class Tally {
        final List<Level> levels = new ArrayList<>(LEVELS_SHOWN);

        /** The outcome's own chance, which the walk counts among the legs and must take out again. */
        BigInteger ownChance = BigInteger.ZERO;

        int shownHundredths;
        BigInteger stake = BigInteger.ZERO;
    }

    private final Market market;
    private final Side side;
    private final boolean bounded;
    private final Found found;
    private final PriorityQueue<Leg> legs = new PriorityQueue<>(Comparator.comparing(leg -> leg.end));

    /** The outcomes that this walk still serves. */
    private final Map<Integer, Tally> takers = new HashMap<>();

    /** What a chance of 1 is counted as, and a millionth of payout. A stake is counted in their product. */
    private BigInteger chanceUnit = BigInteger.valueOf(LONGEST);

    private BigInteger payoutUnit = BigInteger.ONE;

    /** 1 less the chances of all the legs. */
    private BigInteger spareChance = chanceUnit;

    private Fraction payout = Fraction.ZERO;
    private int meetings;

    private ImpliedDepth(Market market, Side side, boolean bounded, Found found) {
        this.bounded = bounded;
        this.market = market;
        this.side = side;
        this.found = found;
    }

    /** For takers on this side. Rules 1 put no bound on the work. */
    static Found of(Market market, Side side, boolean bounded) {
        Found found = new Found(market.outcomeCount());
        new ImpliedDepth(market, side, bounded, found).walk(NOBODY);
        return found;
    }

    /** Walks for one outcome, leaving its own book out, or for all. */
    private void walk(int alone) {
        List<Leg> entering = new ArrayList<>();
        for (int outcome = 0; outcome < found.levels.size(); outcome++) {
            if (outcome != alone) {
                entering.add(new Leg(outcome, market.books.of(outcome).queue(side)));
            }
            if (outcome == alone || alone == NOBODY) {
                takers.put(outcome, new Tally());
            }
        }
        while (enter(entering) && !takers.isEmpty()) {
            Fraction end = legs.element().end;
            offer(end.minus(payout));
            if (isPast(2 * EXACT_STEPS)) {
                break;
            }
            payout = end;
            entering = takeSpent();
        }
        takers.forEach(this::finish);
    }

    private boolean isPast(int steps) {
        return found.steps > steps && bounded;
    }

    /** Brings in the next order of each of these books, and says whether all had one. */
    private boolean enter(List<Leg> entering) {
        boolean wholeLevels = meetings++ * (found.levels.size() - 1) > MEETINGS_FOLLOWED || isPast(EXACT_STEPS);
        List<Leg> empty = entering.stream()
                .filter(leg -> !leg.advance(payout, wholeLevels))
                .toList();
        if (empty.size() == 1) {
            // An outcome's own book is no leg of its taker's, so that taker can go on.
            walkApart(empty.get(0).outcome);
        }
        if (!empty.isEmpty()) {
            return false;
        }
        entering.forEach(leg -> refineChances(leg.odds.numerator() + leg.odds.denominator()));
        for (Leg leg : entering) {
            BigInteger chance = chanceOf(leg.odds);
            spareChance = spareChance.subtract(chance);
            Tally own = takers.get(leg.outcome);
            if (own != null) {
                own.ownChance = chance;
            }
            legs.add(leg);
        }
        return true;
    }

    /** Takes out the orders that have run out here. */
    private List<Leg> takeSpent() {
        List<Leg> spent = new ArrayList<>();
        List<Leg> near = new ArrayList<>();
        Fraction horizon = payout.plus(MOST_DUST);
        while (!legs.isEmpty() && legs.element().end.compareTo(horizon) < 0) {
            Leg leg = legs.remove();
            (leg.isSpent(payout) ? spent : near).add(leg);
        }
        legs.addAll(near);
        if (spent.size() > 1 && !spent.get(1).end.equals(payout)) {
            // Only this book's running out drops the others' last fractions of a cent, and its own taker never sees
            // that.
            walkApart(spent.get(0).outcome);
        }
        spent.forEach(leg -> spareChance = spareChance.add(chanceOf(leg.odds)));
        return spent;
    }

    private void walkApart(int outcome) {
        if (takers.remove(outcome) != null) {
            new ImpliedDepth(market, side, bounded, found).walk(outcome);
        }
    }

    /** Offers each taker this much more payout, at the odds that the present legs imply. */
    private void offer(Fraction more) {
        refinePayouts(more.denominator());
        found.steps += 8 + (takers.size() + 2L) * (256 + chanceUnit.bitLength() + payoutUnit.bitLength()) / 1024;
        BigInteger amount = more.numerator().multiply(payoutUnit.divide(more.denominator()));
        BigInteger least = chanceUnit.divide(BigInteger.valueOf(LONGEST));
        BigInteger hundredUnits = chanceUnit.multiply(HUNDRED);
        takers.entrySet().removeIf(taker -> {
            Tally tally = taker.getValue();
            BigInteger chance = spareChance.add(tally.ownChance);
            // Past 1000/1 a back is held to that, and a lay does not trade.
            boolean goesOn = (side == Side.BACK || chance.compareTo(least) >= 0)
                    && add(tally, shown(hundredUnits, chance.max(least)), amount.multiply(chance.max(least)));
            if (!goesOn) {
                finish(taker.getKey(), tally);
            }
            return !goesOn;
        });
    }

    /** The decimal odds in hundredths, rounded against the taker. */
    private int shown(BigInteger hundredUnits, BigInteger chance) {
        BigInteger[] quotient = hundredUnits.divideAndRemainder(chance);
        return quotient[0].intValueExact() + (side == Side.LAY ? quotient[1].signum() : 0);
    }

    /** Says whether there was room for it. */
    private boolean add(Tally tally, int hundredths, BigInteger stake) {
        if (hundredths != tally.shownHundredths) {
            closeLevel(tally);
            if (tally.levels.size() == LEVELS_SHOWN) {
                return false;
            }
            tally.shownHundredths = hundredths;
        }
        tally.stake = tally.stake.add(stake);
        return true;
    }

    private void closeLevel(Tally tally) {
        if (tally.shownHundredths != 0) {
            Odds odds = tally.shownHundredths > 100 ? new Odds(tally.shownHundredths - 100, 100) : Odds.SHORTEST;
            BigInteger[] stake = tally.stake
                    .divide(chanceUnit.multiply(payoutUnit))
                    .divideAndRemainder(BigInteger.valueOf(Money.CENT));
            tally.levels.add(new Level(odds, stake[0].longValueExact(), stake[1].longValueExact()));
            tally.shownHundredths = 0;
            tally.stake = BigInteger.ZERO;
        }
    }

    private void finish(int outcome, Tally tally) {
        closeLevel(tally);
        found.levels.set(outcome, tally.levels);
    }

    private BigInteger chanceOf(Odds odds) {
        return chanceUnit
                .divide(BigInteger.valueOf(odds.numerator() + odds.denominator()))
                .multiply(BigInteger.valueOf(odds.denominator()));
    }

    /** Makes the unit of chance a multiple of this number. */
    private void refineChances(int denominator) {
        BigInteger factor = lacking(chanceUnit, BigInteger.valueOf(denominator));
        if (!factor.equals(BigInteger.ONE)) {
            chanceUnit = chanceUnit.multiply(factor);
            spareChance = spareChance.multiply(factor);
            for (Tally tally : takers.values()) {
                tally.ownChance = tally.ownChance.multiply(factor);
                tally.stake = tally.stake.multiply(factor);
            }
        }
    }

    private void refinePayouts(BigInteger denominator) {
        BigInteger factor = lacking(payoutUnit, denominator);
        if (!factor.equals(BigInteger.ONE)) {
            payoutUnit = payoutUnit.multiply(factor);
            takers.values().forEach(tally -> tally.stake = tally.stake.multiply(factor));
        }
    }

    private static BigInteger lacking(BigInteger unit, BigInteger denominator) {
        return denominator.divide(unit.mod(denominator).gcd(denominator));
    }
}
