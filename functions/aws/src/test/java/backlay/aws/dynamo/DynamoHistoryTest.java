package backlay.aws.dynamo;

import static backlay.core.history.Rows.M1;
import static backlay.core.history.Rows.kept;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static software.amazon.awssdk.services.dynamodb.model.AttributeValue.fromS;

import backlay.aws.deployment.Resources;
import backlay.core.history.History;
import backlay.core.history.HistoryContract;
import backlay.core.history.HistoryKey;
import backlay.core.history.HistoryList;
import backlay.core.history.HistoryProgress;
import backlay.core.history.HistoryReader.Kept;
import backlay.core.history.HistoryReader.Window;
import backlay.core.history.HistoryRow;
import backlay.core.history.Rows;
import backlay.core.history.StatementLine;
import backlay.engine.id.MarketId;
import backlay.protocol.store.StoreException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class DynamoHistoryTest extends HistoryContract {
    private static final HistoryList<StatementLine> LIST = HistoryList.statement("ann");
    private static final HistoryProgress PROGRESS = new HistoryProgress(0, 1, 1);

    private final TestTable table = new TestTable(Resources::history);
    private final History history = new DynamoHistory(table.client, table.name());

    @Override
    protected History emptyHistory() {
        return history;
    }

    /** Still over DynamoDB's megabyte. An emulator reads the whole table for every page. */
    @Override
    protected int rowsInAHugePut() {
        return 1_050;
    }

    @AfterEach
    void dropTable() {
        table.close();
    }

    @Test
    void itemsLeftUnprocessedAreSentAgain() {
        List<HistoryRow<StatementLine>> rows = newestFirst(30, "r");
        table.throttleTo(7);

        history.put(rows, PROGRESS);

        assertThat(read(null, 100)).isEqualTo(kept(rows));
        assertThat(read(M1, 100)).isEqualTo(kept(rows));
    }

    @Test
    void aPutThatStaysThrottledFailsAndLeavesProgressAlone() {
        table.throttleTo(1);

        assertThatThrownBy(() -> history.put(newestFirst(30, "r"), PROGRESS))
                .isInstanceOf(StoreException.class)
                .hasMessageContainingAll(table.name(), "throttled");
        assertThat(history.progress(0)).isEmpty();
    }

    @Test
    void aReadGoesOnPastDynamoDbsMegabytePageAndStopsAtItsLimit() {
        List<HistoryRow<StatementLine>> rows = newestFirst(12, "x".repeat(300_000));
        history.put(rows, PROGRESS);

        assertThat(read(null, 10)).map(Kept::key).isEqualTo(keysOf(rows.subList(0, 10)));
        assertThat(read(M1, 20)).map(Kept::key).isEqualTo(keysOf(rows));
    }

    @Test
    void timesBefore1970AreBeforeEveryRow() {
        List<HistoryRow<StatementLine>> rows = newestFirst(2, "r");
        history.put(rows, PROGRESS);

        assertThat(history.read(LIST, new Window(null, -5, 10, null, 10))).isEqualTo(kept(rows));
        assertThat(history.read(LIST, new Window(null, -5, -9, null, 10))).isEmpty();
    }

    @Test
    void aMissingTableIsAFailureAndNotAnEmptyHistory() {
        History missing = new DynamoHistory(table.client, "no-such-table");

        assertThatThrownBy(() -> missing.read(LIST, Window.newest(null, 1)))
                .isInstanceOf(StoreException.class)
                .hasMessageContaining("no-such-table");
        assertThatThrownBy(() -> missing.progress(0)).isInstanceOf(StoreException.class);
        assertThatThrownBy(() -> missing.put(List.of(), PROGRESS)).isInstanceOf(StoreException.class);
    }

    @Test
    void releaseOnesItemsAreReadBesideNewOnesAndReplacedWhenTheirUpdatesComeAgain() {
        List<HistoryRow<StatementLine>> rows = newestFirst(3, "r");
        for (int number = 1; number <= 2; number++) {
            putAsReleaseOneDid("all/statement:ann", number);
            putAsReleaseOneDid("market/%s/statement:ann".formatted(M1), number);
        }
        assertThat(read(M1, 10)).isEqualTo(kept(rows.subList(1, 3)));

        history.put(rows.subList(0, 2), PROGRESS);

        assertThat(read(null, 10)).isEqualTo(kept(rows));
        assertThat(read(M1, 10)).isEqualTo(kept(rows));
    }

    private void putAsReleaseOneDid(String owner, int number) {
        String key = "000000000000000000N/0000000000/000000000000000000N/0000000000/".replace("N", "" + number);
        String body = """
                {"at":%d,"kind":"RESULT","amountCents":%d,"reference":"r","market":"%s","description":"Result: Owls v Foxes"}""".formatted(number, -number, M1);
        table.client.putItem(request -> request.tableName(table.name())
                .item(Map.of(
                        "owner",
                        fromS(owner),
                        "key",
                        fromS(key),
                        "body",
                        fromS(body),
                        "market",
                        fromS(M1.toString()))));
    }

    private List<Kept<StatementLine>> read(MarketId market, int limit) {
        return history.read(LIST, Window.newest(market, limit));
    }

    private static List<HistoryRow<StatementLine>> newestFirst(int count, String reference) {
        return IntStream.range(0, count)
                .mapToObj(n -> Rows.line(new HistoryKey(count - n, 0, count - n, 0), M1, reference))
                .toList();
    }

    private static List<HistoryKey> keysOf(List<HistoryRow<StatementLine>> rows) {
        return rows.stream().map(HistoryRow::key).toList();
    }
}
