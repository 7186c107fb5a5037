package backlay.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import backlay.api.Api;
import backlay.api.ApiOptions;
import backlay.audit.AuditLines;
import backlay.core.logging.RequestScope;
import backlay.core.push.MemoryTickets;
import backlay.core.secret.Secrets;
import backlay.engine.command.Settings;
import backlay.engine.id.Partitions;
import backlay.protocol.log.CommandLog;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.LogOffset;
import backlay.protocol.store.StoreException;
import backlay.server.EmbeddedExchange;
import backlay.server.fixture.Client;
import backlay.server.fixture.Listening;
import backlay.server.fixture.Parts;
import backlay.server.fixture.Reply;
import backlay.server.fixture.ServedExchange;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Request ids, in responses and in the log, and {@code /metrics}. */
class MonitoringApiTest {
    private static final String KEY = "the-operators-own-key-0123";

    private final PrintStream standardError = System.err;
    private final ByteArrayOutputStream logged = new ByteArrayOutputStream();

    @TempDir
    Path data;

    @AfterEach
    void restoreTheLog() {
        System.setErr(standardError);
    }

    @Test
    void everyKindOfResponseHasAnIdOfItsOwnWhichNoCallerChooses() throws IOException {
        try (ServedExchange exchange = ServedExchange.start(data)) {
            Client anyone = exchange.anyone().with(RequestScope.HEADER, "mine");
            String ticket = anyone.post("/v1/updates/tickets", "").text("/url").replaceFirst(".*\\?", "");

            Stream<String> ofHttp = Stream.of(
                            "/v1/health", "/v1/health", "/v1/ledger", "/nothing", "/", "/?" + "x".repeat(10_000))
                    .map(target -> anyone.getUnchecked(target).header(RequestScope.HEADER));
            Stream<String> ofSockets =
                    Stream.of(handshake(exchange, ticket, 101), handshake(exchange, "ticket=no", 401));

            assertThat(Stream.concat(ofHttp, ofSockets))
                    .doesNotHaveDuplicates()
                    .allMatch(id -> id.matches("[0-9a-f]{16}"));
        }
    }

    @Test
    void aFailedWritesLineHasItsIdAndTheAuditsButNoKeyOrBody() throws IOException {
        List<byte[]> records = new CopyOnWriteArrayList<>();
        CommandLog unsure = (partition, record) -> {
            records.add(record);
            // It fails late, so that another thread writes the line.
            return CompletableFuture.runAsync(
                    () -> {
                        throw new StoreException("the disk is away");
                    },
                    CompletableFuture.delayedExecutor(20, TimeUnit.MILLISECONDS));
        };

        Reply reply = openAnAccountThrough(unsure);

        assertThat(reply.status()).isEqualTo(503);
        byte[] audited = AuditLines.command(0, new LogEntry(new LogOffset("shard", "1"), 0, records.get(0)));
        String auditId = new ObjectMapper().readTree(audited).get("request_id").asText();
        assertThat(logged.toString(UTF_8))
                .hasLineCount(1)
                .contains(" request_id=" + reply.header(RequestScope.HEADER), " audit_request_id=" + auditId)
                .doesNotContain(KEY, "private");
    }

    @Test
    void aFaultsProblemNamesTheIdThatTheLogHasItsCauseUnder() throws IOException {
        for (Throwable fault : List.of(new IllegalStateException("a bug"), new AssertionError("a bug"))) {
            logged.reset();
            CommandLog broken = (partition, record) -> {
                if (fault instanceof Error error) {
                    throw error;
                }
                throw (RuntimeException) fault;
            };

            Reply reply = openAnAccountThrough(broken);

            String id = reply.header(RequestScope.HEADER);
            reply.expectProblem(500, "INTERNAL_ERROR").naming("request id " + id + ".");
            assertThat(logged.toString(UTF_8)).contains(" request_id=" + id + "\n\t" + fault);
        }
    }

    @Test
    void onlyTheOperatorsKeysReadTheMetrics() throws IOException {
        try (ServedExchange exchange = ServedExchange.start(data)) {
            String readOnly = exchange.operator()
                    .post("/v1/operator/keys", "{'name': 'prometheus', 'scope': 'read'}")
                    .text("/key");

            exchange.anyone().getUnchecked("/metrics").expectProblem(401, "UNAUTHORIZED");
            exchange.bettor().client().getUnchecked("/metrics").expectProblem(403, "FORBIDDEN");
            Reply scrape =
                    exchange.anyone().withKey(readOnly).getUnchecked("/metrics").expect(200);
            assertThat(scrape.header("Content-Type")).startsWith("text/plain; version=0.0.4");
        }
    }

    @Test
    void theMetricsFollowWhatHappensAndHoldNoCallersWords() throws IOException {
        try (ServedExchange exchange = ServedExchange.start(data, new Partitions(2))) {
            ServedExchange.Game game = exchange.game();
            Client bettor = exchange.bettor().client();
            double before = records(scrape(exchange));
            bettor.back(game.market(), "home", "10", "2.0").expect(201);
            bettor.back(game.market(), "home", "10", "2.0").expect(201);
            bettor.get("/v1/markets/private").expect(404);
            bettor.getUnchecked("/private").expect(404);
            exchange.clock().advance(Duration.ofSeconds(90));

            Listening socket = Listening.to(bettor, "account");
            try (socket) {
                await().untilAsserted(() -> assertThat(scrape(exchange))
                        .containsEntry("backlay_history_backlog{partition=\"0\"}", 0.0)
                        .containsEntry("backlay_sockets_open", 1.0));
            }

            Map<String, Double> metrics = scrape(exchange);
            String orders = "method=\"POST\",route=\"/v1/orders\",status=\"201\"";
            assertThat(metrics)
                    .containsEntry("backlay_http_requests_seconds_count{" + orders + "}", 2.0)
                    .containsEntry("backlay_http_requests_seconds_bucket{" + orders + ",le=\"+Inf\"}", 2.0)
                    .containsEntry(
                            "backlay_http_requests_seconds_count{method=\"GET\",route=\"/v1/markets/{market}\",status=\"404\"}",
                            1.0)
                    .containsEntry(
                            "backlay_http_requests_seconds_count{method=\"none\",route=\"none\",status=\"404\"}", 1.0)
                    .containsEntry("backlay_partition_ready{partition=\"1\"}", 1.0)
                    .containsEntry("backlay_partition_halted{partition=\"1\"}", 0.0)
                    .containsEntry("backlay_snapshot_age_seconds{partition=\"1\"}", 90.0)
                    .containsKeys("backlay_partition_lag_seconds{partition=\"1\"}", "jvm_threads_live_threads");
            assertThat(records(metrics)).isGreaterThanOrEqualTo(before + 2);
            assertThat(metrics.keySet()).noneMatch(series -> series.contains("private"));
        }
    }

    private static double records(Map<String, Double> metrics) {
        return metrics.get("backlay_partition_records_total{partition=\"0\"}")
                + metrics.get("backlay_partition_records_total{partition=\"1\"}");
    }

    private static Map<String, Double> scrape(ServedExchange exchange) {
        return exchange.operator()
                .getUnchecked("/metrics")
                .expect(200)
                .body()
                .lines()
                .filter(line -> !line.startsWith("#"))
                .collect(Collectors.toMap(
                        line -> line.substring(0, line.lastIndexOf(' ')),
                        line -> Double.parseDouble(line.substring(line.lastIndexOf(' ')))));
    }

    /**
     * Calls an API that has a real exchange's views, and this log. The body is sent only once the server asks for it, so
     * another thread may be the one to serve it.
     */
    private Reply openAnAccountThrough(CommandLog log) throws IOException {
        InstantSource clock = InstantSource.system();
        try (EmbeddedExchange exchange = EmbeddedExchange.start(data, Settings.DEFAULT, clock)) {
            ApiOptions options = new ApiOptions(Secrets.hash(KEY), 0, Duration.ZERO);
            Api api = Parts.api(log, exchange.views(), exchange.history(), new MemoryTickets(), options, clock);
            try (HttpFront front = Parts.front(new Backend(api::handle, true), 0)) {
                System.setErr(new PrintStream(logged, true, UTF_8));
                URI accounts = URI.create("http://127.0.0.1:" + front.port() + "/v1/accounts");
                HttpRequest request = HttpRequest.newBuilder(accounts)
                        .version(HttpClient.Version.HTTP_1_1)
                        .header("Authorization", "Bearer " + KEY)
                        .expectContinue(true)
                        .POST(HttpRequest.BodyPublishers.ofString("{\"id\": \"private\"}"))
                        .build();
                HttpResponse<String> response = HttpClient.newHttpClient()
                        .sendAsync(request, HttpResponse.BodyHandlers.ofString())
                        .join();
                return new Reply(response.statusCode(), response.headers(), response.body());
            }
        }
    }

    /** Returns the response's id. */
    private static String handshake(ServedExchange exchange, String query, int status) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), exchange.port())) {
            String request = "GET /v1/socket?" + query
                    + " HTTP/1.1\r\nHost: here\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n"
                    + "Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n\r\n";
            socket.getOutputStream().write(request.getBytes(UTF_8));
            List<String> head = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8))
                    .lines()
                    .takeWhile(line -> !line.isEmpty())
                    .toList();
            assertThat(head.get(0)).startsWith("HTTP/1.1 " + status);
            String name = RequestScope.HEADER + ": ";
            return head.stream()
                    .filter(line -> line.startsWith(name))
                    .collect(Collectors.joining())
                    .replace(name, "");
        }
    }
}
