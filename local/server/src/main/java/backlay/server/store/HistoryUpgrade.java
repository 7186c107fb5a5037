package backlay.server.store;

import backlay.core.history.HistoryProgress;
import backlay.protocol.store.StoreException;
import backlay.server.store.format1.Format1History;
import backlay.server.store.format1.Format1History.Stored;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Replaces release 1's {@code history.db} with one of today's. The rows are copied into a draft beside it, which takes its
 * name once it has them all. Until then the old file keeps every row, so the process may be killed at any moment. The next
 * start goes on with the draft where it stopped.
 *
 * @param onPercent is told of each commit, and of 100 just before the draft takes the old file's name
 */
record HistoryUpgrade(Path file, long batchBytes, IntConsumer onPercent) {
    private static final Logger LOG = LoggerFactory.getLogger(HistoryUpgrade.class);

    /** How much JSON goes into one commit. */
    private static final long BATCH_BYTES =
            Math.min(16 << 20, Runtime.getRuntime().maxMemory() / 32);

    /**
     * The draft keeps its place as the progress of this partition, which no exchange has, so that it is committed with the
     * rows. The number is the last rowid copied, and the time is a fingerprint of the old file.
     */
    private static final int PLACE = -1;

    /**
     * Does nothing unless the file is release 1's.
     *
     * @throws StoreException if it fails, in which case the old file is still whole
     */
    static void run(Path file) {
        if (!Files.exists(file)) {
            return;
        }
        AtomicLong logged = new AtomicLong();
        try {
            // Where the name is a link to another disk, the new file belongs on that disk.
            new HistoryUpgrade(Files.isSymbolicLink(file) ? file.toRealPath() : file, BATCH_BYTES, percent -> {
                        if (logged.getAndSet(percent / 5) != percent / 5) {
                            LOG.info("Upgrading history: {}% done", percent);
                        }
                    })
                    .run();
        } catch (IOException e) {
            throw DurableFiles.failure("upgrade", file, e);
        }
    }

    void run() throws IOException {
        try (Sql old = Sql.open(file)) {
            if (old.number("PRAGMA application_id") != Schema.APPLICATION_ID
                    || old.number("PRAGMA user_version") != Format1History.SCHEMA_VERSION) {
                return;
            }
            long megabytes = Files.size(file) >> 20;
            LOG.info("Upgrading {}, of {} MB. It is safe to stop, and the next start will go on.", file, megabytes);
            try {
                completeDraft(old);
            } catch (StoreException e) {
                discardDraft();
                String advice = "%s is unchanged, and its upgrade needs about %d MB of free space"
                        .formatted(file.getFileName(), megabytes / 3 + 64);
                throw new StoreException(e.getMessage() + "; " + advice, e);
            } catch (SQLException e) {
                discardDraft();
                throw e;
            }
            foldLog(old);
        } catch (SQLException e) {
            throw new DatabaseFailures(file).of("upgrade", e);
        }
        // The old write-ahead log must be gone for good first, or a power cut could leave it beside the new file.
        Path folder = file.toAbsolutePath().resolveSibling(".");
        DurableFiles.sync(draft(), StandardOpenOption.WRITE);
        DurableFiles.sync(folder, StandardOpenOption.READ);
        onPercent.accept(100);
        Files.move(draft(), file, StandardCopyOption.ATOMIC_MOVE);
        DurableFiles.sync(folder, StandardOpenOption.READ);
    }

    /** Failures of the draft are a {@link StoreException}, and those of the old file an {@link SQLException}. */
    private void completeDraft(Sql old) throws SQLException, IOException {
        List<HistoryProgress> progress = old.query(
                "SELECT partition, number, at FROM history_progress ORDER BY partition",
                row -> new HistoryProgress(row.getInt(1), row.getLong(2), row.getLong(3)));
        long last = old.number(Format1History.LAST_ROWID);
        long fingerprint = progress.stream()
                .mapToLong(each -> each.at() * 1_000_003 + each.number())
                .reduce(last, (a, b) -> a * 31 + b);
        long copied = resume(fingerprint);
        try (SqliteHistory history = new SqliteHistory(draft())) {
            while (copied < last) {
                AtomicLong bytes = new AtomicLong();
                List<Stored> batch = old.queryUntil(
                        row -> bytes.addAndGet(row.length()) >= batchBytes,
                        Format1History.ROWS_AFTER,
                        Format1History::read,
                        copied);
                copied = batch.get(batch.size() - 1).rowid();
                history.put(batch.stream().map(Stored::row).toList(), new HistoryProgress(PLACE, copied, fingerprint));
                onPercent.accept((int) (99 * copied / last));
            }
            progress.forEach(each -> history.put(List.of(), each));
        }
        long expected = old.number(Format1History.COUNT);
        try (Sql sql = Sql.open(draft())) {
            long found = sql.number("SELECT count(*) FROM history_rows");
            if (found != expected) {
                throw new StoreException("%s has %d rows, where %d were expected".formatted(draft(), found, expected));
            }
            foldLog(sql);
        } catch (SQLException e) {
            throw new DatabaseFailures(draft()).of("write to", e);
        }
    }

    /** The last rowid that the draft has. A draft of another file, as after a restore, is thrown away. */
    private long resume(long fingerprint) throws IOException {
        try (SqliteHistory history = new SqliteHistory(draft())) {
            HistoryProgress place = history.progress(PLACE).orElse(null);
            if (place != null && place.at() == fingerprint) {
                return place.number();
            }
        } catch (StoreException | SQLException e) {
            LOG.warn("The upgrade starts afresh, since {} cannot be used", draft());
        }
        discardDraft();
        // Through a link it is outside the data folder, where only its own mode keeps members' bets private.
        Files.createFile(draft(), PosixFilePermissions.asFileAttribute(Files.getPosixFilePermissions(file)));
        return 0;
    }

    /** The file goes before its log, since it may not be sound without it. */
    private void discardDraft() throws IOException {
        for (String suffix : List.of("", "-wal", "-shm", "-journal")) {
            Files.deleteIfExists(Path.of(draft() + suffix));
        }
    }

    /** Leaves the whole database in its one file. Closing it would try that too, but would not say if it failed. */
    private static void foldLog(Sql sql) throws SQLException {
        if (!sql.query("PRAGMA journal_mode = DELETE", row -> row.getString(1)).equals(List.of("delete"))) {
            throw new SQLException("its write-ahead log is in use");
        }
    }

    private Path draft() {
        return Path.of(file + ".upgrading");
    }
}
