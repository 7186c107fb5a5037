package backlay.local.importing;

import static backlay.exchange.feed.Scoreboards.game;
import static backlay.exchange.feed.Scoreboards.scoreboard;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import backlay.engine.command.Settings;
import backlay.exchange.api.Api;
import backlay.exchange.api.ApiOptions;
import backlay.exchange.feed.Scoreboards.Game;
import backlay.exchange.secret.Secrets;
import backlay.local.cli.OperatorKeyVariable;
import backlay.local.http.HttpFront;
import backlay.local.serve.EmbeddedExchange;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** The command against a real exchange, over HTTP. */
class ImportEndToEndTest {
    private static final String KEY = "the-operators-test-key";
    private static final JsonMapper JSON = new JsonMapper();

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    @TempDir
    private Path folder;

    private EmbeddedExchange exchange;
    private HttpFront front;
    private String url;

    @BeforeEach
    void start() throws IOException {
        InstantSource clock = InstantSource.system();
        exchange = EmbeddedExchange.start(folder.resolve("data"), new Settings(0, "UTC"), clock);
        ApiOptions options = new ApiOptions(Secrets.hash(KEY), 0, ApiOptions.ANSWER_TIMEOUT);
        Api api = exchange.api(options);
        front = HttpFront.start(api::handle, "127.0.0.1", 0);
        url = "http://127.0.0.1:" + front.port();
    }

    @AfterEach
    void stop() {
        front.close();
        exchange.close();
    }

    @Test
    void aGameIsMadeOnceAndSettledByALaterScoreboard() throws Exception {
        assertThat(importing(game("7"))).isEqualTo("1 game: 1 created, 0 changed, 0 ignored");
        assertThat(importing(game("7"))).isEqualTo("1 game: 0 created, 0 changed, 1 ignored");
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
        ObjectNode line = (ObjectNode) JSON.readTree(run(KEY, "--dry-run", game));
        String id = line.remove("id").asText();

        JsonNode event = call(request(id).PUT(BodyPublishers.ofString(line.toString())));

        assertThat(event.properties()).containsAll(line.properties());
    }

    @Test
    void aWrongKeyIsNamed() {
        assertThatThrownBy(() -> run("some-other-key-entirely", "--url=" + url, game("7")))
                .hasMessageContaining("refused the key in BACKLAY_OPERATOR_KEY");
    }

    private String importing(Game... games) throws IOException {
        return run(KEY, "--url=" + url, games);
    }

    private String run(String key, String option, Game... games) throws IOException {
        Path file = Files.writeString(folder.resolve("board.json"), scoreboard("nfl", games));
        StringWriter out = new StringWriter();
        ImportCommand command = new ImportCommand(Map.of(OperatorKeyVariable.NAME, key));
        new CommandLine(command).setOut(new PrintWriter(out)).parseArgs(file.toString(), option);
        command.run();
        return out.toString().strip();
    }

    private JsonNode event(String id) throws IOException, InterruptedException {
        return call(request(id));
    }

    private HttpRequest.Builder request(String event) {
        return HttpRequest.newBuilder(URI.create(url + "/v1/events/" + event))
                .headers("Authorization", "Bearer " + KEY, "Content-Type", "application/json");
    }

    private JsonNode call(HttpRequest.Builder request) throws IOException, InterruptedException {
        HttpResponse<String> answer = http.send(request.build(), BodyHandlers.ofString());
        assertThat(answer.statusCode()).as(answer.body()).isBetween(200, 201);
        return JSON.readTree(answer.body());
    }
}
