package backlay.server.http;

import backlay.api.ApiOptions;
import backlay.server.terminal.Ports;
import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.util.JavalinLogger;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.ServerSocketChannel;
import java.time.Duration;
import org.apache.commons.io.function.Uncheck;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.GracefulHandler;

/** An HTTP server in front of the API. */
public final class HttpFront implements AutoCloseable {
    private static final int ACCEPT_BACKLOG = 1024;

    /** Of how many threads accept and select. */
    private static final int JETTYS_CHOICE = -1;

    /** Long enough for a write that has just begun to wait out its answer. */
    private static final Duration STOP_TIMEOUT = ApiOptions.ANSWER_TIMEOUT.multipliedBy(2);

    /** How long a kept-alive connection with nothing on it may hold up a stop. */
    private static final Duration STOP_IDLE_TIMEOUT = Duration.ofMillis(100);

    private final Javalin javalin;
    private final JettyHandler handler;

    private HttpFront(Javalin javalin, JettyHandler handler) {
        this.javalin = javalin;
        this.handler = handler;
    }

    /**
     * Starts serving.
     *
     * @param port 0 picks a free one
     * @throws IOException with a message of one line, if that address cannot be listened on
     */
    public static HttpFront start(Backend api, Callers callers, SocketFront sockets, String host, int port)
            throws IOException {
        JettyHandler handler = new JettyHandler(api, callers);
        ServerSocketChannel socket = bind(host, port);
        JavalinLogger.startupInfo = false;
        try {
            Javalin javalin = Javalin.start(config -> {
                sockets.configure(config);
                configure(config, handler, socket);
            });
            return new HttpFront(javalin, handler);
        } catch (RuntimeException e) {
            socket.close();
            throw e;
        }
    }

    public int port() {
        return javalin.port();
    }

    /** Tells of each refusal that the front gives by itself, for want of room, which the API's own meters do not see. */
    public void onShed(Runnable listener) {
        handler.onShed(listener);
    }

    /** Takes no more requests, and lets those in flight finish. */
    @Override
    public void close() {
        javalin.stop();
    }

    /** Javalin would bind for itself, but it logs a failure before throwing, and calls each one a port in use. */
    private static ServerSocketChannel bind(String host, int port) throws IOException {
        String failure = "cannot listen on " + host + ":" + port + ": ";
        if (port < 0 || port > Ports.LAST) {
            throw new IOException(failure + "a port is from 0 to " + Ports.LAST);
        }
        InetSocketAddress address = new InetSocketAddress(host, port);
        if (address.isUnresolved()) {
            throw new IOException(failure + "that host is unknown; name one of this machine's, such as 127.0.0.1");
        }
        ServerSocketChannel socket = ServerSocketChannel.open();
        try {
            return socket.setOption(StandardSocketOptions.SO_REUSEADDR, true).bind(address, ACCEPT_BACKLOG);
        } catch (IOException e) {
            socket.close();
            throw new IOException(failure + e.getMessage() + "; choose another port or host", e);
        }
    }

    private static void configure(JavalinConfig config, JettyHandler api, ServerSocketChannel socket) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.startup.startupWatcherEnabled = false;

        config.jetty.threadPool = api.threads().workers();
        config.jetty.addConnector((server, http) -> connector(server, api.threads(), http, socket));
        config.jetty.modifyServer(server -> {
            server.addBean(api.threads().quick());
            server.setErrorHandler(new ProblemErrorHandler());
            server.insertHandler(new GracefulHandler(api));
            server.setStopTimeout(STOP_TIMEOUT.toMillis());
        });
    }

    private static ServerConnector connector(
            Server server, HttpThreads threads, HttpConfiguration http, ServerSocketChannel socket) {
        // Jetty's cache of header lines would take 100 KB for each connection.
        http.setHeaderCacheSize(0);
        // Its shared cache would otherwise give a value back in another case than it was sent in.
        http.setHeaderCacheCaseSensitive(true);
        ServerConnector connector = new ServerConnector(
                server,
                threads.areShared() ? null : threads.forConnector(),
                null,
                null,
                JETTYS_CHOICE,
                JETTYS_CHOICE,
                new HttpConnectionFactory(http));
        connector.setShutdownIdleTimeout(STOP_IDLE_TIMEOUT.toMillis());
        int most = Capacity.OF_THIS_PROCESS.connections();
        server.addBean(new NetworkConnectionLimit(most, connector));
        connector.addEventListener(new ConnectionShares(connector, most));
        server.addBean(new StallWatch(connector, most));
        Uncheck.run(() -> connector.open(socket));
        return connector;
    }
}
