package backlay.server;

import backlay.protocol.store.StoreException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A thread that keeps at one job, and waits out a store's failures. Anything else that is thrown ends it. */
public final class Worker {
    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
    private static final Duration PAUSE_AFTER_FAILURE = Duration.ofMillis(250);

    /** Work that comes a piece at a time. All its calls come from the worker's thread. */
    public interface Job {
        /** Called once, first. A failure here is not tried again. */
        default void begin() {}

        /** Does the next piece, and returns how long to rest unless woken. It is called again after it fails. */
        Duration step();

        /** Called once, at a clean stop, to do all that is left. */
        default void finish() {}
    }

    private final String name;
    private final Job job;
    private final Consumer<Throwable> onDeath;
    private final Semaphore wakings = new Semaphore(0);
    private final CompletableFuture<Void> ended = new CompletableFuture<>();
    private volatile boolean stopping;
    private volatile boolean abandoned;
    private volatile boolean failing;

    public Worker(String name, Job job, Consumer<Throwable> onDeath) {
        this.name = name;
        this.job = job;
        this.onDeath = onDeath;
    }

    public void start() {
        new Thread(this::run, name).start();
    }

    /** A sentence that says which job is failing, if this one is. The log has the cause, which may name a new file each time. */
    Optional<String> trouble() {
        return failing ? Optional.of("The " + name + " keeps failing; the server's log says why.") : Optional.empty();
    }

    /** Ends the current rest, or else the next one. */
    void wake() {
        wakings.release();
    }

    /** Has the job finished, and waits for that. */
    public void stop() {
        stop(List.of(this));
    }

    /** Has them all finish at once, and waits for that. */
    public static void stop(List<Worker> workers) {
        for (Worker worker : workers) {
            worker.stopping = true;
            worker.wake();
        }
        workers.forEach(worker -> worker.ended.join());
    }

    /** Has the thread end without finishing the job. It does not wait. */
    void abandon() {
        abandoned = true;
        stopping = true;
        wake();
    }

    private void run() {
        try {
            job.begin();
            while (!stopping) {
                if (wakings.tryAcquire(step().toNanos(), TimeUnit.NANOSECONDS)) {
                    wakings.drainPermits();
                }
            }
            if (!abandoned) {
                job.finish();
            }
        } catch (InterruptedException | RuntimeException | Error e) {
            onDeath.accept(e);
        } finally {
            ended.complete(null);
        }
    }

    private Duration step() throws InterruptedException {
        try {
            Duration rest = job.step();
            if (failing) {
                LOG.info("The {} is at work again", name);
            }
            failing = false;
            return rest;
        } catch (StoreException e) {
            if (!failing && !abandoned) {
                LOG.warn("The {} is held up, and will keep trying: {}", name, e.getMessage());
            }
            failing = true;
            Thread.sleep(PAUSE_AFTER_FAILURE.toMillis());
            return Duration.ZERO;
        }
    }
}
