package backlay.server;

import static java.util.Objects.requireNonNullElse;

import backlay.api.ApiOptions;
import backlay.api.ApiRequest;
import backlay.api.route.Addresses;
import backlay.api.route.Identity;
import backlay.core.alert.Webhook;
import backlay.core.rate.Holder;
import backlay.core.secret.Secrets;
import backlay.engine.command.Settings;
import backlay.engine.id.Partitions;
import backlay.server.http.Backend;
import backlay.server.http.Callers;
import backlay.server.http.HttpFront;
import backlay.server.http.SocketFront;
import backlay.server.terminal.CommandFailure;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What is chosen when an exchange is served from this process.
 *
 * @param port 0 takes a free one
 * @param rateLimit requests a second for one account, or 0 for no limit
 * @param publicUrl for links, behind a proxy; if null, each caller is given the host that they called
 * @param partitions if null, as many as the data has, and for new data one
 * @param webhook where alerts are posted, if anywhere
 */
public record ServerOptions(
        String host,
        int port,
        int rateLimit,
        Settings settings,
        Identity identity,
        @Nullable String publicUrl,
        @Nullable Partitions partitions,
        @Nullable Webhook webhook) {
    /** With as many partitions as the data has, and no webhook. */
    public ServerOptions(
            String host, int port, int rateLimit, Settings settings, Identity identity, @Nullable String publicUrl) {
        this(host, port, rateLimit, settings, identity, publicUrl, null, null);
    }

    public ApiOptions api(String operatorKey) {
        return new ApiOptions(
                Secrets.hash(operatorKey),
                rateLimit,
                ApiOptions.ANSWER_TIMEOUT,
                identity,
                new Addresses(publicUrl, null),
                requireNonNullElse(partitions, Partitions.ONE));
    }

    /** Listens at once, so that a port in use is told before a long recovery, which then answers 503. */
    public HttpFront listen(Backend api, Function<ApiRequest, Optional<Holder>> holderOfKey, SocketFront sockets) {
        try {
            return HttpFront.start(api, new Callers(publicUrl != null, holderOfKey), sockets, host, port);
        } catch (IOException e) {
            throw new CommandFailure(String.valueOf(e.getMessage()), e);
        }
    }

    public String address(HttpFront front) {
        boolean bareIpv6 = host.contains(":") && !host.startsWith("[");
        return "http://" + (bareIpv6 ? "[" + host + "]" : host) + ":" + front.port();
    }
}
