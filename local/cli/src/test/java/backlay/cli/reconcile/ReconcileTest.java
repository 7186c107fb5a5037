package backlay.cli.reconcile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import backlay.audit.AuditStream;
import backlay.cli.Backlay;
import backlay.cli.common.OperatorKeyVariable;
import backlay.engine.command.Settings;
import backlay.engine.id.Partitions;
import backlay.engine.membership.AccountHandler;
import backlay.server.EmbeddedExchange;
import backlay.server.audit.Analyst.Run;
import backlay.server.audit.AuditFolder;
import backlay.server.fixture.Client;
import backlay.server.fixture.MovableClock;
import backlay.server.fixture.Reply;
import backlay.server.fixture.ServedExchange;
import backlay.server.fixture.ServedExchange.Game;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/** An exchange is backed up, goes on, and is restored. Ann and Bob begin with 1000.00 each. */
@Timeout(120)
class ReconcileTest {
    private static final String UNTIL = "2031-01-01T00:00:00Z";

    private final MovableClock clock = new MovableClock();
    private final Map<String, Reply> opened = new HashMap<>();

    @TempDir
    Path scratch;

    private Path old;
    private Path data;
    private ServedExchange exchange;
    private String operatorKey;

    @BeforeEach
    void nameTheFolders() {
        old = scratch.resolve("old");
        data = scratch.resolve("data");
    }

    @AfterEach
    void stop() {
        exchange.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void anExclusionARevocationAndAWithdrawalOutlastTheRestore(int partitions) throws IOException {
        begin(partitions);
        Game game = exchange.game();
        String his =
                as("bob").lay(game.market(), "home", "100", "2.0").expect(201).id();
        backUp(old, data);
        transfer("ann", "deposits", "50", "before she left").expect(200);
        as("ann")
                .patch("/v1/account", "{'excludedUntil': '%s'}".formatted(UNTIL))
                .expect(200);
        as("bob").delete("/v1/orders/" + his).expect(200);
        operator()
                .delete("/v1/accounts/bob/keys/" + opened.get("bob").text("/keyId"))
                .expect(200);
        transfer("bob", "withdrawals", "1000", "all of it").expect(200);
        restore();
        // The restored exchange gives the lost records' numbers to these.
        open("cat");

        String listed = succeed();
        assertThat(listed)
                .containsSubsequence(
                        "Revoke bob's key " + opened.get("bob").text("/keyId"),
                        "Enter the deposit of 50.00 for ann",
                        "Enter the withdrawal of 1000.00 for bob",
                        "Exclude ann until " + UNTIL)
                .doesNotContain("cat");
        account("bob").expect("/available", "1000.00");

        assertThat(succeed("--apply"))
                .contains("All is applied")
                .doesNotContain(operatorKey, opened.get("bob").text("/key"));
        assertThat(succeed("--apply")).contains("Nothing is left to apply");
        operator().post("/v1/exchange/resume", "").expect(200);

        as("ann").back(game.market(), "home", "10", "2.0").expectProblem(422, "ACCOUNT_EXCLUDED");
        as("bob").get("/v1/account").expect(401);
        account("ann").expect("/available", "1050.00");
        account("bob").expect("/available", "0.00").expect("/held", "0.00");
        operator().get("/v1/ledger").expect("/withdrawals", "1000.00").expect("/house", "0.00");
        assertThat(reconcile("--apply").err()).contains("not paused");
    }

    @Test
    void winningsThatWereWithdrawnAndThenLostWithTheirBetLeaveADebtOnce() throws IOException {
        begin(2);
        Game game = exchange.game();
        backUp(old, data);
        as("bob").lay(game.market(), "home", "100", "2.0").expect(201);
        as("ann").back(game.market(), "home", "100", "2.0").expect(201);
        operator()
                .patch(game.path(), "{'status': 'FINAL', 'score': {'home': 1, 'away': 0}}")
                .expect(200);
        transfer("ann", "withdrawals", "1098", "winnings").expect(200);
        restore();

        assertThat(succeed())
                .containsPattern("ann, back Owls in .*: a stake of 100.00 in 1 bet")
                .contains("won by home: ann +98.00, bob -100.00", "does not cover it, and will be -98.00");
        succeed("--apply");
        account("ann").expect("/available", "-98.00");
        await().untilAsserted(() -> assertThat(operator().get("/v1/alerts").each("/detail"))
                .anyMatch(detail -> detail.contains("After a withdrawal, account ann has -98.00")));
        transfer("ann", "deposits", "2000", "enough for it now").expect(200);

        transfer("ann", "withdrawals", "1098", "winnings").expect(200).expect("/repeated", "true");
        assertThat(succeed("--apply")).contains("Nothing is left to apply");
        account("ann").expect("/available", "1902.00");
        operator().get("/v1/ledger").expect("/withdrawals", "1098.00").expect("/house", "0.00");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void moneyThatHasAlreadyMovedIsEnteredOnlyDuringAPauseAndWhateverTheAccountsState(int partitions)
            throws IOException {
        begin(partitions);
        for (int game = 0; game < 4; game++) {
            as("ann").back(exchange.game().market(), "home", "1", "2.0").expect(201);
        }
        operator()
                .patch("/v1/accounts/ann", "{'frozen': true, 'excludedUntil': '%s'}".formatted(UNTIL))
                .expect(200);
        alreadyMoved("deposits", "5", "in").expectProblem(400, "INVALID_REQUEST");
        alreadyMoved("withdrawals", "5", "out").expectProblem(400, "INVALID_REQUEST");
        operator().post("/v1/exchange/pause", "").expect(200);
        transfer("ann", "withdrawals", "5", "out").expectProblem(422, "ACCOUNT_FROZEN");

        alreadyMoved("deposits", "5", "in").expect(200);
        alreadyMoved("withdrawals", "1005", "all").expect(200);
        alreadyMoved("withdrawals", "7", "more").expect(200);

        await().untilAsserted(() -> {
            account("ann").expect("/available", "-7.00");
            assertThat(operator().get("/v1/alerts").each("/detail"))
                    .singleElement()
                    .asString()
                    .contains("-7.00");
        });
    }

    @Test
    void theLongestExclusionIsKeptWholeAndWhatNoWriteCanRestoreIsTold() throws IOException {
        begin(1);
        Reply successor = as("bob")
                .post("/v1/account/keys", "{'name': 'successor', 'scope': 'write'}")
                .expect(201);
        Files.writeString(old.resolve("operator.key"), "the key that leaked");
        backUp(old, data);
        Files.writeString(old.resolve("operator.key"), "its replacement");
        exchange.anyone()
                .withKey(successor.text("/key"))
                .delete("/v1/account/keys/" + opened.get("bob").text("/keyId"))
                .expect(200);
        String until = as("ann")
                .patch(
                        "/v1/account",
                        "{'excludedUntil': '%s'}".formatted(clock.instant().plus(AccountHandler.LONGEST_EXCLUSION)))
                .expect(200)
                .text("/excludedUntil");
        restore();

        assertThat(succeed()).contains("Replace bob's key %s (successor)".formatted(successor.id()));
        Run applied = reconcile("--apply");

        account("ann").expect("/excludedUntil", until);
        assertThat(applied.status()).isOne();
        assertThat(applied.out()).doesNotContain("Resume the exchange");
        assertThat(applied.err()).contains("copy " + old.resolve("operator.key"));
        Files.writeString(data.resolve("operator.key"), "its replacement");
        assertThat(succeed("--apply")).contains("Nothing is left to apply. Resume");
    }

    @Test
    void aMarketThatWasSettledOrSuspendedAfterTheBackupTakesNoBets() throws IOException {
        begin(1);
        Game ended = exchange.game();
        Game suspended = exchange.game();
        Game open = exchange.game();
        backUp(old, data);
        Game forgotten = exchange.game();
        for (Game game : List.of(ended, forgotten)) {
            operator()
                    .patch(game.path(), "{'status': 'FINAL', 'score': {'home': 1, 'away': 0}}")
                    .expect(200);
        }
        operator().post("/v1/markets/" + suspended.market() + "/suspend", "").expect(200);
        restore();
        String heir = operator()
                .put(
                        "/v1/events/heir",
                        "{'league': 'TEST', 'home': 'Rams', 'away': 'Elks', 'startsAt': '%s'}".formatted(UNTIL))
                .text("/markets/0/id");
        assertThat(heir).isEqualTo(forgotten.market());

        assertThat(succeed("--apply")).containsPattern("Settle .*%s.*SETTLED".formatted(ended.market()));
        assertThat(succeed("--apply")).contains("Nothing is left to apply");
        operator().post("/v1/exchange/resume", "").expect(200);

        as("ann").back(ended.market(), "home", "10", "2.0").expectProblem(422, "MARKET_SUSPENDED");
        as("ann").back(suspended.market(), "home", "10", "2.0").expectProblem(422, "MARKET_SUSPENDED");
        as("ann").back(open.market(), "home", "10", "2.0").expect(201);
        as("ann").back(heir, "home", "10", "2.0").expect(201);
        operator()
                .patch(ended.path(), "{'status': 'FINAL', 'score': {'home': 1, 'away': 0}}")
                .expect(200)
                .expect("/markets/0/status", "SETTLED");
    }

    @Test
    void newAccountsInvitesAndSettingsAreMadeGoodOrListed() throws IOException {
        begin(1);
        Reply spent =
                operator().post("/v1/invites", "{'uses': 1, 'balance': 5}").expect(201);
        Reply revoked =
                operator().post("/v1/invites", "{'uses': 9, 'balance': 5}").expect(201);
        operator()
                .patch("/v1/accounts/ann", "{'maxStake': 9, 'maxHeldPerMarket': 100}")
                .expect(200);
        backUp(old, data);
        operator()
                .patch("/v1/accounts/ann", "{'maxStake': 10, 'maxHeldPerMarket': 99}")
                .expect(200);
        exchange.anyone()
                .post("/v1/signups", "{'invite': '%s', 'id': 'cat'}".formatted(spent.text("/code")))
                .expect(201);
        operator()
                .patch("/v1/accounts/cat", "{'excludedUntil': '%s', 'maxStake': 3}".formatted(UNTIL))
                .expect(200);
        operator().delete("/v1/invites/" + revoked.id()).expect(200);
        transfer("bob", "withdrawals", "10", "red\\u001b[31m").expect(200);
        operator()
                .post("/v1/accounts/bob/adjustments", "{'amount': -1, 'reference': 'fee', 'reason': 'A fee'}")
                .expect(200);
        operator().patch("/v1/accounts/bob", "{'frozen': true, 'maxStake': 20}").expect(200);
        restore();

        assertThat(succeed("--apply"))
                .contains("Replace cat's key", "ann's maxStake is 9.00, and was 10.00", "red\\u001b[31m")
                .doesNotContain("\u001b", spent.text("/code"));

        account("cat")
                .expect("/available", "5.00")
                .expect("/excludedUntil", UNTIL)
                .expect("/maxStake", "3.00");
        account("bob").expect("/available", "989.00").expect("/frozen", "true").expect("/maxStake", "20.00");
        account("ann").expect("/maxStake", "9.00").expect("/maxHeldPerMarket", "99.00");
        assertThat(operator().get("/v1/accounts/cat/keys").each("/id")).isEmpty();
        assertThat(operator().get("/v1/invites").each("/id")).isEmpty();
        assertThat(succeed("--apply")).contains("Nothing is left to apply");
    }

    @Test
    void aRunThatIsCutShortIsFinishedByTheNextAndAnExcludedMemberKeepsHerDeposit() throws IOException {
        begin(1);
        backUp(old, data);
        transfer("ann", "deposits", "1", "entered").expect(200);
        transfer("ann", "deposits", "20", "not entered").expect(200);
        restore();
        transfer("ann", "deposits", "1", "entered").expect(200);
        as("ann")
                .patch("/v1/account", "{'excludedUntil': '%s'}".formatted(UNTIL))
                .expect(200);

        succeed("--apply");

        account("ann").expect("/available", "1021.00");
        transfer("ann", "deposits", "20", "not entered").expect(200).expect("/repeated", "true");
    }

    @Test
    void whatACrashLeftOnlyAsACommandCountsAndAnUnreadableLogIsOwnedUpTo() throws IOException, SQLException {
        begin(1);
        backUp(old, data);
        transfer("bob", "withdrawals", "1", "in the files").expect(200);
        exchange.close();
        serve(old, null);
        transfer("bob", "withdrawals", "20", "only a command").expect(200);
        Path crashed = scratch.resolve("crashed");
        backUp(old, crashed);
        restore();
        old = crashed;
        long exported = AuditFolder.cursor(AuditFolder.in(old).files(AuditStream.UPDATES), 0);
        Files.delete(old.resolve("history.db"));
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + old.resolve("backlay.db"));
                Statement sql = connection.createStatement()) {
            sql.execute("DELETE FROM updates WHERE first_number > " + exported);
        }

        assertThat(succeed()).contains("in the files", "only a command").doesNotContain("cannot be read");

        Files.writeString(old.resolve("backlay.db"), "damaged");
        assertThat(succeed()).contains("in the files", "log cannot be read").doesNotContain("only a command");
    }

    @Test
    void refusesAnyFolderButTheOneThatWasReplacedAndAnyOtherServer() throws IOException {
        begin(1);
        Path earlier = scratch.resolve("earlier");
        backUp(old, earlier);
        transfer("bob", "deposits", "1", "between the backups").expect(200);
        Path backup = scratch.resolve("backup");
        backUp(old, backup);
        backUp(backup, data);
        transfer("bob", "deposits", "2", "lost").expect(200);
        Path replaced = old;
        exchange.close();
        clock.advance(Duration.ofMinutes(1));
        old = scratch.resolve("another");
        begin(1);
        Path another = old;
        restore();

        Map<Path, String> refusals = Map.of(
                earlier,
                "no newer than the backup",
                backup,
                "no newer than the backup",
                another,
                "another exchange's folder",
                data,
                "was not restored from",
                scratch.resolve("mistyped"),
                "there is no audit");
        refusals.forEach((folder, words) -> {
            old = folder;
            Run refusal = reconcile("--apply");
            assertThat(refusal.err()).contains(words);
            assertThat(refusal.status()).isEqualTo(1);
            assertThat(refusal.out()).isEmpty();
        });

        old = replaced;
        exchange.close();
        serve(another, null);
        operator().post("/v1/exchange/pause", "").expect(200);
        assertThat(reconcile("--apply").err()).contains("is another exchange");
        account("bob").expect("/available", "1000.00");
    }

    @Test
    void aFolderRebuiltInTheNewFormatIsComparedWithOneThatReleaseOneBegan() throws IOException {
        try (FileSystem released = FileSystems.newFileSystem(Path.of("src/test/released/format-1-one-partition.zip"))) {
            PathUtils.copyDirectory(released.getPath("/"), old);
        }
        Files.writeString(old.resolve("lock"), "");
        clock.set(Instant.parse(Files.readString(old.resolve("time.txt"))).toEpochMilli());
        assertThat(Run.of(Backlay.commandLine(), "rebuild", "--data=" + old, "--into=" + data)
                        .status())
                .isZero();
        serve(old, null);
        open("ann");
        restore();

        assertThat(succeed())
                .contains("Enter the deposit of 1000.00 for ann")
                .doesNotContain("Bets that", "adjustment");
    }

    private void begin(int partitions) throws IOException {
        serve(old, new Partitions(partitions));
        open("ann");
        open("bob");
    }

    private void serve(Path folder, Partitions partitions) throws IOException {
        clock.advance(Duration.ofSeconds(1));
        exchange =
                ServedExchange.serve(EmbeddedExchange.start(folder, partitions, new Settings(0, "UTC"), clock), clock);
        operatorKey = operator()
                .post("/v1/operator/keys", "{'name': 'test', 'scope': 'write'}")
                .expect(201)
                .text("/key");
    }

    private void restore() throws IOException {
        exchange.close();
        serve(data, null);
        await().untilAsserted(() -> operator().get("/v1/exchange").expect("/paused", "true"));
    }

    private static void backUp(Path from, Path to) {
        Run run = Run.of(Backlay.commandLine(), "backup", "--data", from.toString(), to.toString());
        assertThat(run.status()).as(run.err()).isZero();
    }

    private void open(String id) {
        opened.put(
                id,
                operator().post("/v1/accounts", "{'id': '%s'}".formatted(id)).expect(201));
        transfer(id, "deposits", "1000", "first").expect(200);
    }

    private Reply transfer(String id, String kind, String amount, String reference) {
        return operator()
                .post(
                        "/v1/accounts/" + id + "/" + kind,
                        "{'amount': %s, 'reference': '%s'}".formatted(amount, reference));
    }

    private Reply alreadyMoved(String kind, String amount, String reference) {
        return operator()
                .post(
                        "/v1/accounts/ann/" + kind,
                        "{'amount': %s, 'reference': '%s', 'alreadyMoved': true}".formatted(amount, reference));
    }

    private Reply account(String id) {
        return operator().get("/v1/accounts/" + id).expect(200);
    }

    private Client operator() {
        return exchange.operator();
    }

    private Client as(String id) {
        return exchange.anyone().withKey(opened.get(id).text("/key"));
    }

    private String succeed(String... options) {
        Run run = reconcile(options);
        assertThat(run.status()).as("%s%s", run.out(), run.err()).isZero();
        return run.out();
    }

    private Run reconcile(String... options) {
        CommandLine command = new CommandLine(new ReconcileCommand(Map.of(OperatorKeyVariable.NAME, operatorKey)))
                .setExecutionExceptionHandler(Backlay.commandLine().getExecutionExceptionHandler());
        List<String> arguments =
                new ArrayList<>(List.of("--old=" + old, "--data=" + data, "--url=http://127.0.0.1:" + exchange.port()));
        arguments.addAll(List.of(options));
        return Run.of(command, arguments.toArray(String[]::new));
    }
}
