package backlay.engine.trading;

import backlay.engine.id.IdSequences;
import backlay.engine.id.MarketId;
import backlay.engine.market.MarketSpec;
import backlay.engine.market.MarketState;
import backlay.engine.market.MarketStatus;
import backlay.engine.market.Quote;
import backlay.engine.runtime.LogClock;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** A partition's markets: where to find them, and where they come and go. */
public final class Markets {
    private final int partition;
    private final LogClock clock;
    private final IdSequences ids;
    private final BiFunction<ParentEvent, MarketState, Market> factory;
    private final Long2ObjectHashMap<Market> byNumber = new Long2ObjectHashMap<>();

    public Markets(
            int partition, LogClock clock, IdSequences ids, BiFunction<ParentEvent, MarketState, Market> factory) {
        this.partition = partition;
        this.clock = clock;
        this.ids = ids;
        this.factory = factory;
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
        market.lifecycle.openedAt = clock.now();
        market.lifecycle.raiseVersion();
        return market;
    }

    public void retire(Market market) {
        byNumber.remove(market.id().number());
    }

    Market add(ParentEvent event, MarketState state) {
        Market market = factory.apply(event, state);
        byNumber.put(market.id().number(), market);
        return market;
    }
}
