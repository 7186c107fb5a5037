package backlay.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import backlay.api.Api;
import backlay.api.ApiOptions;
import backlay.api.ApiRequest;
import backlay.api.ApiResponse;
import backlay.api.Monitor;
import backlay.api.problem.Problem;
import backlay.api.route.Host;
import backlay.core.meter.Meters;
import backlay.core.push.MemoryTickets;
import backlay.core.rate.MemoryRateLimiter;
import backlay.core.secret.Secrets;
import backlay.engine.command.Settings;
import backlay.protocol.log.CommandLog;
import backlay.protocol.store.NotStoredException;
import backlay.protocol.store.StoreException;
import backlay.server.EmbeddedExchange;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which writes the API takes when it has no room for them all. */
class OverloadApiTest {
    private static final Map<String, String> OPERATOR = Map.of("Authorization", "Bearer key");
    private static final Map<String, String> ANN = Map.of("Authorization", "Bearer key", "On-Behalf-Of", "ann");
    private static final ApiRequest WRITE = request("POST", "/v1/account/heartbeat", ANN, "{\"timeoutSeconds\": 0}");
    private static final ApiRequest CANCEL = new ApiRequest("DELETE", "/v1/orders", "all=true", ANN, new byte[0]);

    private static final ApiRequest FREEZE = request("PATCH", "/v1/accounts/ann", OPERATOR, "{'frozen': true}");

    private final CompletableFuture<Void> unstuck = new CompletableFuture<>();

    private final InstantSource clock = InstantSource.system();
    private EmbeddedExchange exchange;

    @BeforeEach
    void start(@TempDir Path data) {
        exchange = EmbeddedExchange.start(data, Settings.DEFAULT, clock);
        api(exchange.commands(), false).handle(request("POST", "/v1/accounts", OPERATOR, "{\"id\": \"ann\"}"));
    }

    @AfterEach
    void stop() {
        exchange.close();
    }

    @Test
    void whileTheLogIsStuckOneBettorTakesAtMostHalfOfThePermits() {
        Api api = apiOnAStuckLog();
        ApiRequest flood = cancelAll(keyOfNewAccount("flood"));
        List<CompletableFuture<ApiResponse>> floods = getStuck(api, flood, 256);

        ApiResponse refused = api.handle(flood);
        CompletableFuture<ApiResponse> anothers = getStuck(api, WRITE, 1).get(0);
        CompletableFuture<ApiResponse> freeze = getStuck(api, FREEZE, 1).get(0);

        assertThat(refused.status()).isEqualTo(429);
        assertThat(new String(refused.body(), UTF_8)).contains("This account has too many writes");
        unstuck.complete(null);
        assertThat(anothers.join().status()).isEqualTo(200);
        assertThat(freeze.join().status()).isEqualTo(200);
        assertThat(floods).allMatch(write -> write.join().status() == 200);
        assertThat(api.handle(flood).status()).isEqualTo(200);
    }

    @Test
    void aRealCancelWithNoPermitIsAccepted() {
        placeOrders(1);
        Api api = apiOnAStuckLog();
        getStuck(api, WRITE, 256);

        CompletableFuture<ApiResponse> cancel = getStuck(api, CANCEL, 1).get(0);

        unstuck.complete(null);
        assertThat(cancel.join().status()).isEqualTo(202);
        ApiRequest read = request("GET", "/v1/orders/o0-1", ANN, "");
        await().until(() -> new String(api.handle(read).body(), UTF_8).contains("CANCELLED"));
    }

    @Test
    void aWriteThatTheLogRefusesLateDoesNotWaitForAnAnswer() {
        CommandLog failing = (partition, record) -> CompletableFuture.runAsync(
                () -> {
                    throw new NotStoredException("the disk is full", new StoreException("/data/exchange.db"));
                },
                CompletableFuture.delayedExecutor(20, TimeUnit.MILLISECONDS));

        // The API would wait a minute for the answer.
        assertThat(inBackground(api(failing, false), WRITE))
                .succeedsWithin(Duration.ofSeconds(30))
                .satisfies(response -> assertRefused(response, "not stored, because the disk is full"));
    }

    @Test
    void theResponseIsMadeByTheCallersExecutorAndNotByTheMatcher() throws InterruptedException {
        BlockingQueue<Runnable> afterWait = new LinkedBlockingQueue<>();
        Api api = api(exchange.commands(), false);
        CompletableFuture<ApiResponse> response = api.handle(WRITE, afterWait::add);
        Runnable respond = afterWait.take();

        assertThat(api.handle(FREEZE).status()).isEqualTo(200);
        assertThat(response).isNotDone();
        respond.run();
        assertThat(response).isCompletedWithValueMatching(made -> made.status() == 200);
    }

    @Test
    void whenMemoryIsShortOnlyCancelsOfLiveOrdersAndTheOperatorGetIn() {
        List<ApiRequest> cancels = List.of(
                request("DELETE", "/v1/orders/o0-1", ANN, ""),
                request("POST", "/v1/orders/batch", ANN, "{'cancel': ['o0-99', 'o0-2']}"),
                CANCEL);
        placeOrders(cancels.size());
        Api api = api(exchange.commands(), true);

        assertRefused(api.handle(WRITE), "short of memory");
        for (ApiRequest cancel : cancels) {
            assertThat(api.handle(cancel).status()).isEqualTo(200);
            assertRefused(api.handle(cancel), "short of memory");
        }
        assertThat(api.handle(FREEZE).status()).isEqualTo(200);
    }

    @Test
    void pastALimitOfTheFrontsOnlyHeartbeatsAndCancelsOfLiveOrdersGetIn() {
        String key = keyOfNewAccount("bob");
        Map<String, String> bob = Map.of("Authorization", "Bearer " + key);
        placeOrders(0);
        Api api = api(exchange.commands(), false);
        api.handle(request("POST", "/v1/accounts/bob/deposits", OPERATOR, "{'amount': 10, 'reference': 'r'}"));
        ApiRequest order = request(
                "POST",
                "/v1/orders",
                bob,
                "{'market': 'm0-1', 'outcome': 'home', 'side': 'BACK', 'stake': 1, 'odds': 2}");
        ApiRequest heartbeat = request("POST", "/v1/account/heartbeat", bob, "{'timeoutSeconds': 60}");
        api.handle(order);
        Problem noRoom = Problem.rateLimited("No room.", Duration.ofSeconds(1));

        assertThat(List.of(order, heartbeat, cancelAll(key), cancelAll(key)))
                .map(write -> api.handle(write.pastLimit(noRoom)).status())
                .containsExactly(429, 200, 200, 429);
    }

    private void placeOrders(int count) {
        Api roomy = api(exchange.commands(), false);
        roomy.handle(request("POST", "/v1/accounts/ann/deposits", OPERATOR, "{'amount': 10, 'reference': 'r'}"));
        roomy.handle(request(
                "PUT",
                "/v1/events/game",
                OPERATOR,
                "{'league': 'NFL', 'home': 'A', 'away': 'B', 'startsAt': '2099-01-01T00:00:00Z'}"));
        String order = "{'market': 'm0-1', 'outcome': 'home', 'side': 'BACK', 'stake': 1, 'odds': '2.0'}";
        for (int placed = 0; placed < count; placed++) {
            roomy.handle(request("POST", "/v1/orders", ANN, order));
        }
    }

    private Api apiOnAStuckLog() {
        return api(
                (partition, record) ->
                        unstuck.thenCompose(now -> exchange.commands().append(partition, record)),
                false);
    }

    /** They all wait at once, though this thread sent them. */
    private List<CompletableFuture<ApiResponse>> getStuck(Api api, ApiRequest request, int times) {
        List<CompletableFuture<ApiResponse>> responses =
                Stream.generate(() -> inBackground(api, request)).limit(times).toList();
        assertThat(responses).noneMatch(CompletableFuture::isDone);
        return responses;
    }

    private String keyOfNewAccount(String id) {
        ApiResponse opened = api(exchange.commands(), false)
                .handle(request("POST", "/v1/accounts", OPERATOR, "{'id': '" + id + "'}"));
        return new String(opened.body(), UTF_8).replaceFirst(".*\"key\":\"(\\w+)\".*", "$1");
    }

    private static ApiRequest cancelAll(String key) {
        return new ApiRequest(
                "DELETE", "/v1/orders", "all=true", Map.of("Authorization", "Bearer " + key), new byte[0]);
    }

    private Api api(CommandLog log, boolean shortOfMemory) {
        Host host = new Host() {
            @Override
            public boolean isShortOfMemory() {
                return shortOfMemory;
            }
        };
        return new Api(
                log,
                exchange.views(),
                exchange.history(),
                new MemoryTickets(),
                new MemoryRateLimiter(clock),
                new ApiOptions(Secrets.hash("key"), 0, Duration.ofMinutes(1)),
                clock,
                new Monitor(Meters.unread(), List.of(), host));
    }

    private static ApiRequest request(String method, String path, Map<String, String> headers, String body) {
        return new ApiRequest(method, path, "", headers, body.replace('\'', '"').getBytes(UTF_8));
    }

    private static CompletableFuture<ApiResponse> inBackground(Api api, ApiRequest request) {
        return api.handle(request, ForkJoinPool.commonPool());
    }

    private static void assertRefused(ApiResponse response, String cause) {
        assertThat(response.status()).isEqualTo(503);
        assertThat(response.headers()).containsKey("Retry-After");
        assertThat(new String(response.body(), UTF_8)).contains(cause);
    }
}
