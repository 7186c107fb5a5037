package backlay.aws.deployment;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.waiters.WaiterOverrideConfiguration;
import software.amazon.awssdk.retries.api.BackoffStrategy;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeDefinition;
import software.amazon.awssdk.services.dynamodb.model.BillingMode;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.DescribeTableRequest;
import software.amazon.awssdk.services.dynamodb.model.KeySchemaElement;
import software.amazon.awssdk.services.dynamodb.model.KeyType;
import software.amazon.awssdk.services.dynamodb.model.ScalarAttributeType;
import software.amazon.awssdk.services.dynamodb.model.TimeToLiveStatus;
import software.amazon.awssdk.services.kinesis.KinesisClient;
import software.amazon.awssdk.services.kinesis.model.DescribeStreamRequest;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.NoSuchBucketException;

/**
 * The streams, tables and buckets of one deployment, for an emulator. On AWS the CDK app makes them, and a test holds
 * its definitions equal to these.
 *
 * @param name starts the name of each resource
 */
public record Resources(String name) {
    private static final Duration RETENTION = Duration.ofDays(7);

    /** The SDK's waiters pause for as long as AWS takes, which is far longer than an emulator does. */
    private static final WaiterOverrideConfiguration BRISKLY = WaiterOverrideConfiguration.builder()
            .backoffStrategyV2(BackoffStrategy.fixedDelayWithoutJitter(Duration.ofMillis(200)))
            .maxAttempts(300)
            .build();

    public record StreamDefinition(String name, int shards, Duration retention) {}

    /** Billed by the request. Both keys are strings. */
    public record TableDefinition(
            String name,
            String hashKey,
            String rangeKey,
            @Nullable String expiryAttribute) {}

    public Resources {
        // The rule for buckets, which is the strictest.
        if (!name.matches("[a-z0-9][a-z0-9-]{0,49}")) {
            throw new IllegalArgumentException(
                    "a deployment's name is up to 50 small letters, digits and hyphens, not " + name);
        }
    }

    public StreamDefinition commands() {
        return new StreamDefinition(name + "-commands", 1, RETENTION);
    }

    public StreamDefinition updates() {
        return new StreamDefinition(name + "-updates", 1, RETENTION);
    }

    public TableDefinition history() {
        return new TableDefinition(name + "-history", "owner", "key", null);
    }

    public TableDefinition watermarks() {
        return new TableDefinition(name + "-watermarks", "source", "id", "expires");
    }

    public TableDefinition sockets() {
        return new TableDefinition(name + "-sockets", "subject", "socket", "expires");
    }

    public LeaseTable leases() {
        return new LeaseTable(name + "-matcher");
    }

    public String snapshotBucket() {
        return name + "-snapshots";
    }

    /** An emulator has no Firehose, so it gets only checkpoints. */
    public String auditBucket() {
        return name + "-audit";
    }

    /** The environment variables that name the deployment and its resources. */
    public Map<String, String> variables() {
        return Map.of(
                Setting.EXCHANGE.variable(), name,
                Setting.COMMAND_STREAM.variable(), commands().name(),
                Setting.UPDATE_STREAM.variable(), updates().name(),
                Setting.HISTORY_TABLE.variable(), history().name(),
                Setting.WATERMARK_TABLE.variable(), watermarks().name(),
                Setting.SOCKET_TABLE.variable(), sockets().name(),
                Setting.SNAPSHOT_BUCKET.variable(), snapshotBucket(),
                Setting.AUDIT_BUCKET.variable(), auditBucket(),
                Setting.MATCHER_APPLICATION.variable(), leases().name());
    }

    /** Makes whatever is missing, and returns once all is ready for use. */
    public void create(AwsClients clients) {
        if (!clients.isEmulated()) {
            throw new IllegalArgumentException("only an emulator's resources are made here; deploy the CDK app to AWS");
        }
        try (KinesisClient kinesis = clients.kinesis();
                DynamoDbClient dynamoDb = clients.dynamoDb();
                S3Client s3 = clients.s3()) {
            List.of(commands(), updates()).forEach(stream -> create(kinesis, stream));
            List.of(history(), watermarks(), sockets()).forEach(table -> create(dynamoDb, table));
            create(dynamoDb, leases().creation());
            List.of(snapshotBucket(), auditBucket()).forEach(bucket -> create(s3, bucket));
        }
    }

    private static void create(KinesisClient kinesis, StreamDefinition stream) {
        try {
            kinesis.createStream(request -> request.streamName(stream.name()).shardCount(stream.shards()));
        } catch (software.amazon.awssdk.services.kinesis.model.ResourceInUseException e) {
            // An earlier run made it, but may have stopped before the steps below.
        }
        DescribeStreamRequest described =
                DescribeStreamRequest.builder().streamName(stream.name()).build();
        kinesis.waiter().waitUntilStreamExists(described, BRISKLY);
        int keptHours = kinesis.describeStream(described).streamDescription().retentionPeriodHours();
        int wantedHours = Math.toIntExact(stream.retention().toHours());
        if (keptHours < wantedHours) {
            kinesis.increaseStreamRetentionPeriod(
                    request -> request.streamName(stream.name()).retentionPeriodHours(wantedHours));
        }
    }

    private static void create(DynamoDbClient dynamoDb, TableDefinition table) {
        create(
                dynamoDb,
                CreateTableRequest.builder()
                        .tableName(table.name())
                        .billingMode(BillingMode.PAY_PER_REQUEST)
                        .attributeDefinitions(text(table.hashKey()), text(table.rangeKey()))
                        .keySchema(key(table.hashKey(), KeyType.HASH), key(table.rangeKey(), KeyType.RANGE))
                        .build());
        if (table.expiryAttribute() != null && !expiresItems(dynamoDb, table)) {
            dynamoDb.updateTimeToLive(request -> request.tableName(table.name())
                    .timeToLiveSpecification(expiry -> expiry.enabled(true).attributeName(table.expiryAttribute())));
        }
    }

    private static void create(DynamoDbClient dynamoDb, CreateTableRequest table) {
        try {
            dynamoDb.createTable(table);
        } catch (software.amazon.awssdk.services.dynamodb.model.ResourceInUseException e) {
            // An earlier run made it, but may have stopped before it was ready.
        }
        DescribeTableRequest described =
                DescribeTableRequest.builder().tableName(table.tableName()).build();
        dynamoDb.waiter().waitUntilTableExists(described, BRISKLY);
    }

    private static boolean expiresItems(DynamoDbClient dynamoDb, TableDefinition table) {
        return dynamoDb.describeTimeToLive(request -> request.tableName(table.name()))
                        .timeToLiveDescription()
                        .timeToLiveStatus()
                != TimeToLiveStatus.DISABLED;
    }

    private static void create(S3Client s3, String bucket) {
        try {
            s3.headBucket(request -> request.bucket(bucket));
        } catch (NoSuchBucketException e) {
            s3.createBucket(request -> request.bucket(bucket));
        }
    }

    public static AttributeDefinition text(String attribute) {
        return AttributeDefinition.builder()
                .attributeName(attribute)
                .attributeType(ScalarAttributeType.S)
                .build();
    }

    static KeySchemaElement key(String attribute, KeyType type) {
        return KeySchemaElement.builder().attributeName(attribute).keyType(type).build();
    }
}
