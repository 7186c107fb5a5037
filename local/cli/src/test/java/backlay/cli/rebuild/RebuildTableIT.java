package backlay.cli.rebuild;

import static org.assertj.core.api.Assertions.assertThat;

import backlay.aws.deployment.Setting;
import backlay.aws.dynamo.DynamoHistory;
import backlay.aws.fixture.AwsEmulator;
import backlay.core.history.HistoryProgress;
import backlay.server.audit.Analyst.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

class RebuildTableIT {
    @Test
    void aDeploymentsHistoryIsMadeFromACopyOfItsBucket(@TempDir Path bucket) throws IOException {
        Map<String, String> variables = AwsEmulator.shared().deployment("rebuilt");
        String table = variables.get(Setting.HISTORY_TABLE.variable());
        long updates = RebuildTest.writeBucket(bucket).progress().updates();

        Run run =
                Run.of(new CommandLine(new RebuildCommand(variables)), "--data=" + bucket, "--history-table=" + table);

        assertThat(run.status()).as("%s", run).isZero();
        try (DynamoDbClient dynamoDb = AwsEmulator.shared().clients().dynamoDb()) {
            assertThat(new DynamoHistory(dynamoDb, table).progress(0))
                    .map(HistoryProgress::number)
                    .contains(updates);
            assertThat(dynamoDb.scan(all -> all.tableName(table)).count()).isGreaterThan(20);
        }
    }
}
