package backlay.engine.trading;

import backlay.engine.id.IdSequences;
import backlay.engine.id.MarketId;
import backlay.engine.market.MarketSpec;
import backlay.engine.market.MarketState;
import backlay.engine.market.MarketStatus;
import backlay.engine.market.Quote;
import backlay.engine.odds.OddsPool;
import backlay.engine.runtime.LogClock;
import backlay.engine.runtime.UpdateEmitter;
import backlay.engine.runtime.Work;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** A partition's markets: where to find them, and where they come and go. */
public final class Markets {
    private final int partition;
    private final LogClock clock;
    private final IdSequences ids;
    private final Work work;
    private final UpdateEmitter updates;
    private final OddsPool oddsPool;
    private final ChangeTracker changes;
    private final LiveOrders liveOrders;
    private final Function<Market, MarketDepth> depthOf;
    private final Long2ObjectHashMap<Market> byNumber = new Long2ObjectHashMap<>();

    /** The function gives each market its depth, while the market is being made. It knows its outcomes by then. */
    public Markets(
            LogClock clock,
            IdSequences ids,
            Work work,
            UpdateEmitter updates,
            OddsPool oddsPool,
            ChangeTracker changes,
            LiveOrders liveOrders,
            int partition,
            Function<Market, MarketDepth> depthOf) {
        this.clock = clock;
        this.ids = ids;
        this.work = work;
        this.updates = updates;
        this.oddsPool = oddsPool;
        this.changes = changes;
        this.liveOrders = liveOrders;
        this.partition = partition;
        this.depthOf = depthOf;
    }

    public @Nullable Market find(MarketId id) {
        return id.partition() == partition ? byNumber.get(id.number()) : null;
    }

    /** In no useful order. */
    public List<Market> all() {
        return List.copyOf(byNumber.values());
    }

    /** Whether the market was here once, and has left with its event. */
    public boolean hasRetired(MarketId id) {
        return id.partition() == partition && id.number() <= ids.save().markets() && find(id) == null;
    }

    /** Makes an open market. What else happens to it in the same command is still its version 1. */
    public Market open(ParentEvent event, MarketSpec spec) {
        List<Quote> quotes = Collections.nCopies(spec.outcomes().size(), new Quote(null, null, null));
        String league = event.details().league();
        Market market = add(
                event,
                new MarketState(
                        ids.nextMarket(),
                        event.id(),
                        league,
                        spec,
                        MarketStatus.OPEN,
                        null,
                        false,
                        0,
                        0,
                        0,
                        BigInteger.ZERO,
                        quotes,
                        null,
                        null,
                        null));
        market.openedAt = clock.now();
        market.raiseVersion();
        return market;
    }

    public void retire(Market market) {
        byNumber.remove(market.id().number());
    }

    Market add(ParentEvent event, MarketState state) {
        Market market = new Market(work, updates, oddsPool, changes, liveOrders, depthOf, event, state);
        byNumber.put(market.id().number(), market);
        return market;
    }
}
