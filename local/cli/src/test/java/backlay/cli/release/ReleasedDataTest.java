package backlay.cli.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import backlay.audit.AuditStream;
import backlay.cli.Backlay;
import backlay.engine.command.Settings;
import backlay.protocol.store.StoredJson;
import backlay.server.EmbeddedExchange;
import backlay.server.audit.Analyst;
import backlay.server.audit.AuditFolder;
import backlay.server.fixture.Client;
import backlay.server.fixture.MovableClock;
import backlay.server.fixture.ServedExchange;
import backlay.server.store.BackupMark;
import backlay.server.store.Database;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Data folders that released versions wrote. If one of these fails, the change needs a migration, never a new folder. */
class ReleasedDataTest {
    static final Path RELEASED = Path.of("src", "test", "released");
    static final Settings SETTINGS = new Settings(60, "UTC");

    /** Beside the data: what the API showed when it was copied, and the time then. */
    static final String READINGS = "readings.json";

    static final String TIME = "time.txt";

    @TempDir
    Path data;

    static Stream<Path> folders() throws IOException {
        try (Stream<Path> zips = Files.list(RELEASED)) {
            return zips.filter(file -> file.toString().endsWith(".zip")).sorted().toList().stream();
        }
    }

    @ParameterizedTest
    @MethodSource("folders")
    void opensWholeFromItsSnapshots(Path zip) throws IOException {
        unzip(zip);

        assertOpensWhole();
    }

    @ParameterizedTest
    @MethodSource("folders")
    void opensWholeFromItsLogAlone(Path zip) throws IOException {
        unzip(zip);
        Files.move(data.resolve("snapshots"), data.resolve("snapshots-put-aside"));

        assertOpensWhole();
    }

    @ParameterizedTest
    @MethodSource("folders")
    void opensWholeOnceRebuiltFromItsAudit(Path zip, @TempDir Path scratch) throws IOException {
        unzip(zip);
        Path released = Files.move(data, scratch.resolve("released"));

        succeed("rebuild", "--data=" + released, "--into=" + data);

        // Without its mark it is not paused, and keeps its unmatched orders.
        Files.delete(data.resolve(BackupMark.FILE));
        Files.writeString(data.resolve("lock"), "");
        for (String name : List.of(READINGS, TIME)) {
            Files.copy(released.resolve(name), data.resolve(name));
        }
        assertOpensWhole();
    }

    /** As on AWS, where a new matcher publishes again the updates that follow the last snapshot. */
    @Test
    void anUpdateThatIsInTheAuditInBothFormatsCountsOnce(@TempDir Path scratch) throws IOException {
        unzip(RELEASED.resolve("format-1-one-partition.zip"));
        Path audit = data.resolve("audit");
        String rows =
                "SELECT (SELECT sum(hash(u)) FROM updates u), (SELECT count(*) FROM fills), (SELECT count(*) FROM results)";
        List<String> released = new Analyst(audit).rows(rows);
        succeed("rebuild", "--data=" + audit, "--into=" + scratch);

        for (Path file : AuditFolder.in(scratch).files(AuditStream.UPDATES)) {
            Files.copy(
                    file,
                    Files.createDirectories(audit.resolve("updates/day=2030-01-13"))
                            .resolve("again-" + file.getFileName()));
        }

        assertThat(new Analyst(audit).rows(rows)).isEqualTo(released);
        assertThat(succeed("verify", "--data=" + audit)).contains("130 updates match", "passed over: 130");
    }

    @Test
    void aCrashedFolderIsBackedUpBeforeItsUpgradeAndTheCopyOpensWhole(@TempDir Path copy) throws IOException {
        unzip(RELEASED.resolve("format-1-crashed.zip"));
        byte[] history = Files.readAllBytes(data.resolve("history.db"));

        assertThat(Backlay.commandLine().execute("backup", "--data", data.toString(), copy.toString()))
                .isZero();

        assertThat(data.resolve("history.db")).hasBinaryContent(history);
        for (String name : List.of(READINGS, TIME, "lock")) {
            Files.copy(data.resolve(name), copy.resolve(name));
        }
        Files.delete(copy.resolve(BackupMark.FILE));
        data = copy;
        assertOpensWhole();
    }

    @Test
    void releaseOnesBackupIsKnownForOneAndAServedFolderThatHasLostItsLockIsNot(@TempDir Path served)
            throws IOException {
        unzipAsItIs(RELEASED.resolve("format-1-three-partitions.zip"));
        try (FileSystem archive = FileSystems.newFileSystem(RELEASED.resolve("format-1-crashed.zip"))) {
            copyTree(archive.getPath("/"), served);
        }
        Files.delete(served.resolve("lock"));
        // Closing it folds the write-ahead log away, as a clean stop does.
        Database.open(served.resolve(Database.FILE), new MovableClock()).close();

        for (Path folder : List.of(data, served)) {
            try (ServedExchange exchange = ServedExchange.start(folder)) {
                exchange.anyone().get("/v1/exchange").expect("/paused", Boolean.toString(folder.equals(data)));
            }
        }
    }

    /** The crash left a game live, a final in its settle delay, a market voided by hand and a dispute. */
    @Test
    void aCrashedMatchDayGoesOnUnderTheNewRulesAfterItsOutage() throws IOException {
        unzip(RELEASED.resolve("format-1-crashed.zip"));
        MovableClock clock = new MovableClock();
        Instant back = Instant.parse(Files.readString(data.resolve(TIME))).plusSeconds(600);
        clock.set(back.toEpochMilli());

        try (ServedExchange exchange = ServedExchange.serve(EmbeddedExchange.start(data, SETTINGS, clock), clock)) {
            Client operator = exchange.operator();
            exchange.runFor(Duration.ZERO);
            await().untilAsserted(() -> operator.get("/v1/events/feed-final")
                    .expect("/settlesAt", back.plusSeconds(60).toString()));
            operator.get("/v1/events/feed-live").expect("/markets/0/suspendedReason", "OUTAGE");

            exchange.runFor(Duration.ofSeconds(60));
            await().untilAsserted(() ->
                    operator.get("/v1/events/feed-final").expect("/markets/0/settlement/winners/0", "home"));
            operator.get("/v1/events/feed-retracted").expect("/markets/0/status", "CLOSED");
            String correction = "{'score': {'home': 2, 'away': 3}}";
            operator.patch("/v1/events/feed-voided", correction).expect("/markets/0/status", "VOID");
            operator.patch("/v1/events/feed-disputed", correction).expect("/markets/0/settlement/winners/0", "away");
            assertThat(operator.get("/v1/alerts").each("/kind"))
                    .containsExactlyInAnyOrder("FINAL_RETRACTED", "TEAMS_CHANGED", "FEED_SILENT");
        }
    }

    private void assertOpensWhole() throws IOException {
        JsonNode released = StoredJson.read(Files.readString(data.resolve(READINGS)), JsonNode.class);
        dropAlertsAboutDebtsThatWerePaid(released);
        MovableClock clock = new MovableClock();
        clock.set(Instant.parse(Files.readString(data.resolve(TIME))).toEpochMilli());

        try (ServedExchange exchange = ServedExchange.serve(EmbeddedExchange.start(data, SETTINGS, clock), clock)) {
            await().untilAsserted(() -> assertKeeps(released, Readings.of(exchange.operator()), ""));
            await().untilAsserted(
                            () -> assertThat(Readings.of(exchange.operator()).findValues("betsIncomplete"))
                                    .isEmpty());
            String id = "after-the-upgrade";
            exchange.operator()
                    .post("/v1/accounts", "{'id': '%s'}".formatted(id))
                    .expect(201);
            exchange.operator()
                    .post("/v1/accounts/" + id + "/deposits", "{'amount': 5, 'reference': 'first'}")
                    .expect(200);
        }

        succeed("verify", "--data=" + data);
        assertThat(new Analyst(data).saved("reconcile-ledger", "*")).isEmpty();
    }

    /**
     * A later version may add fields and leagues, and raise an alert again in other words. A market with bets tells that they are
     * incomplete, and then that they are not. Nothing else changes.
     */
    private static void assertKeeps(JsonNode released, JsonNode now, String where) {
        if (where.equals("//v1/leagues/items")) {
            Map<JsonNode, JsonNode> byId =
                    now.valueStream().collect(Collectors.toMap(league -> league.get("id"), league -> league));
            released.forEach(league -> assertKeeps(league, byId.get(league.get("id")), where + "/" + league.get("id")));
        } else if (where.equals("//v1/alerts/items")) {
            assertThat(causes(now)).containsExactlyInAnyOrderElementsOf(causes(released));
        } else if (where.endsWith("/book/sequence")) {
            assertThat(now.asLong()).as("%s", where).isIn(released.asLong(), released.asLong() + 2);
        } else if (released.isObject()) {
            released.forEachEntry((field, value) -> assertKeeps(value, now.path(field), where + "/" + field));
        } else if (released.isArray()) {
            assertThat(now.size()).as("the length of %s", where).isEqualTo(released.size());
            IntStream.range(0, released.size())
                    .forEach(index -> assertKeeps(released.get(index), now.get(index), where + "/" + index));
        } else {
            assertThat(now).as("%s", where).isEqualTo(released);
        }
    }

    /** Release 1 went on listing those. */
    private static void dropAlertsAboutDebtsThatWerePaid(JsonNode released) {
        List<JsonNode> solvent = released.get("/v1/accounts")
                .get("items")
                .valueStream()
                .filter(account -> !account.get("available").asText().startsWith("-"))
                .map(account -> account.get("id"))
                .toList();
        released.get("/v1/alerts")
                .<ArrayNode>withArray("items")
                .removeIf(alert -> solvent.contains(alert.get("account")));
    }

    private static List<ObjectNode> causes(JsonNode alerts) {
        return alerts.valueStream()
                .map(alert -> alert.<ObjectNode>deepCopy().retain("kind", "event", "account", "proposedScore"))
                .toList();
    }

    /** Most were copied by {@code backup}. As a folder that is being upgraded, each has been served. */
    private void unzip(Path zip) throws IOException {
        unzipAsItIs(zip);
        Files.deleteIfExists(data.resolve(BackupMark.FILE));
        Files.writeString(data.resolve("lock"), "");
    }

    private void unzipAsItIs(Path zip) throws IOException {
        try (FileSystem archive = FileSystems.newFileSystem(zip)) {
            copyTree(archive.getPath("/"), data);
        }
    }

    static void copyTree(Path from, Path to) throws IOException {
        try (Stream<Path> tree = Files.walk(from)) {
            for (Path file : tree.filter(Files::isRegularFile).toList()) {
                Path copy = to.resolve(from.relativize(file).toString());
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy);
            }
        }
    }

    private static String succeed(String... arguments) {
        Analyst.Run run = Analyst.Run.of(Backlay.commandLine(), arguments);
        assertThat(run.status()).as("%s", run).isZero();
        return run.out();
    }
}
