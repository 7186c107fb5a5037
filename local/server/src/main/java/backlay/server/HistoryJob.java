package backlay.server;

import backlay.core.history.History;
import backlay.core.history.HistoryProgress;
import backlay.core.history.HistoryWriter;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.store.StoreException;
import backlay.server.store.SqliteUpdateLog;
import java.time.Duration;
import java.util.List;

/** Keeps history abreast of one partition's updates. Its only cursor is the progress that history itself stores. */
final class HistoryJob implements Worker.Job {
    private static final int BATCH_UPDATES = 32_768;

    /** Lets a batch gather, whose rows then share their index pages and their commits. */
    private static final Duration LINGER = Duration.ofMillis(250);

    /** A busy exchange dirties most of those pages in every commit, however short, so it makes fewer. */
    private static final Duration BUSY_LINGER = Duration.ofSeconds(1);

    private static final int BUSY_UPDATES = 2_048;

    private final AppliedQueue applied;
    private final SqliteUpdateLog updates;
    private final History history;
    private final HistoryWriter writer;
    private final int partition;
    private long recorded;

    HistoryJob(AppliedQueue applied, SqliteUpdateLog updates, History history, int partition) {
        this.applied = applied;
        this.updates = updates;
        this.history = history;
        this.writer = new HistoryWriter(history);
        this.partition = partition;
    }

    @Override
    public void begin() {
        recorded = history.progress(partition).map(HistoryProgress::number).orElse(0L);
        long stored = updates.lastStored(partition);
        long first = updates.firstStored(partition);
        if (recorded + 1 < first) {
            throw new StoreException(
                    "history.db has %d updates, and backlay.db has been trimmed of all before number %d: restore both from one backup"
                            .formatted(recorded, first));
        }
        if (recorded > stored) {
            throw new StoreException("history.db has %d updates, and backlay.db only %d: restore both from one backup"
                    .formatted(recorded, stored));
        }
    }

    @Override
    public Duration step() {
        applied.take();
        long before = recorded;
        if (!recordBatch()) {
            return Duration.ZERO;
        }
        return recorded - before < BUSY_UPDATES ? LINGER : BUSY_LINGER;
    }

    @Override
    public void finish() {
        updates.flush();
        boolean caughtUp;
        do {
            caughtUp = recordBatch();
        } while (!caughtUp);
    }

    /** Returns whether that was all that the log had. */
    private boolean recordBatch() {
        long stored = updates.lastStored(partition);
        List<UpdateRecord> batch = updates.read(partition, recorded, BATCH_UPDATES);
        writer.record(batch);
        recorded += batch.size();
        return recorded >= stored;
    }
}
