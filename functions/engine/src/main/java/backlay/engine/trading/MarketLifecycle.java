package backlay.engine.trading;

import backlay.engine.market.MarketState;
import backlay.engine.market.MarketStatus;
import backlay.engine.market.Settlement;
import backlay.engine.market.SuspendedReason;
import org.jspecify.annotations.Nullable;

/** Where a market has got to, from trading to paid. The rules about events decide that, and this records it. */
public final class MarketLifecycle {
    /** Whether and how a market is trading. */
    public record TradingStatus(
            MarketStatus status, @Nullable SuspendedReason suspendedReason, boolean inPlay, int betDelaySeconds) {
        public static TradingStatus of(MarketStatus status) {
            return new TradingStatus(status, null, false, 0);
        }
    }

    private final Market market;
    private TradingStatus tradingStatus;
    private @Nullable Settlement settlement;
    private boolean suspendedByOperator;
    private boolean paying;
    private long version;
    long openedAt;
    boolean settledEarly;
    boolean settledByHand;

    /** Whether it has more deferred cancels than its next order could be made to wait for. It takes none until they are done. */
    boolean lapsing;

    /** Whether the command in hand has raised the version, or made the market. It rises once for each command. */
    boolean versioned;

    MarketLifecycle(Market market, MarketState state) {
        this.market = market;
        tradingStatus =
                new TradingStatus(state.status(), state.suspendedReason(), state.inPlay(), state.betDelaySeconds());
        settlement = state.settlement();
        suspendedByOperator = state.suspendedReason() == SuspendedReason.OPERATOR;
        paying = state.paying() != null;
        version = state.version();
    }

    public long openedAt() {
        return openedAt;
    }

    public MarketStatus status() {
        return tradingStatus.status;
    }

    public TradingStatus tradingStatus() {
        return tradingStatus;
    }

    public void setTradingStatus(TradingStatus next) {
        if (next.status != tradingStatus.status) {
            raiseVersion();
        }
        if (!next.equals(tradingStatus)) {
            tradingStatus = next;
            market.changes.note(market);
        }
    }

    long betDelayMillis() {
        return 1000L * tradingStatus.betDelaySeconds;
    }

    long version() {
        return version;
    }

    public void raiseVersion() {
        if (!versioned) {
            versioned = true;
            version++;
            market.changes.note(market);
        }
    }

    public boolean isLapsing() {
        return lapsing;
    }

    public boolean isSuspendedByOperator() {
        return suspendedByOperator;
    }

    public void suspendByOperator(boolean suspended) {
        suspendedByOperator = suspended;
    }

    public @Nullable Settlement settlement() {
        return settlement;
    }

    public void settle(Settlement next) {
        settledEarly |= settlement == null && !market.event().details().status().hasEnded();
        settlement = next;
        setTradingStatus(TradingStatus.of(next.result().isVoid() ? MarketStatus.VOID : MarketStatus.SETTLED));
        market.event().raiseVersion();
        market.changes.note(market);
    }

    /** Whether it was first settled before its event had ended. */
    public boolean wasSettledEarly() {
        return settledEarly;
    }

    /** Whether the operator gave it its result, which no score then changes. */
    public boolean isSettledByHand() {
        return settledByHand;
    }

    public void markSettledByHand() {
        settledByHand = true;
        market.event().raiseVersion();
    }

    /** Whether its result has yet to reach all of its accounts and orders. */
    public boolean isPaying() {
        return paying;
    }

    public void setPaying(boolean next) {
        if (paying != next) {
            paying = next;
            market.changes.note(market);
            market.event().reviewSoon();
        }
    }
}
