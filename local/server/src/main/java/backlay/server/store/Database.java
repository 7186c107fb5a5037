package backlay.server.store;

import static java.util.Objects.requireNonNull;

import backlay.core.history.History;
import backlay.core.history.HistoryProgress;
import backlay.protocol.store.StoreException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/**
 * The SQLite stores. One file holds the commands and the updates, so a power cut leaves both as they stood at one moment.
 * History is in a second file beside it, and is made only from updates that are on the disk, so it is never ahead.
 */
public final class Database implements AutoCloseable {
    /** The usual name of the file of the logs. */
    public static final String FILE = "backlay.db";

    public static final String DISK_FULL = "the disk is full";
    static final String DISK_FAILING = "the disk is full or failing";

    private final Sql writer;
    private final DatabaseFailures failures;
    private final WriteQueue writes;
    private final List<LogReader> readers;
    private final LogReader auditReader;
    private final List<Runnable> commitListeners = new CopyOnWriteArrayList<>();
    private final GroupCommitter committer;
    private final CompletableFuture<Void> committerEnded;
    private final SqliteCommandLog commands;
    private final SqliteUpdateLog updates;
    private final SqliteHistory history;

    private Database(Path file, Sql writer, DatabaseFailures failures, SqliteHistory history, InstantSource clock) {
        this.writer = writer;
        this.failures = failures;
        writes = new WriteQueue(failures);
        // Each log is read by a connection of its own, so that the matcher never queues behind history's reading.
        LogReader commandReader = new LogReader(file, failures);
        LogReader updateReader = new LogReader(file, failures);
        auditReader = new LogReader(file, failures);
        readers = List.of(commandReader, updateReader, auditReader);
        commands = new SqliteCommandLog(writes, commandReader, clock);
        updates = new SqliteUpdateLog(writes, updateReader);
        this.history = history;
        committer = new GroupCommitter(writer, writes, failures, committed -> {
            commands.transactionEnded(committed);
            if (committed) {
                commitListeners.forEach(Runnable::run);
            }
        });
        committerEnded = CompletableFuture.runAsync(committer, work -> new Thread(work, "committer").start());
    }

    /**
     * Opens the file, or makes it. The caller sees to it that no other process writes there.
     *
     * @param clock stamps commands with their arrival time
     * @throws StoreException if the file is damaged, out of reach, another program's or a later version's
     */
    public static Database open(Path file, InstantSource clock) {
        SqliteLibrary.load();
        // First, so that if it fails the logs are still as their release left them.
        HistoryUpgrade.run(file.resolveSibling(DataFiles.HISTORY));
        DatabaseFailures failures = new DatabaseFailures(file);
        Sql writer = Schema.LOGS.openWriter(file, failures);
        try {
            return new Database(
                    file, writer, failures, new SqliteHistory(file.resolveSibling(DataFiles.HISTORY)), clock);
        } catch (StoreException e) {
            try {
                writer.close();
            } catch (SQLException unclosed) {
                e.addSuppressed(unclosed);
            }
            throw e;
        }
    }

    /**
     * Waits until a write is durable.
     *
     * @throws StoreException if it may not be
     */
    public static void await(CompletableFuture<?> write) {
        try {
            write.join();
        } catch (CompletionException e) {
            Throwable cause = requireNonNull(e.getCause());
            throw new StoreException(String.valueOf(cause.getMessage()), cause);
        }
    }

    public SqliteCommandLog commands() {
        return commands;
    }

    public SqliteUpdateLog updates() {
        return updates;
    }

    /** Reads both logs for the audit, which so holds up neither the matcher nor history. It closes with this. */
    public LogReader auditReader() {
        return auditReader;
    }

    public History history() {
        return history;
    }

    /** The number of a partition's last update that history has taken in, or 0. */
    public long lastRecorded(int partition) {
        return history.progress(partition).map(HistoryProgress::number).orElse(0L);
    }

    /** Why the logs cannot be written to just now, as a clause that anybody may be shown. It ends by itself when they can. */
    public Optional<String> cannotWrite() {
        return committer.trouble();
    }

    /** Calls the listener after each commit, on the writer's thread, which it must not hold up. */
    public void onCommit(Runnable listener) {
        commitListeners.add(listener);
    }

    /** Calls the listener if the file proves damaged, or its writer dies. Trying again will not help then. */
    public void onBroken(Consumer<Throwable> listener) {
        failures.onLasting(listener);
        history.failures().onLasting(listener);
    }

    /** Commits what is queued, and folds the write-ahead log into the file. */
    @Override
    public void close() {
        writes.close();
        committerEnded.join();
        try (writer;
                history) {
            readers.forEach(LogReader::close);
        } catch (SQLException e) {
            throw failures.of("close", e);
        }
    }

    WriteQueue writes() {
        return writes;
    }
}
