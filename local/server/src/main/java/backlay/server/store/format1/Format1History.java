package backlay.server.store.format1;

import backlay.core.history.HistoryKey;
import backlay.core.history.HistoryRow;
import backlay.core.history.format1.Format1Rows;
import backlay.protocol.store.StoreException;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.sqlite.SQLiteErrorCode;

/** The one table of rows in release 1's {@code history.db}. Its table of progress is the same as today's. */
public final class Format1History {
    public static final int SCHEMA_VERSION = 1;

    public static final String COUNT = "SELECT count(*) FROM history NOT INDEXED";
    public static final String LAST_ROWID = "SELECT coalesce(max(rowid), 0) FROM history";

    /** The rows after a rowid, in the order in which they were written. */
    public static final String ROWS_AFTER =
            "SELECT rowid, owner, at, partition, number, line, market, body FROM history WHERE rowid > ? ORDER BY rowid";

    /** A row, with its place in the table and the length of its JSON. */
    public record Stored(long rowid, int length, HistoryRow<?> row) {}

    private Format1History() {}

    /** Reads a result of {@link #ROWS_AFTER}. A row that makes no sense counts as damage to the file. */
    public static Stored read(ResultSet row) throws SQLException {
        long rowid = row.getLong(1);
        HistoryKey key = new HistoryKey(row.getLong(3), row.getInt(4), row.getLong(5), row.getInt(6));
        String body = row.getString(8);
        try {
            return new Stored(rowid, body.length(), Format1Rows.row(row.getString(2), key, row.getString(7), body));
        } catch (StoreException e) {
            throw new SQLException("row " + rowid + " cannot be read", null, SQLiteErrorCode.SQLITE_CORRUPT.code, e);
        }
    }
}
