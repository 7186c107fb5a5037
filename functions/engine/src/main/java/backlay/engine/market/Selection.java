package backlay.engine.market;

import backlay.engine.id.MarketId;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Side;

/**
 * One outcome of one market, with the names that go on a bet slip. Orders and bets outlive their market.
 *
 * @param book the outcome in whose book its orders rest. Two outcomes share the first one's.
 */
public record Selection(
        String event,
        MarketId market,
        String outcome,
        String book,
        String eventName,
        String marketName,
        String outcomeName) {

    /** Whether this is the second of two outcomes, so that backing it at n/d is laying the first at d/n. */
    public boolean isMirrored() {
        return !book.equals(outcome);
    }

    /** The side of the book on which an order on this outcome rests. */
    public Side bookSide(Side side) {
        return isMirrored() ? side.opposite() : side;
    }

    /** Where an order rests on its side of the book. The lowest key trades first. */
    public long queueKey(Side side, Odds odds) {
        return bookSide(side).rank(isMirrored() ? odds.mirror() : odds);
    }
}
