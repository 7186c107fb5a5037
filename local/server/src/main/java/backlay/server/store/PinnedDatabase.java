package backlay.server.store;

import backlay.protocol.store.StoreException;
import backlay.server.store.LogReader.Span;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Optional;

/**
 * One of a data folder's databases as it stood when this was opened, whatever a server writes meanwhile. It only reads,
 * and holds no writer up, but the server's write-ahead log cannot be folded away until it is closed.
 */
public final class PinnedDatabase implements AutoCloseable {
    private final Sql sql;
    private final DatabaseFailures failures;

    private PinnedDatabase(Sql sql, DatabaseFailures failures) {
        this.sql = sql;
        this.failures = failures;
    }

    /**
     * Opens the file, and pins it.
     *
     * @throws StoreException if it cannot be read, or is another program's or a later version's
     */
    public static PinnedDatabase open(Path file) {
        SqliteLibrary.load();
        DatabaseFailures failures = new DatabaseFailures(file);

        PinnedDatabase pinned;
        try {
            pinned = new PinnedDatabase(Sql.openReading(file.toUri().toString()), failures);
        } catch (SQLException e) {
            throw failures.of("open", e);
        }
        try {

            if (pinned.number("PRAGMA application_id") != Schema.APPLICATION_ID) {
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

    /** The highest partition that has commands in {@code backlay.db}, or home if none has. */
    public int lastPartition() {
        return (int) number("SELECT coalesce(max(partition), 0) FROM commands");
    }

    /** The commands in {@code backlay.db}. */
    public Span commands(int partition) {
        return span(LogReader.COMMAND_SPAN, partition);
    }

    /** The updates in {@code backlay.db}. */
    public Span updates(int partition) {
        return span(LogReader.UPDATE_SPAN, partition);
    }

    /** The number of the last update that {@code history.db} has taken in. */
    public long historyProgress(int partition) {
        return number("SELECT coalesce(max(number), 0) FROM history_progress WHERE partition = " + partition);
    }

    /** See {@link Sql#copyTo}. */
    public void copyTo(Path copy) {
        try {
            sql.copyTo(copy);
        } catch (SQLException e) {
            throw failures.of("make " + copy + " from", e);
        }
    }

    /** Reads every page, and returns what is wrong with the first bad one. */
    public Optional<String> damage() {
        try {
            String verdict =
                    sql.query("PRAGMA quick_check(1)", row -> row.getString(1)).get(0);
            return verdict.equals("ok") ? Optional.empty() : Optional.of(verdict);
        } catch (SQLException e) {
            if (DatabaseFailures.isDamage(e)) {
                return Optional.of("a page is malformed");
            }
            throw failures.of("check", e);
        }
    }

    @Override
    public void close() {
        try {
            sql.close();
        } catch (SQLException e) {
            throw failures.of("close", e);
        }
    }

    private Span span(String query, int partition) {
        return one(query, row -> new Span(row.getLong(1), row.getLong(2)), partition);
    }

    private long number(String query) {
        return one(query, row -> row.getLong(1));
    }

    private <T> T one(String query, Sql.RowReader<T> reader, Object... values) {
        try {
            return sql.query(query, reader, values).get(0);
        } catch (SQLException e) {
            throw failures.of("read", e);
        }
    }
}
