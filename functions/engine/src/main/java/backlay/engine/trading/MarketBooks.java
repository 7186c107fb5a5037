package backlay.engine.trading;

import backlay.engine.book.PriceQueue;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Side;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A market's books: one for each outcome, or one that two outcomes share. */
public final class MarketBooks {
    private final Market market;
    private final Book[] byOutcome;
    private final @Nullable Book shared;

    /** The resting orders that trade only whole, oldest first. */
    final List<Order> allOrNone = new ArrayList<>(0);

    MarketBooks(Market market) {
        this.market = market;
        shared = market.outcomeCount() == 2 ? new Book(market, 0) : null;
        byOutcome = new Book[shared != null ? 0 : market.outcomeCount()];
        Arrays.setAll(byOutcome, outcome -> new Book(market, outcome));
    }

    public boolean isShared() {
        return shared != null;
    }

    public Book of(int outcome) {
        return shared != null ? shared : byOutcome[outcome];
    }

    /** Oldest first. It is a copy, so they may close while it is read. */
    public List<Order> allOrNone() {
        return List.copyOf(allOrNone);
    }

    /** The orders that a taker on this outcome and side can meet directly, best first. */
    PriceQueue<Order> opposite(int outcome, Side taker) {
        return of(outcome).queue(makers(outcome, taker));
    }

    /** The first of those, if a taker with this limit would take its odds. */
    @Nullable
    Order firstWithin(int outcome, Side taker, Odds limit) {
        Odds booksLimit = isMirrored(outcome) ? market.oddsPool.mirror(limit) : limit;
        return opposite(outcome, taker).firstWithin(makers(outcome, taker).rank(booksLimit));
    }

    private Side makers(int outcome, Side taker) {
        return isMirrored(outcome) ? taker : taker.opposite();
    }

    private boolean isMirrored(int outcome) {
        return shared != null && outcome == 1;
    }
}
