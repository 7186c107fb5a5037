package backlay.infra;

import backlay.aws.deployment.LeaseTable;
import backlay.aws.deployment.Part;
import backlay.aws.kinesis.PartitionsTag;
import java.util.List;
import java.util.Locale;
import software.amazon.awscdk.Duration;
import software.amazon.awscdk.RemovalPolicy;
import software.amazon.awscdk.Stack;
import software.amazon.awscdk.Tags;
import software.amazon.awscdk.services.dynamodb.BillingMode;
import software.amazon.awscdk.services.dynamodb.GlobalSecondaryIndexProps;
import software.amazon.awscdk.services.dynamodb.PointInTimeRecoverySpecification;
import software.amazon.awscdk.services.dynamodb.ProjectionType;
import software.amazon.awscdk.services.dynamodb.Table;
import software.amazon.awscdk.services.iam.AnyPrincipal;
import software.amazon.awscdk.services.iam.Effect;
import software.amazon.awscdk.services.iam.PolicyStatement;
import software.amazon.awscdk.services.kinesis.Stream;
import software.amazon.awscdk.services.kinesis.StreamEncryption;
import software.amazon.awscdk.services.s3.BlockPublicAccess;
import software.amazon.awscdk.services.s3.Bucket;
import software.amazon.awscdk.services.s3.BucketEncryption;
import software.amazon.awscdk.services.s3.LifecycleRule;
import software.constructs.Construct;

/** All that cannot be rebuilt: the two logs, the snapshots, the audit and the tables. Each outlives the stack. */
final class DataStack extends Stack {
    /** What a failed first deployment made is empty, and keeping it would only stop the second from using its name. */
    private static final RemovalPolicy RETAIN = RemovalPolicy.RETAIN_ON_UPDATE_OR_DELETE;

    private static final int LOG_DAYS = 7;
    private static final int QUERY_RESULT_DAYS = 7;

    final Stream commands;
    final Stream updates;
    final Bucket snapshots;
    final Bucket audit;
    final Bucket queryResults;
    final Table history;
    final Table watermarks;
    private final Options options;

    DataStack(Construct app, Options options) {
        super(app, BacklayApp.dataStackName(options));
        getTemplateOptions().setDescription("Backlay: the streams, buckets and tables");
        setTerminationProtection(true);
        this.options = options;
        commands = stream("Commands");
        Tags.of(commands)
                .add(PartitionsTag.KEY, String.valueOf(options.partitions().count()));
        List<String> chosen = ChosenOptions.of(options);
        if (!chosen.isEmpty()) {
            Tags.of(commands).add(ChosenOptions.TAG, String.join(" ", chosen));
        }
        updates = stream("Updates");
        snapshots = snapshotBucket();
        audit = auditBucket();
        queryResults = resultsBucket();
        history = table("History", "owner", "key").build();
        watermarks = table("Watermarks", "source", "id")
                .timeToLiveAttribute("expires")
                .build();
        leaseTable();
    }

    private Stream stream(String id) {
        Stream stream = Stream.Builder.create(this, id)
                .streamName(nameOf(id))
                .shardCount(options.shards())
                .retentionPeriod(Duration.days(LOG_DAYS))
                .encryption(StreamEncryption.MANAGED)
                .removalPolicy(RETAIN)
                .build();
        Nag.accept(stream, "KDS3", "AWS's own key encrypts it; no other account reads it, so it needs no key policy.");
        return stream;
    }

    private Bucket snapshotBucket() {
        // A snapshot that the matcher has deleted is of use for as long as the commands after it are kept.
        LifecycleRule.Builder expiry = LifecycleRule.builder()
                .noncurrentVersionExpiration(Duration.days(LOG_DAYS))
                .expiredObjectDeleteMarker(true);
        Bucket bucket = bucket("Snapshots", expiry).versioned(true).build();
        Nag.accept(bucket, "S1", "Only the matcher is granted access, and versioning records each write and delete.");
        return bucket;
    }

    /** Nothing in it expires or can be deleted, and a file that is overwritten stays as a version. The policy goes with the stack. */
    private Bucket auditBucket() {
        Bucket bucket = bucket("Audit", LifecycleRule.builder()).versioned(true).build();
        bucket.addToResourcePolicy(PolicyStatement.Builder.create()
                .effect(Effect.DENY)
                .principals(List.of(new AnyPrincipal()))
                .actions(List.of("s3:DeleteObject", "s3:DeleteObjectVersion"))
                .resources(List.of(bucket.arnForObjects("*")))
                .build());
        Nag.accept(bucket, "S1", "Only Firehose and the matcher may write, and versioning records each write.");
        return bucket;
    }

    /** Apart from the audit, so that an analyst needs no right to write there. */
    private Bucket resultsBucket() {
        LifecycleRule.Builder expiry = LifecycleRule.builder().expiration(Duration.days(QUERY_RESULT_DAYS));
        Bucket bucket = bucket("Results", expiry).build();
        Nag.accept(bucket, "S1", "It holds only the results of queries, of which Athena keeps its own history.");
        return bucket;
    }

    private Bucket.Builder bucket(String id, LifecycleRule.Builder expiry) {
        expiry.abortIncompleteMultipartUploadAfter(Duration.days(1));
        return Bucket.Builder.create(this, id)
                .bucketName("%s-%s-%s".formatted(nameOf(id), getAccount(), getRegion()))
                .encryption(BucketEncryption.S3_MANAGED)
                .blockPublicAccess(BlockPublicAccess.BLOCK_ALL)
                .enforceSsl(true)
                .lifecycleRules(List.of(expiry.build()))
                .removalPolicy(RETAIN);
    }

    private Table.Builder table(String id, String hashKey, String rangeKey) {
        return DynamoTables.table(this, id, nameOf(id), hashKey, rangeKey)
                .pointInTimeRecoverySpecification(PointInTimeRecoverySpecification.builder()
                        .pointInTimeRecoveryEnabled(true)
                        .build())
                .removalPolicy(RETAIN);
    }

    /** It is just as KCL would make it, AWS-owned key included, so that a deployment can adopt one that KCL did make. */
    private void leaseTable() {
        Table table = Table.Builder.create(this, "Leases")
                .tableName(options.nameOf(Part.MATCHER))
                .partitionKey(DynamoTables.text(LeaseTable.KEY))
                .billingMode(BillingMode.PAY_PER_REQUEST)
                .removalPolicy(RETAIN)
                .build();
        table.addGlobalSecondaryIndex(GlobalSecondaryIndexProps.builder()
                .indexName(LeaseTable.INDEX)
                .partitionKey(DynamoTables.text(LeaseTable.OWNER))
                .sortKey(DynamoTables.text(LeaseTable.KEY))
                .projectionType(ProjectionType.KEYS_ONLY)
                .build());
        Nag.accept(table, "DDB3", "KCL fills it again, and a matcher resumes from its snapshots without a checkpoint.");
    }

    private String nameOf(String id) {
        return options.nameOf(id.toLowerCase(Locale.ROOT));
    }
}
