package backlay.cli.load;

import backlay.client.Retries;
import backlay.server.terminal.CommandFailure;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.failsafe.RetryPolicy;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.commons.io.function.Uncheck;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.HttpHeaders;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.HttpStatus;
import org.apache.hc.core5.http.impl.bootstrap.HttpRequester;
import org.apache.hc.core5.http.impl.bootstrap.RequesterBootstrap;
import org.apache.hc.core5.http.io.SocketConfig;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.http.io.entity.EntityUtils;
import org.apache.hc.core5.http.message.BasicClassicHttpRequest;
import org.apache.hc.core5.http.protocol.HttpCoreContext;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.util.Timeout;

/**
 * One client's connection, on which it writes and waits. {@code ApiClient} is built on the JDK's client, which hands
 * each request from thread to thread and so takes about five times the processor time. The generator often shares its
 * cores with the exchange, so that would lower the rate that it measures.
 */
final class Connection implements AutoCloseable {
    private static final JsonMapper JSON = new JsonMapper();
    private static final Timeout TIMEOUT = Timeout.ofSeconds(15);
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final Duration PAUSE = Duration.ofMillis(250);
    private static final Reply NO_ANSWER = new Reply(0, PAUSE, JSON.missingNode());

    private record Reply(int status, Duration retryAfter, JsonNode body) {
        /** An outcome, good or bad, that sending it again would not change. */
        boolean isFinal() {
            return status != NO_ANSWER.status && status != HttpStatus.SC_ACCEPTED && !Retries.mayPass(status);
        }

        String inWords() {
            return status == NO_ANSWER.status ? "noAnswer" : Integer.toString(status);
        }
    }

    private final URI url;
    private final HttpHost host;
    private final HttpRequester http = RequesterBootstrap.bootstrap()
            .setSocketConfig(SocketConfig.custom().setSoTimeout(TIMEOUT).build())
            .create();

    Connection(URI url) {
        this.url = url;
        host = HttpHost.create(url);
    }

    /**
     * Sends a write, and again under the same idempotency key until its outcome is known.
     *
     * @param onRetry is told why: a status, or {@code noAnswer}
     * @return the answer, or the problem of a 422
     * @throws CommandFailure at any other problem, or after a minute with no outcome
     */
    JsonNode post(String path, String key, Object body, Consumer<String> onRetry) {
        byte[] bytes = Uncheck.get(() -> JSON.writeValueAsBytes(body));
        String idempotencyKey = UUID.randomUUID().toString();
        RetryPolicy<Reply> untilFinal = RetryPolicy.<Reply>builder()
                .handleIf((reply, failure) -> reply != null && !reply.isFinal())
                .withDelayFn(tried -> tried.getLastResult().retryAfter)
                .withMaxAttempts(-1)
                .withMaxDuration(PATIENCE)
                .onRetryScheduled(tried -> onRetry.accept(tried.getLastResult().inWords()))
                .build();
        Reply reply = Threads.retry(untilFinal, () -> send(path, key, idempotencyKey, bytes));
        if (!reply.isFinal()) {
            throw new CommandFailure("POST %s%s had no outcome in %d s (last: %s); is the exchange running?"
                    .formatted(url, path, PATIENCE.toSeconds(), reply.inWords()));
        }
        return outcome(path, reply);
    }

    @Override
    public void close() {
        http.close(CloseMode.GRACEFUL);
    }

    private Reply send(String path, String key, String idempotencyKey, byte[] body) {
        ClassicHttpRequest request = new BasicClassicHttpRequest("POST", host, url.getRawPath() + path);
        request.addHeader(HttpHeaders.AUTHORIZATION, "Bearer " + key);
        request.addHeader("Idempotency-Key", idempotencyKey);
        request.setEntity(new ByteArrayEntity(body, ContentType.APPLICATION_JSON));
        try {
            return http.execute(host, request, TIMEOUT, HttpCoreContext.create(), Connection::read);
        } catch (IOException | HttpException lost) {
            // The key makes it safe to send again, whether or not it arrived.
            return NO_ANSWER;
        }
    }

    private JsonNode outcome(String path, Reply reply) {
        if (reply.status >= HttpStatus.SC_REDIRECTION && reply.status != HttpStatus.SC_UNPROCESSABLE_CONTENT) {
            throw new CommandFailure("POST %s%s: %d (%s)"
                    .formatted(
                            url, path, reply.status, reply.body.path("detail").asText()));
        }
        return reply.body;
    }

    /** A proxy's refusal need not be JSON, or have a body at all. */
    private static Reply read(ClassicHttpResponse response) throws IOException {
        Header retryAfter = response.getFirstHeader(HttpHeaders.RETRY_AFTER);
        Duration pause = Retries.askedBy(retryAfter == null ? null : retryAfter.getValue())
                .orElse(PAUSE);
        boolean json = response.getEntity() != null
                && String.valueOf(response.getEntity().getContentType()).contains("json");
        JsonNode body = json ? JSON.readTree(EntityUtils.toByteArray(response.getEntity())) : JSON.missingNode();
        return new Reply(response.getCode(), pause, body);
    }
}
