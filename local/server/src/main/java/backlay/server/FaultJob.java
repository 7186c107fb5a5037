package backlay.server;

import backlay.core.partition.Faults;
import backlay.engine.alert.Alert;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;

/** Looks at the clock, the disk, the heap and the stores several times a second, and keeps the {@link Faults} up to date. */
final class FaultJob implements Worker.Job {
    private static final Duration PACE = Duration.ofMillis(250);

    /** A failure of a store that passes sooner than this is only logged. */
    private static final Duration LASTING = Duration.ofSeconds(3);

    private static final String MEMORY_LOW =
            "The server is short of memory, so at times bettors can only cancel. Ending games and"
                    + " cancelling orders frees some. To give it more, restart it with, for example, BACKLAY_JAVA_OPTS=-Xmx4g.";

    private final Runnable clockAndDisk;
    private final HeapWatch heap;
    private final Supplier<Optional<String>> storeFailure;
    private final Faults faults;
    private long storesWellAtNanos;

    FaultJob(Runnable clockAndDisk, HeapWatch heap, Supplier<Optional<String>> storeFailure, Faults faults) {
        this.clockAndDisk = clockAndDisk;
        this.heap = heap;
        this.storeFailure = storeFailure;
        this.faults = faults;
    }

    @Override
    public void begin() {
        storesWellAtNanos = System.nanoTime();
    }

    @Override
    public Duration step() {
        clockAndDisk.run();
        faults.set(Alert.Kind.MEMORY_LOW, heap.wasFullLately() ? MEMORY_LOW : null);
        lookAtStores();
        return PACE;
    }

    private void lookAtStores() {
        Optional<String> failure = storeFailure.get();
        if (failure.isEmpty()) {
            storesWellAtNanos = System.nanoTime();
            faults.set(Alert.Kind.STORE_FAILING, null);
        } else if (System.nanoTime() - storesWellAtNanos >= LASTING.toNanos()) {
            faults.set(Alert.Kind.STORE_FAILING, describe(failure.get()));
        }
    }

    private static String describe(String failure) {
        return failure
                + " Nothing is lost: the log keeps it all, and the work goes on by itself once the cause is removed.";
    }
}
