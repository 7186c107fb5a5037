package backlay.server;

import static java.util.Objects.requireNonNull;

import backlay.core.partition.Partition;
import backlay.protocol.log.LogEntry;
import backlay.server.store.LogReader;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Phaser;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Drives one partition from the SQLite log. */
final class MatcherJob implements Worker.Job {
    /** Well above what gathers during one batch under load, so that a matcher that keeps pace counts as caught up. */
    private static final int BATCH_RECORDS = 1_024;

    private final Supplier<Partition> recovery;
    private final CommandCursor cursor;
    private final Workers.Watcher watcher;
    private final Phaser posting;
    private volatile @Nullable Partition partition;

    /** Read, and not yet applied. After a store's failure the partition must be given the same entries again. */
    private List<LogEntry> batch = List.of();

    /** {@code posting} has a party for each partition's matcher, and is terminated if the exchange halts. */
    MatcherJob(Supplier<Partition> recovery, CommandCursor cursor, Workers.Watcher watcher, Phaser posting) {
        this.posting = posting;
        this.recovery = recovery;
        this.cursor = cursor;
        this.watcher = watcher;
    }

    /** Any thread may ask. */
    boolean areSnapshotsFailing() {
        Partition recovered = partition;
        return recovered != null && recovered.areSnapshotsFailing();
    }

    @Override
    public void begin() {
        partition = recovery.get();
        partition.offset().ifPresent(cursor::resumeAfter);
    }

    @Override
    public Duration step() {
        if (!applyBatch()) {
            return Duration.ZERO;
        }
        watcher.caughtUp(partition());
        Duration rest = partition().attend();
        watcher.attended();
        return rest;
    }

    @Override
    public void finish() {
        // Another matcher's last messages would otherwise land in this log after its last snapshot.
        partition().stopPosting();
        posting.arriveAndAwaitAdvance();
        boolean caughtUp;
        do {
            caughtUp = applyBatch();
        } while (!caughtUp);
        partition().close();
    }

    /** Returns whether that was all that the log had. */
    private boolean applyBatch() {
        boolean retry = !batch.isEmpty();
        if (!retry) {
            batch = cursor.read(BATCH_RECORDS);
        }
        boolean caughtUp = !retry
                && LogReader.reachedEnd(batch.stream().map(LogEntry::bytes).toList(), BATCH_RECORDS);
        if (!batch.isEmpty()) {
            partition().apply(batch, !caughtUp);
        }
        batch = List.of();
        return caughtUp;
    }

    private Partition partition() {
        return requireNonNull(partition, "the job has not begun");
    }
}
