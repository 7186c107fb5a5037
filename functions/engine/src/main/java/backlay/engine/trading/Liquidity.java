package backlay.engine.trading;

import static java.util.Objects.requireNonNull;

import backlay.engine.market.Selection;
import backlay.engine.money.Money;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Side;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * Tells cheaply that an order cannot be filled whole, which spares it the exact and costly walk through the book. It errs
 * only the other way. Its sums are in floating point, with a margin far above their error.
 */
final class Liquidity {
    private static final double MARGIN = 1e-9;

    /** A remainder below a cent counts as filled, and each match rounds its share up by a millionth. */
    private static final long ALLOWANCE_MILLIONTHS = 2 * Money.CENT;

    private static final int LEVELS_A_STEP = 8;

    private final Market market;
    private final int outcome;
    private final Side side;
    private final Odds limit;
    private int levels;

    private Liquidity(Market market, int outcome, Side side, Odds limit) {
        this.market = market;
        this.outcome = outcome;
        this.side = side;
        this.limit = limit;
    }

    /** False only if the books certainly have less than this stake, at these odds or better. */
    static boolean mayFill(Market market, int outcome, Side side, Odds limit, long stakeMillionths) {
        Liquidity liquidity = new Liquidity(market, outcome, side, limit);
        double lacking = liquidity.afterDirect((stakeMillionths - ALLOWANCE_MILLIONTHS) * (1 - MARGIN));
        boolean may = lacking <= 0 || (!market.books.isShared() && liquidity.mayImply(lacking));
        market.work.spend(1 + liquidity.levels / LEVELS_A_STEP);
        return may;
    }

    /** What is left of a stake after all that it could meet directly. */
    private double afterDirect(double wanted) {
        Selection selection = market.selection(outcome);
        Iterator<PriceLevel> priceLevels =
                market.books.of(outcome).priceLevels(selection.bookSide(side).opposite());
        double lacking = wanted;
        while (lacking > 0 && priceLevels.hasNext()) {
            PriceLevel priceLevel = next(priceLevels);
            if (limit.beats(priceLevel.odds(selection.isMirrored()), side)) {
                break;
            }
            lacking -= priceLevel.aboutMillionths(selection.isMirrored());
        }
        // These are in no level's sum.
        for (int index = 0; lacking > 0 && index < market.books.allOrNone.size(); index++) {
            Order whole = market.books.allOrNone.get(index);
            PriceLevel priceLevel = requireNonNull(whole.priceLevel());
            Odds odds = priceLevel.odds(selection.isMirrored());
            levels++;
            if (priceLevel.book == market.books.of(outcome)
                    && priceLevel.side != selection.bookSide(side)
                    && !limit.beats(odds, side)) {
                lacking -= whole.remainingMillionths()
                        * (whole.outcome() == outcome ? 1 : (double) odds.denominator() / odds.numerator());
            }
        }
        return lacking;
    }

    /** Each leg alone must allow the payout, before its odds have given way by more than the limit leaves room for. */
    private boolean mayImply(double stake) {
        double[] best = new double[market.outcomeCount()];
        double spare = 1;
        for (int leg = 0; leg < best.length; leg++) {
            if (leg != outcome) {
                PriceLevel first = nextWithLegs(market.books.of(leg).priceLevels(side));
                if (first == null) {
                    return false;
                }
                best[leg] = chance(first.odds);
                spare -= best[leg];
            }
        }
        double room = MARGIN + (side == Side.BACK ? chance(limit) - spare : spare - chance(limit));
        double payout = stake / (MARGIN + Math.max(spare, chance(limit)));
        for (int leg = 0; leg < best.length; leg++) {
            if (leg != outcome && !allows(market.books.of(leg).priceLevels(side), best[leg], room, payout)) {
                return false;
            }
        }
        return true;
    }

    private boolean allows(Iterator<PriceLevel> priceLevels, double best, double room, double payout) {
        double lacking = payout;
        while (lacking > 0) {
            PriceLevel priceLevel = nextWithLegs(priceLevels);
            if (priceLevel == null || Math.abs(chance(priceLevel.odds) - best) > room) {
                return false;
            }
            lacking -= priceLevel.directMillionths() / chance(priceLevel.odds);
        }
        return true;
    }

    /** An all-or-none order is never a leg. */
    private @Nullable PriceLevel nextWithLegs(Iterator<PriceLevel> priceLevels) {
        while (priceLevels.hasNext()) {
            PriceLevel priceLevel = next(priceLevels);
            if (priceLevel.directMillionths() > 0) {
                return priceLevel;
            }
        }
        return null;
    }

    private PriceLevel next(Iterator<PriceLevel> priceLevels) {
        levels++;
        return priceLevels.next();
    }

    private static double chance(Odds odds) {
        return (double) odds.denominator() / (odds.numerator() + odds.denominator());
    }
}
