package backlay.core.history;

import static backlay.core.history.Rows.M1;
import static backlay.core.history.Rows.kept;
import static org.assertj.core.api.Assertions.assertThat;

import backlay.core.history.HistoryReader.Kept;
import backlay.core.history.HistoryReader.Window;
import backlay.engine.id.MarketId;
import backlay.engine.order.Bet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What every {@link History} must do. */
@Timeout(300)
public abstract class HistoryContract {
    private static final HistoryList<StatementLine> LIST = HistoryList.statement("ann");
    private static final long END = Long.MAX_VALUE;

    private History history;

    /** Called once before each test, for a history with no rows and no progress. */
    protected abstract History emptyHistory();

    /** More than a page of the reader's, and than any batch or page of the store's own. */
    protected int rowsInAHugePut() {
        return 10_500;
    }

    @BeforeEach
    final void openHistory() {
        history = emptyHistory();
    }

    @Test
    void rowsComeNewestFirstByTimePartitionNumberAndLine() {
        List<HistoryRow<StatementLine>> newestFirst = List.of(
                row(1_800_000_000_000L, 0, 1, 0),
                row(10, 0, 1, 0),
                row(9, 10, 1, 0),
                row(9, 2, 5_000_000_000L, 0),
                row(9, 2, 10, 0),
                row(9, 2, 9, 10),
                row(9, 2, 9, 2),
                row(0, 0, 0, 0));
        List<HistoryRow<StatementLine>> shuffled = new ArrayList<>(newestFirst);
        Collections.shuffle(shuffled, new Random(1));

        put(shuffled);

        assertThat(all(null)).isEqualTo(newestFirst);
        assertThat(read(Window.newest(null, 1))).containsExactly(newestFirst.get(0));
    }

    @Test
    void aListHasOnlyItsOwnRows() {
        HistoryKey key = new HistoryKey(1, 0, 1, 0);
        List<HistoryRow<Bet>> rows = Stream.of("ann", "anna", "Ann", "zoë")
                .map(account -> new HistoryRow<>(HistoryList.bets(account), key, M1, Rows.bet(account, M1, "Derby", 1)))
                .toList();

        put(rows);

        for (HistoryRow<Bet> row : rows) {
            assertThat(Rows.all(history, row.list(), null)).containsExactly(kept(row));
            assertThat(Rows.all(history, row.list(), M1)).containsExactly(kept(row));
        }
        assertThat(Rows.all(history, HistoryList.bets("an"), null)).isEmpty();
        assertThat(all(null)).isEmpty();
    }

    @Test
    void aBetKeepsTheNamesThatItHad() {
        HistoryList<Bet> list = HistoryList.bets("ann");
        List<HistoryRow<Bet>> rows = new ArrayList<>();

        for (String name : List.of("Atlético v 東京 🏈", "", "x".repeat(100_000), "Atlético v 東京 🏈")) {
            int number = rows.size();
            rows.add(0, new HistoryRow<>(list, new HistoryKey(1, 0, number, 0), M1, Rows.bet("ann", M1, name, number)));
            put(rows.subList(0, 1));
        }

        assertThat(Rows.all(history, list, M1)).isEqualTo(kept(rows));
    }

    @Test
    void fromIsInclusiveAndToIsExclusive() {
        put(List.of(row(9, 3, 9, 9), row(10, 0, 0, 0), row(19, 3, 9, 9), row(20, 0, 0, 0)));

        assertThat(between(10, 20, null)).containsExactly(row(19, 3, 9, 9), row(10, 0, 0, 0));
        assertThat(between(10, 10, null)).isEmpty();
        assertThat(between(20, 10, null)).isEmpty();
        assertThat(between(0, 0, null)).isEmpty();
    }

    @Test
    void beforeIsExclusiveAndNeedNotBeARow() {
        put(List.of(row(5, 0, 1, 0), row(5, 0, 1, 1), row(5, 0, 3, 0)));

        assertThat(between(0, END, new HistoryKey(5, 0, 1, 1))).containsExactly(row(5, 0, 1, 0));
        assertThat(between(0, END, new HistoryKey(5, 0, 2, 0))).containsExactly(row(5, 0, 1, 1), row(5, 0, 1, 0));
        assertThat(between(0, END, new HistoryKey(0, 0, 0, 0))).isEmpty();
    }

    @Test
    void beforeAndTheTimesAllApplyAtOnce() {
        put(List.of(row(1, 0, 1, 0), row(2, 0, 2, 0), row(3, 0, 3, 0), row(4, 0, 4, 0)));

        assertThat(between(2, 3, new HistoryKey(3, 0, 9, 0))).containsExactly(row(2, 0, 2, 0));
        assertThat(between(2, 9, new HistoryKey(3, 0, 3, 0))).containsExactly(row(2, 0, 2, 0));
        assertThat(between(3, 9, new HistoryKey(2, 0, 0, 0))).isEmpty();
    }

    @Test
    void aMarketsRowsFillThePageHoweverManyOthersLieBetween() {
        List<HistoryRow<StatementLine>> rows = LongStream.range(0, 600)
                .mapToObj(n -> inMarket(n % 100 == 0 ? M1 : n % 2 == 0 ? new MarketId(0, 10) : null, n))
                .toList();
        put(rows);

        assertThat(read(new Window(M1, 0, END, null, 3))).containsExactly(rows.get(500), rows.get(400), rows.get(300));
        assertThat(read(new Window(M1, 100, 450, rows.get(300).key(), 3)))
                .containsExactly(rows.get(200), rows.get(100));
        assertThat(all(new MarketId(1, 1))).isEmpty();
    }

    @Test
    void pagingThroughAHugePutAtOneInstantMissesAndRepeatsNothing() {
        String reference = "x".repeat(1_200);
        List<HistoryRow<StatementLine>> rows = IntStream.range(0, rowsInAHugePut())
                .mapToObj(n -> Rows.line(new HistoryKey(7, 0, n / 3, n % 3), M1, reference))
                .collect(Collectors.toCollection(ArrayList::new));

        put(rows);

        Collections.reverse(rows);
        assertThat(all(null)).isEqualTo(rows);
        assertThat(all(M1)).isEqualTo(rows);
    }

    @Test
    void aRowThatIsPutAgainStaysOnce() {
        put(List.of(inMarket(M1, 1), inMarket(M1, 2), inMarket(M1, 2)));
        put(List.of(inMarket(M1, 2), inMarket(M1, 3)));

        assertThat(all(null)).containsExactly(inMarket(M1, 3), inMarket(M1, 2), inMarket(M1, 1));
        assertThat(all(M1)).isEqualTo(all(null));
    }

    @Test
    void progressIsKeptForEachPartitionAndMovesWithoutRows() {
        assertThat(history.progress(0)).isEmpty();

        history.put(List.of(), new HistoryProgress(0, 9, 900));
        history.put(List.of(), new HistoryProgress(1, 2, 200));
        history.put(List.of(), new HistoryProgress(0, 10, 900));

        assertThat(history.progress(0)).contains(new HistoryProgress(0, 10, 900));
        assertThat(history.progress(1)).contains(new HistoryProgress(1, 2, 200));
        assertThat(history.progress(2)).isEmpty();
    }

    @Test
    void aLatePutStoresItsRowsAndLeavesProgressAlone() {
        history.put(List.of(), new HistoryProgress(0, 10, 1_000));

        history.put(List.of(row(900, 0, 9, 0)), new HistoryProgress(0, 9, 900));

        assertThat(history.progress(0)).contains(new HistoryProgress(0, 10, 1_000));
        assertThat(all(null)).containsExactly(row(900, 0, 9, 0));
    }

    @Test
    void progressIsNeverAheadOfTheRows() {
        CompletableFuture<Void> writing = CompletableFuture.runAsync(() -> {
            for (long last = 400; last <= 2_000; last += 400) {
                List<HistoryRow<StatementLine>> rows = LongStream.rangeClosed(last - 399, last)
                        .mapToObj(n -> row(n, 0, n, 0))
                        .toList();
                history.put(rows, new HistoryProgress(0, last, last));
            }
        });

        boolean finished;
        do {
            finished = writing.isDone();
            history.progress(0)
                    .ifPresent(progress -> assertThat(between(progress.at(), progress.at() + 1, null))
                            .hasSize(1));
        } while (!finished);

        writing.join();
        assertThat(history.progress(0)).contains(new HistoryProgress(0, 2_000, 2_000));
    }

    private void put(List<? extends HistoryRow<?>> rows) {
        history.put(rows, new HistoryProgress(0, 1, 1));
    }

    private List<HistoryRow<StatementLine>> between(long from, long to, HistoryKey before) {
        return read(new Window(null, from, to, before, 100));
    }

    private List<HistoryRow<StatementLine>> read(Window window) {
        return asRows(history.read(LIST, window));
    }

    private List<HistoryRow<StatementLine>> all(MarketId market) {
        return asRows(Rows.all(history, LIST, market));
    }

    private static List<HistoryRow<StatementLine>> asRows(List<Kept<StatementLine>> lines) {
        return lines.stream()
                .map(line -> new HistoryRow<>(LIST, line.key(), line.value().market(), line.value()))
                .toList();
    }

    private static HistoryRow<StatementLine> row(long at, int partition, long number, int line) {
        return Rows.line(new HistoryKey(at, partition, number, line), null, null);
    }

    private static HistoryRow<StatementLine> inMarket(MarketId market, long number) {
        return Rows.line(new HistoryKey(number, 0, number, 0), market, null);
    }
}
