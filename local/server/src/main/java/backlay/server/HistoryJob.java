package backlay.server;

import backlay.core.history.History;
import backlay.core.history.HistoryProgress;
import backlay.core.history.HistoryRow;
import backlay.core.history.HistoryWriter;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.store.StoreException;
import backlay.server.store.SqliteUpdateLog;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps history abreast of one partition's updates. It takes them from the matcher, and reads the log only for those that it
 * has missed. They become rows at once, so that the rest can be collected while young, and the rows wait until their updates
 * are on the disk. Its only cursor is the progress that history itself stores.
 */
final class HistoryJob implements Worker.Job {
    private static final Duration TAKE_EVERY = Duration.ofMillis(25);

    /** Lets a batch gather, whose rows then share their pages and their commit. */
    private static final Duration LINGER = Duration.ofMillis(250);

    /** A busy exchange dirties most of those pages in every commit, however short, so it makes fewer. */
    private static final Duration BUSY_LINGER = Duration.ofSeconds(1);

    private static final int BUSY_UPDATES = 2_048;
    private static final int UPDATES_A_READ = 8_192;

    /** A waiting row holds on to about 400 bytes, so these take a hundredth of the heap at most. */
    private static final long MAX_ROWS = Math.min(32_768, Runtime.getRuntime().maxMemory() / 40_000);

    private record Piece(List<HistoryRow<?>> rows, HistoryProgress progress) {}

    private final AppliedQueue applied;
    private final SqliteUpdateLog updates;
    private final History history;
    private final int partition;
    private final List<Piece> waiting = new ArrayList<>();
    private long recorded;

    /** The number of the last update that is recorded or waiting. */
    private long gathered;

    /** The number of the last update that was on the disk when the log was last asked. */
    private long stored;

    private long dueAtNanos = System.nanoTime();

    HistoryJob(AppliedQueue applied, SqliteUpdateLog updates, History history, int partition) {
        this.applied = applied;
        this.updates = updates;
        this.history = history;
        this.partition = partition;
    }

    @Override
    public void begin() {
        recorded = history.progress(partition).map(HistoryProgress::number).orElse(0L);
        gathered = recorded;
        stored = updates.lastStored(partition);
        long first = updates.firstStored(partition);
        if (recorded + 1 < first) {
            throw new StoreException(
                    "history.db has %d updates, and backlay.db has been trimmed of all before number %d: run backlay rebuild --history, or restore both from one backup"
                            .formatted(recorded, first));
        }
        if (recorded > stored) {
            throw new StoreException("history.db has %d updates, and backlay.db only %d: restore both from one backup"
                    .formatted(recorded, stored));
        }
    }

    @Override
    public Duration step() {
        boolean due = System.nanoTime() - dueAtNanos >= 0;
        if (due || isFull()) {
            stored = updates.lastStored(partition);
        }
        if (!isFull()) {
            gather();
        }
        if (due || isFull()) {
            write();
        }
        if (gathered < stored) {
            return Duration.ZERO;
        }
        return waiting.isEmpty() && System.nanoTime() - dueAtNanos >= 0 ? LINGER : TAKE_EVERY;
    }

    @Override
    public void finish() {
        updates.flush();
        stored = updates.lastStored(partition);
        while (recorded < stored) {
            gather();
            write();
        }
    }

    /** What the matcher offers after a gap that one read cannot close is dropped, and is read later like the gap. */
    private void gather() {
        List<UpdateRecord> offered = new ArrayList<>();
        applied.take().forEach(record -> offered.addAll(record.updates()));
        long missed = (offered.isEmpty() ? stored : offered.get(0).number() - 1) - gathered;
        if (missed > 0) {
            add(updates.read(partition, gathered, (int) Math.min(missed, UPDATES_A_READ)));
        }
        add(offered);
    }

    /** Takes those of some consecutive updates that come next. After a recovery, the matcher offers old ones again. */
    private void add(List<UpdateRecord> run) {
        long known = run.isEmpty() ? 0 : gathered + 1 - run.get(0).number();
        if (known >= 0 && known < run.size()) {
            UpdateRecord last = run.get(run.size() - 1);
            waiting.add(new Piece(
                    HistoryWriter.rowsOf(run.subList((int) known, run.size())), HistoryProgress.through(last)));
            gathered = last.number();
        }
    }

    /** It goes no further than the log has stored, or a power cut could leave history ahead of the log. */
    private void write() {
        List<Piece> safe = waiting.stream()
                .takeWhile(piece -> piece.progress.number() <= stored)
                .toList();
        if (safe.isEmpty()) {
            return;
        }
        HistoryProgress progress = safe.get(safe.size() - 1).progress;
        history.put(safe.stream().flatMap(piece -> piece.rows.stream()).toList(), progress);
        waiting.subList(0, safe.size()).clear();
        dueAtNanos = System.nanoTime() + (progress.number() - recorded < BUSY_UPDATES ? LINGER : BUSY_LINGER).toNanos();
        recorded = progress.number();
    }

    private boolean isFull() {
        return waiting.stream().mapToInt(piece -> piece.rows.size() + 1).sum() >= MAX_ROWS;
    }
}
