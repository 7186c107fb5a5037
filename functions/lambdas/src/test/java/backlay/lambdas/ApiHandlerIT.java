package backlay.lambdas;

import static backlay.lambdas.Backend.OPERATOR_KEY;
import static backlay.lambdas.Events.http;
import static backlay.lambdas.PackagedFunction.JSON;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import backlay.api.SocketLimits;
import backlay.aws.deployment.Part;
import backlay.aws.deployment.Setting;
import backlay.aws.fixture.RedisServer;
import backlay.aws.redis.RedisViews;
import backlay.core.view.ViewOffset;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ApiHandlerIT {
    private Backend backend;
    private PackagedFunction api;

    @BeforeAll
    void deploy() throws IOException {
        backend = new Backend();
        api = new PackagedFunction(ApiHandler.class, backend.variables);
        backend.startMatcher();
    }

    @AfterAll
    void remove() {
        if (api != null) {
            api.close();
            backend.close();
        }
    }

    @Test
    void aBetIsMatchedAndThenReadFromHistory() throws IOException {
        String ann = fundedKey("ann");
        String bob = fundedKey("bob");
        JsonNode event =
                call(201, http("PUT", "/v1/events/opener", OPERATOR_KEY).put("body", """
                {"league": "NFL", "home": "Eagles", "away": "Cowboys", "startsAt": "2099-09-05T00:20:00Z"}"""));
        String market = event.at("/markets/0/id").asText();

        call(201, order(ann, market, "BACK"));
        assertThat(call(201, order(bob, market, "LAY")).get("status").asText()).isEqualTo("MATCHED");
        try (PackagedFunction history = new PackagedFunction(HistoryHandler.class, backend.variables)) {
            assertThat(history.invoke(Events.kinesis(backend.packets()))).hasToString("{\"batchItemFailures\":[]}");
        }

        JsonNode bets = call(200, http("GET", "/v1/account/bets?market=" + market, ann));
        assertThat(bets.get("items")).map(bet -> bet.get("stake").asText()).containsExactly("10.00");
        assertThat(call(200, http("GET", "/v1/account/statement", bob)).get("items"))
                .map(line -> line.get("amount").asText())
                .containsExactly("50.00");
    }

    @Test
    void theDailyCallOnlyReadsTheHealth() throws IOException {
        JsonNode response = api.invoke(Events.scheduled(Part.API));

        assertThat(response.get("statusCode").asInt()).isEqualTo(200);
        assertThat(response.get("body").asText()).contains("READY");
    }

    @Test
    void textSurvivesABase64BodyAnEncodedQueryAndTheResponse() throws IOException {
        String team = "Atlético \"東京\" 🏈 & co";
        ObjectNode game = JSON.createObjectNode()
                .put("league", "EPL")
                .put("home", team)
                .put("away", "Rovers")
                .put("startsAt", "2099-09-05T00:20:00Z");

        call(
                201,
                http("PUT", "/v1/events/derby", OPERATOR_KEY)
                        .put("body", game.toString().getBytes(UTF_8))
                        .put("isBase64Encoded", true));

        assertThat(call(200, http("GET", "/v1/events?q=Atl%C3%A9tico")).get("items"))
                .map(event -> event.get("home").asText())
                .containsExactly(team);
    }

    @Test
    void aRepeatUnderOneIdempotencyKeyGetsTheFirstAnswer() throws IOException {
        ObjectNode opening = http("POST", "/v1/accounts", OPERATOR_KEY).put("body", "{\"id\": \"cat\"}");
        opening.withObject("/headers").put("idempotency-key", "once");

        String keyId = call(201, opening).get("keyId").asText();

        assertThat(call(201, opening).get("keyId").asText()).isEqualTo(keyId);
    }

    @Test
    void aTicketOpensASocketThatIsAnsweredUntilItDisconnects() throws IOException {
        String url = call(200, http("POST", "/v1/updates/tickets", fundedKey("dan")))
                .get("url")
                .asText();
        assertThat(url).startsWith(Backend.SOCKET_URL + "?ticket=");
        JsonNode ping = Events.message("dans=", "{\"action\": \"ping\"}");

        assertThat(api.invoke(Events.connect("dans=", url.substring(url.indexOf('=') + 1))))
                .isEqualTo(JSON.readTree("""
                {"statusCode": 200, "body": "", "isBase64Encoded": false}"""));
        assertThat(call(200, subscribe("dans=", "account")).get("type").asText())
                .isEqualTo("SUBSCRIBED");
        assertThat(call(200, ping).at("/sequences/account/0").asLong()).isPositive();

        call(200, Events.disconnect("dans="));
        assertThat(call(200, ping).get("code").asText()).isEqualTo("UNAUTHORIZED");
    }

    @Test
    void aWrongTicketIsRefusedAndNoneGivesOnlyThePublicChannels() throws IOException {
        call(401, Events.connect("wrong=", "made-up"));
        call(200, Events.connect("anyones="));

        assertThat(call(200, subscribe("anyones=", "events")).get("type").asText())
                .isEqualTo("SUBSCRIBED");
        assertThat(call(200, subscribe("anyones=", "operator")).get("code").asText())
                .isEqualTo("UNAUTHORIZED");
        assertThat(call(200, Events.message("anyones=", "hello")).get("code").asText())
                .isEqualTo("INVALID_REQUEST");
    }

    @Test
    void theExchangesNameAndItsLinksAreThoseOfTheSettings() throws IOException {
        JsonNode invite = call(201, http("POST", "/v1/invites", OPERATOR_KEY).put("body", """
                {"uses": 1, "balance": "10.00"}"""));

        assertThat(invite.get("url").asText()).startsWith("https://page.example/#invite=");
        ObjectNode exchange = (ObjectNode) call(200, http("GET", "/v1/exchange"));
        assertThat(exchange.retain("name", "currency", "timeZone")).isEqualTo(JSON.readTree("""
                {"name": "Office Pool", "currency": "EUR", "timeZone": "UTC"}"""));
    }

    @Test
    void aProblemKeepsItsStatusAndHeaders() throws IOException {
        JsonNode response = api.invoke(http("GET", "/v1/accounts"));

        assertThat(response.get("statusCode").asInt()).isEqualTo(401);
        assertThat(response.get("headers")).isEqualTo(JSON.readTree("""
                {"Content-Type": "application/problem+json", "WWW-Authenticate": "Bearer",
                 "X-Request-Id": "Qx7aBhJkIAMEcNw="}"""));
        assertThat(response.path("isBase64Encoded").asBoolean()).isFalse();
    }

    @Test
    void theJarServesTheApisDescription() throws IOException {
        JsonNode response = api.invoke(http("GET", "/openapi.yaml"));

        assertThat(response.at("/headers/Content-Type").asText()).isEqualTo("application/yaml");
        assertThat(response.get("body").asText()).contains("/v1/orders");
    }

    @Test
    void aWriteThatFailsIsLoggedUnderTheGatewaysIdWithoutItsKeyOrBody() throws IOException {
        Map<String, String> variables = new HashMap<>(backend.variables);
        variables.put(Setting.COMMAND_STREAM.variable(), "no-such-stream");
        // Views belong to one command stream, so this one needs ready views of its own.
        RedisServer redis = RedisServer.start();
        variables.put(Setting.REDIS_URL.variable(), redis.url().toString());
        try (redis;
                RedisViews views = RedisViews.connect(redis.url(), "no-such-stream");
                PackagedFunction broken = new PackagedFunction(ApiHandler.class, variables)) {
            ViewOffset offset = backend.offset();
            views.rebuild(0, offset, Stream.empty());
            views.renewReady(0, offset, Duration.ofHours(1));

            JsonNode response =
                    broken.invoke(http("POST", "/v1/accounts", OPERATOR_KEY).put("body", "{\"id\": \"private\"}"));

            assertThat(response.get("statusCode").asInt()).isEqualTo(503);
            String id = "Qx7aBhJkIAMEcNw=";
            assertThat(response.at("/headers/X-Request-Id").asText()).isEqualTo(id);
            List<String> log = broken.takeLog();
            for (String line : log) {
                JsonNode fields = PackagedFunction.JSON.readTree(line);
                assertThat(fields.get("request_id").asText()).isEqualTo(id);
                assertThat(fields.get("audit_request_id").asText()).hasSize(32);
            }
            assertThat(log)
                    .last()
                    .asString()
                    .contains("\"route\":\"/v1/accounts\"", "\"status\":\"503\"", "ApiLatency");
            assertThat(String.join("\n", log))
                    .contains("POST /v1/accounts", "no-such-stream")
                    .doesNotContain(OPERATOR_KEY, "private");
        }
    }

    @Test
    void anAccountsSocketsAreCountedAcrossCallsAndEachThatClosesMakesRoom() throws IOException {
        String url = call(200, http("POST", "/v1/updates/tickets", fundedKey("keen")))
                .get("url")
                .asText();
        String ticket = url.substring(url.indexOf('=') + 1);
        for (int socket = 0; socket < SocketLimits.USUAL.perAccount(); socket++) {
            assertThat(statusOf(Events.connect("keen-" + socket, ticket))).isEqualTo(200);
        }

        assertThat(statusOf(Events.connect("one-more", ticket))).isEqualTo(429);
        assertThat(statusOf(Events.connect("a-visitors"))).isEqualTo(200);
        api.invoke(Events.disconnect("keen-0"));
        assertThat(statusOf(Events.connect("one-more", ticket))).isEqualTo(200);
    }

    private int statusOf(JsonNode event) throws IOException {
        return api.invoke(event).get("statusCode").asInt();
    }

    private String fundedKey(String account) throws IOException {
        JsonNode opened =
                call(201, http("POST", "/v1/accounts", OPERATOR_KEY).put("body", "{\"id\": \"" + account + "\"}"));
        api.invoke(http("POST", "/v1/accounts/" + account + "/deposits", OPERATOR_KEY)
                .put("body", """
                {"amount": "50.00", "reference": "first"}"""));
        return opened.get("key").asText();
    }

    private static JsonNode subscribe(String connection, String channel) throws IOException {
        return Events.message(connection, "{\"action\": \"subscribe\", \"channel\": \"" + channel + "\"}");
    }

    private static JsonNode order(String key, String market, String side) throws IOException {
        return http("POST", "/v1/orders", key).put("body", """
                {"market": "%s", "outcome": "home", "side": "%s", "stake": "10.00", "odds": "+100"}""".formatted(market, side));
    }

    private JsonNode call(int status, JsonNode event) throws IOException {
        JsonNode response = api.invoke(event);
        assertThat(response.get("statusCode").asInt()).as("%s", response).isEqualTo(status);
        return JSON.readTree(response.get("body").asText());
    }
}
