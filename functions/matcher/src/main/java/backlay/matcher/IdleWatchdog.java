package backlay.matcher;

import backlay.protocol.store.StoreException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongSupplier;

/** Times how long a matcher has held no shard while a partition went unserved, from when KCL has started. */
final class IdleWatchdog {
    /**
     * Longer than a takeover. It also lets a new task pass its first health check beside an old one that holds a shard
     * and does not serve it, which ECS would otherwise never stop.
     */
    static final Duration UNHEALTHY_AFTER = Duration.ofMinutes(1);

    /** ECS may keep an unhealthy task if its replacement is no better, and a stuck leader makes every other one so. */
    static final Duration HALT_AFTER = Duration.ofMinutes(5);

    private final LongSupplier uptimeMillis;
    private final CompletableFuture<Throwable> halted;
    private boolean started;
    private long idleSince;

    IdleWatchdog(LongSupplier uptimeMillis, CompletableFuture<Throwable> halted) {
        this.uptimeMillis = uptimeMillis;
        this.halted = halted;
    }

    synchronized void note(boolean idleWhileNeeded) {
        if (!started || !idleWhileNeeded) {
            started = true;
            idleSince = uptimeMillis.getAsLong();
        } else if (hasLasted(HALT_AFTER)) {
            halted.complete(
                    new StoreException("This matcher has held no shard for %d minutes while a partition went unserved"
                            .formatted(HALT_AFTER.toMinutes())));
        }
    }

    synchronized boolean isHealthy() {
        return started && !halted.isDone() && !hasLasted(UNHEALTHY_AFTER);
    }

    private boolean hasLasted(Duration time) {
        return uptimeMillis.getAsLong() - idleSince >= time.toMillis();
    }
}
