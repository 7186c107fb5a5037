package backlay.server.store;

import backlay.protocol.store.StoreException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;

/**
 * A database file's tables, and the two numbers in its header that say whose it is and how old.
 *
 * @param versions for each from 1, the statements that make it of the one before
 */
record Schema(List<List<String>> versions, int pageBytes, int checkpointBytes) {
    /** "BLAY" in ASCII. */
    static final int APPLICATION_ID = 0x424C4159;

    static final int VERSION = 2;

    /** Large pages take fewer system calls to log updates. */
    static final int PAGE_BYTES = 8_192;

    // Every table keeps its rowid, so that the bulky rows are only ever appended, and only small keys are sorted.
    static final Schema LOGS = new Schema("""
            CREATE TABLE commands (
                partition INTEGER NOT NULL,
                sequence INTEGER NOT NULL,
                arrived_at INTEGER NOT NULL,
                record BLOB NOT NULL,
                UNIQUE (partition, sequence)
            ) STRICT""", """
            CREATE TABLE updates (
                partition INTEGER NOT NULL,
                first_number INTEGER NOT NULL,
                last_number INTEGER NOT NULL,
                lines BLOB NOT NULL,
                UNIQUE (partition, last_number)
            ) STRICT""").then("""
            CREATE TABLE names (
                partition INTEGER NOT NULL,
                market INTEGER NOT NULL,
                outcome TEXT NOT NULL,
                first_number INTEGER NOT NULL,
                names BLOB NOT NULL,
                PRIMARY KEY (partition, market, outcome, first_number)
            ) STRICT, WITHOUT ROWID""");

    // Version 1 was release 1's, which HistoryUpgrade replaces whole. A commit here dirties a page for each account in
    // it, so the pages are small, and are copied back from the write-ahead log only after several commits.
    static final Schema HISTORY = new Schema(List.of(List.of()), 4_096, 32 << 20)
            .then(
                    """
            CREATE TABLE history_rows (
                list INTEGER NOT NULL,
                at INTEGER NOT NULL,
                partition INTEGER NOT NULL,
                number INTEGER NOT NULL,
                line INTEGER NOT NULL,
                span INTEGER,
                names INTEGER NOT NULL,
                facts BLOB NOT NULL,
                PRIMARY KEY (list, at, partition, number, line)
            ) STRICT, WITHOUT ROWID""",
                    """
            CREATE INDEX history_by_span ON history_rows (span, list, at, partition, number, line)
            WHERE span IS NOT NULL""",
                    """
            CREATE TABLE history_spans (
                id INTEGER PRIMARY KEY,
                market TEXT NOT NULL,
                from_at INTEGER NOT NULL,
                size INTEGER NOT NULL,
                UNIQUE (market, from_at)
            ) STRICT""",
                    "CREATE TABLE history_lists (id INTEGER PRIMARY KEY, value TEXT NOT NULL UNIQUE) STRICT",
                    "CREATE TABLE history_names (id INTEGER PRIMARY KEY, value BLOB NOT NULL UNIQUE) STRICT",
                    """
            CREATE TABLE history_progress (
                partition INTEGER PRIMARY KEY,
                number INTEGER NOT NULL,
                at INTEGER NOT NULL
            ) STRICT""");

    /** The commit that fills the write-ahead log waits for it to be copied back, so a small one keeps that short. */
    private static final int CHECKPOINT_BYTES = 4 << 20;

    /** A long read can make the write-ahead log grow. It is cut back to this afterwards. */
    private static final int LOG_FILE_BYTES = 64 << 20;

    private static final int WRITER_CACHE_KIB = 32 << 10;

    Schema(String... tables) {
        this(List.of(List.of(tables)), PAGE_BYTES, CHECKPOINT_BYTES);
    }

    /** The next version. */
    Schema then(String... statements) {
        return new Schema(
                Stream.concat(versions.stream(), Stream.of(List.of(statements))).toList(), pageBytes, checkpointBytes);
    }

    /** Opens the file's one writing connection, making the file if need be. Each commit on it is durable. */
    Sql openWriter(Path file, DatabaseFailures failures) {
        try {
            Sql sql = Sql.open(file);
            try {
                prepare(sql, file);
                return sql;
            } catch (SQLException | StoreException e) {
                sql.close();
                throw e;
            }
        } catch (SQLException e) {
            throw failures.of("open", e);
        }
    }

    private void prepare(Sql sql, Path file) throws SQLException {
        sql.run("PRAGMA synchronous = FULL");
        // On macOS a plain fsync stops at the drive's cache. Elsewhere this does nothing.
        sql.run("PRAGMA fullfsync = ON");
        createOrCheck(sql, file);
        sql.run("PRAGMA journal_mode = WAL");
        sql.run("PRAGMA wal_autocheckpoint = " + checkpointBytes / pageBytes);
        sql.run("PRAGMA journal_size_limit = " + LOG_FILE_BYTES);
        sql.run("PRAGMA cache_size = -" + WRITER_CACHE_KIB);
        // A process killed just before its fsync leaves a commit that can be read but is not yet on the disk.
        sql.run("PRAGMA wal_checkpoint");
    }

    /**
     * Makes the tables in an empty file, and brings an earlier version's up to date.
     *
     * @throws StoreException if the file is another program's or a later version's, in which case it is not changed
     */
    private void createOrCheck(Sql sql, Path file) throws SQLException {
        long application = sql.number("PRAGMA application_id");
        if (application == 0 && sql.number("SELECT count(*) FROM sqlite_schema") == 0) {
            sql.run("PRAGMA page_size = " + pageBytes);
        } else if (application != APPLICATION_ID) {
            throw new StoreException(file + " is another program's database: choose another data folder");
        }
        long version = sql.number("PRAGMA user_version");
        if (version > VERSION) {
            throw new StoreException("%s has schema version %d, and this version of Backlay reads up to %d: upgrade it"
                    .formatted(file, version, VERSION));
        }
        if (version < versions.size()) {
            migrate(sql, (int) version);
        }
    }

    /** It is one transaction, so a process that is killed leaves the file as it was. */
    private void migrate(Sql sql, int from) throws SQLException {
        sql.transaction(within -> {
            for (List<String> version : versions.subList(from, versions.size())) {
                for (String statement : version) {
                    within.run(statement);
                }
            }
            within.run("PRAGMA application_id = " + APPLICATION_ID);
            within.run("PRAGMA user_version = " + versions.size());
        });
    }
}
