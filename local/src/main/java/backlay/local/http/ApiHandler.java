package backlay.local.http;

import static java.util.Objects.requireNonNullElse;

import backlay.exchange.api.ApiRequest;
import backlay.exchange.api.ApiResponse;
import backlay.exchange.logging.RequestScope;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpURI;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/**
 * Carries a request from the server to the API, or to the site if it asks for a file of that, and the response back. The
 * API does its own routing, so this stands in front of Javalin and its servlets, and spares each request their cost.
 */
final class ApiHandler extends Handler.Wrapper {
    private static final Duration READ_PATIENCE = Duration.ofSeconds(2);

    private final Capacity capacity = Capacity.OF_THIS_PROCESS;
    private final Allowance largeBodies = new Allowance(capacity.bodyBytes());
    private final Allowance unsentAnswers = new Allowance(capacity.unsentBytes());
    private final Semaphore reads = new Semaphore(capacity.reads());
    private final Function<ApiRequest, ApiResponse> api;
    private final Predicate<Request> forJavalin;
    private final Site site = new Site();
    private volatile Runnable onShed = () -> {};

    ApiHandler(Function<ApiRequest, ApiResponse> api, Predicate<Request> forJavalin) {
        this.api = api;
        this.forJavalin = forJavalin;
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) throws Exception {
        try (RequestScope scope = RequestScope.open()) {
            response.getHeaders().put(RequestScope.HEADER, scope.id());
            if (forJavalin.test(request)) {
                return super.handle(request, response, callback);
            }
            if (!site.serve(request, response, callback)) {
                serve(request, scope.id(), response, callback);
            }
            return true;
        }
    }

    @Override
    public InvocationType getInvocationType() {
        return InvocationType.BLOCKING;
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

    private void serve(Request request, String id, Response response, Callback callback) {
        Body.gather(request, largeBodies, new Body.Receiver() {
            @Override
            public void arrived(byte[] body) {
                answer(translate(request, body), id, response, callback);
            }

            @Override
            public void brokeOff() {
                send(
                        ApiResponse.problem(400, "The body did not arrive whole; send the request again."),
                        response,
                        callback);
            }

            @Override
            public void foundNoRoom() {
                send(shed("large requests are arriving"), response, callback);
            }
        });
    }

    /** After a slow body this is another thread, which has yet to be told the request's id. */
    private void answer(ApiRequest request, String id, Response response, Callback callback) {
        ApiResponse answer;
        try {
            answer = RequestScope.within(id, () -> request.method().equals("GET") ? read(request) : write(request));
        } catch (RuntimeException | Error e) {
            // After a slow body there is no caller to tell.
            callback.failed(e);
            return;
        }
        int bytes = answer.body().length;
        unsentAnswers.take(bytes);
        send(answer, response, Callback.from(() -> unsentAnswers.giveBack(bytes), callback));
    }

    private ApiResponse read(ApiRequest request) {
        if (!awaitTurn()) {
            return shed("reads are waiting");
        }
        try {
            return ifRoomFor(api.apply(request));
        } finally {
            reads.release();
        }
    }

    /** The answer to a write is withheld only if sending the write again would bring it. */
    private ApiResponse write(ApiRequest request) {
        ApiResponse answer = api.apply(request);
        return request.isKeyed() ? ifRoomFor(answer) : answer;
    }

    private ApiResponse ifRoomFor(ApiResponse answer) {
        boolean fits = answer.body().length <= Body.SMALL_BYTES || !unsentAnswers.isOverdrawn();
        return fits ? answer : shed("answers are waiting for slow clients");
    }

    private boolean awaitTurn() {
        try {
            return reads.tryAcquire(READ_PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private ApiResponse shed(String what) {
        onShed.run();
        return ApiResponse.problem(503, "Too many " + what + "; try again shortly.");
    }

    private static ApiRequest translate(Request request, byte[] body) {
        HttpURI target = request.getHttpURI();
        String query = requireNonNullElse(target.getQuery(), "");
        InetSocketAddress peer =
                (InetSocketAddress) request.getConnectionMetaData().getRemoteSocketAddress();
        InetAddress from = peer == null ? null : peer.getAddress();
        return new ApiRequest(request.getMethod(), target.getPath(), query, headers(request), body, from);
    }

    /** A header that comes twice is one list, as HTTP defines it, so neither value is silently preferred. */
    private static Map<String, String> headers(Request request) {
        Map<String, String> headers = new HashMap<>();
        for (HttpField header : request.getHeaders()) {
            headers.merge(header.getLowerCaseName(), header.getValue(), (first, next) -> first + ", " + next);
        }
        return headers;
    }
}
