package backlay.engine.market;

import backlay.engine.id.MarketId;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A market as it stands.
 *
 * @param betDelaySeconds how long an order that came now would wait
 * @param version from 1; raised by each change of the market's status, the event's, or the score
 * @param sequence the number of public updates that there have been about this market
 * @param volumeMillionths all parties' money at risk, summed over the trades
 * @param quotes one for each outcome, in the order of the spec
 * @param paying true while it has a result, and some of its accounts have yet to be paid or its orders to be cancelled; otherwise null
 * @param betsIncomplete true while the engine lacks some of its bets, although its positions are whole; otherwise null
 */
public record MarketState(
        MarketId id,
        String event,
        String league,
        MarketSpec spec,
        MarketStatus status,
        @Nullable SuspendedReason suspendedReason,
        boolean inPlay,
        int betDelaySeconds,
        long version,
        long sequence,
        BigInteger volumeMillionths,
        List<Quote> quotes,
        @Nullable Settlement settlement,
        @Nullable Boolean paying,
        @Nullable Boolean betsIncomplete) {}
