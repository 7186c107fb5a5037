package backlay.matcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import backlay.aws.deployment.AwsClients;
import backlay.aws.deployment.Environment;
import backlay.aws.deployment.Metrics;
import backlay.aws.deployment.Part;
import backlay.aws.deployment.Setting;
import backlay.aws.dynamo.DynamoHistory;
import backlay.aws.dynamo.DynamoWatermarks;
import backlay.aws.fixture.AwsEmulator;
import backlay.aws.fixture.RedisServer;
import backlay.aws.kinesis.KinesisCommandLog;
import backlay.aws.kinesis.KinesisProxy;
import backlay.aws.kinesis.KinesisUpdateLog;
import backlay.aws.kinesis.StreamReader;
import backlay.aws.kinesis.Streams;
import backlay.aws.redis.RedisViews;
import backlay.aws.s3.S3Snapshots;
import backlay.core.alert.AlertNotifier;
import backlay.core.history.History;
import backlay.core.history.HistoryReader;
import backlay.core.partition.BetLoader;
import backlay.core.partition.Faults;
import backlay.core.partition.PartitionOptions;
import backlay.core.partition.Snapshots;
import backlay.core.partition.Stores;
import backlay.core.view.Query;
import backlay.core.view.Reading;
import backlay.core.view.ReplyKey;
import backlay.core.view.Tables;
import backlay.core.view.ViewReader;
import backlay.engine.account.AccountSettings;
import backlay.engine.account.ApiKey;
import backlay.engine.account.Ledger;
import backlay.engine.account.Transfer;
import backlay.engine.command.Answer;
import backlay.engine.command.Command;
import backlay.engine.command.Request;
import backlay.engine.command.Settings;
import backlay.engine.event.EventChange;
import backlay.engine.id.MarketId;
import backlay.engine.id.Partitions;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Side;
import backlay.engine.order.OrderTerms;
import backlay.engine.order.TimeInForce;
import backlay.engine.update.Update;
import backlay.protocol.log.CommandCodec;
import backlay.protocol.log.CommandRecord;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.Script;
import backlay.protocol.log.UpdateRecord;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.kinesis.KinesisClient;
import software.amazon.awssdk.services.s3.S3Client;

/** A deployment of its own on the emulator and a real Redis, with the means to send it orders and count them. */
final class Site implements AutoCloseable {
    static final String ACCOUNT = "a";
    static final long DEPOSIT_CENTS = 10_000_000;
    static final Duration PATIENCE = Duration.ofMinutes(3);

    final RedisServer redis = RedisServer.start();
    final Map<String, String> variables = AwsEmulator.shared().deployment("matcher");
    final KinesisProxy proxy = new KinesisProxy(variables);
    final String commands = variables.get(Setting.COMMAND_STREAM.variable());
    final String updates = variables.get(Setting.UPDATE_STREAM.variable());
    final KinesisClient kinesis = new AwsClients(new Environment(Part.MATCHER, proxy.variables())).kinesis();
    final RedisViews views = RedisViews.connect(redis.url(), commands);
    final List<String> metrics = new CopyOnWriteArrayList<>();

    private final S3Client s3 = AwsEmulator.shared().clients().s3();
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    final Snapshots checkpoints = S3Snapshots.checkpoints(s3, variables.get(Setting.AUDIT_BUCKET.variable()));
    final Snapshots snapshots = new S3Snapshots(s3, variables.get(Setting.SNAPSHOT_BUCKET.variable()));

    final Partitions partitions;

    /** How far the matchers' own clocks are ahead of the stream's. */
    volatile Duration clockError = Duration.ZERO;

    private final DynamoDbClient dynamoDb = AwsEmulator.shared().clients().dynamoDb();
    final History history = new DynamoHistory(dynamoDb, variables.get(Setting.HISTORY_TABLE.variable()));
    private final List<AlertNotifier> notifiers = new ArrayList<>();
    private final AtomicLong requests = new AtomicLong();

    Site(Partitions partitions) throws IOException {
        this.partitions = partitions;
        variables.put(Setting.PARTITIONS.variable(), Integer.toString(partitions.count()));
        variables.put(Setting.EXCHANGE.variable(), "test");
        variables.put(Setting.REDIS_URL.variable(), redis.url().toString());
        variables.put(Setting.SETTLE_DELAY_SECONDS.variable(), "300");
        variables.put(Setting.MAX_LIVE_ORDERS.variable(), "100000");

        variables.put(Setting.DISPLAY_NAME.variable(), "Office Pool");
        variables.put(Setting.TIME_ZONE.variable(), "UTC");
        variables.put(Setting.FAN_OUT.variable(), "false");
    }

    /** What a matcher process would have, short of KCL. */
    MatcherContext context(String acceptedHole) {
        return context(partitions, acceptedHole == null ? Set.of() : Set.of(acceptedHole));
    }

    MatcherContext context(Partitions configured, Set<String> acceptedHoles) {
        StreamClock clock = new StreamClock(
                () -> Instant.now().plus(clockError), () -> TimeUnit.NANOSECONDS.toMillis(System.nanoTime()));
        Metrics own = new Metrics(new Environment(Part.MATCHER, variables), clock, metrics::add);
        AlertNotifier alerts = AlertNotifier.start(
                new AlertNotifier.Options("Office Pool", null),
                views,
                new DynamoWatermarks(dynamoDb, variables.get(Setting.WATERMARK_TABLE.variable())),
                own.meters(),
                clock);
        notifiers.add(alerts);
        return new MatcherContext(
                new Stores(
                        new KinesisCommandLog(kinesis, commands),
                        new KinesisUpdateLog(kinesis, updates),
                        views,
                        snapshots),
                new PartitionOptions(
                        configured, Settings.DEFAULT, clock, Runnable::run, new Faults(), clock::uptimeMillis),
                clock,
                new StreamReader(kinesis, commands),
                acceptedHoles,
                views::clear,
                views::areAllServed,
                own,
                alerts,
                new BetLoader(
                        new HistoryReader(history), new KinesisCommandLog(kinesis, commands), clock::uptimeMillis),
                timer,
                ConcurrentHashMap.newKeySet(),
                new CompletableFuture<>(),
                new AtomicBoolean());
    }

    ReplyKey openAccount(String account) {
        ApiKey.Draft key = new ApiKey.Draft(account, account, ApiKey.Scope.WRITE, "hash-of-" + account);
        send(Partitions.HOME, new Command.OpenAccount(account, AccountSettings.Change.NONE, key));
        return send(Partitions.HOME, new Command.MoveMoney(account, Transfer.Kind.DEPOSIT, DEPOSIT_CENTS, "opening"));
    }

    /** One in each partition. */
    void openMarkets() {
        for (int partition : partitions.all()) {
            String game = Stream.iterate(1, number -> number + 1)
                    .map(number -> "game-" + number)
                    .filter(id -> partitions.ofEvent(id) == partition)
                    .findFirst()
                    .orElseThrow();
            send(
                    partition,
                    new Command.PutEvent(
                            game,
                            new EventChange("L", "H " + game, "A " + game, Long.MAX_VALUE >> 16, null, null, null)));
        }
    }

    ReplyKey backWithOne() {
        return betOne(Partitions.HOME, ACCOUNT, Side.BACK);
    }

    /** An order holds its stake each time that it is applied, and nothing but its request's token stops a repeat. */
    ReplyKey betOne(int partition, String account, Side side) {
        OrderTerms terms = OrderTerms.limit(side, 100, Odds.EVENS, TimeInForce.GTC);
        return send(partition, new Command.PlaceOrder(account, new MarketId(partition, 1), "home", terms));
    }

    void append(int partition, byte[] record) {
        new KinesisCommandLog(kinesis, commands).append(partition, record).join();
    }

    boolean isReady() {
        return new ViewReader(views, partitions).isReady();
    }

    /** Of all the partitions, at one instant. */
    Ledger ledger() {
        List<Query<Ledger>> queries = partitions.all().stream()
                .map(partition -> new Tables(partition).ledger().get(Tables.TOTALS))
                .toList();
        Reading reading = views.read(queries);
        return queries.stream().flatMap(query -> reading.first(query).stream()).reduce(Ledger.EMPTY, Ledger::plus);
    }

    void awaitPlaced(ReplyKey answer) {
        assertThat(views.replies().await(answer, PATIENCE).join()).containsInstanceOf(Answer.OfOrder.class);
    }

    /** Checks the views, and the update stream as a reader that drops repeats by number would see it. */
    void assertOrdersPlaced(int count) {
        assertOrdersHeld(count);

        long placed = 0;
        for (int partition : partitions.all()) {
            List<UpdateRecord> distinct =
                    published(partition).stream().distinct().toList();
            assertThat(distinct)
                    .extracting(UpdateRecord::number)
                    .isEqualTo(
                            LongStream.rangeClosed(1, distinct.size()).boxed().toList());
            placed += distinct.stream()
                    .flatMap(record -> record.update() instanceof Update.OrderChanged changed
                            ? Stream.of(changed.order().id())
                            : Stream.empty())
                    .distinct()
                    .count();
        }
        assertThat(placed).isEqualTo(count);
    }

    void assertOrdersHeld(int count) {
        await().atMost(PATIENCE).until(this::isReady);
        Ledger ledger = ledger();
        assertThat(ledger.heldCents()).isEqualTo(100L * count);
        assertThat(ledger.sentCents()).as("in transit").isZero();
        assertThat(ledger.balances()).as("%s balances", ledger).isTrue();
    }

    /** Replaces the command stream with an empty one. */
    void makeCommandsAgain(int shards) {
        kinesis.deleteStream(request -> request.streamName(commands));
        await().atMost(PATIENCE)
                .ignoreExceptions()
                .until(() -> kinesis.createStream(
                                request -> request.streamName(commands).shardCount(shards))
                        != null);
        Streams.awaitActive(kinesis, commands);
    }

    List<LogEntry> log(int partition) {
        return Streams.entries(kinesis, commands, partition);
    }

    List<UpdateRecord> published(int partition) {
        return Streams.updates(kinesis, updates, partition);
    }

    void damageNewestSnapshot(int partition) {
        snapshots.write(partition, snapshots.list(partition).get(0), out -> out.write(new byte[100]));
    }

    @Override
    public void close() {
        timer.shutdownNow();
        notifiers.forEach(AlertNotifier::close);
        try (redis;
                proxy;
                kinesis;
                views;
                dynamoDb;
                s3) {
            kinesis.deleteStream(request -> request.streamName(updates));
            kinesis.deleteStream(request -> request.streamName(commands).enforceConsumerDeletion(true));
        }
    }

    ReplyKey send(int partition, Command command) {
        Request request = Script.request(requests.incrementAndGet());
        append(partition, CommandCodec.encode(new CommandRecord(partition, request, command)));
        return ReplyKey.of(partition, request);
    }
}
