package backlay.server.store;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteErrorCode;

/** A connection to SQLite that prepares each statement once. It serves one thread at a time. */
final class Sql implements AutoCloseable {
    private static final int BUSY_TIMEOUT_MILLIS = 5_000;

    /** Reads the row that a result stands on. */
    @FunctionalInterface
    interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    private final Connection connection;
    private final Map<String, PreparedStatement> prepared = new HashMap<>();

    private Sql(Connection connection) {
        this.connection = connection;
    }

    static Sql open(Path file) throws SQLException {
        return open(file.toUri().toString(), new SQLiteConfig());
    }

    /**
     * Opens another process's file, and sees it from here on as it stands now. With no write-ahead log beside it nobody
     * has it open, and it is read as immutable, since otherwise SQLite would make such a log and leave it there.
     */
    static Sql openFrozen(Path file) throws SQLException {
        boolean atRest = !Files.exists(file.resolveSibling(file.getFileName() + "-wal"));
        return openReading(file.toUri() + (atRest ? "?immutable=1" : ""));
    }

    /** Opens a file to read, in one transaction, which takes its moment at its first read. */
    static Sql openReading(String uri) throws SQLException {
        SQLiteConfig config = new SQLiteConfig();
        config.setReadOnly(true);
        Sql sql = open(uri, config);
        sql.run("BEGIN");
        return sql;
    }

    private static Sql open(String uri, SQLiteConfig config) throws SQLException {
        config.setGetGeneratedKeys(false);
        config.setBusyTimeout(BUSY_TIMEOUT_MILLIS);
        // As a URI, so that a question mark in a folder's name is not taken for the start of options.
        Sql sql = new Sql(config.createConnection("jdbc:sqlite:" + uri));
        // In auto-commit mode the driver tries a transaction of its own after every statement. Leaving that mode opens
        // one, which is ended here: from now on only BEGIN and COMMIT decide.
        sql.connection.setAutoCommit(false);
        sql.run("COMMIT");
        return sql;
    }

    /** Runs a statement that is not worth keeping prepared. */
    void run(String statement) throws SQLException {
        try (Statement once = connection.createStatement()) {
            once.execute(statement);
        }
    }

    void update(String statement, @Nullable Object... values) throws SQLException {
        try {
            bind(statement, values).executeUpdate();
        } catch (SQLException e) {
            throw discard(statement, e);
        }
    }

    <T> List<T> query(String statement, RowReader<T> reader, @Nullable Object... values) throws SQLException {
        return queryUntil(row -> false, statement, reader, values);
    }

    /** Reads no further than the first row that is {@code enough}. */
    <T> List<T> queryUntil(Predicate<T> enough, String statement, RowReader<T> reader, @Nullable Object... values)
            throws SQLException {
        try (ResultSet result = bind(statement, values).executeQuery()) {
            List<T> rows = new ArrayList<>();
            while (result.next()) {
                T row = reader.read(result);
                rows.add(row);
                if (enough.test(row)) {
                    break;
                }
            }
            return rows;
        } catch (SQLException e) {
            throw discard(statement, e);
        }
    }

    /** Commits all of the work, or none. */
    void transaction(Write work) throws SQLException {
        try {
            update("BEGIN IMMEDIATE");
            work.runOn(this);
            update("COMMIT");
        } catch (SQLException | RuntimeException e) {
            try {
                update("ROLLBACK");
            } catch (SQLException again) {
                // After some failures SQLite has rolled back by itself, and then objects to being asked.
                e.addSuppressed(again);
            }
            throw e;
        }
    }

    /** Copies the database, page by page, into a file that needs no write-ahead log beside it, and returns that. */
    Path copyTo(Path copy) throws SQLException {
        int result = connection
                .unwrap(SQLiteConnection.class)
                .getDatabase()
                .backup("main", copy.toAbsolutePath().toString(), null);
        if (result != SQLiteErrorCode.SQLITE_OK.code) {
            throw new SQLException(SQLiteErrorCode.getErrorCode(result).message, null, result);
        }
        return copy;
    }

    /** Reads every page, and returns what is wrong with the first bad one. */
    Optional<String> damage() throws SQLException {
        try {
            String verdict =
                    query("PRAGMA quick_check(1)", row -> row.getString(1)).get(0);
            return verdict.equals("ok") ? Optional.empty() : Optional.of(verdict);
        } catch (SQLException e) {
            if (DatabaseFailures.isDamage(e)) {
                return Optional.of("a page is malformed");
            }
            throw e;
        }
    }

    /** Runs a query whose answer is one number. */
    long number(String statement) throws SQLException {
        return query(statement, row -> row.getLong(1)).get(0);
    }

    @Override
    public void close() throws SQLException {
        connection.close();
    }

    private PreparedStatement bind(String statement, @Nullable Object... values) throws SQLException {
        PreparedStatement ready = prepared.get(statement);
        if (ready == null) {
            ready = connection.prepareStatement(statement);
            prepared.put(statement, ready);
        }
        for (int i = 0; i < values.length; i++) {
            ready.setObject(i + 1, values[i]);
        }
        return ready;
    }

    /** The driver finalises a statement after most failures, so it cannot be used again. */
    private SQLException discard(String statement, SQLException failure) {
        PreparedStatement spoilt = prepared.remove(statement);
        if (spoilt != null) {
            try {
                spoilt.close();
            } catch (SQLException e) {
                failure.addSuppressed(e);
            }
        }
        return failure;
    }
}
