package backlay.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import backlay.cli.BacklayProcess;
import backlay.feeds.poll.LoopbackVendor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The jar in a heap of 256 MB, which it leaves at once if it runs out. After each test it must still take a cancel. */
class SmallHeapIT {
    private static final String KEY = "an-operators-key-for-tests";
    /** The collector is as {@code ./backlay} sets it. */
    static final String JAVA_OPTIONS =
            "-XX:TieredStopAtLevel=1 -XX:+UseParallelGC -XX:NewRatio=8 -XX:+ExitOnOutOfMemoryError";

    private static final Map<String, String> SMALL_HEAP = Map.of("JDK_JAVA_OPTIONS", JAVA_OPTIONS + " -Xmx256m");
    private static final String HANDSHAKE = String.join(
            "\r\n",
            "GET /v1/socket HTTP/1.1",
            "Host: backlay",
            "Connection: Upgrade",
            "Upgrade: websocket",
            "Sec-WebSocket-Version: 13",
            "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==",
            "\r\n");
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    @TempDir
    static Path scratch;

    private static byte[] bomb;
    private static LoopbackVendor vendor;
    private static BacklayProcess server;
    private static String address;
    private static Caller operator;
    private static Caller ann;
    private static String market;

    private final List<Wire> wires = new ArrayList<>();

    @BeforeAll
    static void serve() throws IOException {
        bomb = gzip(" ".repeat(1 << 20), 200);
        vendor = new LoopbackVendor();
        vendor.on(LoopbackVendor.NFL, LoopbackVendor.reply(200, bomb, "Content-Encoding", "gzip"));
        vendor.on(
                LoopbackVendor.NBA,
                LoopbackVendor.reply(200, gzip("[" + "{},".repeat(2 << 20), 1), "Content-Encoding", "gzip"));
        server = start(
                "serve",
                "--data=data",
                "--port=0",
                "--rate-limit=0",
                "--max-live-orders=1100",
                "--feed=espn",
                "--feed-url=" + vendor.url());
        address = server.awaitAddress();
        operator = new Caller(address, KEY);
        ann = operator.openAccount("ann", "100000");
        Map<String, String> game =
                Map.of("league", "TEST", "home", "Hosts", "away", "Guests", "startsAt", "2099-01-01T00:00:00Z");
        market = operator.send("PUT", "/v1/events/game", game)
                .at("/markets/0/id")
                .asText();
    }

    @AfterEach
    void hangUpAndCancel() throws IOException {
        for (Wire wire : wires) {
            wire.close();
        }
        // Until the server has seen them go, their unread answers still count against the account.
        await().atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .untilAsserted(() -> ann.send("DELETE", "/v1/orders?all=true", null));
    }

    @AfterAll
    static void stop() {
        vendor.close();
        assertThat(server.stop()).isZero();
    }

    static Stream<Arguments> bodies() {
        String order = "{'market': 'MARKET', 'outcome': 'home', 'side': 'BACK', 'odds': '2.0', 'stake': %s}";
        String batch = "{'place': [" + String.join(",", Collections.nCopies(201, order.formatted("1"))) + "]}";
        String nested = ("{'" + "n".repeat(60) + "': ").repeat(2) + "[" + "0,".repeat(100_000) + "0]}}";
        String account = "{'id': '" + "x".repeat(65) + "'}";
        String game = "{'league': 'TEST', 'home': '" + "x".repeat(201) + "'}";
        String deposit = "{'amount': '1000000000000', 'reference': 'all'}";
        String race = IntStream.rangeClosed(1, 65)
                .mapToObj(runner -> "{'id': 'r%d', 'name': 'R'}".formatted(runner))
                .collect(Collectors.joining(",", "{'kind': 'WINNER', 'name': 'Race', 'outcomes': [", "]}"));
        String reports = "{'source': 'file', 'reports': [" + String.join(",", Collections.nCopies(201, "{}")) + "]}";
        return Stream.of(
                Arguments.of("POST /v1/orders", 413, "256 KB", " ".repeat(256 * 1024 + 1)),
                Arguments.of("POST /v1/orders", 400, "nested too deeply", "{'tag': " + "[".repeat(200_000)),
                Arguments.of("POST /v1/orders", 400, "too many values", nested),
                Arguments.of("POST /v1/orders", 400, "stake", order.formatted("1e999999999")),
                Arguments.of("POST /v1/orders", 400, "stake", order.formatted("9".repeat(200_000))),
                Arguments.of("POST /v1/orders", 400, "INVALID_AMOUNT", order.formatted("1000000.01")),
                Arguments.of("POST /v1/orders/batch", 400, "200", batch),
                Arguments.of("POST /v1/accounts", 400, "64", account),
                Arguments.of("PATCH /v1/events/game", 400, "200", game),
                Arguments.of("POST /v1/accounts/ann/deposits", 422, "LIMIT_EXCEEDED", deposit),
                Arguments.of("POST /v1/events/game/markets", 400, "line", "{'kind': 'TOTAL', 'line': 100000.25}"),
                Arguments.of("POST /v1/events/game/markets", 400, "64", race),
                Arguments.of("POST /v1/reports", 400, "200", reports),
                Arguments.of("GET /v1/events?limit=1001", 400, "limit", ""),
                Arguments.of("GET /v1/markets/MARKET/book?depth=1001", 400, "depth", ""),
                Arguments.of("GET /v1/events?q=" + "x".repeat(10_000), 414, "TOO_LARGE", ""));
    }

    @ParameterizedTest(name = "{1}: {2}")
    @MethodSource("bodies")
    void aRequestPastALimitIsRefusedByName(String call, int status, String cause, String body) throws Exception {
        String json = body.replace('\'', '"').replace("MARKET", market);

        HttpResponse<String> answer = call(call.replace("MARKET", market), json.getBytes(UTF_8));

        assertThat(answer.statusCode()).isEqualTo(status);
        assertThat(answer.body()).contains(cause);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            more than 100 keys | 100 | POST /v1/operator/keys      | {'name': 'key-#', 'scope': 'read'}
            100 heartbeats     | 100 | POST /v1/account/heartbeat  | {'tag': 'tag-#', 'timeoutSeconds': 600}
            200 markets        | 199 | POST /v1/events/game/markets | {'kind': 'TOTAL', 'line': #}
            10 of them         |  10 | POST /v1/orders             | {'market': 'MARKET', 'outcome': 'home', 'side': 'BACK', 'odds': '2.0', 'stake': #, 'allOrNone': true}
            """)
    void oneTooManyIsRefusedByName(String cause, int room, String call, String body) throws Exception {
        List<HttpResponse<String>> answers = new ArrayList<>();
        for (int number = 1; number <= room + 1; number++) {
            String json = body.replace('\'', '"').replace("MARKET", market).replace("#", Integer.toString(number));
            answers.add(call(call, json.getBytes(UTF_8)));
        }

        assertThat(answers.subList(0, room)).allMatch(answer -> answer.statusCode() < 300);
        assertThat(answers.get(room).body()).contains("LIMIT_EXCEEDED", cause);
    }

    @Test
    void liveOrdersStopAtTheAccountsLimitAndThenAtThePartitions() {
        Caller bob = operator.openAccount("bob", "100000");

        assertThat(fillBook(ann, 6)).contains("1000 live orders in a market");
        assertThat(fillBook(bob, 1)).contains("limit of 1100 live orders");

        assertThat(bob.send("DELETE", "/v1/orders?all=true", null).get("items")).hasSize(100);
    }

    @Test
    void aGzipBombIsRefusedAsABodyAsAFeedsAnswerAndAsAFile() throws Exception {
        assertThat(call("POST /v1/orders", bomb).body()).contains("The body is gzipped");

        await().atMost(PATIENCE)
                .untilAsserted(() -> assertThat(String.join("\n", server.err()))
                        .contains("the answer is more than", "too large or too deeply nested"));

        assertThat(refusalOfFile(bomb)).contains("unpacks to more than");
        assertThat(refusalOfFile(gzip("league,home,away,startsAt\n" + "x\n".repeat(3 << 20), 1)))
                .contains("lines; split it");
    }

    @Test
    void slowBodiesHoldNoThreadAndOnlySoMuchMemory() throws Exception {
        String post = "POST /v1/orders HTTP/1.1\r\nHost: backlay\r\nContent-Length: %d\r\n\r\n{";
        open(800, post.formatted(100));
        List<Wire> large = open(100, post.formatted(250_000) + " ".repeat(10_000));
        assertThat(firstAnswer(large)).contains(" 429 ", "Retry-After");
        assertThat(call("GET /metrics", new byte[0]).body()).containsPattern("backlay_http_shed_total [1-9]");

        String cancel = "{\"cancel\": [\"o0-1\"]}";
        String chunked = asAnn("POST /v1/orders/batch", "Transfer-Encoding: chunked")
                + "%x\r\n%s\r\n0\r\n\r\n".formatted(cancel.length(), cancel);
        assertThat(open(1, chunked).get(0).readHead()).contains(" 200 ");
    }

    @Test
    void aLongAnswerThatIsAskedForAgainAndAgainAndNeverReadIsWithheld() throws IOException {
        fillBook(ann, 5);
        // Loopback's buffers take some megabytes, so each connection asks many times.
        String repeats =
                asAnn("DELETE /v1/orders?all=true", "Idempotency-Key: once").repeat(20);
        assertThat(open(1, repeats).get(0).readHead()).contains(" 200 ");
        fillBook(ann, 1);

        open(100, repeats);

        await().atMost(PATIENCE)
                .untilAsserted(() -> assertThat(call("GET /v1/orders?status=closed&limit=1000", new byte[0])
                                .body())
                        .contains("answers waiting to be read"));
        assertThat(ann.send("DELETE", "/v1/orders?all=true", null).get("items")).hasSize(200);
    }

    @Test
    void aSocketIsClosedAtAMessageOfOver32Kilobytes() throws IOException {
        Wire socket = open(1, HANDSHAKE).get(0);
        assertThat(socket.readHead()).contains(" 101 ");

        socket.send(frame(true, "x".repeat(33_000)));

        assertThat(socket.readHead()).contains("too large");
    }

    @Test
    void clientsThatTrickleTheirHeadersGiveWayWhenEveryConnectionIsTaken() throws IOException {
        List<Wire> slow = open(2_100, "GET /v1/health HTTP/1.1\r\nX-Slow: ");
        Wire newcomer =
                open(1, "GET /v1/health HTTP/1.1\r\nHost: backlay\r\n\r\n").get(0);

        await().atMost(PATIENCE)
                .pollInterval(Duration.ofMillis(500))
                .until(() -> !slow.get(0).send("x"));

        assertThat(newcomer.readHead()).contains(" 200 ");
    }

    @Test
    void aVisitorsFloodOfSocketsEndsIn429AndLeavesRoomForTheOperator() throws IOException {
        String subscribe = IntStream.range(0, 200)
                .mapToObj(channel -> "\"event:%064d\"".formatted(channel))
                .collect(Collectors.joining(",", "{\"action\": \"subscribe\", \"channels\": [", "]}"));
        String head = "";
        while (wires.size() < 600 && !head.contains(" 429 ")) {
            Wire socket = open(1, HANDSHAKE).get(0);
            head = socket.readHead();
            if (head.contains(" 101 ")) {
                socket.send(frame(true, subscribe) + frame(false, "x".repeat(32_000)));
            }
        }

        assertThat(head).contains(" 429 ", "Retry-After");
        assertThat(wires).hasSize(201);
        for (Caller other : List.of(operator, ann)) {
            String query = URI.create(other.send("POST", "/v1/updates/tickets", null)
                            .get("url")
                            .asText())
                    .getQuery();
            assertThat(open(1, HANDSHAKE.replace("/socket", "/socket?" + query))
                            .get(0)
                            .readHead())
                    .contains(" 101 ");
        }
    }

    private static BacklayProcess start(String... args) {
        return BacklayProcess.start(scratch, KEY, SMALL_HEAP, args);
    }

    /** With a bettor's key on a bettor's route, and otherwise with the operator's. */
    private static HttpResponse<String> call(String call, byte[] body) throws IOException, InterruptedException {
        String[] methodAndTarget = call.split(" ", 2);
        HttpRequest request = HttpRequest.newBuilder(URI.create(address + methodAndTarget[1]))
                .header("Authorization", "Bearer " + (call.matches(".* /v1/(orders|account/).*") ? ann.key() : KEY))
                .method(methodAndTarget[0], HttpRequest.BodyPublishers.ofByteArray(body))
                .build();
        return HTTP.send(request, HttpResponse.BodyHandlers.ofString());
    }

    private static String asAnn(String call, String header) {
        return "%s HTTP/1.1\r\nHost: backlay\r\nAuthorization: Bearer %s\r\n%s\r\n\r\n"
                .formatted(call, ann.key(), header);
    }

    /** Sends so many full batches, and returns what the last order was told. */
    private static String fillBook(Caller bettor, int batches) {
        Map<String, String> order =
                Map.of("market", market, "outcome", "home", "side", "BACK", "odds", "2.0", "stake", "1");
        String told = "";
        for (int batch = 0; batch < batches; batch++) {
            told = bettor.send("POST", "/v1/orders/batch", Map.of("place", Collections.nCopies(200, order)))
                    .at("/place/199/problem/detail")
                    .asText();
        }
        return told;
    }

    private static String refusalOfFile(byte[] content) throws IOException {
        Path file = Files.write(scratch.resolve("games.gz"), content);
        try (BacklayProcess importing = start("import", file.toString(), "--dry-run")) {
            assertThat(importing.awaitExit()).isEqualTo(1);
            return String.join("\n", importing.err());
        }
    }

    private List<Wire> open(int count, String beginning) {
        List<Wire> opened = new ArrayList<>();
        while (opened.size() < count) {
            Wire wire = new Wire(address);
            wire.send(beginning);
            opened.add(wire);
            wires.add(wire);
        }
        return opened;
    }

    private static String firstAnswer(List<Wire> among) throws IOException {
        List<Wire> answered = new ArrayList<>();
        await().atMost(PATIENCE).until(() -> {
            for (Wire wire : among) {
                if (wire.hasAnswer()) {
                    return answered.add(wire);
                }
            }
            return false;
        });
        return answered.get(0).readHead();
    }

    /** A text frame with a length of 16 bits, and a mask of zeros. */
    private static String frame(boolean last, String text) {
        char[] head = {last ? '\u0081' : '\u0001', '\u00fe', (char) (text.length() >> 8), (char) (text.length() & 0xff)
        };
        return new String(head) + "\0\0\0\0" + text;
    }

    private static byte[] gzip(String text, int times) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        byte[] bytes = text.getBytes(UTF_8);
        try (OutputStream out = new GZIPOutputStream(packed)) {
            for (int time = 0; time < times; time++) {
                out.write(bytes);
            }
        }
        return packed.toByteArray();
    }
}
