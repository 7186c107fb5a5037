package backlay.core.logging;

import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.MDC;

/** While one is open, each line that its thread logs names the request. */
public final class RequestScope implements AutoCloseable {
    /** The header of a response that gives the id. One in a request is ignored, so no caller chooses what is logged. */
    public static final String HEADER = "X-Request-Id";

    private static final String REQUEST_ID = "request_id";
    private static final String AUDIT_REQUEST_ID = "audit_request_id";

    private final String id;
    private final @Nullable String outerId = MDC.get(REQUEST_ID);

    private RequestScope(String id) {
        this.id = id;
        MDC.put(REQUEST_ID, id);
    }

    /** For a request that a gateway has named already. */
    public static RequestScope open(String id) {
        return new RequestScope(id);
    }

    /** With a new id, which is no secret and so needs no strong randomness. */
    public static RequestScope open() {
        return open(HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong()));
    }

    public static <T> T within(String id, Supplier<T> work) {
        RequestScope scope = open(id);
        try (scope) {
            return work.get();
        }
    }

    /** An executor whose tasks log as this thread does now. */
    public static Executor carriedTo(Executor executor) {
        String id = MDC.get(REQUEST_ID);
        String auditId = MDC.get(AUDIT_REQUEST_ID);
        return id == null
                ? executor
                : task -> executor.execute(() -> {
                    RequestScope scope = open(id);
                    try (scope) {
                        if (auditId != null) {
                            noteWrite(auditId);
                        }
                        task.run();
                    }
                });
    }

    /** Of the request that this thread is serving. */
    public static Optional<String> currentId() {
        return Optional.ofNullable(MDC.get(REQUEST_ID));
    }

    /** The fields that a line logged now would have, by name. */
    public static Map<String, String> fields() {
        Map<String, String> fields = MDC.getCopyOfContextMap();
        return fields == null ? Map.of() : new TreeMap<>(fields);
    }

    /** Has the rest of this request's lines also give the audit's {@code request_id} of its write. */
    public static void noteWrite(String auditRequestId) {
        if (MDC.get(REQUEST_ID) != null) {
            MDC.put(AUDIT_REQUEST_ID, auditRequestId);
        }
    }

    public String id() {
        return id;
    }

    @Override
    public void close() {
        if (outerId == null) {
            MDC.remove(REQUEST_ID);
            MDC.remove(AUDIT_REQUEST_ID);
        } else {
            MDC.put(REQUEST_ID, outerId);
        }
    }
}
