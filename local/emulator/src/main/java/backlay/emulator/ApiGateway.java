package backlay.emulator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import backlay.api.ApiRequest;
import backlay.api.ApiResponse;
import backlay.core.logging.RequestScope;
import com.amazonaws.services.lambda.runtime.RequestHandler;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Stands in for an HTTP API whose one route, {@code $default}, calls a handler in payload format 2.0. */
record ApiGateway(RequestHandler<Map<String, Object>, APIGatewayV2HTTPResponse> handler) {
    private static final String DEFAULT = "$default";
    private static final Duration TIMEOUT = Duration.ofSeconds(30);

    ApiResponse handle(ApiRequest request) {
        Invocation invocation = new Invocation("api", TIMEOUT);
        String id = RequestScope.currentId().orElseGet(invocation::getAwsRequestId);
        return response(handler.handleRequest(event(request, id), invocation));
    }

    /** A body always goes as Base64, which the gateway uses for any that it does not know to be text. */
    private static Map<String, Object> event(ApiRequest request, String id) {
        Map<String, String> headers = new HashMap<>();
        request.headers().forEach((name, value) -> headers.put(name.toLowerCase(Locale.ROOT), value));
        String sourceIp = request.from() == null ? "" : request.from().getHostAddress();
        Map<String, String> http = Map.of(
                "method", request.method(), "path", request.path(), "protocol", "HTTP/1.1", "sourceIp", sourceIp);
        Map<String, Object> context = Map.of(
                "accountId", Emulator.ACCOUNT,
                "requestId", id,
                "routeKey", DEFAULT,
                "stage", DEFAULT,
                "timeEpoch", Instant.now().toEpochMilli(),
                "http", http);
        boolean hasBody = request.body().length > 0;
        Map<String, Object> event = new HashMap<>(Map.of(
                "version", "2.0",
                "routeKey", DEFAULT,
                "rawPath", request.path(),
                "rawQueryString", request.rawQuery(),
                "headers", headers,
                "requestContext", context,
                "isBase64Encoded", hasBody));
        if (hasBody) {
            event.put("body", Base64.getEncoder().encodeToString(request.body()));
        }
        return event;
    }

    static ApiResponse response(APIGatewayV2HTTPResponse response) {
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        headers.putAll(response.getHeaders());
        String contentType = requireNonNull(headers.remove("Content-Type"), "the handler gave no content type");
        byte[] body = response.getIsBase64Encoded()
                ? Base64.getDecoder().decode(response.getBody())
                : response.getBody().getBytes(UTF_8);
        return new ApiResponse(response.getStatusCode(), contentType, headers, body);
    }
}
