package backlay.cli.serve;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import backlay.cli.common.OperatorKeyVariable;
import backlay.cli.common.Shutdown;
import backlay.cli.common.Subcommand;
import backlay.core.alert.WebhookUrl;
import backlay.core.logging.LogFormat;
import backlay.core.logging.Logging;
import backlay.emulator.Emulator;
import backlay.emulator.EmulatorLauncher;
import backlay.engine.command.Settings;
import backlay.engine.id.Partitions;
import backlay.feeds.poll.Vendor;
import backlay.server.FeedJob;
import backlay.server.LocalServer;
import backlay.server.RedisOption;
import backlay.server.RememberedOptions;
import backlay.server.ServerOptions;
import backlay.server.Storage;
import backlay.server.ViewStore;
import backlay.server.terminal.Ports;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        description = "Runs the exchange, durable in a folder.",
        sortOptions = false,
        sortSynopsis = false,
        footer = {
            "",
            "The operator's key is " + OperatorKeyVariable.NAME
                    + ". Without it, one is made and kept in DIR/operator.key."
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class ServeCommand extends Subcommand implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(ServeCommand.class);
    private static final String WEBHOOK_VARIABLE = "BACKLAY_WEBHOOK";
    private static final String REDIS_VARIABLE = "BACKLAY_REDIS";
    private static final String REMEMBERED = " The folder remembers it. Default at first: ";

    @Option(names = "--data", required = true, paramLabel = "DIR", description = "The data folder; made if missing.")
    private Path data;

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The port; 0 takes a free one. Default: ${DEFAULT-VALUE}.")
    private int port = 8080;

    @Option(names = "--host", paramLabel = "H", description = "The address to listen on. Default: ${DEFAULT-VALUE}.")
    private String host = "127.0.0.1";

    @Option(
            names = "--public-url",
            paramLabel = "URL",
            description = "The address in links, behind a proxy, whose X-Forwarded-For is then believed."
                    + " An empty value clears it." + REMEMBERED + "the one that was called.")
    private @Nullable String publicUrl;

    @Option(names = "--name", paramLabel = "T", description = "The exchange's name." + REMEMBERED + "Backlay.")
    private @Nullable String name;

    @Option(names = "--currency", paramLabel = "C", description = "The label on its money." + REMEMBERED + "USD.")
    private @Nullable String currency;

    @Option(
            names = "--rate-limit",
            paramLabel = "N",
            description = "Requests a second for one account. The other rates follow it, and 0 turns them all"
                    + " off. Default: ${DEFAULT-VALUE}.")
    private int rateLimit = 100;

    @Option(
            names = "--max-live-orders",
            paramLabel = "N",
            description = "For each partition; past it, orders that could rest are refused."
                    + " Default: as many as the heap has room for.")
    private @Nullable Integer maxLiveOrders;

    @Option(
            names = "--settle-delay",
            paramLabel = "SECONDS",
            description = "How long a feed's final score must stand before it is paid on." + REMEMBERED + "300.")
    private @Nullable Integer settleDelaySeconds;

    @Option(
            names = "--time-zone",
            paramLabel = "Z",
            description = "The zone whose midnight ends GFD orders." + REMEMBERED + "UTC.")
    private @Nullable String timeZone;

    @Option(
            names = "--redis",
            paramLabel = "URL",
            description = "Keep the books and other views in this Redis, such as redis://127.0.0.1:6379. Default: "
                    + REDIS_VARIABLE + ", which keeps a password from other users of the machine; or else in memory.")
    private @Nullable String redis;

    @Option(
            names = "--partitions",
            paramLabel = "N",
            description =
                    "How many engines share the games. It is fixed by the first start. Default: 1, or as the data has.")
    private @Nullable Integer partitions;

    @Option(
            names = "--aws-endpoint",
            paramLabel = "URL",
            description = "Run the AWS deployment on this emulator, such as http://127.0.0.1:4566. Needs --redis.")
    private @Nullable String awsEndpoint;

    @Option(
            names = "--feed",
            paramLabel = "NAME",
            description =
                    "Poll espn, or oddsapi with the key in " + FeedJob.KEY_VARIABLE + ", for the enabled leagues.")
    private @Nullable String feed;

    @Option(names = "--feed-url", paramLabel = "URL", description = "Replaces the feed's scheme and host.")
    private @Nullable String feedUrl;

    @Option(
            names = "--webhook",
            paramLabel = "URL",
            description = "Post alerts to this Slack or Discord webhook. Default: " + WEBHOOK_VARIABLE
                    + ", which other users of the machine cannot see.")
    private @Nullable String webhook;

    @Option(
            names = "--log-format",
            paramLabel = "F",
            description = "text, or json for one object a line. Default: text.")
    private LogFormat logFormat = LogFormat.TEXT;

    @Option(names = "--log-requests", description = "Log a line for each request to the API.")
    private boolean logRequests;

    private @Nullable Path keyFileInUse;

    @Override
    public void run() {
        redis = orInherited(redis, REDIS_VARIABLE);
        checkOptions();
        Logging.use(logFormat);
        if (logRequests) {
            Logging.logRequests();
        }
        Optional<Vendor> vendor = chooseVendor();
        Optional<String> givenKey = OperatorKey.fromEnvironment();
        RememberedOptions given = given();
        Partitions asked = options(given, Partitions.ONE).partitions();
        CompletableFuture<Void> stopRequested = Shutdown.requested();
        try (LocalServer server = start(given, asked, keyFile -> givenKey.orElseGet(() -> keptIn(keyFile)))) {
            server.serveUntil(stopRequested, over -> {
                FeedJob polling = vendor.map(server.poller()).orElse(null);
                try (polling) {
                    announce(server);
                    over.join();
                }
            });
        }
    }

    private LocalServer start(RememberedOptions given, @Nullable Partitions asked, Function<Path, String> key) {
        if (awsEndpoint == null) {
            return LocalServer.start(
                    data,
                    asked,
                    storage ->
                            options(given.rememberIn(storage.folder(), storage::loggedSettings), storage.partitions()),
                    this::openViews,
                    key);
        }
        return EmulatorLauncher.start(
                data,
                asked,
                (folder, all) -> options(given.rememberIn(folder, Optional::empty), all),
                Emulator.at(awsEndpoint, System.getenv()),
                requireNonNull(redis),
                key);
    }

    private RememberedOptions given() {
        List<String> connections = new ArrayList<>();
        Optional.ofNullable(feed).ifPresent(any -> connections.add("--feed"));
        Optional.ofNullable(webhookAddress()).ifPresent(any -> connections.add("a webhook"));
        return new RememberedOptions(name, currency, timeZone, settleDelaySeconds, publicUrl, connections);
    }

    private ServerOptions options(RememberedOptions chosen, Partitions all) {
        try {
            Settings sized = chosen.settings(feed).sizedFor(Runtime.getRuntime().maxMemory(), all.count());
            return new ServerOptions(
                    host,
                    port,
                    rateLimit,
                    maxLiveOrders == null ? sized : sized.withMaxLiveOrders(maxLiveOrders),
                    chosen.identity(),
                    chosen.addresses().publicUrl(),
                    partitions == null ? null : new Partitions(partitions),
                    chooseWebhook());
        } catch (IllegalArgumentException e) {
            throw misuse(e);
        }
    }

    private @Nullable WebhookUrl chooseWebhook() {
        String address = webhookAddress();
        return address == null ? null : WebhookUrl.parse(address, webhook != null ? "--webhook" : WEBHOOK_VARIABLE);
    }

    private @Nullable String webhookAddress() {
        return orInherited(webhook, WEBHOOK_VARIABLE);
    }

    private static @Nullable String orInherited(@Nullable String option, String variable) {
        String inherited = System.getenv(variable);
        return option != null || inherited == null || inherited.isBlank() ? option : inherited;
    }

    private ViewStore openViews(Storage storage) {
        String exchangeId = storage.folder().exchangeId();
        return redis == null ? ViewStore.inMemory() : RedisOption.open(redis, storage.partitions(), exchangeId);
    }

    private String keptIn(Path keyFile) {
        keyFileInUse = keyFile;
        return OperatorKey.keptIn(keyFile);
    }

    private void announce(LocalServer server) {
        if (keyFileInUse != null) {
            LOG.info("The operator's key is in {}", keyFileInUse);
        }
        out().println(server.address());
    }

    private Optional<Vendor> chooseVendor() {
        try {
            return Optional.ofNullable(feed)
                    .map(name -> Vendor.named(name, Optional.ofNullable(feedUrl), FeedJob::keyFromEnvironment));
        } catch (IllegalArgumentException e) {
            throw misuse(e);
        }
    }

    private void checkOptions() {
        check(feedUrl == null || feed != null, "--feed-url needs --feed too, such as --feed espn");
        check(!data.toString().isBlank(), "--data must name a folder");
        checkRange("--port", port, 0, Ports.LAST);
        check(!host.isBlank(), "--host must be a name or an address, such as 127.0.0.1");
        checkRange("--partitions", requireNonNullElse(partitions, 1), 1, Partitions.MAX);
        check(rateLimit >= 0, "--rate-limit must be 0 or more, not " + rateLimit);
        check(maxLiveOrders == null || maxLiveOrders >= 1, "--max-live-orders must be 1 or more, not " + maxLiveOrders);
        check(
                timeZone == null || ZoneId.getAvailableZoneIds().contains(timeZone),
                "--time-zone must be a name such as Europe/London, not " + timeZone);
        check(
                settleDelaySeconds == null || settleDelaySeconds >= 0,
                "--settle-delay must be 0 or more, not " + settleDelaySeconds);
        check(
                awsEndpoint == null || redis != null,
                "--aws-endpoint needs --redis too, such as --redis redis://127.0.0.1:6379");
    }
}
