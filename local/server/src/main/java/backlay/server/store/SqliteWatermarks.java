package backlay.server.store;

import backlay.core.view.Tables;
import backlay.core.watermark.Watermarks;
import backlay.protocol.store.StoreException;
import backlay.server.store.SqliteCommandLog.Stamp;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Watermarks in a small file of their own. Each write notes the command log's last record, and a file whose record the log
 * never had is thrown away, as is a damaged one. So a log that is restored from a backup is never told less than it lacks.
 */
public final class SqliteWatermarks implements Watermarks, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SqliteWatermarks.class);
    private static final int HOME = Tables.HOME.partition();

    private static final String READ = "SELECT fingerprint, sent_at FROM watermarks WHERE source = ? AND id = ?";
    private static final String WRITE = "REPLACE INTO watermarks VALUES (?, ?, ?, ?)";
    private static final Schema SCHEMA = new Schema("""
            CREATE TABLE watermarks (
                source TEXT NOT NULL,
                id TEXT NOT NULL,
                fingerprint TEXT NOT NULL,
                sent_at INTEGER NOT NULL,
                PRIMARY KEY (source, id)
            ) STRICT""", "CREATE INDEX watermarks_by_age ON watermarks (sent_at)", """
            CREATE TABLE log_end (
                partition INTEGER PRIMARY KEY,
                sequence INTEGER NOT NULL,
                arrived_at INTEGER NOT NULL
            ) STRICT""");

    private final Sql sql;
    private final Path file;
    private final SqliteCommandLog commands;

    private SqliteWatermarks(Sql sql, Path file, SqliteCommandLog commands) {
        this.sql = sql;
        this.file = file;
        this.commands = commands;
    }

    /** Opens the file, and fails only if not even a new one can be made there. */
    public static SqliteWatermarks open(Path file, SqliteCommandLog commands) {
        try {
            return openAsItIs(file, commands);
        } catch (StoreException unusable) {
            LOG.warn("{} does not fit the command log, or cannot be read, so it is made again", file);
            Stream.of("-wal", "-shm", "")
                    .forEach(suffix -> Path.of(file + suffix).toFile().delete());
            return openAsItIs(file, commands);
        }
    }

    @Override
    public synchronized Map<String, Watermark> read(String source, Collection<String> ids) {
        Map<String, Watermark> found = new HashMap<>();
        try {
            for (String id : ids) {
                sql.query(READ, row -> new Watermark(row.getString(1), row.getLong(2)), source, id)
                        .forEach(watermark -> found.put(id, watermark));
            }
            return found;
        } catch (SQLException e) {
            throw failure("read", e);
        }
    }

    @Override
    public synchronized void write(String source, Map<String, Watermark> byId) {
        Stamp end = commands.last(HOME).orElse(null);
        try {
            sql.transaction(work -> {
                for (Map.Entry<String, Watermark> entry : byId.entrySet()) {
                    Watermark mark = entry.getValue();
                    work.update(WRITE, source, entry.getKey(), mark.fingerprint(), mark.sentAt());
                }
                if (end != null) {
                    work.update("REPLACE INTO log_end VALUES (?, ?, ?)", HOME, end.sequence(), end.arrivedAt());
                    work.update("DELETE FROM watermarks WHERE sent_at < ?", end.arrivedAt() - LIFETIME.toMillis());
                }
            });
        } catch (SQLException e) {
            throw failure("write", e);
        }
    }

    @Override
    public synchronized void close() {
        try {
            sql.close();
        } catch (SQLException e) {
            throw failure("close", e);
        }
    }

    private static SqliteWatermarks openAsItIs(Path file, SqliteCommandLog commands) {
        SqliteWatermarks watermarks =
                new SqliteWatermarks(SCHEMA.openWriter(file, new DatabaseFailures(file)), file, commands);
        try {
            watermarks.check();
            return watermarks;
        } catch (StoreException e) {
            watermarks.close();
            throw e;
        }
    }

    private void check() {
        try {
            boolean sound = sql.damage().isEmpty();
            List<Stamp> ends = sql.query(
                    "SELECT sequence, arrived_at FROM log_end", row -> new Stamp(row.getLong(1), row.getLong(2)));
            if (!sound || !ends.stream().allMatch(this::isInLog)) {
                throw new StoreException(file + " is damaged, or ahead of the command log");
            }
        } catch (SQLException e) {
            throw failure("read", e);
        }
    }

    private boolean isInLog(Stamp stamp) {
        // If the next record is a later one, the log has been trimmed since the last write, which may be long ago.
        return commands.read(HOME, stamp.sequence(), 1).stream()
                .anyMatch(entry -> entry.offset().equals(SqliteCommandLog.offset(stamp.sequence()))
                        ? entry.arrivedAt() == stamp.arrivedAt()
                        : entry.arrivedAt() >= stamp.arrivedAt());
    }

    private StoreException failure(String verb, SQLException cause) {
        return new StoreException("cannot %s %s: %s".formatted(verb, file, cause.getMessage()), cause);
    }
}
