package backlay.server.store;

import backlay.protocol.store.StoreException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * One of a data folder's databases as it stood when this was opened, whatever a server writes meanwhile. It only reads,
 * and holds no writer up, but the server's write-ahead log cannot be folded away until it is closed.
 */
public final class PinnedDatabase implements AutoCloseable {
    private final Readers connection;
    private final LogReader logs;

    private PinnedDatabase(Path file) {
        DatabaseFailures failures = new DatabaseFailures(file);
        connection = new Readers(() -> Sql.openReading(file.toUri().toString()), failures, 1);
        logs = new LogReader(connection, failures, Long.MAX_VALUE);
    }

    /**
     * Opens the file, and pins it.
     *
     * @throws StoreException if it cannot be read, or is another program's or a later version's
     */
    public static PinnedDatabase open(Path file) {
        SqliteLibrary.load();
        PinnedDatabase pinned = new PinnedDatabase(file);
        try {
            if (pinned.connection.use("open", sql -> sql.number("PRAGMA application_id")) != Schema.APPLICATION_ID) {
                throw new StoreException(file + " is not one of Backlay's databases");
            }
            if (pinned.number("PRAGMA user_version") > Schema.VERSION) {
                throw new StoreException(file + " was written by a later version of Backlay: use that version");
            }
            return pinned;
        } catch (StoreException e) {
            pinned.close();
            throw e;
        }
    }

    /** Reads {@code backlay.db}. It closes with this. */
    public LogReader logs() {
        return logs;
    }

    /** The number of the last update that {@code history.db} has taken in. */
    public long historyProgress(int partition) {
        return number("SELECT coalesce(max(number), 0) FROM history_progress WHERE partition = " + partition);
    }

    /** See {@link Sql#copyTo}. */
    public void copyTo(Path copy) {
        connection.use("make " + copy + " from", sql -> sql.copyTo(copy));
    }

    /** Reads every page, and returns what is wrong with the first bad one. */
    public Optional<String> damage() {
        return connection.use("check", Sql::damage);
    }

    @Override
    public void close() {
        connection.close();
    }

    private long number(String query) {
        return connection.use("read", sql -> sql.number(query));
    }
}
