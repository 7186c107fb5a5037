package backlay.matcher;

import backlay.aws.deployment.AwsClients;
import backlay.aws.deployment.Environment;
import backlay.aws.deployment.Setting;
import java.math.BigInteger;
import java.util.List;
import java.util.UUID;
import software.amazon.awssdk.http.Protocol;
import software.amazon.awssdk.http.nio.netty.NettyNioAsyncHttpClient;
import software.amazon.awssdk.services.cloudwatch.CloudWatchAsyncClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.kinesis.KinesisAsyncClient;
import software.amazon.awssdk.services.kinesis.KinesisAsyncClientBuilder;
import software.amazon.kinesis.common.ConfigsBuilder;
import software.amazon.kinesis.common.InitialPositionInStream;
import software.amazon.kinesis.common.InitialPositionInStreamExtended;
import software.amazon.kinesis.common.KinesisClientUtil;
import software.amazon.kinesis.coordinator.Scheduler;
import software.amazon.kinesis.coordinator.WorkerStateChangeListener.WorkerState;
import software.amazon.kinesis.leases.LeaseAssignmentStrategy;
import software.amazon.kinesis.leases.LeaseManagementConfig;
import software.amazon.kinesis.metrics.NullMetricsFactory;
import software.amazon.kinesis.processor.ShardRecordProcessorFactory;
import software.amazon.kinesis.processor.SingleStreamTracker;
import software.amazon.kinesis.retrieval.AggregatorUtil;
import software.amazon.kinesis.retrieval.KinesisClientRecord;
import software.amazon.kinesis.retrieval.RetrievalSpecificConfig;
import software.amazon.kinesis.retrieval.fanout.FanOutConfig;
import software.amazon.kinesis.retrieval.polling.PollingConfig;

/** The Kinesis Client Library, set up for an exchange, with the clients that it needs. */
final class Kcl implements AutoCloseable {
    /** A shard gives five reads a second to all who poll it. This takes four, and leaves one for Firehose. */
    private static final long POLL_MILLIS = 250;

    /** KCL holds a few polls' records ahead of the matcher. Four of these a second still outrun all that a shard takes. */
    private static final int POLL_RECORDS = 2_000;

    /**
     * How quickly a dead matcher is noticed. KCL's defaults take minutes, during which nobody can bet.
     *
     * @param failoverMillis a lease that is not renewed for this long is free
     * @param leaderMillis the same for the lock of the worker that hands out the leases
     * @param beatMillis how often workers show that they are alive, and leases are handed out
     */
    private record Pace(long failoverMillis, long leaderMillis, long beatMillis) {
        static final Pace AWS = new Pace(10_000, 12_000, 3_000);
        static final Pace EMULATOR = new Pace(4_000, 4_000, 1_000);
    }

    private final KinesisAsyncClient kinesis;
    private final DynamoDbAsyncClient dynamoDb;
    private final CloudWatchAsyncClient cloudWatch;
    private final Scheduler scheduler;

    Kcl(
            Environment environment,
            AwsClients clients,
            ShardRecordProcessorFactory processors,
            DeliveryWatchdog watchdog,
            Runnable started) {
        boolean fanOut = environment.flag(Setting.FAN_OUT);
        kinesis = kinesis(clients, fanOut);
        dynamoDb = clients.configure(DynamoDbAsyncClient.builder(), "DYNAMODB").build();
        // KCL insists on having one. With no metrics factory it is never called.
        cloudWatch =
                clients.configure(CloudWatchAsyncClient.builder(), "CLOUDWATCH").build();

        String stream = environment.text(Setting.COMMAND_STREAM);
        String application = environment.text(Setting.MATCHER_APPLICATION);
        SingleStreamTracker fromOldest = new SingleStreamTracker(
                stream, InitialPositionInStreamExtended.newInitialPosition(InitialPositionInStream.TRIM_HORIZON));
        ConfigsBuilder configs = new ConfigsBuilder(
                fromOldest,
                application,
                kinesis,
                dynamoDb,
                cloudWatch,
                UUID.randomUUID().toString(),
                processors);
        RetrievalSpecificConfig retrieval = fanOut
                ? new FanOutConfig(kinesis).streamName(stream).applicationName(application)
                : new PollingConfig(stream, kinesis).maxRecords(POLL_RECORDS).idleTimeBetweenReadsInMillis(POLL_MILLIS);
        scheduler = new Scheduler(
                configs.checkpointConfig(),
                configs.coordinatorConfig()
                        // Otherwise KCL looks up the shard for each batch, and drops the batch if that fails.
                        .skipShardSyncAtWorkerInitializationIfLeasesExist(true)
                        // After a failed attempt, KCL's next leaves it a leader that hands out no leases. A new
                        // process starts clean.
                        .maxInitializationAttempts(1)
                        .workerStateChangeListener(state -> {
                            if (state == WorkerState.STARTED) {
                                started.run();
                            }
                        })
                        .parentShardPollIntervalMillis(500)
                        .shardConsumerDispatchPollIntervalMillis(200),
                paced(configs.leaseManagementConfig(), clients.isEmulated() ? Pace.EMULATOR : Pace.AWS),
                configs.lifecycleConfig().aggregatorUtil(new WholeRecords()).taskExecutionListener(watchdog),
                configs.metricsConfig().metricsFactory(new NullMetricsFactory()),
                // An idle partition must know that it has caught up, or it would never tick.
                configs.processorConfig().callProcessRecordsEvenForEmptyRecordList(true),
                configs.retrievalConfig().retrievalSpecificConfig(retrieval));
    }

    Scheduler scheduler() {
        return scheduler;
    }

    @Override
    public void close() {
        kinesis.close();
        dynamoDb.close();
        cloudWatch.close();
    }

    /** Only enhanced fan-out needs HTTP/2, which not every emulator speaks. */
    private static KinesisAsyncClient kinesis(AwsClients clients, boolean fanOut) {
        KinesisAsyncClientBuilder builder = clients.configure(KinesisAsyncClient.builder(), "KINESIS");
        return fanOut
                ? KinesisClientUtil.createKinesisAsyncClient(builder)
                : builder.httpClientBuilder(NettyNioAsyncHttpClient.builder().protocol(Protocol.HTTP1_1))
                        .build();
    }

    private static LeaseManagementConfig paced(LeaseManagementConfig leases, Pace pace) {
        // Worker metrics would probe the instance metadata address. Without them, only a count can balance the leases.
        leases.workerUtilizationAwareAssignmentConfig()
                .disableWorkerMetrics(true)
                .workerMetricsReporterFreqInMillis(pace.beatMillis);
        return leases.leaseAssignmentStrategy(LeaseAssignmentStrategy.LEASE_COUNT_BASED)
                .failoverTimeMillis(pace.failoverMillis)
                .leaseAssignmentIntervalMillis(pace.beatMillis)
                .shardSyncIntervalMillis(2 * pace.beatMillis)
                .dynamoDbLockBasedLeaderLeaseDurationInMillis(pace.leaderMillis)
                .dynamoDbLockBasedLeaderHeartbeatPeriodInMillis(pace.beatMillis);
    }

    /** A record that happens to look like a producer library's bundle is still one record, as the {@link CatchUp} reads it. */
    private static final class WholeRecords extends AggregatorUtil {
        @Override
        public List<KinesisClientRecord> deaggregate(List<KinesisClientRecord> records) {
            return records;
        }

        @Override
        public List<KinesisClientRecord> deaggregate(
                List<KinesisClientRecord> records, BigInteger from, BigInteger to) {
            return records;
        }
    }
}
