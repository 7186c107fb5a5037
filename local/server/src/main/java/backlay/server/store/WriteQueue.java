package backlay.server.store;

import backlay.protocol.store.NotStoredException;
import backlay.protocol.store.StoreException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * The writes that wait for a commit, and the choice of which go into the next one.
 *
 * <p>An <em>urgent</em> write has a caller waiting, so it starts a commit at once, and fails if that commit does. A
 * <em>deferred</em> write can be derived again after a crash. It soon rides along with the urgent ones, a little at a time,
 * and keeps its place until a commit succeeds, so what is stored never has a gap.
 */
final class WriteQueue {
    static final int MAX_URGENT = 8_192;

    /** The most that deferred writes add to a commit, and so to the wait of an urgent one. */
    static final int DEFERRED_BYTES_PER_COMMIT = 512 << 10;

    private static final long MAX_DEFERRED_BYTES =
            Math.min(32 << 20, Runtime.getRuntime().maxMemory() / 32);

    /** How long deferred writes gather. Each commit that has some writes two more pages, however few they are. */
    private static final Duration LINGER = Duration.ofMillis(20);

    private static final Duration PAUSE_AFTER_FAILURE = Duration.ofMillis(250);

    record Urgent(Write write, CompletableFuture<Void> durable) {}

    record Deferred(Write write, int bytes) {}

    /** The writes of one commit. */
    record Group(List<Urgent> urgent, List<Deferred> deferred) {}

    /** A caller that waits until so many deferred writes have been committed. */
    private record Flush(long upTo, CompletableFuture<Void> durable) {}

    private final DatabaseFailures failures;
    private final Queue<Deferred> deferred = new ArrayDeque<>();
    private final Queue<Flush> flushes = new ArrayDeque<>();
    private List<Urgent> urgent = new ArrayList<>();
    private long deferredBytes;
    private long deferredCommitted;
    private long gatheringSinceNanos;
    private boolean failing;
    private boolean closed;

    WriteQueue(DatabaseFailures failures) {
        this.failures = failures;
    }

    /** Queues an urgent write. The future completes on the writer's thread, once the write is durable. */
    synchronized CompletableFuture<Void> submit(Write write) {
        if (closed) {
            return CompletableFuture.failedFuture(failures.closed());
        }
        if (urgent.size() >= MAX_URGENT) {
            String reason = MAX_URGENT + " commands are already waiting for the disk";
            return CompletableFuture.failedFuture(new NotStoredException(reason, new StoreException(reason)));
        }
        Urgent queued = new Urgent(write, new CompletableFuture<>());
        urgent.add(queued);
        notifyAll();
        return queued.durable;
    }

    /**
     * Queues a deferred write, first waiting for the disk if too many are queued.
     *
     * @param bytes about how much it adds to a commit
     * @throws StoreException if it was not queued
     */
    void defer(Write write, int bytes) {
        while (!offer(new Deferred(write, bytes))) {
            flush();
        }
    }

    /**
     * Waits until every write that has been deferred is durable.
     *
     * @throws StoreException if a commit fails first
     */
    void flush() {
        Database.await(requestFlush());
    }

    /** Refuses further writes. Those already queued are still given out. */
    synchronized void close() {
        closed = true;
        notifyAll();
    }

    /** Closes the queue and fails all who wait on it, because nobody is left to take their writes. */
    void abandon() {
        close();
        failed(new Group(urgent, List.of()), failures.closed());
    }

    /**
     * Waits for the next commit's writes. After a failure the group may be empty, so that the disk is tried again even if
     * nobody writes. There is no group once the queue is closed and nothing more can be stored.
     */
    synchronized Optional<Group> take() throws InterruptedException {
        long retryAtNanos = System.nanoTime() + PAUSE_AFTER_FAILURE.toNanos();
        while (urgent.isEmpty() && flushes.isEmpty()) {
            long patienceNanos = failing ? retryAtNanos - System.nanoTime() : nanosUntilDeferredAreDue();
            if (closed && (deferred.isEmpty() || failing)) {
                return Optional.empty();
            } else if (deferred.isEmpty() && !failing) {
                wait();
            } else if (patienceNanos <= 0) {
                break;
            } else {
                TimeUnit.NANOSECONDS.timedWait(this, patienceNanos);
            }
        }
        Group group = new Group(urgent, nanosUntilDeferredAreDue() <= 0 ? oldestDeferred() : List.of());
        urgent = new ArrayList<>();
        return Optional.of(group);
    }

    void committed(Group group) {
        synchronized (this) {
            failing = false;
            for (int i = 0; i < group.deferred.size(); i++) {
                deferredBytes -= deferred.remove().bytes;
                deferredCommitted++;
            }
            if (!group.deferred.isEmpty()) {
                gatheringSinceNanos = System.nanoTime();
            }
            while (!flushes.isEmpty() && flushes.element().upTo <= deferredCommitted) {
                flushes.remove().durable.complete(null);
            }
        }
        group.urgent.forEach(write -> write.durable.complete(null));
    }

    void failed(Group group, StoreException failure) {
        synchronized (this) {
            failing = true;
            while (!flushes.isEmpty()) {
                flushes.remove().durable.completeExceptionally(failure);
            }
        }
        group.urgent.forEach(write -> write.durable.completeExceptionally(failure));
    }

    private synchronized boolean offer(Deferred write) {
        if (closed) {
            throw failures.closed();
        }
        if (deferredBytes >= MAX_DEFERRED_BYTES) {
            return false;
        }
        if (deferred.isEmpty()) {
            gatheringSinceNanos = System.nanoTime();
        }
        deferred.add(write);
        deferredBytes += write.bytes;
        if (deferred.size() == 1 || deferredBytes >= DEFERRED_BYTES_PER_COMMIT) {
            notifyAll();
        }
        return true;
    }

    private synchronized CompletableFuture<Void> requestFlush() {
        if (deferred.isEmpty()) {
            return CompletableFuture.completedFuture(null);
        }
        if (closed) {
            return CompletableFuture.failedFuture(failures.closed());
        }
        Flush flush = new Flush(deferredCommitted + deferred.size(), new CompletableFuture<>());
        flushes.add(flush);
        notifyAll();
        return flush.durable;
    }

    private long nanosUntilDeferredAreDue() {
        boolean now = closed || failing || !flushes.isEmpty() || deferredBytes >= DEFERRED_BYTES_PER_COMMIT;
        return now ? 0 : gatheringSinceNanos + LINGER.toNanos() - System.nanoTime();
    }

    private List<Deferred> oldestDeferred() {
        List<Deferred> oldest = new ArrayList<>();
        long bytes = 0;
        for (Deferred write : deferred) {
            bytes += write.bytes;
            if (bytes > DEFERRED_BYTES_PER_COMMIT && !oldest.isEmpty()) {
                break;
            }
            oldest.add(write);
        }
        return oldest;
    }
}
