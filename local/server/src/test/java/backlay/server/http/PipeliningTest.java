package backlay.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import backlay.api.ApiResponse;
import backlay.server.fixture.Parts;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class PipeliningTest {
    private static final String ORDER = "POST /v1/orders HTTP/1.1\r\nHost: backlay\r\nContent-Length: 0\r\n";

    @Test
    void aRunOfRefusedOrdersIsAnsweredWholeButDoesNotKeepTheSelectorsThread() throws IOException {
        List<Thread> threads = new CopyOnWriteArrayList<>();
        Backend refusing = new Backend(
                (request, afterWait) -> {
                    threads.add(Thread.currentThread());
                    return completedFuture(ApiResponse.problem(401, "No key."));
                },
                false);
        try (HttpFront front = Parts.front(refusing, 0);
                Socket socket = new Socket(InetAddress.getLoopbackAddress(), front.port())) {
            socket.getOutputStream()
                    .write(((ORDER + "\r\n").repeat(99) + ORDER + "Connection: close\r\n\r\n").getBytes(UTF_8));

            String answers = new String(socket.getInputStream().readAllBytes(), UTF_8);

            assertThat(answers.split("HTTP/1.1 401", -1)).hasSize(1 + 100);
            assertThat(threads.get(99)).isNotEqualTo(threads.get(0));
        }
    }
}
