package backlay.engine.trading;

import backlay.engine.market.LastTraded;
import backlay.engine.market.MarketState;
import backlay.engine.market.Quote;
import backlay.engine.market.Volume;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Price;
import backlay.engine.order.Trade;
import backlay.engine.update.Update;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the public knows of a market's trades: their volume, and the odds at which each outcome last traded. */
final class MarketTrades {
    private final Market market;
    private final @Nullable Price[] lastOdds;
    private Volume volume;

    MarketTrades(Market market, MarketState state) {
        this.market = market;
        lastOdds = state.quotes().stream().map(Quote::lastTraded).toArray(Price[]::new);
        volume = Volume.of(state.volumeMillionths());
    }

    Volume volume() {
        return volume;
    }

    @Nullable
    Price lastOdds(int outcome) {
        return lastOdds[outcome];
    }

    void setLastOdds(int outcome, Price odds) {
        lastOdds[outcome] = odds;
        if (market.books.isShared() && odds instanceof Odds plain) {
            lastOdds[1 - outcome] = plain.mirror();
        }
    }

    /** Tells of a trade in which all parties together put this much at risk. Its odds are set first. */
    void add(Trade trade, long riskMillionths) {
        volume = volume.plus(riskMillionths);
        List<LastTraded> odds = new ArrayList<>(lastOdds.length);
        for (int outcome = 0; outcome < lastOdds.length; outcome++) {
            Price last = lastOdds[outcome];
            if (last != null) {
                odds.add(new LastTraded(market.selection(outcome).outcome(), last));
            }
        }
        market.updates.emit(new Update.Traded(trade, market.nextSequence(), volume, odds));
    }
}
