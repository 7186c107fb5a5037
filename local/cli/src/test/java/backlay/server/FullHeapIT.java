package backlay.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import backlay.cli.BacklayProcess;
import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A server in a heap of 64 MB, which it leaves at once if it runs out. Bettors fill it, and it is killed when fullest. */
@Timeout(600)
class FullHeapIT {
    private static final String KEY = "an-operators-key-for-tests";
    private static final Map<String, String> TINY_HEAP =
            Map.of("JDK_JAVA_OPTIONS", SmallHeapIT.JAVA_OPTIONS + " -Xmx64m");

    private static final int BETTORS = 30;
    private static final int MARKETS = 10;
    private static final int BATCH = 200;

    /** These would take the heap several times over. */
    private static final int MOST_BATCHES = 1_500;

    @TempDir
    Path scratch;

    private BacklayProcess server;
    private Caller operator;
    private List<Caller> bettors;

    @AfterEach
    void killTheServer() {
        server.close();
    }

    @Test
    void withTheDefaultsTheBudgetsAreSpentBeforeTheHeapIs() {
        openWith();

        sendUntil("GTC", "live orders");
        sendUntil("IOC", "RATE_LIMITED");

        assertThat(operator.get("/v1/health").path("status").asText()).isEqualTo("READY");
        assertThat(server.err().toString()).doesNotContain("nearly full");
        assertItRestartsFromTheLogAndFromASnapshot();
    }

    @Test
    void withTooManyOrdersAllowedBettorsAreRefusedAndHealthSaysWhy() {
        openWith("--max-live-orders=1000000");

        sendUntil("GTC", "short of memory");

        await().atMost(Duration.ofMinutes(1))
                .until(() -> operator.get("/v1/health").toString().contains("MEMORY_LOW"));
        assertItRestartsFromTheLogAndFromASnapshot();
    }

    private void openWith(String... options) {
        serve(options);
        bettors = IntStream.range(0, BETTORS)
                .mapToObj(number -> operator.openAccount("bettor-" + number, "1000000"))
                .toList();
        for (int game = 0; game < MARKETS; game++) {
            operator.send(
                    "PUT",
                    "/v1/events/game-" + game,
                    Map.of(
                            "league",
                            "TEST",
                            "home",
                            "Hosts " + game,
                            "away",
                            "Guests " + game,
                            "startsAt",
                            "2099-01-01T00:00:00Z"));
        }
    }

    private void serve(String... options) {
        Stream<String> usual = Stream.of("serve", "--data=data", "--port=0", "--rate-limit=0");
        server = BacklayProcess.start(
                scratch,
                KEY,
                TINY_HEAP,
                Stream.concat(usual, Stream.of(options)).toArray(String[]::new));
        operator = new Caller(server.awaitAddress(), KEY);
    }

    private void sendUntil(String timeInForce, String refusal) {
        for (int batch = 0; batch < MOST_BATCHES; batch++) {
            String market = "m0-" + (1 + batch / BETTORS % MARKETS);
            // Each has a price of its own in its market, which takes more of the heap than the order itself.
            int firstCents = 200 + BATCH * (batch % BETTORS + BETTORS * (batch / BETTORS / MARKETS));
            List<Map<String, String>> orders = IntStream.range(firstCents, firstCents + BATCH)
                    .mapToObj(cents -> Map.of(
                            "market",
                            market,
                            "outcome",
                            "home",
                            "side",
                            "BACK",
                            "odds",
                            BigDecimal.valueOf(cents, 2).toString(),
                            "stake",
                            "1",
                            "timeInForce",
                            timeInForce,
                            "tag",
                            "t".repeat(32)))
                    .toList();
            HttpResponse<String> answer =
                    bettors.get(batch % BETTORS).attempt("POST", "/v1/orders/batch", Map.of("place", orders));
            if (answer.body().contains(refusal)) {
                return;
            }
        }
        throw new AssertionError("nothing was refused with: " + refusal);
    }

    private void assertItRestartsFromTheLogAndFromASnapshot() {
        JsonNode ledger = operator.get("/v1/ledger");

        server.kill();
        serve();
        assertThat(server.stop()).as("%s", server.err()).isZero();
        serve();

        assertThat(operator.get("/v1/ledger")).isEqualTo(ledger);
        JsonNode cancelled = bettors.get(0).at(operator.address()).send("DELETE", "/v1/orders/o0-1", null);
        assertThat(cancelled.path("status").asText()).isEqualTo("CANCELLED");
    }
}
