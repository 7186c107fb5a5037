package backlay.server.http;

import static java.util.Objects.requireNonNullElse;

import backlay.api.ApiRequest;
import backlay.api.ApiResponse;
import backlay.api.problem.Problem;
import backlay.core.logging.RequestScope;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.function.LongFunction;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.http.HttpURI;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/**
 * Carries a request from the server to the API, or to the site if it asks for a file of that, and the response back. The
 * API does its own routing, so this stands in front of Javalin and its servlets, and spares each request their cost.
 */
final class JettyHandler extends Handler.Wrapper {
    private static final String ORDERS = "/v1/orders";
    private static final Duration READ_PATIENCE = Duration.ofSeconds(2);

    /** Each holds a thread. */
    private static final int MAX_WAITING_READS = 256;

    private final ByteBudget largeBodies;
    private final ByteBudget unsentAnswers;
    private final ByteBudget reads;
    private final ByteBudget waitingReads;
    private final HttpThreads threads;
    private final Callers callers;
    private final Backend api;

    private final Site site = new Site();
    private volatile Runnable onShed = () -> {};

    JettyHandler(Backend api, Callers callers) {
        Capacity capacity = Capacity.OF_THIS_PROCESS;
        largeBodies = new ByteBudget(capacity.bodyBytes(), callers, "large requests arriving");
        unsentAnswers = new ByteBudget(capacity.unsentBytes(), callers, "large answers waiting to be read");
        reads = new ByteBudget(capacity.reads(), callers, "reads in progress");
        waitingReads = new ByteBudget(MAX_WAITING_READS, callers, "reads waiting");
        this.callers = callers;
        this.api = api;
        this.threads = HttpThreads.of(api);
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) {
        if (isAboutOneOrder(request)) {
            route(request, response, callback, threads.quick());
        } else {
            threads.forBlocking().execute(() -> route(request, response, callback, threads.workers()));
        }
        return true;
    }

    @Override
    public InvocationType getInvocationType() {
        return threads.areShared() ? InvocationType.BLOCKING : InvocationType.NON_BLOCKING;
    }

    HttpThreads threads() {
        return threads;
    }

    void onShed(Runnable listener) {
        onShed = listener;
    }

    static void send(ApiResponse answer, Response response, Callback callback) {
        response.setStatus(answer.status());
        response.getHeaders().put(HttpHeader.CONTENT_TYPE, answer.contentType());
        answer.headers().forEach(response.getHeaders()::put);
        response.write(true, ByteBuffer.wrap(answer.body()), callback);
    }

    /** Placing, amending or cancelling one reads a row or two, and has a short answer. */
    private static boolean isAboutOneOrder(Request request) {
        String path = request.getHttpURI().getPath();
        boolean one = switch (request.getMethod()) {
            case "POST" -> path.equals(ORDERS);
            case "PATCH", "DELETE" -> path.startsWith(ORDERS + "/");
            default -> false;
        };
        return one
                && request.getLength() <= Body.SMALL_BYTES
                && !request.getHeaders().contains(HttpHeader.TRANSFER_ENCODING);
    }

    /** {@code next} goes on with the request after any wait, for its body or its answer. */
    private void route(Request request, Response response, Callback callback, Executor next) {
        try (RequestScope scope = RequestScope.open()) {
            response.getHeaders().put(RequestScope.HEADER, scope.id());
            if (SocketFront.isHandshake(request)) {
                request.setAttribute(SocketFront.CALLER, head(request));
                if (!super.handle(request, response, callback)) {
                    Response.writeError(request, response, callback, HttpStatus.NOT_FOUND_404);
                }
            } else if (!site.serve(request, response, callback)) {
                serve(request, response, callback, next);
            }
        } catch (Exception | Error e) {
            callback.failed(e);
        }
    }

    private void serve(Request request, Response response, Callback callback, Executor next) {
        ApiRequest head = head(request);
        LongFunction<Runnable> room =
                bytes -> largeBodies.tryTake(head, bytes).orElseThrow(() -> shed(largeBodies.refusal(head)));
        CompletableFuture<ApiResponse> made = Body.gather(request, RequestScope.carriedTo(next), room)
                .thenCompose(body -> isRead(head) ? read(head.withBody(body), next) : write(head.withBody(body), next))
                .exceptionally(JettyHandler::refusal);
        // Jetty would read on, so a client that pipelines refused orders could keep a quick thread for ever.
        boolean yields = made.isDone() && !next.equals(threads.workers());
        var unused = made.thenAcceptAsync(
                        answer -> deliver(head, answer, response, callback), yields ? next : Runnable::run)
                .exceptionally(failure -> {
                    callback.failed(requireNonNullElse(failure.getCause(), failure));
                    return null;
                });
    }

    /** The front's own refusals are thrown. Any other failure goes on to the server's error handler. */
    private static ApiResponse refusal(Throwable failure) {
        if (failure.getCause() instanceof Problem problem) {
            return ApiResponse.of(problem);
        }
        throw new CompletionException(requireNonNullElse(failure.getCause(), failure));
    }

    private static boolean isRead(ApiRequest request) {
        return request.method().equals("GET");
    }

    private void deliver(ApiRequest request, ApiResponse answer, Response response, Callback callback) {
        int bytes = answer.body().length;
        if (bytes <= Body.SMALL_BYTES) {
            send(answer, response, callback);
            return;
        }
        // The answer to a write is withheld only if sending the write again would bring it.
        Optional<Runnable> room = isRead(request) || request.isKeyed()
                ? unsentAnswers.tryTake(request, bytes)
                : Optional.of(unsentAnswers.take(request, bytes));
        if (room.isPresent()) {
            send(answer, response, Callback.from(room.get(), callback));
        } else {
            Problem refusal = isRead(request) ? unsentAnswers.refusal(request) : withheld();
            send(ApiResponse.of(shed(refusal)), response, callback);
        }
    }

    /** It is no 429, which would say that the write had not been applied. */
    private static Problem withheld() {
        return Problem.unavailable(
                "There are too many large answers waiting to be read; ask again under the same Idempotency-Key.");
    }

    /** Without an idempotency key its answer must be sent, whatever room there is by then. */
    private CompletableFuture<ApiResponse> write(ApiRequest request, Executor next) {
        return api.handler().apply(request.isKeyed() ? request : unsentAnswers.check(request), next);
    }

    private CompletableFuture<ApiResponse> read(ApiRequest request, Executor next) {
        Runnable endTurn = reads.tryTake(request, 1).orElseGet(() -> awaitTurn(request));
        try {
            return api.handler().apply(request, next);
        } finally {
            endTurn.run();
        }
    }

    private Runnable awaitTurn(ApiRequest request) {
        Runnable leave = waitingReads.tryTake(request, 1).orElseThrow(() -> shed(waitingReads.refusal(request)));
        try {
            return reads.tryTake(request, 1, READ_PATIENCE).orElseThrow(() -> shed(reads.refusal(request)));
        } finally {
            leave.run();
        }
    }

    private Problem shed(Problem refusal) {
        onShed.run();
        return refusal;
    }

    /** All of a request but its body. */
    private ApiRequest head(Request request) {
        HttpURI target = request.getHttpURI();
        String query = requireNonNullElse(target.getQuery(), "");
        InetSocketAddress peer =
                (InetSocketAddress) request.getConnectionMetaData().getRemoteSocketAddress();
        InetAddress from = peer == null ? null : peer.getAddress();
        return callers.trace(
                new ApiRequest(request.getMethod(), target.getPath(), query, headers(request), new byte[0], from));
    }

    /** A header that comes twice is one list, as HTTP defines it, so neither value is silently preferred. */
    private static Map<String, String> headers(Request request) {
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (HttpField header : request.getHeaders()) {
            headers.merge(header.getName(), header.getValue(), (first, next) -> first + ", " + next);
        }
        return headers;
    }
}
