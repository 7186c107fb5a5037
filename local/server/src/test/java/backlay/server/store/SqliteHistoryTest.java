package backlay.server.store;

import static backlay.core.history.Rows.M1;
import static backlay.core.history.Rows.kept;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import backlay.core.history.History;
import backlay.core.history.HistoryContract;
import backlay.core.history.HistoryKey;
import backlay.core.history.HistoryList;
import backlay.core.history.HistoryProgress;
import backlay.core.history.HistoryReader.Window;
import backlay.core.history.HistoryRow;
import backlay.core.history.Rows;
import backlay.core.history.StatementLine;
import backlay.engine.id.MarketId;
import backlay.engine.order.Trade;
import backlay.protocol.store.StoreException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqliteHistoryTest extends HistoryContract {
    private static final HistoryList<StatementLine> LIST = HistoryList.statement("ann");
    private static final HistoryProgress PROGRESS = new HistoryProgress(0, 1, 1);

    @TempDir
    Path folder;

    private Database database;

    @Override
    protected History emptyHistory() {
        database = Database.open(folder.resolve("test.db"), InstantSource.system());
        return database.history();
    }

    @AfterEach
    void close() {
        database.close();
    }

    @Test
    void aMarketOfManySpansIsReadInOrderHoweverItsRowsCame() {
        Random random = new Random(1);
        List<HistoryRow<StatementLine>> oldestFirst = LongStream.range(0, 6_000)
                .mapToObj(n -> Rows.line(new HistoryKey(n / 7, 0, n, 0), n % 3 == 0 ? new MarketId(0, 2) : M1, null))
                .toList();
        List<HistoryRow<StatementLine>> late = new ArrayList<>();
        for (int from = 0; from < oldestFirst.size(); from += 300) {
            List<HistoryRow<StatementLine>> some =
                    new ArrayList<>(oldestFirst.subList(Math.max(0, from - 50), from + 300));
            late.add(some.remove(50 + random.nextInt(200)));
            database.history().put(some, PROGRESS);
        }
        database.history().put(late, PROGRESS);

        List<HistoryRow<StatementLine>> expected = new ArrayList<>(oldestFirst);
        expected.removeIf(row -> !M1.equals(row.market()));
        Collections.reverse(expected);
        for (int read = 0; read < 50; read++) {
            int skipped = random.nextInt(expected.size());
            long from = random.nextInt(400);
            Window window =
                    new Window(M1, from, Long.MAX_VALUE, expected.get(skipped).key(), 700);
            assertThat(database.history().read(LIST, window))
                    .isEqualTo(kept(expected.stream()
                            .skip(skipped + 1L)
                            .filter(row -> row.key().at() >= from)
                            .limit(700)
                            .toList()));
        }
        assertThat(query("SELECT id FROM history_spans", 1)).hasSizeGreaterThan(8);
    }

    @Test
    void readsNeitherScanNorSort() {
        for (String read : List.of(SqliteHistory.READ_ALL, SqliteHistory.READ_MARKET)) {
            assertThat(query("EXPLAIN QUERY PLAN " + read, 4))
                    .anyMatch(step -> step.contains("list=? AND at>? AND (at,partition,number,line)<(?,?,?,?)"))
                    .noneMatch(step -> step.contains("SCAN") || step.contains("TEMP B-TREE"));
        }
    }

    @Test
    void theIdsOfAPutThatFailedAreNotUsedAgain() throws SQLException {
        HistoryRow<StatementLine> line = Rows.line(new HistoryKey(1, 0, 1, 0), M1, null);
        HistoryRow<Trade> trade =
                new HistoryRow<>(HistoryList.trades(M1), new HistoryKey(1, 0, 2, 0), null, Rows.trade(M1, 1));
        try (Sql sql = Sql.open(folder.resolve(DataFiles.HISTORY))) {
            sql.run("CREATE TRIGGER fault BEFORE INSERT ON history_progress BEGIN SELECT raise(ABORT, 'no room'); END");
            assertThatThrownBy(() -> database.history().put(List.of(line), PROGRESS))
                    .isInstanceOf(StoreException.class);
            sql.run("DROP TRIGGER fault");
        }

        database.history().put(List.of(trade, line), PROGRESS);

        assertThat(Rows.all(database.history(), LIST, null)).containsExactly(kept(line));
        assertThat(Rows.all(database.history(), trade.list(), null)).containsExactly(kept(trade));
    }

    private List<String> query(String statement, int column) {
        try (Sql sql = Sql.open(folder.resolve(DataFiles.HISTORY))) {
            return sql.query(statement, row -> row.getString(column));
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
