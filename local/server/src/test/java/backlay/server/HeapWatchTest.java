package backlay.server;

import static org.assertj.core.api.Assertions.assertThat;

import backlay.core.partition.Faults;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** On a heap whose size the test sets. {@code FullHeapIT} fills a real one. */
class HeapWatchTest {
    private long nanos;
    private long livePercent = 79;

    private final MemoryPoolMXBean pool = (MemoryPoolMXBean) Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {MemoryPoolMXBean.class},
            (self, method, values) -> switch (method.getName()) {
                case "getType" -> MemoryType.HEAP;
                case "isUsageThresholdSupported" -> true;
                default -> new MemoryUsage(0, livePercent, 100, 100);
            });

    private final HeapWatch heap = new HeapWatch(List.of(pool), () -> nanos);
    private final Faults faults = new Faults();
    private final FaultJob job = new FaultJob(() -> {}, heap, Optional::empty, faults);

    @Test
    void aHeapUnderTheMarkRefusesNobodyAndRaisesNothing() {
        assertThat(heap.isFull()).isFalse();
        assertThat(faultsAfter(Duration.ofSeconds(1))).isZero();
    }

    @Test
    void aSpellOfRefusalsThatEndsBeforeTheJobLooksIsStillTold() {
        livePercent = 81;
        assertThat(heap.isFull()).isTrue();
        livePercent = 79;

        assertThat(faultsAfter(Duration.ofSeconds(1))).isOne();
        assertThat(heap.isFull()).as("bettors are let in again at once").isFalse();
        assertThat(faultsAfter(HeapWatch.REMEMBERED.minusSeconds(2))).isOne();
        assertThat(faultsAfter(Duration.ofSeconds(1))).isZero();
    }

    @Test
    void theFaultLastsWhileTheHeapIsFullThoughNobodyWrites() {
        livePercent = 81;
        assertThat(heap.isFull()).isTrue();

        assertThat(faultsAfter(Duration.ofHours(1))).isOne();
    }

    private long faultsAfter(Duration time) {
        nanos += time.toNanos();
        job.step();
        return faults.count();
    }
}
