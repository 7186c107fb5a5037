package backlay.feeds.poll;

import static java.util.Objects.requireNonNullElse;

import backlay.core.build.Version;
import backlay.feeds.FeedText;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;

/** The whole answer to a GET, had within a time and a size. No redirect is followed, so a key goes to one host only. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy.
record Download(int status, HttpHeaders headers, byte[] body) {
    /** @param bytes holds for the body as it is sent, and again once it is unpacked */
    record Limits(Duration time, int bytes) {
        static final Limits USUAL = new Limits(Duration.ofSeconds(15), Math.min(32 << 20, FeedText.MAX_BYTES));
    }

    /** ESPN is reported to refuse an agent that has a name alone, and to take one that also has an address. */
    private static final String USER_AGENT = "Backlay/" + Version.NUMBER + " (+https://github.com/topics/backlay)";

    /** Made at the first request, so that a SnapStart image holds neither its thread nor its random state. */
    private static final class Shared {
        static final HttpClient CLIENT = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .followRedirects(HttpClient.Redirect.NEVER)
                .connectTimeout(Duration.ofSeconds(5))
                .build();
    }

    static Download of(URI uri, Limits limits) throws PollFailure, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(uri)
                .header("User-Agent", USER_AGENT)
                .header("Accept", "application/json")
                .header("Accept-Encoding", "gzip")
                .build();
        ByteArrayOutputStream received = new ByteArrayOutputStream();
        CompletableFuture<Void> overflowed = new CompletableFuture<>();
        Consumer<byte[]> gather = piece -> {
            if (overflowed.isDone() || piece.length > limits.bytes - received.size()) {
                overflowed.complete(null);
            } else {
                received.writeBytes(piece);
            }
        };
        CompletableFuture<HttpResponse<Void>> pending =
                Shared.CLIENT.sendAsync(request, BodyHandlers.ofByteArrayConsumer(piece -> piece.ifPresent(gather)));
        try {
            // The client's own time-out ends with the headers, and would let a body trickle in for ever.
            CompletableFuture.anyOf(pending, overflowed).get(limits.time.toMillis(), TimeUnit.MILLISECONDS);
            if (overflowed.isDone()) {
                throw new PollFailure.TooLarge(limits.bytes);
            }
            HttpResponse<Void> response = pending.get();
            boolean packed =
                    response.headers().firstValue("Content-Encoding").orElse("").equalsIgnoreCase("gzip");
            byte[] body = packed ? unpack(received.toByteArray(), limits.bytes) : received.toByteArray();
            if (body.length > limits.bytes) {
                throw new PollFailure.TooLarge(limits.bytes);
            }
            return new Download(response.statusCode(), response.headers(), body);
        } catch (TimeoutException e) {
            throw new PollFailure("no whole answer came in %d ms".formatted(limits.time.toMillis()));
        } catch (ExecutionException e) {
            Throwable cause = requireNonNullElse(e.getCause(), e);
            throw new PollFailure(
                    cause instanceof ConnectException
                            ? "cannot connect to " + uri.getHost()
                            : "the call to %s failed with %s"
                                    .formatted(uri.getHost(), cause.getClass().getSimpleName()));
        } finally {
            // This hangs up on a body that is still coming.
            pending.cancel(true);
        }
    }

    /** The time that {@code Retry-After} names, in either of its forms. */
    OptionalLong retryAt(long now) {
        String value = headers.firstValue("Retry-After").orElse("").strip();
        if (value.matches("\\d{1,9}")) {
            return OptionalLong.of(now + 1000 * Long.parseLong(value));
        }
        try {
            return OptionalLong.of(DateTimeFormatter.RFC_1123_DATE_TIME
                    .parse(value, Instant::from)
                    .toEpochMilli());
        } catch (DateTimeParseException absentOrMalformed) {
            return OptionalLong.empty();
        }
    }

    private static byte[] unpack(byte[] packed, int limit) throws PollFailure {
        if (packed.length == 0) {
            return packed;
        }
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
            return in.readNBytes(limit + 1);
        } catch (IOException e) {
            throw new PollFailure("the answer's gzip data is damaged");
        }
    }
}
