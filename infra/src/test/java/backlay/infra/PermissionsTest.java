package backlay.infra;

import static backlay.infra.Synthesis.DEFAULTS;
import static backlay.infra.Synthesis.EVERY_OPTION;
import static backlay.infra.Templates.texts;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each role's whole policy, as lines of a resource and what may be done to it, so that any addition fails a test. */
class PermissionsTest {
    private static final String NETWORK_INTERFACES =
            "AssignPrivateIpAddresses CreateNetworkInterface DeleteNetworkInterface"
                    + " DescribeNetworkInterfaces DescribeSubnets UnassignPrivateIpAddresses";

    @Test
    void apiPutsCommandsKeepsSubscriptionsAndOnlyReadsTheRest() {
        assertThat(policyOf(DEFAULTS, "ApiLambdaRole"))
                .containsExactlyInAnyOrder(
                        "Allow <Commands.Arn>: PutRecord",
                        "Allow <History.Arn>: GetItem Query",
                        "Allow <SocketsTable.Arn>: BatchGetItem BatchWriteItem UpdateItem",
                        "Allow elasticache:replicationgroup:backlay-views: Connect",
                        "Allow elasticache:user:backlay-api: Connect",
                        "Allow <ApiLambdaLogs.Arn>: CreateLogStream PutLogEvents",
                        "Allow *: " + NETWORK_INTERFACES,
                        "Deny * if lambda:SourceFunctionArn: " + NETWORK_INTERFACES);
    }

    @Test
    void historyReadsTheUpdatesAndAddsToItsTable() {
        assertThat(policyOf(DEFAULTS, "HistoryLambdaRole"))
                .containsExactlyInAnyOrder(
                        "Allow <Updates.Arn>: DescribeStream DescribeStreamSummary GetRecords GetShardIterator ListShards"
                                + " SubscribeToShard",
                        "Allow <History.Arn>: BatchWriteItem GetItem PutItem",
                        "Allow <HistoryLambdaLogs.Arn>: CreateLogStream PutLogEvents");
    }

    @Test
    void pushReadsTheUpdatesAndPostsToOrDropsTheSockets() {
        assertThat(policyOf(DEFAULTS, "PushLambdaRole"))
                .containsExactlyInAnyOrder(
                        "Allow <Updates.Arn>: DescribeStream DescribeStreamSummary GetRecords GetShardIterator ListShards"
                                + " SubscribeToShard",
                        "Allow <SocketsTable.Arn>: BatchWriteItem Query UpdateItem",
                        "Allow execute-api:<SocketsGateway>/live/POST/@connections/*: ManageConnections",
                        "Allow execute-api:<SocketsGateway>/live/DELETE/@connections/*: ManageConnections",
                        "Allow <PushLambdaLogs.Arn>: CreateLogStream PutLogEvents");
    }

    @Test
    void theSitesUploadReadsTheCdksAssetsAndWritesOnlyToTheSite() {
        assertThat(policyOf(DEFAULTS, "PageSiteRole"))
                .filteredOn(line -> !line.matches("Allow <PageSite(Bucket|Logs)\\.Arn>.*"))
                .isNotEmpty()
                .allMatch(line -> line.matches("Allow arn:aws:s3:::cdk-\\S+: GetBucket\\* GetObject\\* List\\*"));
    }

    @Test
    void theAuditsTransformOnlyLogs() {
        assertThat(policyOf(DEFAULTS, "AuditLambdaRole"))
                .containsExactly("Allow <AuditLambdaLogs.Arn>: CreateLogStream PutLogEvents");
    }

    @ParameterizedTest
    @CsvSource({"commands, Commands", "updates, Updates"})
    void aFirehoseReadsItsStreamAndAddsToItsOwnFolders(String folder, String stream) {
        assertThat(policyOf(DEFAULTS, "Audit" + folder + "Role"))
                .containsExactlyInAnyOrder(
                        "Allow <" + stream + ".Arn>: DescribeStream GetRecords GetShardIterator ListShards",
                        "Allow <AuditLambdaFunctionAliaslive>: GetFunctionConfiguration InvokeFunction",
                        "Allow <Audit.Arn>: GetBucketLocation ListBucket ListBucketMultipartUploads",
                        "Allow <Audit.Arn>/" + folder + "/*: AbortMultipartUpload GetObject PutObject",
                        "Allow <Audit.Arn>/errors/" + folder + "/*: AbortMultipartUpload GetObject PutObject",
                        "Allow <Audit" + folder + "Logs.Arn>: PutLogEvents");
    }

    @Test
    void ingestPutsCommandsAndKeepsWatermarksAndReadsOneSecretIfItsFeedHasAKey() {
        List<String> always = List.of(
                "Allow <Commands.Arn>: PutRecord",
                "Allow <Watermarks.Arn>: BatchGetItem BatchWriteItem",
                "Allow <IngestLambdaLogs.Arn>: CreateLogStream PutLogEvents");

        assertThat(policyOf(DEFAULTS, "IngestLambdaRole")).containsExactlyInAnyOrderElementsOf(always);
        assertThat(policyOf(EVERY_OPTION, "IngestLambdaRole"))
                .containsAll(always)
                .filteredOn(line -> !always.contains(line))
                .containsExactly(
                        "Allow secretsmanager:secret:the-longest-name-allowed-odds-api-key-??????: GetSecretValue");
    }

    @Test
    void theMatcherHasTheStreamsTheSnapshotsAndKclsTable() {
        String items = "ConditionCheckItem DeleteItem DescribeTable GetItem PutItem Scan UpdateItem";

        assertThat(policyOf(DEFAULTS, "MatcherTaskTaskRole"))
                .containsExactlyInAnyOrder(
                        "Allow <Commands.Arn>: DescribeStreamSummary GetRecords GetShardIterator ListShards PutRecord",
                        "Allow <Updates.Arn>: PutRecord",
                        "Allow <Snapshots.Arn>: ListBucket",
                        "Allow <Audit.Arn>: ListBucket",
                        "Allow <Audit.Arn>/checkpoints/*: PutObject",
                        "Allow <Snapshots.Arn>/snapshots/*: DeleteObject GetObject PutObject",
                        "Allow elasticache:replicationgroup:backlay-views: Connect",
                        "Allow elasticache:user:backlay-matcher: Connect",
                        "Allow <Watermarks.Arn>: BatchGetItem BatchWriteItem",
                        "Allow <History.Arn>: GetItem Query",
                        "Allow dynamodb:table/backlay-matcher: " + items,
                        "Allow dynamodb:table/backlay-matcher/index/LeaseOwnerToLeaseKeyIndex: Query",
                        "Allow dynamodb:table/backlay-matcher-CoordinatorState: DescribeTable",
                        "Allow dynamodb:table/backlay-matcher-WorkerMetricStats: DescribeTable");
    }

    @Test
    void aWebhookLetsTheMatcherReadThatOneSecret() {
        assertThat(policyOf(EVERY_OPTION, "MatcherTaskTaskRole"))
                .filteredOn(line -> line.contains("secretsmanager"))
                .containsExactly("Allow secretsmanager:secret:the-longest-name-allowed-webhook-??????: GetSecretValue");
    }

    @Test
    void fanOutLetsTheMatcherFindAndUseTheStacksConsumerButMakeNone() {
        assertThat(policyOf(EVERY_OPTION, "MatcherTaskTaskRole"))
                .contains(
                        "Allow <Commands.Arn>/consumer/the-longest-name-allowed-matcher*: DescribeStreamConsumer",
                        "Allow <MatcherAccessConsumer.ConsumerARN>: SubscribeToShard")
                .noneMatch(line -> line.contains("Register"));
    }

    @Test
    void fanOutLetsPushUseItsOwnConsumerAndNoOther() {
        assertThat(policyOf(EVERY_OPTION, "PushLambdaRole"))
                .filteredOn(line -> !policyOf(DEFAULTS, "PushLambdaRole").contains(line))
                .containsExactly("Allow <PushLambdaConsumer.ConsumerARN>: DescribeStreamConsumer SubscribeToShard");
    }

    @Test
    void noRoleHasAPolicyThatTheseTestsDoNotSee() {
        assertThat(EVERY_OPTION.templates().all("IAM::Role"))
                .noneMatch(role -> role.has("ManagedPolicyArns") || role.has("Policies"));
        assertThat(EVERY_OPTION.templates().all("IAM::Policy"))
                .map(policy -> policy.text("Roles/0"))
                .containsExactlyInAnyOrder(
                        "<ApiLambdaRole>",
                        "<AuditLambdaRole>",
                        "<AuditcommandsRole>",
                        "<AuditupdatesRole>",
                        "<HistoryLambdaRole>",
                        "<IngestLambdaRole>",
                        "<PushLambdaRole>",
                        "<PageSiteRole>",
                        "<MatcherTaskTaskRole>",
                        "<MatcherTaskExecutionRole>");
    }

    private static List<String> policyOf(Synthesis synthesis, String role) {
        Map<String, Set<String>> actions = new TreeMap<>();
        for (JsonNode statement :
                synthesis.templates().named("IAM::Policy", role).get("PolicyDocument/Statement")) {
            String condition = statement
                    .path("Condition")
                    .valueStream()
                    .map(test -> " if " + test.fieldNames().next())
                    .collect(Collectors.joining());
            for (String arn : texts(statement.get("Resource"))) {
                String resource = arn.replaceFirst("^arn:aws:([\\w-]+):REGION:ACCOUNT", "$1");
                Set<String> allowed = actions.computeIfAbsent(
                        statement.get("Effect").asText() + " " + resource + condition, any -> new TreeSet<>());
                texts(statement.get("Action"))
                        .forEach(action -> allowed.add(action.substring(action.indexOf(':') + 1)));
            }
        }
        return actions.entrySet().stream()
                .map(entry -> entry.getKey() + ": " + String.join(" ", entry.getValue()))
                .toList();
    }
}
