package backlay.emulator;

import static java.util.Map.entry;
import static java.util.Objects.requireNonNullElse;

import backlay.api.ApiOptions;
import backlay.api.ApiRequest;
import backlay.api.ApiResponse;
import backlay.aws.deployment.Resources;
import backlay.aws.deployment.Setting;
import backlay.aws.dynamo.DynamoWatermarks;
import backlay.aws.kinesis.KinesisCommandLog;
import backlay.aws.kinesis.StreamReader;
import backlay.core.alert.Webhook;
import backlay.engine.command.Settings;
import backlay.engine.id.Partitions;
import backlay.feeds.poll.FeedPoller;
import backlay.feeds.poll.LeaguesOverHttp;
import backlay.feeds.poll.Vendor;
import backlay.lambdas.ApiHandler;
import backlay.lambdas.HistoryHandler;
import backlay.lambdas.PushHandler;
import backlay.matcher.Matcher;
import backlay.server.http.SocketFront;
import backlay.server.terminal.CommandFailure;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.kinesis.KinesisClient;

/** The deployed handlers and the KCL matcher, running in this process on an emulator's resources. */
public final class EmulatedExchange implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(EmulatedExchange.class);

    /** On AWS, CloudWatch takes these lines from standard output. Here they show only when asked for. */
    private static final Consumer<String> METRICS = LoggerFactory.getLogger("metrics")::debug;

    private static final ApiRequest HEALTH = new ApiRequest("GET", "/v1/health", "", Map.of(), new byte[0]);
    private static final Executor SHORTLY = CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS);

    /** What the stack would put in the parts' environments. */
    public record Options(
            Resources resources,
            Partitions partitions,
            String redisUrl,
            ApiOptions api,
            Settings settings,
            @Nullable Webhook webhook) {
        /** The URL may hold a password. */
        @Override
        public String toString() {
            return resources.name();
        }
    }

    private final ApiHandler api;
    private final ApiGateway gateway;
    private final SocketFront sockets;
    private final ConnectionsEndpoint connections;
    private final HistoryHandler history;
    private final PushHandler push;
    private final KinesisClient kinesis;
    private final DynamoDbClient dynamoDb;
    private final Resources resources;
    private final Poller historyPoller;
    private final Poller pushPoller;
    private final Matcher matcher;
    private final CompletableFuture<Void> ready = new CompletableFuture<>();
    private volatile boolean closed;

    private EmulatedExchange(Emulator emulator, Options options) {
        Map<String, String> variables = variables(emulator, options);
        api = new ApiHandler(variables, METRICS);
        gateway = new ApiGateway(api);
        WebSocketGateway socketGateway = new WebSocketGateway(api);
        sockets = new SocketFront(socketGateway);
        connections = new ConnectionsEndpoint(socketGateway, sockets);
        variables.put(Setting.CONNECTIONS_URL.variable(), connections.url());
        history = new HistoryHandler(variables, METRICS);
        push = new PushHandler(variables, METRICS);
        kinesis = emulator.clients().kinesis();
        dynamoDb = emulator.clients().dynamoDb();
        resources = options.resources();
        StreamReader updates = new StreamReader(kinesis, resources.updates().name());
        historyPoller = new Poller(new EventSourceMapping(updates, "history", history));
        pushPoller = new Poller(new EventSourceMapping(updates, "push", push));
        matcher = Matcher.start(variables, METRICS, options.webhook());
    }

    /** Starts the parts, on resources that the emulator has prepared. KCL takes a while more, until {@link #ready}. */
    public static EmulatedExchange start(Emulator emulator, Options options) {
        Resources resources = options.resources();
        LOG.info("The streams, tables and bucket are named {}-*. Waiting for KCL to take its lease", resources.name());
        EmulatedExchange exchange = new EmulatedExchange(emulator, options);
        exchange.noteReadiness();
        return exchange;
    }

    public ApiResponse handle(ApiRequest request) {
        return gateway.handle(request);
    }

    /** For the HTTP front to serve. Their routes go to {@code api}, and {@code push} posts to them. */
    public SocketFront sockets() {
        return sockets;
    }

    /** A poller on the stores that {@code ingest} uses. */
    public FeedPoller feedPoller(Vendor vendor, String address) {
        return new FeedPoller(
                vendor,
                new LeaguesOverHttp(address),
                new KinesisCommandLog(kinesis, resources.commands().name()),
                new DynamoWatermarks(dynamoDb, resources.watermarks().name()),
                InstantSource.system());
    }

    /** Completes when the exchange is first ready for orders. */
    public CompletableFuture<Void> ready() {
        return ready.copy();
    }

    /** Completes, with the reason, if the exchange stops for good. It must still be closed. */
    public CompletableFuture<CommandFailure> halted() {
        CompletableFuture<Throwable> poller = historyPoller.halted().applyToEither(pushPoller.halted(), cause -> cause);
        return matcher.halted().applyToEither(poller, EmulatedExchange::explain);
    }

    /** Stops the matcher first, so that history gets its last updates. */
    @Override
    public void close() {
        closed = true;
        try (api;
                connections;
                history;
                push;
                kinesis;
                dynamoDb;
                historyPoller;
                pushPoller) {
            matcher.close();
        }
    }

    private static Map<String, String> variables(Emulator emulator, Options options) {
        ApiOptions api = options.api();
        Settings settings = options.settings();
        Map<Setting, Object> chosen = Map.ofEntries(
                entry(Setting.PARTITIONS, options.partitions().count()),
                entry(Setting.REDIS_URL, options.redisUrl()),
                entry(Setting.OPERATOR_KEY_HASH, api.operatorKeyHash()),
                entry(Setting.RATE_LIMIT, api.rateLimit()),
                entry(Setting.DISPLAY_NAME, api.identity().name()),
                entry(Setting.CURRENCY, api.identity().currency()),
                entry(Setting.PUBLIC_URL, requireNonNullElse(api.addresses().publicUrl(), "")),
                entry(Setting.TIME_ZONE, settings.timeZone()),
                entry(Setting.SETTLE_DELAY_SECONDS, settings.settleDelaySeconds()),
                entry(Setting.MAX_LIVE_ORDERS, settings.maxLiveOrders()),
                entry(Setting.FEED, requireNonNullElse(settings.feed(), "")),
                entry(Setting.FAN_OUT, false));
        Map<String, String> variables = new HashMap<>(emulator.variables());
        variables.putAll(options.resources().variables());
        chosen.forEach((setting, value) -> variables.put(setting.variable(), value.toString()));
        // A matcher that halts at a hole tells the operator to set this.
        variables.compute(Setting.ACCEPT_HOLE_AFTER.variable(), (name, unset) -> System.getenv(name));
        return variables;
    }

    private void noteReadiness() {
        if (closed) {
            return;
        }
        if (handle(HEALTH).status() == 200) {
            ready.complete(null);
        } else {
            SHORTLY.execute(this::noteReadiness);
        }
    }

    private static CommandFailure explain(Throwable cause) {
        return new CommandFailure(cause.getMessage() == null ? cause.toString() : cause.getMessage(), cause);
    }
}
