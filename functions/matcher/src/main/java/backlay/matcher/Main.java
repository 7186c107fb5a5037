package backlay.matcher;

import backlay.aws.deployment.Environment;
import backlay.aws.deployment.Part;
import backlay.aws.deployment.Setting;
import backlay.core.logging.LogFormat;
import backlay.core.logging.Logging;
import backlay.core.partition.HaltedException;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The ECS task. It runs until SIGTERM, or until a partition halts, and then exits with 1 so that the halt is noticed. */
public final class Main {
    private Main() {}

    public static void main(String[] args) throws IOException {
        Logging.use(LogFormat.JSON);
        Logger log = LoggerFactory.getLogger(Main.class);

        int port = new Environment(Part.MATCHER, System.getenv()).number(Setting.HEALTH_PORT);
        Matcher matcher = Matcher.start(System.getenv(), System.out::println);

        HttpServer health = serveHealth(port, matcher);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            try {
                matcher.close();
            } finally {
                health.stop(0);
            }
            log.info("The matcher has stopped");
        }));

        Throwable reason = matcher.halted().join();
        if (reason instanceof HaltedException && reason.getCause() == null) {
            log.error(reason.getMessage());
        } else {
            log.error("The matcher has halted", reason);
        }
        System.exit(1);
    }

    /** Answers the container's health check on loopback: 200 while the matcher is healthy, and else 503. */
    private static HttpServer serveHealth(int port, Matcher matcher) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
        server.createContext("/", exchange -> {
            try (exchange) {
                exchange.sendResponseHeaders(matcher.isHealthy() ? 200 : 503, -1);
            }
        });
        server.start();
        return server;
    }
}
