package backlay.lambdas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import backlay.audit.ParsedLine;
import backlay.aws.deployment.Part;
import backlay.aws.deployment.Resources;
import backlay.aws.deployment.Setting;
import backlay.aws.kinesis.UpdatePacket;
import backlay.engine.command.Command;
import backlay.engine.id.MarketId;
import backlay.engine.update.Update;
import backlay.protocol.log.CommandCodec;
import backlay.protocol.log.CommandRecord;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.LogOffset;
import backlay.protocol.log.Script;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.log.Updates;
import backlay.protocol.store.Gzip;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class AuditHandlerIT {
    private static final int LAMBDA_ANSWER_BYTES = 6 * 1024 * 1024;
    private static final int FIREHOSE_BATCH_BYTES = 200 * 1024;
    private static final Resources EXCHANGE = new Resources("backlay");
    private static final String COMMANDS = EXCHANGE.commands().name();
    private static final String UPDATES = EXCHANGE.updates().name();
    private static final byte[] TICK = CommandCodec.encode(new CommandRecord(0, null, new Command.Tick()));

    private static PackagedFunction function;

    @BeforeAll
    static void start() throws IOException {
        Map<String, String> variables = new HashMap<>(EXCHANGE.variables());
        variables.put(Setting.PARTITIONS.variable(), "4");
        function = new PackagedFunction(AuditHandler.class, variables);
    }

    @AfterAll
    static void stop() {
        function.close();
    }

    @BeforeEach
    void forgetTheLog() {
        function.takeLog();
    }

    @Test
    void theDailyCallDoesNothing() throws IOException {

        assertThat(function.invoke(Events.scheduled(Part.AUDIT))).hasToString("{\"records\":[]}");
        assertThat(function.takeLog()).isEmpty();
    }

    @Test
    void everyCommandIsKeptWholeWithKinesissPlaceAndTime() throws IOException {
        List<byte[]> records =
                new ArrayList<>(Script.of(1, 100).stream().map(LogEntry::bytes).toList());
        records.add(new byte[] {(byte) 0xff, '\n', 0});
        ObjectNode event = Events.firehose(COMMANDS, records);

        JsonNode answer = function.invoke(event);

        assertThat(answer.findValuesAsText("recordId")).isEqualTo(event.findValuesAsText("recordId"));
        assertThat(answer.findValuesAsText("result")).containsOnly("Ok");
        assertThat(lines(answer))
                .map(line -> ParsedLine.of(line).command())
                .usingRecursiveComparison()
                .isEqualTo(IntStream.range(0, records.size())
                        .mapToObj(index -> new LogEntry(
                                new LogOffset("shardId-000000000000", Events.sequence(index)),
                                1_893_844_800_125L,
                                records.get(index)))
                        .toList());
        assertThat(function.takeLog()).isEmpty();
    }

    @Test
    void theKeyNamesThePartitionAndAKeyThatNamesNoneMeansHome() throws IOException {
        ObjectNode event = Events.firehose(COMMANDS, List.of(TICK, TICK, TICK));
        metadata(event, 0).put("partitionKey", "3");
        metadata(event, 1).put("partitionKey", "put-by-hand");
        metadata(event, 2).put("partitionKey", "4");

        assertThat(lines(function.invoke(event)))
                .map(line -> ParsedLine.of(line).partition())
                .containsExactly(3, 0, 0);
    }

    @Test
    void aTimeInIso8601GivesTheSameLine() throws IOException {
        ObjectNode event = Events.firehose(COMMANDS, List.of(TICK));
        JsonNode byNumber = function.invoke(event);

        for (String time : List.of("2030-01-05T12:00:00.125Z", "2030-01-05T13:00:00.125000+01:00")) {
            metadata(event, 0).put("approximateArrivalTimestamp", time);
            assertThat(function.invoke(event)).isEqualTo(byNumber);
        }
    }

    @Test
    void aBatchOfUpdatesThatUnpacksPastLambdasLimitIsAnsweredWhole() throws IOException {
        List<UpdateRecord> updates = new ArrayList<>();
        List<byte[]> packets = new ArrayList<>();
        while (bytesIn(packets) < FIREHOSE_BATCH_BYTES) {
            List<UpdateRecord> some = LongStream.rangeClosed(updates.size() + 1, updates.size() + 2_000)
                    .mapToObj(AuditHandlerIT::update)
                    .toList();
            updates.addAll(some);
            packets.add(UpdatePacket.pack(Updates.packet(some)));
        }

        JsonNode answer = function.invoke(Events.firehose(UPDATES, packets));

        List<byte[]> lines = lines(answer);
        assertThat(bytesIn(lines)).isGreaterThan(LAMBDA_ANSWER_BYTES);
        assertThat(answer.toString().length()).isLessThan(LAMBDA_ANSWER_BYTES / 4);
        assertThat(lines.stream().map(line -> ParsedLine.of(line).update()).toList())
                .isEqualTo(updates);
    }

    @Test
    void aBatchOfTheSmallestCommandsIsAnsweredWhole() throws IOException {
        List<byte[]> ticks = Collections.nCopies(FIREHOSE_BATCH_BYTES / TICK.length, TICK);

        JsonNode answer = function.invoke(Events.firehose(COMMANDS, ticks));

        assertThat(lines(answer)).hasSameSizeAs(ticks);
        assertThat(answer.toString().length()).isLessThan(LAMBDA_ANSWER_BYTES / 2);
    }

    @Test
    void recordsThatTheAnswerHasNoRoomForFailAloneAndAreCounted() throws IOException {
        byte[] noise = new byte[900_000];
        new Random(1).nextBytes(noise);

        JsonNode answer = function.invoke(Events.firehose(COMMANDS, List.of(noise, noise, noise, TICK)));

        assertThat(answer.findValuesAsText("result")).containsExactly("Ok", "Ok", "ProcessingFailed", "Ok");
        assertThat(answer.toString().length()).isLessThan(LAMBDA_ANSWER_BYTES);
        assertOneRefusal(2, "no room");
    }

    @Test
    void aRecordThatIsNoPacketFailsAloneAndIsCounted() throws IOException {
        List<byte[]> records =
                List.of("not gzip".getBytes(UTF_8), UpdatePacket.pack(Updates.packet(List.of(update(1)))));

        JsonNode answer = function.invoke(Events.firehose(UPDATES, records));

        assertThat(answer.findValuesAsText("result")).containsExactly("ProcessingFailed", "Ok");
        assertThat(lines(answer)).map(line -> ParsedLine.of(line).update()).containsExactly(update(1));
        assertOneRefusal(0, "not a compressed packet");
    }

    @Test
    void aCommandWithNoArrivalTimeIsNotGivenFirehoses() throws IOException {
        ObjectNode event = Events.firehose(COMMANDS, List.of(TICK));
        metadata(event, 0).remove("approximateArrivalTimestamp");

        assertThat(function.invoke(event).findValuesAsText("result")).containsExactly("ProcessingFailed");
        assertOneRefusal(0, "has no approximateArrivalTimestamp");
    }

    @Test
    void anotherFirehoseIsRefused() throws IOException {
        try (PackagedFunction other = new PackagedFunction(AuditHandler.class, EXCHANGE.variables())) {
            assertThatThrownBy(() -> other.invoke(Events.firehose("other-" + COMMANDS, List.of(TICK))))
                    .hasMessageContaining("must be named backlay-commands or backlay-updates");
        }
    }

    private static void assertOneRefusal(int index, String cause) {
        assertThat(function.takeLog())
                .satisfiesExactly(
                        line -> assertThat(line).contains("The audit lacks", Events.sequence(index), cause),
                        line -> assertThat(line).contains("\"AuditRefusals\":1"));
    }

    /** The lines of the file that Firehose makes, by writing each record's data after the last's. */
    private static List<byte[]> lines(JsonNode answer) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        for (JsonNode data : answer.findValues("data")) {
            file.write(data.binaryValue());
        }
        return new String(Gzip.unpack(file.toByteArray()), UTF_8)
                .lines()
                .map(line -> line.getBytes(UTF_8))
                .toList();
    }

    private static ObjectNode metadata(ObjectNode event, int index) {
        return (ObjectNode) event.at("/records/" + index + "/kinesisRecordMetadata");
    }

    private static UpdateRecord update(long number) {
        Update closed = new Update.PositionClosed("bettor-" + number, new MarketId(0, 1));
        return new UpdateRecord(0, number, Script.START, null, closed);
    }

    private static int bytesIn(List<byte[]> records) {
        return records.stream().mapToInt(record -> record.length).sum();
    }
}
