package backlay.cli.demo;

import backlay.api.route.Identity;
import backlay.cli.common.Shutdown;
import backlay.cli.common.Subcommand;
import backlay.client.ApiClient;
import backlay.client.ApiException;
import backlay.core.secret.Secrets;
import backlay.engine.command.Settings;
import backlay.server.LocalServer;
import backlay.server.ServerOptions;
import backlay.server.store.ScratchFolder;
import backlay.server.terminal.CommandFailure;
import backlay.server.terminal.Ports;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "demo", description = "Runs a throwaway exchange, with made-up games and bots that bet on them.")
public final class DemoCommand extends Subcommand implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(DemoCommand.class);
    private static final int SETTLE_DELAY_SECONDS = 5;
    private static final int NO_RATE_LIMIT = 0;

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The port; 0 takes a free one. Default: ${DEFAULT-VALUE}.")
    int port = 8080;

    @Override
    public void run() {
        checkRange("--port", port, 0, Ports.LAST);
        String operatorKey = Secrets.newKey();
        CompletableFuture<Void> stopRequested = Shutdown.requested();
        try (ScratchFolder folder = ScratchFolder.create();
                LocalServer server = LocalServer.start(folder.path(), options(), operatorKey)) {
            server.serveUntil(stopRequested, over -> show(server.address(), operatorKey, folder.path(), over));
        }
    }

    private ServerOptions options() {
        Identity usual = Identity.DEFAULT;
        Settings settings = new Settings(SETTLE_DELAY_SECONDS, usual.timeZone())
                .sizedFor(Runtime.getRuntime().maxMemory(), 1);
        Identity identity = new Identity("Backlay demo", usual.currency(), usual.timeZone());
        return new ServerOptions("127.0.0.1", port, NO_RATE_LIMIT, settings, identity, null);
    }

    private void show(String address, String operatorKey, Path data, CompletableFuture<?> over) {
        ApiClient operator = ApiClient.of(address).withKey(operatorKey);
        try (Demo demo = Demo.start(
                operator, InstantSource.system(), ThreadLocalRandom.current().nextLong())) {
            if (!over.isDone()) {
                String welcome = Welcome.text(address, operatorKey, demo.guests(), demo.invite(), demo.lastingBet());
                LOG.info("The demo is in {}, which is removed when Ctrl-C stops it", data);
                out().println(welcome);
            }
            over.join();
        } catch (ApiException e) {
            throw new CommandFailure("cannot set up the demo: " + e.getMessage(), e);
        }
    }
}
