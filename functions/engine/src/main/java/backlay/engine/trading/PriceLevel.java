package backlay.engine.trading;

import backlay.engine.book.Level;
import backlay.engine.market.Offer;
import backlay.engine.money.Money;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Side;
import org.jspecify.annotations.Nullable;

/**
 * The stake that rests at one price on one side of a book. Two outcomes share a book but count their stakes
 * differently, so each has its own sum, and the two are put together exactly when the depth is asked for.
 */
public final class PriceLevel extends Level<Order> {
    public final Book book;

    /** The side of the resting orders, and their odds, as on the book's own outcome. */
    public final Side side;

    public final Odds odds;

    private final Odds mirroredOdds;
    private long directMillionths;
    private long mirroredMillionths;
    boolean changed;

    @Nullable
    PriceLevel changedBefore;

    PriceLevel(Book book, Side side, Odds odds, Odds mirroredOdds) {
        this.book = book;
        this.side = side;
        this.odds = odds;
        this.mirroredOdds = mirroredOdds;
    }

    void add(boolean mirrored, long millionths) {
        if (mirrored) {
            mirroredMillionths = Math.addExact(mirroredMillionths, millionths);
        } else {
            directMillionths = Math.addExact(directMillionths, millionths);
        }
    }

    public long directMillionths() {
        return directMillionths;
    }

    Odds odds(boolean mirrored) {
        return mirrored ? mirroredOdds : odds;
    }

    /** As {@link #offer}, but neither exact nor rounded. */
    double aboutMillionths(boolean mirrored) {
        double other = mirrored ? directMillionths : mirroredMillionths;
        return (mirrored ? mirroredMillionths : directMillionths)
                + other * odds(mirrored).denominator() / odds(mirrored).numerator();
    }

    /** What a taker could have here, on the book's own outcome or on its mirror. */
    public Offer offer(boolean mirrored) {
        return mirrored
                ? offer(mirroredOdds, mirroredMillionths, directMillionths)
                : offer(odds, directMillionths, mirroredMillionths);
    }

    /**
     * At n/d, a stake on the other outcome meets d/n times as much on this one. That product can pass 64 bits, so its
     * whole cents are taken out first.
     */
    private static Offer offer(Odds odds, long sameMillionths, long otherMillionths) {
        if (otherMillionths == 0) {
            return new Offer(odds, sameMillionths / Money.CENT);
        }
        long lot = odds.numerator() * Money.CENT;
        long wholeCents = Math.multiplyExact(otherMillionths / lot, odds.denominator());
        long restMillionths = otherMillionths % lot * odds.denominator() / odds.numerator();
        return new Offer(odds, wholeCents + (sameMillionths + restMillionths) / Money.CENT);
    }
}
