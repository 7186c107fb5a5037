package backlay.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import backlay.api.ApiRequest;
import backlay.api.ApiResponse;
import backlay.server.fixture.Parts;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class LargeBodiesTest {
    private static final int LARGE = Body.SMALL_BYTES + 1;

    @Test
    void unfinishedOnesUseUpTheirSendersShareUntilTheyBreakOff() throws IOException, InterruptedException {
        Backend taking = new Backend(
                (request, afterWait) -> completedFuture(new ApiResponse(200, "text/plain", Map.of(), new byte[0])),
                false);
        long share = Capacity.OF_THIS_PROCESS.bodyBytes() / 2 / ApiRequest.MAX_BODY_BYTES;
        try (HttpFront front = Parts.front(taking, 0)) {
            CountDownLatch shed = new CountDownLatch(1);
            front.onShed(shed::countDown);
            List<Socket> unfinished = new ArrayList<>();
            while (unfinished.size() < share + 2) {
                unfinished.add(send(front, ApiRequest.MAX_BODY_BYTES, LARGE));
            }
            shed.await();

            assertThat(answerTo(front, LARGE)).startsWith("HTTP/1.1 429").contains("large requests arriving");
            assertThat(answerTo(front, Body.SMALL_BYTES)).startsWith("HTTP/1.1 200");

            for (Socket socket : unfinished) {
                socket.close();
            }
            await().until(() -> answerTo(front, LARGE).startsWith("HTTP/1.1 200"));
        }
    }

    private static String answerTo(HttpFront front, int bytes) throws IOException {
        try (Socket socket = send(front, bytes, bytes)) {
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    private static Socket send(HttpFront front, int promisedBytes, int sentBytes) throws IOException {
        String head = "POST /v1/orders HTTP/1.1\r\nHost: backlay\r\nConnection: close\r\nContent-Length: ";
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), front.port());
        socket.getOutputStream().write((head + promisedBytes + "\r\n\r\n" + " ".repeat(sentBytes)).getBytes(UTF_8));
        return socket;
    }
}
