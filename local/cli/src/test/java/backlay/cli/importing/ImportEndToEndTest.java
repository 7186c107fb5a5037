package backlay.cli.importing;

import static backlay.feeds.Scoreboards.scoreboard;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import backlay.api.Api;
import backlay.api.ApiOptions;
import backlay.cli.common.OperatorKeyVariable;
import backlay.client.ApiClient;
import backlay.core.secret.Secrets;
import backlay.engine.command.Settings;
import backlay.feeds.Scoreboards;
import backlay.feeds.Scoreboards.Game;
import backlay.server.EmbeddedExchange;
import backlay.server.http.Backend;
import backlay.server.http.Callers;
import backlay.server.http.HttpFront;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** The command against a real exchange, over HTTP. */
class ImportEndToEndTest {
    private static final String KEY = "the-operators-test-key";
    private static final JsonMapper JSON = new JsonMapper();

    private final String begun = inHours(-2);
    private final StringWriter err = new StringWriter();

    @TempDir
    private Path folder;

    private EmbeddedExchange exchange;
    private HttpFront front;
    private String url;
    private ApiClient operator;

    @BeforeEach
    void start() throws IOException {
        InstantSource clock = InstantSource.system();
        exchange = EmbeddedExchange.start(folder.resolve("data"), new Settings(0, "UTC"), clock);
        ApiOptions options = new ApiOptions(Secrets.hash(KEY), 0, ApiOptions.ANSWER_TIMEOUT);
        Api api = exchange.api(options);
        front = HttpFront.start(
                new Backend(api::handle, false),
                new Callers(false, api::holderOfKey),
                exchange.sockets(),
                "127.0.0.1",
                0);
        url = "http://127.0.0.1:" + front.port();
        operator = ApiClient.of(url).withKey(KEY);
    }

    @AfterEach
    void stop() {
        front.close();
        exchange.close();
    }

    @Test
    void aGameIsMadeOnceAndSettledByALaterScoreboard() throws Exception {
        assertThat(importing(game("7"))).isEqualTo("1 game: 1 created, 0 changed, 0 ignored");
        assertThat(importing(game("7")))
                .isEqualTo("1 game: 0 created, 0 changed, 1 ignored"
                        + " (1 skipped, as already imported from this file; --again sends them anew)");
        assertThat(importing(game("7").status("FINAL").score("20", "24")))
                .isEqualTo("1 game: 0 created, 1 changed, 0 ignored");

        await().untilAsserted(() ->
                assertThat(event("espn-7").at("/markets/0/settlement/winners")).hasToString("[\"away\"]"));
    }

    @Test
    void theLiveScoreOfExtraTimeIsNotPaidOn() throws Exception {
        importing(game("7").status("OVERTIME").score("2", "1"));
        importing(game("7").status("FINAL_AET").score("2", "1"));

        JsonNode event = event("espn-7");
        assertThat(event.path("status").asText()).isEqualTo("FINAL");
        assertThat(event.hasNonNull("score")).isFalse();
        assertThat(event.at("/markets/0/status").asText()).isEqualTo("CLOSED");
    }

    @Test
    void aLongFileOfLongNamesStaysWithinTheApisLimits() throws Exception {
        String name = "獺".repeat(196);
        Game[] games = IntStream.range(0, 250)
                .mapToObj(id -> game("g" + id).teams(name + "H" + id, name + "A" + id))
                .toArray(Game[]::new);

        assertThat(importing(games)).isEqualTo("250 games: 250 created, 0 changed, 0 ignored");
    }

    @Test
    void aDryRunsLineIsWhatPutTakes() throws Exception {
        Game game = game("7").status("IN_PROGRESS").score("7", "3").teams("Loutres de Québec", "Gulls");
        ObjectNode line = (ObjectNode) JSON.readTree(run(KEY, board(game), "--dry-run"));
        String id = line.remove("id").asText();

        JsonNode event = operator.put("/v1/events/" + id, line);

        assertThat(event.properties()).containsAll(line.properties());
    }

    @Test
    void aWrongKeyIsNamed() {
        assertThatThrownBy(() -> run("some-other-key-entirely", board(game("7"))))
                .hasMessageContaining("refused the key in BACKLAY_OPERATOR_KEY");
    }

    @Test
    void aDryRunsLineForADayOfSoccerIsWhatPutTakes() throws Exception {
        Path file = sheet(
                "league,home,away,startsAt,sport,preseason,status,id",
                "PUB,Ash,Oak,2131-03-02,soccer,yes,fog,1",
                "PUB,Ash,Oak,2131-03-03,soccer,yes,,2");
        String first =
                run(KEY, file, "--dry-run", "--zone=UTC").lines().findFirst().orElseThrow();
        JsonNode line = JSON.readTree(first);

        JsonNode event = operator.put("/v1/events/" + line.path("id").asText(), line);

        assertThat(event.path("dayStartsAt").asText()).isEqualTo("2131-03-02T00:00:00Z");
        assertThat(event.path("preseason").asBoolean()).isTrue();
        assertThat(event.at("/markets/0/kind").asText()).isEqualTo("THREE_WAY");
    }

    @Test
    void anOldFileDoesNotPutAScoreBackUnlessItIsSentAgainOnPurpose() throws Exception {
        Game early = game("7").status("IN_PROGRESS").score("7", "0");
        importing(early);
        importing(game("7").status("IN_PROGRESS").score("7", "14"));

        assertThat(importing(early)).contains("1 skipped");
        assertThat(event("espn-7").at("/score/away").asInt()).isEqualTo(14);

        assertThat(run(KEY, board(early), "--again")).isEqualTo("1 game: 0 created, 1 changed, 0 ignored");
        assertThat(event("espn-7").at("/score/away").asInt()).isZero();
    }

    @Test
    void theGamesThatFromLeftOutGoInLaterAndNoOthers() throws Exception {
        LocalDate last = LocalDate.of(2131, 12, 31);
        Path file = board(IntStream.range(0, 300)
                .mapToObj(day -> game("g" + day).teams("H" + day, "A" + day).starting(last.minusDays(day) + "T19:00Z"))
                .toArray(Game[]::new));

        assertThat(run(KEY, file, "--from=" + last.minusDays(249))).startsWith("250 games: 250 created");
        assertThat(run(KEY, file)).startsWith("300 games: 50 created, 0 changed, 250 ignored (250 skipped");
        assertThat(event("espn-g299").path("home").asText()).isEqualTo("H299");
    }

    @Test
    void aPreviewShowsWhatWouldBePaidAndChangesNothing() throws Exception {
        importing(game("7").starting(inHours(1)));
        String market = event("espn-7").at("/markets/0/id").asText();
        bet("ann", market, "BACK", "100");
        bet("bob", market, "LAY", "150");
        Path result = board(game("7").status("FINAL").score("24", "20"));

        assertThat(run(KEY, result, "--preview").lines())
                .startsWith(
                        "Gulls at Otters (espn-7): FINAL, away 20, home 24",
                        "  Moneyline (" + market + "): would be paid, won by home; 98.00 paid, 100.00 charged,"
                                + " 2.00 commission and 250.00 released, among 2 accounts;"
                                + " 1 unmatched order would be cancelled")
                .endsWith("Nothing was changed. An import would give 1 game: 0 created, 1 changed, 0 ignored");

        assertThat(event("espn-7").path("status").asText()).isEqualTo("SCHEDULED");
        assertThat(run(KEY, result)).isEqualTo("1 game: 0 created, 1 changed, 0 ignored");
        await().untilAsserted(() -> assertThat(
                        operator.get("/v1/accounts/ann").path("available").asText())
                .isEqualTo("1098.00"));
    }

    @Test
    void aPreviewSaysWhatIsLeftAloneAndKeepsNamesAsText() throws Exception {
        importing(game("7").starting(inHours(1)));
        String market = event("espn-7").at("/markets/0/id").asText();
        operator.post("/v1/markets/" + market + "/settle", Map.of("void", true));
        operator.post(
                "/v1/events/espn-7/markets",
                Map.of(
                        "kind",
                        "WINNER",
                        "name",
                        "Toss\u001b[2J",
                        "outcomes",
                        List.of(Map.of("id", "a", "name", "A"), Map.of("id", "b", "name", "B"))));

        assertThat(run(KEY, board(game("7").status("FINAL").score("24", "20")), "--preview"))
                .contains("left alone, because the operator settled or voided it by hand")
                .contains("Toss?[2J", "left alone, because only the operator can settle it");
    }

    @Test
    void theExchangesRemarkIsGivenWithItsRow() throws Exception {
        run(KEY, sheet("league,home,away,startsAt,status", "PUB,Ash,Oak," + inHours(5) + ",live"));

        assertThat(err.toString().lines()).hasSize(2).allMatch(line -> line.contains("pub.csv: row 2: "));
    }

    private static String inHours(int hours) {
        return Instant.now()
                .plus(Duration.ofHours(hours))
                .truncatedTo(ChronoUnit.MINUTES)
                .toString();
    }

    private Game game(String id) {
        return Scoreboards.game(id).starting(begun);
    }

    private void bet(String account, String market, String side, String stake) {
        String key =
                operator.post("/v1/accounts", Map.of("id", account)).path("key").asText();
        operator.post("/v1/accounts/" + account + "/deposits", Map.of("amount", 1000, "reference", "first"));
        operator.withKey(key)
                .post(
                        "/v1/orders",
                        Map.of("market", market, "outcome", "home", "side", side, "odds", "2.0", "stake", stake));
    }

    private Path board(Game... games) throws IOException {
        return Files.writeString(folder.resolve("board.json"), scoreboard("nfl", games));
    }

    private Path sheet(String... lines) throws IOException {
        return Files.write(folder.resolve("pub.csv"), List.of(lines));
    }

    private String importing(Game... games) throws IOException {
        return run(KEY, board(games));
    }

    private String run(String key, Path file, String... options) {
        StringWriter out = new StringWriter();
        ImportCommand command = new ImportCommand(Map.of(OperatorKeyVariable.NAME, key), InstantSource.system());
        new CommandLine(command)
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .parseArgs(Stream.concat(Stream.of(file.toString(), "--url=" + url), Stream.of(options))
                        .toArray(String[]::new));
        command.run();
        return out.toString().strip();
    }

    private JsonNode event(String id) {
        return operator.get("/v1/events/" + id);
    }
}
