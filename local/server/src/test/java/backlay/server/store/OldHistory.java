package backlay.server.store;

import static backlay.core.history.Rows.kept;
import static org.assertj.core.api.Assertions.assertThat;

import backlay.core.history.HistoryKey;
import backlay.core.history.HistoryList;
import backlay.core.history.HistoryProgress;
import backlay.core.history.HistoryReader.Kept;
import backlay.core.history.HistoryRow;
import backlay.core.history.Rows;
import backlay.engine.id.MarketId;
import backlay.protocol.store.StoredJson;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** A {@code history.db} as release 1 wrote it, with made-up rows of two partitions, and what it must hold afterwards. */
final class OldHistory {
    private final List<HistoryRow<?>> rows = new ArrayList<>();
    private final List<HistoryProgress> progress;

    /** The name tells one exchange's bets from another's. */
    OldHistory(int count, String eventName) {
        for (int number = 1; number <= count; number++) {
            MarketId market = new MarketId(number % 2, 1 + number % 5);
            HistoryKey key = new HistoryKey(number / 4, market.partition(), number, 0);
            String account = "bettor-" + number % 7;
            rows.add(
                    switch (number % 3) {
                        case 0 ->
                            new HistoryRow<>(
                                    HistoryList.bets(account),
                                    key,
                                    market,
                                    Rows.bet(account, market, eventName, number));
                        case 1 ->
                            new HistoryRow<>(HistoryList.legs(market, "away"), key, null, Rows.trade(market, number));
                        default -> Rows.line(key, market, null);
                    });
        }
        progress = List.of(new HistoryProgress(0, count, count / 4), new HistoryProgress(1, count + 9, count));
    }

    void writeTo(Path file) throws SQLException {
        try (Sql sql = Sql.open(file)) {
            sql.run("PRAGMA page_size = 8192");
            sql.transaction(within -> {
                within.run("""
                        CREATE TABLE history (
                            owner TEXT NOT NULL, at INTEGER NOT NULL, partition INTEGER NOT NULL, number INTEGER NOT NULL,
                            line INTEGER NOT NULL, market TEXT, body TEXT NOT NULL, UNIQUE (owner, at, partition, number, line)
                        ) STRICT""");
                within.run("CREATE TABLE history_progress (partition INTEGER PRIMARY KEY, number INTEGER, at INTEGER)");
                within.run("PRAGMA application_id = " + Schema.APPLICATION_ID);
                within.run("PRAGMA user_version = 1");
                for (HistoryRow<?> row : rows) {
                    HistoryKey key = row.key();
                    within.update(
                            "INSERT INTO history VALUES (?, ?, ?, ?, ?, ?, ?)",
                            row.list().name(),
                            key.at(),
                            key.partition(),
                            key.number(),
                            key.line(),
                            Objects.toString(row.market(), null),
                            StoredJson.text(row.value()));
                }
                for (HistoryProgress each : progress) {
                    within.update(
                            "INSERT INTO history_progress VALUES (?, ?, ?)",
                            each.partition(),
                            each.number(),
                            each.at());
                }
            });
            sql.run("PRAGMA journal_mode = WAL");
        }
    }

    /** Opens the folder as a server does, and finds every row in each of its lists, no other, and no draft. */
    void assertOpensWhole(Path folder) {
        record Listing(HistoryList<?> list, MarketId market) {}
        Map<Listing, List<Kept<?>>> expected = new HashMap<>();
        for (HistoryRow<?> row : rows) {
            Stream.of(new Listing(row.list(), null), new Listing(row.list(), row.market()))
                    .distinct()
                    .forEach(listing -> expected.computeIfAbsent(listing, none -> new ArrayList<>())
                            .add(kept(row)));
        }
        Comparator<HistoryKey> oldestFirst = Comparator.comparingLong(HistoryKey::at)
                .thenComparingInt(HistoryKey::partition)
                .thenComparingLong(HistoryKey::number);
        try (Database database = Database.open(folder.resolve(Database.FILE), InstantSource.system())) {
            expected.forEach((listing, kept) -> {
                kept.sort(Comparator.comparing(Kept::key, oldestFirst.reversed()));
                assertThat(Rows.all(database.history(), listing.list, listing.market))
                        .as("%s", listing)
                        .isEqualTo(kept);
            });
            progress.forEach(each ->
                    assertThat(database.history().progress(each.partition())).contains(each));
        }
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder(Database.FILE, DataFiles.HISTORY);
    }
}
