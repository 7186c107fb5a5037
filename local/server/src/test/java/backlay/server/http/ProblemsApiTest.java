package backlay.server.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import backlay.api.ApiRequest;
import backlay.server.fixture.Client;
import backlay.server.fixture.OnSharedExchange;
import backlay.server.fixture.Parts;
import backlay.server.fixture.Reply;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProblemsApiTest extends OnSharedExchange {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "/v1/nothing",
                "/v1/events/",
                "/v1/events/nowhere",
                "/v1/events/no%20where",
                "/v1/markets/nowhere",
                "/v1/markets/m0-999",
                "/v1/markets/m7-1/book",
                "/v1/accounts/nobody",
                "/v1/accounts/nobody/keys",
                "/v1/requests/abc"
            })
    void whatDoesNotExistIsNotFound(String path) {
        operator.get(path).expectProblem(404, "NOT_FOUND");
    }

    @Test
    void anOrderOnNoMarketIsNotFound() {
        Client ann = exchange.bettor().client();

        for (String market : List.of("nowhere", "m0-999", "m7-1")) {
            ann.back(market, "home", "10", "2.0")
                    .expectProblem(404, "NOT_FOUND")
                    .naming(market);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"PUT", "OPTIONS", "BREW"})
    void aWrongMethodIsToldTheRightOnes(String method) {
        Reply refused = anyone.send(method, "/v1/orders", "").expectProblem(405, "METHOD_NOT_ALLOWED");

        assertThat(refused.header("Allow")).isEqualTo("DELETE, GET, POST");
    }

    @Test
    void aBadReportIsPointedToAndStopsThemAll() {
        String good = "{'id': '1', 'league': 'BAD', 'home': 'A', 'away': 'B', 'startsAt': '2031-01-01T12:00:00Z'}";
        String bad = good.replace("}", ", 'score': {'home': -1, 'away': 0}}");
        String reports = "{'source': 'scout', 'reports': [%s]}";

        operator.post("/v1/reports", reports.formatted(good + "," + bad))
                .expectProblem(400, "INVALID_REQUEST")
                .naming("reports[1].score.home");
        operator.post("/v1/reports", reports.formatted(String.join(",", Collections.nCopies(201, good))))
                .expectProblem(400, "INVALID_REQUEST")
                .naming("at most 200");

        assertThat(anyone.get("/v1/events?league=BAD").each("/id")).isEmpty();
    }

    @Test
    void headersAndParametersAreCheckedToo() {
        anyone.get("/v1/events?team=Owls").expectProblem(400, "INVALID_REQUEST").naming("'team'");
        anyone.get("/v1/events?cursor=first")
                .expectProblem(400, "INVALID_REQUEST")
                .naming("cursor");
        operator.under("k".repeat(256))
                .post("/v1/accounts", "{'id': 'ann'}")
                .expect(400)
                .naming("Idempotency-Key");
    }

    @Test
    void aBadIdempotencyKeyIsRefusedEvenOnAWriteThatHasNothingToDo() {
        exchange.bettor()
                .client()
                .under("k".repeat(256))
                .delete("/v1/orders?market=none")
                .expect(400)
                .naming("Idempotency-Key");
    }

    @Test
    void aBodyMayBe256KbAndNoMore() {
        String account = "{'id': 'padded'}";
        String largest = account + " ".repeat(ApiRequest.MAX_BODY_BYTES - account.length());

        operator.post("/v1/accounts", largest + " ").expectProblem(413, "TOO_LARGE");
        operator.post("/v1/accounts", largest).expect(201);
    }

    @Test
    void theServersOwnRefusalsAreProblemsToo() throws IOException {
        anyone.get("/v1/events?q=" + "x".repeat(10_000)).expectProblem(414, "TOO_LARGE");
        anyone.with("Cookie", "x".repeat(10_000)).get("/v1/health").expectProblem(431, "TOO_LARGE");

        assertThat(sendRaw("GET /v1/events/100% HTTP/1.1\r\nHost: here\r\n\r\n"))
                .contains("HTTP/1.1 400", "application/problem+json", "INVALID_REQUEST");
        assertThat(sendRaw("POST /v1/accounts HTTP/1.1\r\nHost: here\r\nContent-Length: 20\r\n\r\n{}"))
                .contains("HTTP/1.1 400", "application/problem+json", "did not arrive whole");
    }

    @Test
    void theDescriptionIsServed() {
        assertThat(anyone.get("/openapi.yaml").expect(200).body()).startsWith("openapi: 3.1");
    }

    @Test
    void anAddressThatCannotBeListenedOnIsOneLine() {
        Backend idle = new Backend((request, afterWait) -> new CompletableFuture<>(), true);

        for (int port : List.of(exchange.port(), 65_536)) {
            assertThatThrownBy(() -> Parts.front(idle, port))
                    .isInstanceOf(IOException.class)
                    .hasMessageMatching("cannot listen on 127.0.0.1:" + port + ": .+");
        }
    }

    /** For what an HTTP client would refuse to send. */
    private String sendRaw(String request) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), exchange.port())) {
            socket.getOutputStream().write(request.getBytes(StandardCharsets.US_ASCII));
            socket.shutdownOutput();
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
