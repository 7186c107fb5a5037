package backlay.api;

import backlay.api.problem.Problem;
import java.net.InetAddress;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * An HTTP request, as any front can give it.
 *
 * @param path still percent-encoded
 * @param rawQuery what follows the question mark, still percent-encoded; empty if there is none
 * @param headers by name, in any case
 * @param body a front may cut it short once it is past {@link #MAX_BODY_BYTES}, since it will be refused
 * @param from the caller's address, as far as the front can vouch for it; null for a call from within the process
 * @param overLimit the refusal that is due for a limit of the front's, which spares what the rate limit spares
 */
@SuppressWarnings("ArrayRecordComponent") // A request is handled once and never compared, so a copy would be waste.
public record ApiRequest(
        String method,
        String path,
        String rawQuery,
        Map<String, String> headers,
        byte[] body,
        @Nullable InetAddress from,
        @Nullable Problem overLimit) {
    public static final int MAX_BODY_BYTES = 256 * 1024;

    static final String IDEMPOTENCY_KEY = "Idempotency-Key";

    public ApiRequest {
        if (!(headers instanceof SortedMap<String, String> sorted
                && String.CASE_INSENSITIVE_ORDER.equals(sorted.comparator()))) {
            Map<String, String> anyCase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
            anyCase.putAll(headers);
            headers = anyCase;
        }
    }

    public ApiRequest(
            String method,
            String path,
            String rawQuery,
            Map<String, String> headers,
            byte[] body,
            @Nullable InetAddress from) {
        this(method, path, rawQuery, headers, body, from, null);
    }

    /** From no address. */
    public ApiRequest(String method, String path, String rawQuery, Map<String, String> headers, byte[] body) {
        this(method, path, rawQuery, headers, body, null);
    }

    /** The same request, made by the caller whom a proxy has named. */
    public ApiRequest forwardedFor(InetAddress caller) {
        return new ApiRequest(method, path, rawQuery, headers, body, caller, overLimit);
    }

    /** For a front that has to know the caller before it gathers the body. */
    public ApiRequest withBody(byte[] gathered) {
        return new ApiRequest(method, path, rawQuery, headers, gathered, from, overLimit);
    }

    public ApiRequest pastLimit(Problem refusal) {
        return new ApiRequest(method, path, rawQuery, headers, body, from, refusal);
    }

    public @Nullable String header(String name) {
        return headers.get(name);
    }

    /** Whether the caller chose an idempotency key, and so may be asking again. */
    public boolean isKeyed() {
        return header(IDEMPOTENCY_KEY) != null;
    }

    /** Fit for a log: it leaves out the key and the body. */
    @Override
    public String toString() {
        return Problem.quote(method + " " + path);
    }
}
