package backlay.emulator;

import backlay.api.ApiRequest;
import backlay.aws.deployment.Resources;
import backlay.aws.deployment.Setting;
import backlay.aws.dynamo.DynamoWatermarks;
import backlay.aws.kinesis.KinesisCommandLog;
import backlay.aws.kinesis.StreamReader;
import backlay.core.alert.Webhook;
import backlay.feeds.poll.FeedPoller;
import backlay.feeds.poll.LeaguesOverHttp;
import backlay.feeds.poll.Vendor;
import backlay.lambdas.ApiHandler;
import backlay.lambdas.HistoryHandler;
import backlay.lambdas.PushHandler;
import backlay.matcher.Matcher;
import backlay.server.DataFolder;
import backlay.server.FeedJob;
import backlay.server.LocalServer;
import backlay.server.ServerOptions;
import backlay.server.Worker;
import backlay.server.http.Backend;
import backlay.server.http.HttpFront;
import backlay.server.http.SocketFront;
import backlay.server.terminal.CommandFailure;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.kinesis.KinesisClient;

/** The deployed handlers and the KCL matcher, running in this process on an emulator's resources. */
final class EmulatedExchange implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(EmulatedExchange.class);

    /** On AWS, CloudWatch takes these lines from standard output. Here they show only when asked for. */
    private static final Consumer<String> METRICS = LoggerFactory.getLogger("metrics")::debug;

    private static final ApiRequest HEALTH = new ApiRequest("GET", "/v1/health", "", Map.of(), new byte[0]);
    private static final Executor SHORTLY = CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS);

    private final ApiHandler api;
    private final ApiGateway gateway;
    private final SocketFront sockets;
    private final ConnectionsEndpoint connections;
    private final HistoryHandler history;
    private final PushHandler push;
    private final KinesisClient kinesis;
    private final DynamoDbClient dynamoDb;
    private final Resources resources;
    private final CompletableFuture<Throwable> pollerFault = new CompletableFuture<>();
    private final List<Worker> pollers;
    private final Matcher matcher;
    private final CompletableFuture<Void> ready = new CompletableFuture<>();
    private volatile boolean closed;

    /** Starts the parts, on resources that the emulator has prepared. KCL takes a while more. */
    EmulatedExchange(Emulator emulator, Resources resources, Map<String, String> variables, @Nullable Webhook webhook) {
        LOG.info("The streams, tables and bucket are named {}-*. Waiting for KCL to take its lease", resources.name());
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
        this.resources = resources;
        StreamReader updates = new StreamReader(kinesis, resources.updates().name());
        pollers = Stream.of(
                        new EventSourceMapping(updates, "history", history),
                        new EventSourceMapping(updates, "push", push))
                .map(mapping -> new Worker(mapping.function() + "-poller", new Poller(mapping), pollerFault::complete))
                .toList();
        pollers.forEach(Worker::start);
        matcher = Matcher.start(variables, METRICS, webhook);
    }

    /** Listens in API Gateway's place. Closing the server closes this, and then the folder. */
    LocalServer serve(ServerOptions options, DataFolder folder) {
        noteReadiness();
        Backend backend =
                new Backend((request, afterWait) -> CompletableFuture.completedFuture(gateway.handle(request)), true);
        HttpFront front = options.listen(backend, request -> Optional.empty(), sockets);
        String address = options.address(front);
        CompletableFuture<CommandFailure> halted =
                matcher.halted().applyToEither(pollerFault, EmulatedExchange::explain);
        return new LocalServer(address, ready, halted, vendor -> FeedJob.of(feedPoller(vendor, address)), () -> {
            try (folder;
                    this) {
                front.close();
            }
        });
    }

    /** A poller on the stores that {@code ingest} uses. */
    private FeedPoller feedPoller(Vendor vendor, String address) {
        return new FeedPoller(
                vendor,
                new LeaguesOverHttp(address),
                new KinesisCommandLog(kinesis, resources.commands().name()),
                new DynamoWatermarks(dynamoDb, resources.watermarks().name()),
                InstantSource.system());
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
                dynamoDb) {
            try {
                matcher.close();
            } finally {
                Worker.stop(pollers);
            }
        }
    }

    private void noteReadiness() {
        if (closed) {
            return;
        }
        if (gateway.handle(HEALTH).status() == 200) {
            ready.complete(null);
        } else {
            SHORTLY.execute(this::noteReadiness);
        }
    }

    private static CommandFailure explain(Throwable cause) {
        return new CommandFailure(cause.getMessage() == null ? cause.toString() : cause.getMessage(), cause);
    }
}
