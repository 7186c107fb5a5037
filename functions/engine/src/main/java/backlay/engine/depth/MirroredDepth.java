package backlay.engine.depth;

import backlay.engine.market.Depth;
import backlay.engine.market.Offer;
import backlay.engine.market.Selection;
import backlay.engine.odds.Side;
import backlay.engine.runtime.Work;
import backlay.engine.trading.Market;
import backlay.engine.trading.MarketDepth;
import backlay.engine.trading.PriceLevel;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The depth of two outcomes that share a book: each level shows twice, once from each. */
public final class MirroredDepth extends MarketDepth {
    public MirroredDepth(Market market) {
        super(market);
    }

    @Override
    protected @Nullable Offer best(int outcome, Side taker) {
        Selection selection = market.selection(outcome);
        for (Iterator<PriceLevel> priceLevels =
                        market.books.of(0).priceLevels(selection.bookSide(taker).opposite());
                priceLevels.hasNext(); ) {
            Offer offer = priceLevels.next().offer(selection.isMirrored());
            if (offer.stakeCents() > 0) {
                return offer;
            }
        }
        return null;
    }

    @Override
    protected long steps() {
        return Work.UPDATE_STEPS;
    }

    @Override
    protected List<Depth> all() {
        List<PriceLevel> priceLevels = new ArrayList<>();
        for (Side side : Side.values()) {
            market.books.of(0).priceLevels(side).forEachRemaining(priceLevels::add);
        }
        return describe(priceLevels);
    }

    @Override
    protected List<Depth> describe(List<PriceLevel> priceLevels) {
        Depth[] levels = new Depth[2 * priceLevels.size()];
        for (int index = 0; index < priceLevels.size(); index++) {
            PriceLevel priceLevel = priceLevels.get(index);
            levels[2 * index] =
                    new Depth(market.selection(0).outcome(), priceLevel.side.opposite(), priceLevel.offer(false));
            levels[2 * index + 1] = new Depth(market.selection(1).outcome(), priceLevel.side, priceLevel.offer(true));
        }
        return List.of(levels);
    }
}
