package backlay.infra;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import backlay.audit.AuditLines;
import backlay.audit.AuditStream;
import backlay.aws.deployment.Resources;
import backlay.aws.kinesis.UpdatePacket;
import backlay.lambdas.AuditHandler;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.log.Updates;
import backlay.protocol.store.StoredJson;
import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.events.KinesisAnalyticsInputPreprocessingResponse;
import com.amazonaws.services.lambda.runtime.events.KinesisFirehoseEvent;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Proxy;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;

/** Writes an exchange's history to a folder as Firehose would to the bucket: by the real transform, and some of it twice. */
final class FirehoseFiles {
    private static final int RECORDS_A_FILE = 100;
    private static final int SENT_AGAIN = 15;
    private static final BigInteger FIRST_SEQUENCE = new BigInteger("4967" + "0".repeat(52));

    private final AuditHandler transform = new AuditHandler(new Resources("backlay").variables(), System.err::println);
    private final Path bucket;

    FirehoseFiles(Path bucket) {
        this.bucket = bucket;
    }

    /** A file is in the folder of its oldest record's day, so some rows, and some duplicates, are in another day's. */
    void deliver(AuditStream stream, List<LogEntry> records) throws IOException {
        for (int next = 0; next < records.size(); next += RECORDS_A_FILE) {
            List<LogEntry> batch =
                    records.subList(Math.max(0, next - SENT_AGAIN), Math.min(records.size(), next + RECORDS_A_FILE));
            LocalDate day =
                    LocalDate.ofInstant(Instant.ofEpochMilli(batch.get(0).arrivedAt()), ZoneOffset.UTC);
            Path folder = Files.createDirectories(bucket.resolve(stream.folder() + "/day=" + day));
            try (OutputStream file = Files.newOutputStream(folder.resolve("backlay-" + next + ".gz"))) {
                for (KinesisAnalyticsInputPreprocessingResponse.Record outcome : transformed(stream, batch)) {
                    assertThat(outcome.getResult()).hasToString("Ok");
                    file.write(outcome.getData().array());
                }
            }
        }
    }

    /** The updates' lines as release 1's transform wrote them, with the same columns and the whole record as the body. */
    void deliverAsReleased(List<LogEntry> packets) throws IOException {
        Path folder = Files.createDirectories(bucket.resolve("updates/day=2030-01-05"));
        try (OutputStream file = new GZIPOutputStream(Files.newOutputStream(folder.resolve("released.gz")))) {
            for (LogEntry packet : packets) {
                for (UpdateRecord update : UpdatePacket.unpack(packet.bytes())) {
                    ObjectNode line = (ObjectNode) StoredJson.MAPPER.readTree(AuditLines.update(update));
                    file.write(StoredJson.bytes(line.put("body", new String(Updates.asFormat1(update), UTF_8))));
                    file.write('\n');
                }
            }
        }
    }

    private List<KinesisAnalyticsInputPreprocessingResponse.Record> transformed(
            AuditStream stream, List<LogEntry> batch) {
        KinesisFirehoseEvent event = new KinesisFirehoseEvent();
        event.setDeliveryStreamArn("arn:aws:firehose:us-east-1:123456789012:deliverystream/backlay-" + stream.folder());
        event.setRecords(batch.stream().map(FirehoseFiles::record).toList());
        // The transform asks its context only for the call's id.
        Context context = (Context) Proxy.newProxyInstance(
                Context.class.getClassLoader(), new Class<?>[] {Context.class}, (proxy, method, args) -> "call");
        return transform.handleRequest(event, context).getRecords();
    }

    private static KinesisFirehoseEvent.Record record(LogEntry entry) {
        String sequence =
                FIRST_SEQUENCE.add(new BigInteger(entry.offset().sequence())).toString();
        KinesisFirehoseEvent.Record record = new KinesisFirehoseEvent.Record();
        record.setRecordId(sequence + "000000");
        record.setData(ByteBuffer.wrap(entry.bytes()));
        record.setKinesisRecordMetadata(Map.ofEntries(
                Map.entry("shardId", "shardId-000000000000"),
                Map.entry("sequenceNumber", sequence),
                Map.entry("partitionKey", "0"),
                Map.entry("approximateArrivalTimestamp", Long.toString(entry.arrivedAt()))));
        return record;
    }
}
