package backlay.server.store;

import backlay.engine.id.MarketId;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Divides each market's time into spans of a few hundred rows, within which history's rows are indexed by list. An index
 * by market and list would dirty a page for nearly every row, and one by market and time would have one account's read go
 * through everybody's rows. This way a market has one growing end, and a read makes one seek for each span.
 *
 * <p>An instance serves one transaction.
 */
final class MarketSpans {
    private static final int FULL_ROWS = 512;

    private static final String FIND =
            "SELECT id, from_at FROM history_spans WHERE market = ? AND from_at <= ? ORDER BY from_at DESC LIMIT 1";

    private static final String BEGIN = "INSERT INTO history_spans (market, from_at, size) VALUES (?, 0, 0)";
    private static final String COUNT = "UPDATE history_spans SET size = size + ? WHERE id = ?";

    /** The next span begins after every row that there is, so no row is ever in the wrong one. */
    private static final String END_IF_FULL = """
            INSERT OR IGNORE INTO history_spans (market, from_at, size)
            SELECT market, (SELECT max(at) + 1 FROM history_rows WHERE span = ?1), 0
            FROM history_spans WHERE id = ?1 AND size >= ?2""";

    private static final class Span {
        final long id;
        final long fromAt;
        int added;

        Span(long id, long fromAt) {
            this.id = id;
            this.fromAt = fromAt;
        }
    }

    private final Sql sql;
    private final Map<MarketId, Span> latest = new HashMap<>();

    MarketSpans(Sql sql) {
        this.sql = sql;
    }

    /** The id of the span for a row that is about to be added. */
    long idFor(MarketId market, long at) throws SQLException {
        Span span = latest.get(market);
        if (span == null) {
            span = find(market, Long.MAX_VALUE);
            latest.put(market, span);
        }
        if (at < span.fromAt) {
            return find(market, at).id;
        }
        span.added++;
        return span.id;
    }

    /** To be called once the rows have been added. */
    void endFullOnes() throws SQLException {
        for (Span span : latest.values()) {
            sql.update(COUNT, span.added, span.id);
            sql.update(END_IF_FULL, span.id, FULL_ROWS);
        }
    }

    private Span find(MarketId market, long at) throws SQLException {
        List<Span> found = sql.query(FIND, row -> new Span(row.getLong(1), row.getLong(2)), market.toString(), at);
        if (found.isEmpty()) {
            sql.update(BEGIN, market.toString());
            return find(market, at);
        }
        return found.get(0);
    }
}
