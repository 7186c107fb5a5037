package backlay.matcher;

import backlay.aws.deployment.AwsClients;
import backlay.aws.deployment.Environment;
import backlay.aws.deployment.Metrics;
import backlay.aws.deployment.Part;
import backlay.aws.deployment.Setting;
import backlay.aws.dynamo.DynamoHistory;
import backlay.aws.dynamo.DynamoWatermarks;
import backlay.aws.kinesis.KinesisCommandLog;
import backlay.aws.kinesis.KinesisUpdateLog;
import backlay.aws.kinesis.StreamReader;
import backlay.aws.redis.RedisViews;
import backlay.aws.s3.S3Snapshots;
import backlay.core.alert.AlertNotifier;
import backlay.core.alert.Webhook;
import backlay.core.history.HistoryReader;
import backlay.core.meter.Measure;
import backlay.core.partition.BetLoader;
import backlay.core.partition.Checkpoints;
import backlay.core.partition.Faults;
import backlay.core.partition.PartitionOptions;
import backlay.core.partition.Stores;
import backlay.engine.command.Settings;
import backlay.engine.id.Partitions;
import backlay.protocol.log.CommandLog;
import backlay.protocol.store.StoreException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.kinesis.KinesisClient;
import software.amazon.awssdk.services.s3.S3Client;

/** A running matcher: KCL, and the stores that its partitions work on. Any number may run; one at a time has a shard. */
public final class Matcher implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Matcher.class);

    /** ECS kills a task 120 s after SIGTERM. */
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(100);

    /** Each command is gzipped by itself there, so even a tick takes more than this. */
    private static final int AUDIT_BYTES_A_RECORD = 100;

    private final KinesisClient kinesis;
    private final S3Client s3;
    private final DynamoDbClient dynamoDb;
    private final RedisViews views;
    private final ExecutorService snapshotWriter =
            Executors.newSingleThreadExecutor(task -> new Thread(task, "snapshots"));
    private final ScheduledThreadPoolExecutor timer;
    private final MatcherContext context;
    private final IdleWatchdog idleness;
    private final Kcl kcl;
    private final CompletableFuture<Throwable> halted;

    private Matcher(Environment environment, Consumer<String> metricsLog, @Nullable Webhook webhook) {
        AwsClients clients = new AwsClients(environment);
        StreamClock clock =
                new StreamClock(InstantSource.system(), () -> TimeUnit.NANOSECONDS.toMillis(System.nanoTime()));
        String commands = environment.text(Setting.COMMAND_STREAM);
        Partitions partitions = environment.partitions();
        kinesis = clients.kinesis();
        s3 = clients.s3();
        dynamoDb = clients.dynamoDb();
        views = RedisViews.connect(environment);
        views.refuseIfAnothers();
        // A thread each, so that one partition's rebuild does not let the others' ready marks lapse, and one for
        // health.
        timer = new ScheduledThreadPoolExecutor(partitions.count() + 1, task -> new Thread(task, "attendant"));
        timer.setRemoveOnCancelPolicy(true);
        Metrics metrics = new Metrics(environment, clock, metricsLog);
        AlertNotifier alerts = AlertNotifier.start(
                new AlertNotifier.Options(environment.text(Setting.DISPLAY_NAME), webhook),
                views,
                new DynamoWatermarks(dynamoDb, environment.text(Setting.WATERMARK_TABLE)),
                metrics.meters(),
                clock);
        CommandLog commandLog = new KinesisCommandLog(kinesis, commands);
        HistoryReader history = new HistoryReader(new DynamoHistory(dynamoDb, environment.text(Setting.HISTORY_TABLE)));
        S3Snapshots checkpoints = S3Snapshots.checkpoints(s3, environment.text(Setting.AUDIT_BUCKET));
        context = new MatcherContext(
                new Stores(
                        commandLog,
                        new KinesisUpdateLog(kinesis, environment.text(Setting.UPDATE_STREAM)),
                        views,
                        new Checkpoints(
                                new S3Snapshots(s3, environment.text(Setting.SNAPSHOT_BUCKET)),
                                () -> checkpoints,
                                AUDIT_BYTES_A_RECORD)),
                new PartitionOptions(
                        partitions, settings(environment), clock, snapshotWriter, new Faults(), clock::uptimeMillis),
                clock,
                new StreamReader(kinesis, commands),
                acceptedHoles(environment),
                views::clear,
                views::areAllServed,
                metrics,
                alerts,
                new BetLoader(history, commandLog, clock::uptimeMillis),
                timer,
                ConcurrentHashMap.newKeySet(),
                new CompletableFuture<>(),
                new AtomicBoolean());
        idleness = new IdleWatchdog(clock::uptimeMillis, context.halted());
        kcl = new Kcl(
                environment,
                clients,
                () -> new ShardProcessor(context),
                new DeliveryWatchdog(context.halted()),
                this::watchIdleness);
        halted = context.halted().thenApply(reason -> {
            context.metrics().meters().set(Measure.PARTITION_HALTED, 1);
            context.metrics().flush();
            return reason;
        });
    }

    /**
     * Starts one, and returns before it has any shard.
     *
     * @param variables an environment with the {@link Setting}s of {@link Part#MATCHER}
     * @param metricsLog takes a line for each report of metrics
     */
    public static Matcher start(Map<String, String> variables, Consumer<String> metricsLog) {
        Environment environment = new Environment(Part.MATCHER, variables);
        Optional<Webhook> webhook = environment
                .find(Setting.WEBHOOK_SECRET)
                .map(name -> new SecretWebhook(new AwsClients(environment), name));
        return start(variables, metricsLog, webhook.orElse(null));
    }

    /** As the other, for an emulator, which need not have Secrets Manager. */
    public static Matcher start(Map<String, String> variables, Consumer<String> metricsLog, @Nullable Webhook webhook) {
        S3Snapshots.proveSpoolWritable();
        Matcher matcher = new Matcher(new Environment(Part.MATCHER, variables), metricsLog, webhook);
        new Thread(matcher::run, "kcl").start();
        return matcher;
    }

    /** Completes, with the reason, if the matcher stops for good. It must still be closed. */
    public CompletableFuture<Throwable> halted() {
        return halted.copy();
    }

    boolean isHealthy() {
        return idleness.isHealthy();
    }

    /** Has each partition write a snapshot and checkpoint there, and then gives up the leases. */
    @Override
    public void close() {
        if (context.stopping().getAndSet(true)) {
            return;
        }
        AlertNotifier alerts = context.alerts();
        BetLoader betLoader = context.betLoader();
        try (kinesis;
                s3;
                dynamoDb;
                views;
                alerts;
                betLoader;
                kcl) {
            kcl.scheduler().startGracefulShutdown().get(STOP_TIMEOUT.toSeconds(), TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException e) {
            LOG.warn("KCL did not stop cleanly, so the next start may have more to replay: {}", e.toString());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            timer.shutdownNow();
            snapshotWriter.shutdown();
            context.metrics().flush();
        }
    }

    /** Sized for all the partitions, since one task has them all whenever the others are being replaced. */
    private static Settings settings(Environment environment) {
        Settings sized = new Settings(
                        environment.number(Setting.SETTLE_DELAY_SECONDS),
                        environment.text(Setting.TIME_ZONE),
                        Settings.DEFAULT.maxLiveOrders(),
                        environment.find(Setting.FEED).orElse(null),
                        null)
                .sizedFor(
                        Runtime.getRuntime().maxMemory(),
                        environment.partitions().count());
        return environment.find(Setting.MAX_LIVE_ORDERS).isPresent()
                ? sized.withMaxLiveOrders(environment.number(Setting.MAX_LIVE_ORDERS))
                : sized;
    }

    private static Set<String> acceptedHoles(Environment environment) {
        return environment.find(Setting.ACCEPT_HOLE_AFTER).stream()
                .flatMap(places -> Stream.of(places.split(",")))
                .map(String::strip)
                .collect(Collectors.toUnmodifiableSet());
    }

    private void watchIdleness() {
        var unused =
                timer.scheduleWithFixedDelay(() -> idleness.note(context.isIdleWhileNeeded()), 0, 5, TimeUnit.SECONDS);
    }

    /** KCL logs a failure to start and then simply returns. */
    private void run() {
        try {
            kcl.scheduler().run();
        } finally {
            if (!context.stopping().get()) {
                context.halted().complete(new StoreException("KCL has stopped; its own log lines say why"));
            }
        }
    }
}
