package backlay.emulator;

import backlay.api.ApiResponse;
import backlay.api.SocketApi;
import backlay.core.logging.RequestScope;
import com.amazonaws.services.lambda.runtime.RequestHandler;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import java.net.InetAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Stands in for a WebSocket API whose three routes call one handler. */
final class WebSocketGateway implements SocketApi {
    private static final Duration TIMEOUT = Duration.ofSeconds(29);

    private final RequestHandler<Map<String, Object>, APIGatewayV2HTTPResponse> handler;

    /** Starts each connection's id. The table outlives this process, and no socket may inherit another's channels. */
    private final String run = UUID.randomUUID() + "-";

    WebSocketGateway(RequestHandler<Map<String, Object>, APIGatewayV2HTTPResponse> handler) {
        this.handler = handler;
    }

    /** The front's id for a connection, unless that is from an earlier run. */
    Optional<String> socketOf(String connection) {
        return connection.startsWith(run) ? Optional.of(connection.substring(run.length())) : Optional.empty();
    }

    @Override
    public Optional<ApiResponse> connect(String socket, @Nullable String ticket, @Nullable InetAddress from) {
        Map<String, Object> query =
                ticket == null ? Map.of() : Map.of("queryStringParameters", Map.of("ticket", ticket));
        APIGatewayV2HTTPResponse response = invoke("$connect", "CONNECT", socket, from, query);
        return response.getStatusCode() == 200 ? Optional.empty() : Optional.of(ApiGateway.response(response));
    }

    /** A route's response cannot close the socket. */
    @Override
    public Reply receive(String socket, String text) {
        return new Reply(
                invoke("$default", "MESSAGE", socket, null, Map.of("body", text))
                        .getBody(),
                false);
    }

    @Override
    public void disconnect(String socket) {
        invoke("$disconnect", "DISCONNECT", socket, null, Map.of());
    }

    private APIGatewayV2HTTPResponse invoke(
            String route, String type, String socket, @Nullable InetAddress from, Map<String, Object> fields) {
        Map<String, Object> event = new HashMap<>(fields);
        Invocation invocation = new Invocation("api", TIMEOUT);
        String id = RequestScope.currentId().orElseGet(invocation::getAwsRequestId);
        Map<String, Object> context = Map.of(
                "routeKey", route,
                "eventType", type,
                "connectionId", run + socket,
                "requestId", id,
                "identity", Map.of("sourceIp", from == null ? "" : from.getHostAddress()));
        event.put("requestContext", context);
        event.put("isBase64Encoded", false);
        return handler.handleRequest(event, invocation);
    }
}
