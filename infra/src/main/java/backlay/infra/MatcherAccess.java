package backlay.infra;

import backlay.aws.deployment.LeaseTable;
import backlay.aws.deployment.Part;
import backlay.core.partition.Checkpoints;
import software.amazon.awscdk.services.iam.IRole;
import software.amazon.awscdk.services.kinesis.CfnStreamConsumer;
import software.constructs.Construct;

/** What the matcher may do: its own calls, and those that KCL makes for it. */
final class MatcherAccess extends Construct {
    private final IRole role;
    private final Access access;

    MatcherAccess(Construct scope, IRole role, Deployment deployment) {
        super(scope, "Access");
        this.role = role;
        this.access = Access.of(role);
        DataStack data = deployment.data();
        String commands = data.commands.getStreamArn();
        String application = deployment.nameOf(Part.MATCHER);

        access.allow("kinesis", "PutRecord").on(commands, data.updates.getStreamArn());
        access.allow("kinesis", "DescribeStreamSummary", "GetRecords", "GetShardIterator", "ListShards")
                .on(commands);
        // For the bets that a market lacks after an upgrade, or has dropped to save memory.
        access.allow("dynamodb", "GetItem", "Query").on(data.history.getTableArn());
        deployment.redis().allowSignIn(role, Part.MATCHER);
        allowSnapshots(data);
        allowCheckpoints(data);
        allowKclTable(application);
        allowTellingOfAlerts(deployment);
        if (deployment.options().fanOut()) {
            allowFanOut(commands, application);
        }
    }

    /** The matcher does this because it alone can reach both the views and the internet. */
    private void allowTellingOfAlerts(Deployment deployment) {
        access.allow("dynamodb", "BatchGetItem", "BatchWriteItem")
                .on(deployment.data().watermarks.getTableArn());
        if (deployment.options().webhook().isPresent()) {
            access.allow("secretsmanager", "GetSecretValue")
                    .on(Access.secretArn(deployment.options().webhookSecret()));
        }
    }

    private void allowSnapshots(DataStack data) {
        // With no prefix as a condition: S3 tells only those who may list the bucket that a key is missing.
        access.allow("s3", "ListBucket").on(data.snapshots.getBucketArn());
        access.allow("s3", "GetObject", "PutObject", "DeleteObject").on(data.snapshots.arnForObjects("snapshots/*"));
        Nag.acceptWildcard(role, ".*\\/snapshots\\/\\*", "Each snapshot has a key of its own under this prefix.");
    }

    /** It can add checkpoints, and see the names of the audit's files. It can neither read nor write a line. */
    private void allowCheckpoints(DataStack data) {
        access.allow("s3", "ListBucket").on(data.audit.getBucketArn());
        access.allow("s3", "PutObject").on(data.audit.arnForObjects(Checkpoints.FOLDER + "/*"));
        Nag.acceptWildcard(role, ".*\\/checkpoints\\/\\*", "Each checkpoint has a key of its own under this prefix.");
    }

    /** KCL also asks whether two tables of its earlier versions exist. */
    private void allowKclTable(String application) {
        String leases = Access.arn("dynamodb", "table/" + application);
        access.allow(
                        "dynamodb",
                        "DescribeTable",
                        "Scan",
                        "GetItem",
                        "PutItem",
                        "UpdateItem",
                        "DeleteItem",
                        "ConditionCheckItem")
                .on(leases);
        access.allow("dynamodb", "DescribeTable").on(leases + "-CoordinatorState", leases + "-WorkerMetricStats");
        access.allow("dynamodb", "Query").on(leases + "/index/" + LeaseTable.INDEX);
    }

    /** KCL looks for a consumer named after the application. One that it made itself would be billed for ever. */
    private void allowFanOut(String stream, String application) {
        CfnStreamConsumer consumer = CfnStreamConsumer.Builder.create(this, "Consumer")
                .streamArn(stream)
                .consumerName(application)
                .build();
        access.allow("kinesis", "DescribeStreamConsumer").on(stream, stream + "/consumer/" + application + "*");
        access.allow("kinesis", "SubscribeToShard").on(consumer.getAttrConsumerArn());
        Nag.acceptWildcard(
                role, ".*\\/consumer\\/[a-z0-9-]+\\*", "KCL asks by name, without the time that ends the ARN.");
    }
}
