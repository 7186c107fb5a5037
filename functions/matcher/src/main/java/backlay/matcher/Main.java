package backlay.matcher;

import backlay.aws.deployment.Environment;
import backlay.aws.deployment.Part;
import backlay.aws.deployment.Setting;
import backlay.core.logging.LogFormat;
import backlay.core.logging.Logging;
import backlay.core.partition.HaltedException;
import java.io.IOException;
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

        HealthServer health = new HealthServer(port, matcher::isHealthy);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            try (health) {
                matcher.close();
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
}
