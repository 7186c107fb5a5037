package backlay.cli.rebuild;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import backlay.audit.AuditLines;
import backlay.audit.AuditStream;
import backlay.cli.Backlay;
import backlay.cli.verify.Verification;
import backlay.core.partition.Applier;
import backlay.engine.id.Partitions;
import backlay.engine.money.Money;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.LogOffset;
import backlay.protocol.log.Script;
import backlay.server.audit.Analyst.Run;
import backlay.server.audit.AuditFolder;
import backlay.server.fixture.Client;
import backlay.server.fixture.ServedExchange;
import backlay.server.store.BackupMark;
import backlay.server.store.DataFiles;
import backlay.server.store.Database;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An exchange of two partitions. Its first run opened two accounts, and in its second they bet away from home. */
@Timeout(120)
class RebuildTest {
    private static final Partitions TWO = new Partitions(2);
    private static final List<String> ACCOUNTS = new ArrayList<>();

    @TempDir
    static Path original;

    private static List<JsonNode> books;

    @TempDir
    Path scratch;

    private Path data;
    private Path rebuilt;

    @BeforeAll
    static void serveTwice() throws IOException {
        try (ServedExchange exchange = ServedExchange.start(original, TWO)) {
            ACCOUNTS.addAll(List.of(exchange.bettor().id(), exchange.bettor().id()));
        }
        try (ServedExchange exchange = ServedExchange.start(original)) {
            ServedExchange.Game game = Stream.generate(exchange::game)
                    .filter(each -> TWO.ofEvent(each.id()) == 1)
                    .findFirst()
                    .orElseThrow();
            for (String side : List.of("LAY", "BACK")) {
                as(exchange, ACCOUNTS.get(side.equals("LAY") ? 0 : 1))
                        .post(
                                "/v1/orders",
                                "{'market': '%s', 'outcome': 'home', 'side': '%s', 'stake': 100, 'odds': '2.5'}"
                                        .formatted(game.market(), side))
                        .expect(201);
            }
            exchange.operator()
                    .patch(game.path(), "{'status': 'FINAL', 'score': {'home': 1, 'away': 0}}")
                    .expect(200);
            await().until(() -> books(exchange).toString().contains("COMMISSION"));
        }
        try (ServedExchange exchange = ServedExchange.start(original)) {
            books = books(exchange);
        }
    }

    @BeforeEach
    void copyTheFolder() throws IOException {
        data = scratch.resolve("data");
        rebuilt = scratch.resolve("rebuilt");
        PathUtils.copyDirectory(original, data);
    }

    @Test
    void aFolderFromTheAuditAloneIsPausedWithTheSameBooksAndVerifies() throws IOException {
        assertThat(succeed("rebuild", "--data=" + data.resolve("audit"), "--into=" + rebuilt))
                .contains("paused", "operator.key")
                .doesNotContain("Left out");

        succeed("verify", "--data=" + rebuilt);
        try (ServedExchange exchange = ServedExchange.start(rebuilt)) {
            exchange.anyone().get("/v1/exchange").expect("/paused", "true");
            assertThat(books(exchange)).isEqualTo(books);
        }
        succeed("verify", "--data=" + rebuilt);
    }

    @Test
    void aPartitionStopsBeforeMoneyThatItsSendersAuditNeverSends() throws IOException {
        loseHomesLaterFiles();

        assertThat(succeed("rebuild", "--data=" + data.resolve("audit"), "--into=" + rebuilt))
                .contains("Left out: commands");

        try (ServedExchange exchange = ServedExchange.start(rebuilt)) {
            ACCOUNTS.forEach(id -> as(exchange, id).get("/v1/account").expect("/available", "1000.00"));
        }
        succeed("verify", "--data=" + rebuilt);
    }

    @Test
    void historyGetsAllOfAPartitionsUpdatesThoughAnothersAuditEndsEarlier() throws IOException {
        loseHomesLaterFiles();

        try (Verification audit =
                        new Verification(data.resolve("audit"), List.of(), new PrintWriter(Writer.nullWriter()));
                Database empty = Database.open(scratch.resolve(Database.FILE), InstantSource.system())) {
            HistoryFiller.fill(empty.history(), audit);

            assertThat(empty.history().progress(1).orElseThrow().number())
                    .isEqualTo(AuditFolder.cursor(files(AuditStream.UPDATES, 1), 1));
        }
    }

    @Test
    void aGapIsRefusedAndLeavesNothingAndSoIsAFolderThatIsNotEmpty() throws IOException {
        assertThat(fail("rebuild", "--data=" + data, "--into=" + original)).contains("not empty");

        Files.delete(files(AuditStream.COMMANDS, 1).get(1));

        assertThat(fail("rebuild", "--data=" + data.resolve("audit"), "--into=" + rebuilt))
                .contains("nothing was rebuilt", "of partition 1 is missing");
        assertThat(rebuilt).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 10_000})
    void aLogThatIsCutShortIsNamedWithTheWayRoundIt(int bytes) throws IOException {
        Path log = data.resolve(Database.FILE);
        Files.write(log, Arrays.copyOf(Files.readAllBytes(log), bytes));

        assertThat(fail("rebuild", "--data=" + data, "--into=" + rebuilt))
                .contains("backlay.db is damaged", "only its audit/");
    }

    @Test
    void aFolderThatWasNeverFinishedIsNotOfferedAsASource() throws IOException {
        Files.writeString(data.resolve(Database.FILE), BackupMark.UNFINISHED);

        assertThat(fail("verify", "--data=" + data)).contains("never finished").doesNotContain("audit/");
        assertThatThrownBy(() -> ServedExchange.start(data)).hasMessageContaining("never finished");
    }

    @Test
    void anAuditIsNotServedAsANewExchange() throws IOException {
        Path audit = data.resolve("audit");

        assertThatThrownBy(() -> ServedExchange.start(audit)).hasMessageContaining("backlay rebuild");

        assertThat(audit.toFile().list()).containsExactlyInAnyOrder("commands", "updates");
    }

    @Test
    void lostHistoryIsMadeAgainButNotUnderAServer() throws IOException {
        Files.delete(data.resolve(DataFiles.HISTORY));

        assertThat(succeed("rebuild", "--data=" + data, "--history")).doesNotContain("lacked 0 ");
        assertThat(succeed("rebuild", "--data=" + data, "--history")).contains("lacked 0 ");

        try (ServedExchange exchange = ServedExchange.start(data)) {
            assertThat(books(exchange)).isEqualTo(books);
            assertThat(fail("rebuild", "--data=" + data, "--history")).contains("in use");
        }
    }

    @Test
    void aBucketsCommandsAreNumberedAfreshAndAnotherExchangesHistoryIsRefused() throws IOException {
        Applier played = writeBucket(scratch.resolve("bucket"));

        succeed("rebuild", "--data=" + scratch.resolve("bucket"), "--into=" + rebuilt);

        assertThat(succeed("verify", "--data=" + rebuilt))
                .contains(
                        "300 commands replayed",
                        "held " + Money.format(played.engine().ledger().heldCents()));
        Files.copy(
                data.resolve(DataFiles.HISTORY),
                rebuilt.resolve(DataFiles.HISTORY),
                StandardCopyOption.REPLACE_EXISTING);
        assertThat(fail("rebuild", "--data=" + rebuilt, "--history")).contains("another exchange's");
    }

    /** With Kinesis's places, which the refusals of the script's malformed records name. */
    static Applier writeBucket(Path bucket) throws IOException {
        Applier applier = Applier.fromStart(0);
        try (OutputStream commands = create(bucket, AuditStream.COMMANDS);
                OutputStream updates = create(bucket, AuditStream.UPDATES)) {
            for (LogEntry scripted : Script.of(1, 300)) {
                LogOffset offset =
                        new LogOffset("shardId-000000000000", scripted.offset().sequence() + "0".repeat(53));
                LogEntry entry = new LogEntry(offset, scripted.arrivedAt() + 1, scripted.bytes());
                commands.write(AuditLines.command(0, entry));
                commands.write('\n');
                for (var update : applier.apply(entry).updates()) {
                    updates.write(AuditLines.update(update));
                    updates.write('\n');
                }
            }
        }
        return applier;
    }

    private static OutputStream create(Path bucket, AuditStream stream) throws IOException {
        Path day = Files.createDirectories(bucket.resolve(stream.folder()).resolve("day=2030-01-05"));
        return new GZIPOutputStream(Files.newOutputStream(day.resolve("delivery.gz")));
    }

    private static List<JsonNode> books(ServedExchange exchange) {
        List<JsonNode> read = new ArrayList<>(
                List.of(exchange.operator().get("/v1/accounts").json().get("items")));
        for (String account : ACCOUNTS) {
            for (String list : List.of("/v1/account/statement", "/v1/account/bets")) {
                read.add(as(exchange, account).get(list).expect(200).json().get("items"));
            }
        }
        return read;
    }

    private static Client as(ServedExchange exchange, String account) {
        return exchange.operator().with("On-Behalf-Of", account);
    }

    private void loseHomesLaterFiles() throws IOException {
        for (AuditStream stream : AuditStream.values()) {
            for (Path later : files(stream, 0).stream().skip(1).toList()) {
                Files.delete(later);
            }
        }
    }

    private List<Path> files(AuditStream stream, int partition) {
        return AuditFolder.in(data).files(stream).stream()
                .filter(file -> AuditFolder.Range.of(file).orElseThrow().partition() == partition)
                .toList();
    }

    private static String succeed(String... arguments) {
        Run run = Run.of(Backlay.commandLine(), arguments);
        assertThat(run.status()).as("%s", run).isZero();
        return run.out();
    }

    private static String fail(String... arguments) {
        Run run = Run.of(Backlay.commandLine(), arguments);
        assertThat(run.status()).as("%s", run).isEqualTo(1);
        return run.err();
    }
}
