package backlay.lambdas;

import backlay.audit.AuditLines;
import backlay.audit.LineBuffer;
import backlay.aws.deployment.Environment;
import backlay.aws.deployment.Metrics;
import backlay.aws.deployment.Part;
import backlay.aws.deployment.Setting;
import backlay.aws.kinesis.HashKeys;
import backlay.aws.kinesis.UpdatePacket;
import backlay.core.logging.LogFormat;
import backlay.core.logging.Logging;
import backlay.core.logging.RequestScope;
import backlay.core.meter.Measure;
import backlay.engine.id.Partitions;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.LogOffset;
import backlay.protocol.log.UpdateRecord;
import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestHandler;
import com.amazonaws.services.lambda.runtime.events.KinesisAnalyticsInputPreprocessingResponse;
import com.amazonaws.services.lambda.runtime.events.KinesisAnalyticsInputPreprocessingResponse.Result;
import com.amazonaws.services.lambda.runtime.events.KinesisFirehoseEvent;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.InstantSource;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.GZIPOutputStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import software.amazon.awssdk.core.SdkBytes;

/**
 * Firehose's transform, which turns the records of either stream into lines of the audit. It drops none: one that it
 * cannot turn is logged, counted, and given back as failed, and Firehose keeps that in the bucket's {@code errors}.
 *
 * <p>Each record's lines go back gzipped. Updates unpack to twenty times their size or more, so as plain text even
 * Firehose's smallest batch, 0.2 MB, could pass the 6 MB that a Lambda may answer with. Gzipped they fit, because {@link UpdatePacket} limits how much a record can hold for its size.
 */
public final class AuditHandler
        implements RequestHandler<KinesisFirehoseEvent, KinesisAnalyticsInputPreprocessingResponse> {
    private static final Logger LOG = LoggerFactory.getLogger(AuditHandler.class);

    /** Of Lambda's 6,291,456. An answer past that fails as a whole, the records that would have fitted included. */
    private static final int ANSWER_BYTES = 6_000_000;

    private static final int OUTCOME_BYTES = "{'recordId':'','result':'ProcessingFailed','data':''},".length();

    /** Writes a record's lines. */
    private interface Transform {
        void write(KinesisFirehoseEvent.Record record, OutputStream out) throws IOException;
    }

    private final String commandStream;
    private final String updateStream;
    private final Partitions partitions;
    private final Metrics metrics;

    /** The one that Lambda calls. */
    public AuditHandler() {
        this(System.getenv(), System.out::println);
        Logging.use(LogFormat.JSON);
    }

    public AuditHandler(Map<String, String> variables, Consumer<String> metricsLog) {
        Environment environment = new Environment(Part.AUDIT, variables);
        commandStream = environment.text(Setting.COMMAND_STREAM);
        updateStream = environment.text(Setting.UPDATE_STREAM);
        partitions = environment.partitions();
        metrics = new Metrics(environment, InstantSource.system(), metricsLog);
    }

    @Override
    public KinesisAnalyticsInputPreprocessingResponse handleRequest(KinesisFirehoseEvent event, Context context) {
        return RequestScope.within(context.getAwsRequestId(), () -> transform(event));
    }

    private KinesisAnalyticsInputPreprocessingResponse transform(KinesisFirehoseEvent event) {
        // The daily call has no records, and names no Firehose.
        if (event.getRecords().isEmpty()) {
            return new KinesisAnalyticsInputPreprocessingResponse(List.of());
        }
        Transform transform = transformFor(event.getDeliveryStreamArn());
        long room = ANSWER_BYTES;
        for (KinesisFirehoseEvent.Record record : event.getRecords()) {
            room -= OUTCOME_BYTES + record.getRecordId().length();
        }
        List<KinesisAnalyticsInputPreprocessingResponse.Record> outcomes = new ArrayList<>();
        for (KinesisFirehoseEvent.Record record : event.getRecords()) {
            try {
                byte[] data = gzip(transform, record);
                int inBase64 = (data.length + 2) / 3 * 4;
                if (inBase64 > room) {
                    throw new IllegalStateException("the answer to Firehose has no room left for it");
                }
                room -= inBase64;
                outcomes.add(outcome(record, Result.Ok, data));
            } catch (RuntimeException e) {
                LOG.error(
                        "The audit lacks the record {} of {}: {}",
                        record.getKinesisRecordMetadata(),
                        event.getDeliveryStreamArn(),
                        e.toString());
                // Firehose still has the record as it came, and keeps that.
                outcomes.add(outcome(record, Result.ProcessingFailed, new byte[0]));
                metrics.meters().counter(Measure.AUDIT_REFUSALS).increment();
            }
        }
        metrics.flush();
        return new KinesisAnalyticsInputPreprocessingResponse(outcomes);
    }

    /** Lambda's library has no type for Firehose's answer, but the one for Kinesis Analytics has the same fields. */
    private static KinesisAnalyticsInputPreprocessingResponse.Record outcome(
            KinesisFirehoseEvent.Record record, Result result, byte[] data) {
        return new KinesisAnalyticsInputPreprocessingResponse.Record(
                record.getRecordId(), result, ByteBuffer.wrap(data));
    }

    private static byte[] gzip(Transform transform, KinesisFirehoseEvent.Record record) {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            transform.write(record, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return zipped.toByteArray();
    }

    /** Each Firehose has the name of the stream that it reads. */
    private Transform transformFor(String firehose) {
        if (firehose.endsWith("/" + commandStream)) {
            return this::commandLine;
        }
        if (firehose.endsWith("/" + updateStream)) {
            return AuditHandler::updateLines;
        }
        throw new IllegalArgumentException(
                "the Firehose %s must be named %s or %s".formatted(firehose, commandStream, updateStream));
    }

    private static void updateLines(KinesisFirehoseEvent.Record record, OutputStream out) throws IOException {
        LineBuffer lines = new LineBuffer();
        for (UpdateRecord update : UpdatePacket.unpack(bytes(record))) {
            AuditLines.writeUpdate(update, lines);
            lines.drainTo(out);
        }
    }

    /** A replay needs the place and the time that the matcher saw, which are Kinesis's and not Firehose's. */
    private void commandLine(KinesisFirehoseEvent.Record record, OutputStream out) throws IOException {
        LogOffset offset = new LogOffset(metadata(record, "shardId"), metadata(record, "sequenceNumber"));
        long arrivedAt = epochMillis(metadata(record, "approximateArrivalTimestamp"));
        int partition = HashKeys.partitionOf(metadata(record, "partitionKey"), partitions);
        LineBuffer line = new LineBuffer();
        AuditLines.writeCommand(partition, new LogEntry(offset, arrivedAt, bytes(record)), line);
        line.drainTo(out);
    }

    /** Firehose sends a number. AWS's documentation, and its command line, write the same time in ISO 8601. */
    private static long epochMillis(String time) {
        return time.matches("\\d+")
                ? Long.parseLong(time)
                : OffsetDateTime.parse(time).toInstant().toEpochMilli();
    }

    private static String metadata(KinesisFirehoseEvent.Record record, String name) {
        Map<String, String> metadata = record.getKinesisRecordMetadata();
        String value = metadata == null ? null : metadata.get(name);
        if (value == null) {
            throw new IllegalArgumentException("its kinesisRecordMetadata has no " + name);
        }
        return value;
    }

    private static byte[] bytes(KinesisFirehoseEvent.Record record) {
        return SdkBytes.fromByteBuffer(record.getData()).asByteArrayUnsafe();
    }
}
