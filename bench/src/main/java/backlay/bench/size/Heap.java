package backlay.bench.size;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.time.Duration;

/** Weighs what is reachable. */
final class Heap {
    private static final int WEIGHINGS = 3;
    private static final Duration BETWEEN_WEIGHINGS = Duration.ofSeconds(1);

    private Heap() {}

    static long liveBytes() {
        System.gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .map(MemoryPoolMXBean::getCollectionUsage)
                .mapToLong(usage -> usage.getUsed())
                .sum();
    }

    /** A snapshot or a batch of history that is being written holds memory for a moment. */
    static long leastLiveBytes() throws InterruptedException {
        long least = Long.MAX_VALUE;
        for (int weighing = 0; weighing < WEIGHINGS; weighing++) {
            Thread.sleep(BETWEEN_WEIGHINGS.toMillis());
            least = Math.min(least, liveBytes());
        }
        return least;
    }
}
