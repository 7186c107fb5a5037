package backlay.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import backlay.aws.fixture.AwsEmulator;
import backlay.aws.fixture.Loopback;
import backlay.aws.fixture.RedisServer;
import backlay.cli.BacklayProcess;
import backlay.core.alert.LoopbackWebhook;
import backlay.server.fixture.Listening;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** {@code backlay serve --aws-endpoint} as a process: the Lambda handlers and the KCL matcher, end to end. */
@Timeout(300)
class ServeOnEmulatorIT {
    private static final String KEY = "the-operators-own-key-0123";

    @TempDir
    Path scratch;

    @AutoClose
    private final RedisServer redis = RedisServer.start();

    @AutoClose
    private final LoopbackWebhook hook = new LoopbackWebhook();

    private final List<BacklayProcess> started = new ArrayList<>();

    @AfterEach
    void killAll() {
        started.forEach(BacklayProcess::close);
    }

    @Test
    void aBetIsMatchedAndPushedBeforeARestartAndSettledOnTheStatementAfterIt() {
        Map<String, String> emulator = AwsEmulator.shared().variables();
        BacklayProcess server = serve(emulator.get("AWS_ENDPOINT_URL"), emulator);
        Caller operator = new Caller(server.awaitAddress(), KEY);
        Caller backer = operator.openAccount("ann", "100");
        Caller layer = operator.openAccount("bob", "100");
        String market = operator.send(
                        "PUT",
                        "/v1/events/game",
                        Map.of("league", "NFL", "home", "Hawks", "away", "Owls", "startsAt", "2099-09-05T00:20:00Z"))
                .at("/markets/0/id")
                .asText();
        assertThat(place(layer, market, "LAY")).isEqualTo("OPEN");
        String socket =
                layer.send("POST", "/v1/updates/tickets", Map.of()).get("url").asText();
        try (Listening watcher = Listening.to(socket, "market:" + market)) {
            assertThat(place(backer, market, "BACK")).isEqualTo("MATCHED");
            assertThat(Stream.generate(watcher::next)
                            .map(message -> message.get("type").asText())
                            .anyMatch("TRADE"::equals))
                    .isTrue();

            String keyId =
                    operator.list("/v1/accounts/bob/keys").get(0).get("id").asText();
            operator.send("DELETE", "/v1/accounts/bob/keys/" + keyId, null);
            watcher.awaitClose();
        }
        assertThat(operator.get("/v1/exchange").get("name").asText()).isEqualTo("Office Pool");
        assertThat(operator.get("/v1/status").at("/feeds/0/source").asText()).isEqualTo("espn");
        AlertsIT.putInDebt(operator, "cat");
        await().atMost(Duration.ofMinutes(1)).until(() -> !postsOfDebts().isEmpty());
        assertThat(server.stop()).isZero();

        String address = serve(emulator.get("AWS_ENDPOINT_URL"), emulator).awaitAddress();
        operator.at(address)
                .send("PATCH", "/v1/events/game", Map.of("status", "FINAL", "score", Map.of("home", 24, "away", 20)));

        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(backer.at(address).list("/v1/account/statement"))
                        .extracting(line -> line.get("kind").asText() + " "
                                + line.get("amount").asText())
                        .containsExactlyInAnyOrder("DEPOSIT 100.00", "RESULT 50.00", "COMMISSION -1.00"));

        AlertsIT.putInDebt(operator.at(address), "dan");
        await().atMost(Duration.ofMinutes(1)).until(() -> postsOfDebts().size() > 1);
        assertThat(postsOfDebts())
                .satisfiesExactly(
                        post -> assertThat(post).contains("Office Pool", "account cat"),
                        post -> assertThat(post).contains("account dan").doesNotContain("account cat"));
    }

    @Test
    void anEndpointThatIsNoEmulatorOrIsDownIsOneLine() throws IOException {
        HttpServer notAws = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        notAws.createContext("/", exchange -> {
            exchange.getRequestBody().readAllBytes();
            exchange.sendResponseHeaders(404, -1);
            exchange.close();
        });
        notAws.start();
        String endpoint = "http://127.0.0.1:" + notAws.getAddress().getPort();
        try {
            assertFails(serve(endpoint, Map.of()), "the AWS emulator refused to make a resource");
        } finally {
            notAws.stop(0);
        }

        assertFails(serve("http://127.0.0.1:" + Loopback.freePort(), Map.of()), "cannot reach the AWS emulator");
    }

    /** The feed, which never works here, raises alerts too. */
    private List<String> postsOfDebts() {
        return hook.texts().stream()
                .filter(post -> post.contains("NEGATIVE_BALANCE"))
                .toList();
    }

    private static void assertFails(BacklayProcess process, String start) {
        assertThat(process.awaitExit()).isEqualTo(1);
        assertThat(process.err()).singleElement().asString().startsWith("backlay: " + start);
    }

    private static String place(Caller bettor, String market, String side) {
        return bettor.send(
                        "POST",
                        "/v1/orders",
                        Map.of("market", market, "outcome", "home", "side", side, "odds", "2.0", "stake", "50"))
                .get("status")
                .asText();
    }

    private BacklayProcess serve(String endpoint, Map<String, String> variables) {
        BacklayProcess process = BacklayProcess.start(
                scratch,
                KEY,
                variables,
                "serve",
                "--data=data",
                "--port=0",
                "--name=Office Pool",
                "--webhook=" + hook.url(),
                "--feed=espn",
                "--feed-url=" + hook.origin(),
                "--redis=" + redis.url(),
                "--aws-endpoint=" + endpoint);
        started.add(process);
        return process;
    }
}
