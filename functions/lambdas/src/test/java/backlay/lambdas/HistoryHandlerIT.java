package backlay.lambdas;

import static backlay.lambdas.PackagedFunction.JSON;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import backlay.aws.deployment.Metric;
import backlay.aws.deployment.Part;
import backlay.aws.deployment.Setting;
import backlay.aws.dynamo.DynamoHistory;
import backlay.aws.fixture.AwsEmulator;
import backlay.aws.kinesis.UpdatePacket;
import backlay.core.history.HistoryList;
import backlay.core.history.HistoryProgress;
import backlay.core.history.HistoryReader;
import backlay.engine.account.Transfer;
import backlay.engine.update.Update;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.log.Updates;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** The tests share a function and a table. Each has a partition of its own, with an account named for it. */
@Timeout(120)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class HistoryHandlerIT {
    private Map<String, String> variables;
    private DynamoDbClient dynamoDb;
    private HistoryReader history;
    private PackagedFunction function;
    private int partition;

    @BeforeAll
    void deploy() throws IOException {
        variables = AwsEmulator.shared().deployment("history");
        dynamoDb = AwsEmulator.shared().clients().dynamoDb();
        history = new HistoryReader(new DynamoHistory(dynamoDb, table()));
        function = new PackagedFunction(HistoryHandler.class, variables);
    }

    @AfterAll
    void remove() {
        if (function != null) {
            function.close();
            dynamoDb.close();
        }
    }

    @BeforeEach
    void takeAPartition() {
        partition += 2;
        function.takeLog();
    }

    @Test
    void theDailyCallDoesNothing() throws IOException {

        assertThat(function.invoke(Events.scheduled(Part.HISTORY))).hasToString("{\"batchItemFailures\":[]}");
        assertThat(function.takeLog()).isEmpty();
    }

    @Test
    void packetsThatComeAgainOrOverlapAreRecordedOnce() throws IOException {
        assertThat(failures(deposits(1, 2), deposits(1, 2), deposits(2, 4))).isEmpty();
        assertThat(failures(deposits(1, 1), deposits(3, 5))).isEmpty();

        assertThat(statement(partition)).containsExactly(5L, 4L, 3L, 2L, 1L);
        assertThat(history.progress(partition)).contains(new HistoryProgress(partition, 5, 5));
        assertThat(function.takeLog()).isEmpty();
    }

    @Test
    void partitionsThatShareAShardAreEachFollowed() throws IOException {
        int other = partition + 1;

        assertThat(failures(deposits(1, 2), deposits(other, 1, 1), deposits(3, 3), deposits(other, 2, 2)))
                .isEmpty();

        assertThat(statement(partition)).containsExactly(3L, 2L, 1L);
        assertThat(statement(other)).containsExactly(2L, 1L);
    }

    @Test
    void aMalformedRecordStopsHistoryThereAndIsCounted() throws IOException {
        assertThat(failures(deposits(1, 2), "not gzip".getBytes(UTF_8), deposits(3, 3)))
                .containsExactly(Events.sequence(1));

        assertThat(statement(partition)).containsExactly(2L, 1L);
        List<String> log = function.takeLog();
        assertThat(log.get(0)).contains(Events.sequence(1));
        assertThat(JSON.readTree(log.get(0)).get("request_id").asText()).isEqualTo(Bootstrap.CALL_ID);
        JsonNode metric = JSON.readTree(log.get(log.size() - 1));
        assertThat(metric.get(Metric.HISTORY_FAILURES.metricName()).asInt()).isEqualTo(1);
    }

    @Test
    void anUpdateOfALaterFormatStopsHistory() throws IOException {
        byte[] later = UpdatePacket.pack(Updates.laterFormat());

        assertThat(failures(deposits(1, 1), later)).containsExactly(Events.sequence(1));

        assertThat(function.takeLog()).anyMatch(line -> line.contains("UnknownFormatException"));
    }

    @Test
    void aGapStopsHistoryUntilTheOperatorDoesAsTheLogSays() throws IOException {
        assertThat(failures(deposits(1, 2))).isEmpty();

        assertThat(failures(deposits(6, 6), deposits(7, 7))).containsExactly(Events.sequence(0));

        assertThat(statement(partition)).containsExactly(2L, 1L);
        assertThat(String.join("\n", function.takeLog()))
                .contains("updates 3 to 5 of partition " + partition, "set number to 5");

        setProgressNumber(5);
        assertThat(failures(deposits(6, 6), deposits(7, 7))).isEmpty();
        assertThat(statement(partition)).containsExactly(7L, 6L, 2L, 1L);
    }

    @Test
    void aStreamThatDoesNotStartAtTheFirstUpdateIsAGap() throws IOException {
        assertThat(failures(deposits(2, 2))).containsExactly(Events.sequence(0));

        assertThat(history.progress(partition)).isEmpty();
    }

    @Test
    void aWriteThatFailsIsReportedFromTheFirstRecordInIt() throws IOException {
        byte[] overAnItem = UpdatePacket.pack(Updates.packet(List.of(deposit(partition, 2, "x".repeat(500_000)))));

        assertThat(failures(deposits(1, 1), overAnItem, deposits(3, 3))).containsExactly(Events.sequence(0));

        assertThat(history.progress(partition)).isEmpty();
        assertThat(function.takeLog()).anyMatch(line -> line.contains("cannot write to the table " + table()));
    }

    @Test
    void shortOfTimeItMakesOneWriteAndHandsBackTheRestWithoutAlarm() throws IOException {
        JsonNode event = Events.kinesis(List.of(deposits(1, 600), deposits(601, 1_000), deposits(1_001, 1_001)));

        JsonNode response = function.invoke(event, Duration.ofSeconds(5));

        assertThat(response.findValuesAsText("itemIdentifier")).containsExactly(Events.sequence(2));
        assertThat(history.progress(partition)).contains(new HistoryProgress(partition, 1_000, 1_000));
        assertThat(function.takeLog()).isEmpty();
    }

    private List<String> failures(byte[]... packets) throws IOException {
        return function.invoke(Events.kinesis(List.of(packets)))
                .required("batchItemFailures")
                .findValuesAsText("itemIdentifier");
    }

    private byte[] deposits(long first, long last) {
        return deposits(partition, first, last);
    }

    /** Each update's time and amount are its number. */
    private static byte[] deposits(int partition, long first, long last) {
        return UpdatePacket.pack(Updates.packet(LongStream.rangeClosed(first, last)
                .mapToObj(number -> deposit(partition, number, "deposit " + number))
                .toList()));
    }

    private static UpdateRecord deposit(int partition, long number, String reference) {
        Transfer transfer = new Transfer("of-" + partition, Transfer.Kind.DEPOSIT, number, reference, null, number);
        return new UpdateRecord(partition, number, number, null, new Update.Transferred(transfer));
    }

    private List<Long> statement(int partition) {
        return history
                .read(
                        HistoryList.statement("of-" + partition),
                        new HistoryReader.Window(null, 0, Long.MAX_VALUE, null, 100))
                .stream()
                .map(line -> line.value().amountCents())
                .toList();
    }

    private void setProgressNumber(long number) {
        dynamoDb.updateItem(request -> request.tableName(table())
                .key(Map.of("owner", AttributeValue.fromS("progress"), "key", AttributeValue.fromS("" + partition)))
                .updateExpression("SET #number = :number")
                .expressionAttributeNames(Map.of("#number", "number"))
                .expressionAttributeValues(Map.of(":number", AttributeValue.fromN("" + number))));
    }

    private String table() {
        return variables.get(Setting.HISTORY_TABLE.variable());
    }
}
