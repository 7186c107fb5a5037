package backlay.engine.trading;

import backlay.engine.market.Depth;
import backlay.engine.market.Offer;
import backlay.engine.odds.Side;
import backlay.engine.runtime.Work;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What takers could have in a market, level by level, and which levels have changed since that was last told. */
public abstract class MarketDepth {
    protected final Market market;
    /** The levels that have changed are linked through themselves, newest first. A list for each market would be cold. */
    private @Nullable PriceLevel lastChanged;

    protected MarketDepth(Market market) {
        this.market = market;
    }

    /** The best that a taker could have. A level that rounds down to nothing is passed over. */
    protected abstract @Nullable Offer best(int outcome, Side taker);

    /** About what it takes to work out and tell of a change, by the book as it was last told. */
    protected abstract long steps();

    /** Every level. Some may be empty. */
    protected abstract List<Depth> all();

    /** The levels that these price levels' changes have touched, as a list that cannot be changed. */
    protected abstract List<Depth> describe(List<PriceLevel> priceLevels);

    /** Has it told again whatever rules 1 worked out further than the present rules would. */
    protected void adoptRules() {}

    protected final void note(PriceLevel priceLevel) {
        if (!priceLevel.changed) {
            if (lastChanged == null) {
                market.changes.noteBook(market);
            }
            market.work.spend(Work.UPDATE_STEPS / 2);
            priceLevel.changed = true;
            priceLevel.changedBefore = lastChanged;
            lastChanged = priceLevel;
        }
    }

    /** The levels that have changed since this was last asked. */
    final List<Depth> takeChanged() {
        List<PriceLevel> changed = new ArrayList<>(2);
        while (lastChanged != null) {
            PriceLevel priceLevel = lastChanged;
            lastChanged = priceLevel.changedBefore;
            priceLevel.changedBefore = null;
            priceLevel.changed = false;
            changed.add(priceLevel);
        }
        Collections.reverse(changed);
        return describe(changed);
    }
}
