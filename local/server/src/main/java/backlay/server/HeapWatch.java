package backlay.server;

import static java.util.Objects.requireNonNullElse;

import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells the API when the heap is nearly full, so that it refuses writes before they reach the log. The engine never
 * asks, so a replay does not depend on it.
 */
final class HeapWatch {
    private static final Logger LOG = LoggerFactory.getLogger(HeapWatch.class);

    /** Leaves room for the writes in flight, a snapshot, and the clients. */
    private static final double FULL = 0.8;

    private static final Duration LOOK_EVERY = Duration.ofMillis(50);

    /** Just under the mark, a heap is collected again only when this much more of it has been taken. */
    private static final double GROWTH = 0.05;

    /** A collection stops everything, so while it is full the next waits this many times as long as it took. */
    private static final int REST_AFTER_COLLECTING = 10;

    /** Near the mark, the work in flight takes the heap over it and back, so refusals come in short spells. */
    static final Duration REMEMBERED = Duration.ofMinutes(5);

    private final List<MemoryPoolMXBean> lasting;
    private final LongSupplier nanos;
    private final Lock looking = new ReentrantLock();
    private long lookAtNanos;
    private long collectAtNanos;
    private volatile long forgetAtNanos;
    private volatile boolean full;

    HeapWatch(List<MemoryPoolMXBean> pools, LongSupplier nanos) {
        // The spaces for young objects take no threshold, which leaves that of the old.
        this.lasting = pools.stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported())
                .toList();
        this.nanos = nanos;
        lookAtNanos = nanos.getAsLong();
        collectAtNanos = lookAtNanos;
        forgetAtNanos = lookAtNanos;
    }

    boolean isFull() {
        if (looking.tryLock()) {
            try {
                lookIfDue();
            } finally {
                looking.unlock();
            }
        }
        return full;
    }

    /** Looks again only if it was full, so that an idle server that is well is never collected for this. */
    boolean wasFullLately() {
        return (full && isFull()) || nanos.getAsLong() - forgetAtNanos < 0;
    }

    private void lookIfDue() {
        long began = nanos.getAsLong();
        if (began - lookAtNanos < 0) {
            return;
        }
        // Much of it may be garbage, and with writes refused nothing else would ever find that out.
        if (lasting.stream().anyMatch(pool -> isOverTheMark(pool.getUsage()) && isWorthCollecting(pool, began))) {
            System.gc();
            long ended = nanos.getAsLong();
            collectAtNanos = ended + REST_AFTER_COLLECTING * (ended - began);
        }
        // By the last collection that did happen: Java skips one that is asked for while a thread is in native code.
        boolean over =
                lasting.stream().anyMatch(pool -> isOverTheMark(pool.getUsage()) && isOverTheMark(collected(pool)));
        if (over && !full) {
            LOG.warn("The heap is nearly full, so bettors can only cancel: raise -Xmx, or lower --max-live-orders");
        }
        if (over) {
            forgetAtNanos = began + REMEMBERED.toNanos();
        }
        full = over;
        lookAtNanos = began + LOOK_EVERY.toNanos();
    }

    private boolean isWorthCollecting(MemoryPoolMXBean pool, long nowNanos) {
        MemoryUsage usage = pool.getUsage();
        return full
                ? nowNanos - collectAtNanos >= 0
                : usage.getUsed() - collected(pool).getUsed() > GROWTH * usage.getMax();
    }

    private static MemoryUsage collected(MemoryPoolMXBean pool) {
        return requireNonNullElse(pool.getCollectionUsage(), pool.getUsage());
    }

    private static boolean isOverTheMark(MemoryUsage usage) {
        return usage.getMax() > 0 && usage.getUsed() > FULL * usage.getMax();
    }
}
