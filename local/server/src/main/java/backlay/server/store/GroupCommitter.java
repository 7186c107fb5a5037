package backlay.server.store;

import backlay.protocol.store.NotStoredException;
import backlay.protocol.store.StoreException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The database's only writer. All that queues up during one commit goes into the next, and shares its fsync. */
final class GroupCommitter implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(GroupCommitter.class);

    /** No working disk takes this long over a commit. */
    private static final Duration STALLED = Duration.ofSeconds(10);

    private static final long IDLE = Long.MIN_VALUE;

    private final Sql sql;
    private final WriteQueue queue;
    private final DatabaseFailures failures;
    /** Is told whether each transaction was committed, before those who wait for it are. */
    private final Consumer<Boolean> onEnd;

    private volatile @Nullable String failing;
    private volatile long committingSinceNanos = IDLE;

    GroupCommitter(Sql sql, WriteQueue queue, DatabaseFailures failures, Consumer<Boolean> onEnd) {
        this.sql = sql;
        this.queue = queue;
        this.failures = failures;
        this.onEnd = onEnd;
    }

    @Override
    public void run() {
        try {
            for (Optional<WriteQueue.Group> next = queue.take(); next.isPresent(); next = queue.take()) {
                committingSinceNanos = System.nanoTime();
                commit(next.get());
                committingSinceNanos = IDLE;
            }
        } catch (InterruptedException | RuntimeException | Error e) {
            failures.lasting(e);
            queue.abandon();
        }
    }

    /** See {@link Database#cannotWrite}. */
    Optional<String> trouble() {
        long since = committingSinceNanos;
        boolean stalled = since != IDLE && System.nanoTime() - since > STALLED.toNanos();
        return stalled ? Optional.of("the disk is not answering") : Optional.ofNullable(failing);
    }

    private void commit(WriteQueue.Group group) {
        try {
            sql.transaction(within -> {
                for (WriteQueue.Urgent urgent : group.urgent()) {
                    urgent.write().runOn(within);
                }
                for (WriteQueue.Deferred deferred : group.deferred()) {
                    deferred.write().runOn(within);
                }
                if (failing != null) {
                    proveRoom(within);
                }
            });
        } catch (SQLException | RuntimeException e) {
            abandon(group, e);
            return;
        }
        if (failing != null) {
            failing = null;
            LOG.info("The database takes writes again");
        }
        onEnd.accept(true);
        queue.committed(group);
    }

    /** Writes a large row that is never seen. A small commit may still fit on a full disk, and would pass for a recovery. */
    private static void proveRoom(Sql sql) throws SQLException {
        sql.update("INSERT INTO updates VALUES (-1, 0, 0, zeroblob(?))", WriteQueue.DEFERRED_BYTES_PER_COMMIT);
        sql.update("DELETE FROM updates WHERE partition = -1");
    }

    private void abandon(WriteQueue.Group group, Exception cause) {
        StoreException failure = failures.ofCommit(cause);
        if (failing == null && !DatabaseFailures.isDamage(cause)) {
            LOG.error("Writes are refused for now: {}", failure.getMessage());
        }
        failing = failure instanceof NotStoredException known ? known.reason() : Database.DISK_FAILING;
        onEnd.accept(false);
        queue.failed(group, failure);
    }
}
