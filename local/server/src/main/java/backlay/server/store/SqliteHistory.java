package backlay.server.store;

import backlay.core.history.History;
import backlay.core.history.HistoryKey;
import backlay.core.history.HistoryList;
import backlay.core.history.HistoryProgress;
import backlay.core.history.HistoryReader.Kept;
import backlay.core.history.HistoryReader.Window;
import backlay.core.history.HistoryRow;
import backlay.core.history.RowCodec;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** History in a SQLite file of its own, so that writing its scattered index pages never holds up a command. */
final class SqliteHistory implements History, AutoCloseable {
    private static final int READERS = 4;

    private static final String INSERT = """
            INSERT OR IGNORE INTO history_rows (list, at, partition, number, line, span, names, facts)
            VALUES (?, ?, ?, ?, ?, ?, ?, ?)""";

    private static final String ADVANCE = """
            INSERT INTO history_progress (partition, number, at) VALUES (?, ?, ?)
            ON CONFLICT DO UPDATE SET number = excluded.number, at = excluded.at WHERE excluded.number > number""";

    private static final String PROGRESS = "SELECT number, at FROM history_progress WHERE partition = ?";

    private static final String READ = """
            SELECT at, partition, number, line, (SELECT value FROM history_names WHERE id = names), facts FROM %s
            AND list = (SELECT id FROM history_lists WHERE value = ?1)
            AND at >= ?3 AND (at, partition, number, line) < (?4, ?5, ?6, ?7)
            ORDER BY %s at DESC, partition DESC, number DESC, line DESC LIMIT ?8""";

    static final String READ_ALL = READ.formatted("history_rows WHERE ?2 IS NULL", "");

    static final String READ_MARKET = READ.formatted("""
            history_spans CROSS JOIN history_rows INDEXED BY history_by_span ON span = history_spans.id
            WHERE market = ?2 AND from_at <= ?4""", "from_at DESC,");

    private final DatabaseFailures failures;
    private final Sql writer;
    private final Readers readers;
    private final Dictionary<HistoryList<?>> lists = new Dictionary<>("history_lists", HistoryList::name);
    private final Dictionary<RowCodec.Names> names = new Dictionary<>("history_names", RowCodec.Names::bytes);

    SqliteHistory(Path file) {
        failures = new DatabaseFailures(file);
        writer = Schema.HISTORY.openWriter(file, failures);
        readers = new Readers(file, failures, READERS);
    }

    DatabaseFailures failures() {
        return failures;
    }

    @Override
    public synchronized void put(List<? extends HistoryRow<?>> rows, HistoryProgress progress) {
        try {
            writer.transaction(sql -> {
                insert(sql, rows);
                sql.update(ADVANCE, progress.partition(), progress.number(), progress.at());
            });
        } catch (SQLException | RuntimeException e) {
            lists.forget();
            names.forget();
            throw failures.of("write to", e);
        }
    }

    @Override
    public synchronized void close() throws SQLException {
        try (writer) {
            readers.close();
        }
    }

    @Override
    public <T> List<Kept<T>> read(HistoryList<T> list, Window window) {
        HistoryKey end = window.end();
        return readers.query(
                window.market() == null ? READ_ALL : READ_MARKET,
                row -> rowOf(list, row),
                list.name(),
                Objects.toString(window.market(), null),
                window.from(),
                end.at(),
                end.partition(),
                end.number(),
                end.line(),
                window.limit());
    }

    @Override
    public Optional<HistoryProgress> progress(int partition) {
        return readers.first(
                PROGRESS, row -> new HistoryProgress(partition, row.getLong(1), row.getLong(2)), partition);
    }

    /** A list's rows go in together, while its page is in the processor's cache. */
    private void insert(Sql sql, List<? extends HistoryRow<?>> rows) throws SQLException {
        Map<Long, List<HistoryRow<?>>> byList = new TreeMap<>();
        for (HistoryRow<?> row : rows) {
            byList.computeIfAbsent(lists.idOf(row.list(), sql), none -> new ArrayList<>())
                    .add(row);
        }
        MarketSpans spans = new MarketSpans(sql);
        for (Map.Entry<Long, List<HistoryRow<?>>> list : byList.entrySet()) {
            for (HistoryRow<?> row : list.getValue()) {
                HistoryKey key = row.key();
                RowCodec.Encoded value = RowCodec.encode(row.value());
                Long span = row.market() == null ? null : spans.idFor(row.market(), key.at());
                long named = names.idOf(value.names(), sql);
                sql.update(
                        INSERT,
                        list.getKey(),
                        key.at(),
                        key.partition(),
                        key.number(),
                        key.line(),
                        span,
                        named,
                        value.facts());
            }
        }
        spans.endFullOnes();
    }

    private static <T> Kept<T> rowOf(HistoryList<T> list, ResultSet row) throws SQLException {
        HistoryKey key = new HistoryKey(row.getLong(1), row.getInt(2), row.getLong(3), row.getInt(4));
        return new Kept<>(key, RowCodec.decode(list, row.getBytes(5), row.getBytes(6)));
    }
}
