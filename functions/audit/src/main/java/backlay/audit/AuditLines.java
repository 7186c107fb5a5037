package backlay.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import backlay.engine.command.Command;
import backlay.engine.command.Request;
import backlay.engine.update.Update;
import backlay.protocol.log.CommandCodec;
import backlay.protocol.log.CommandRecord;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.LogOffset;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.store.StoreException;
import backlay.protocol.store.StoredJson;
import backlay.protocol.store.StoredNames;
import backlay.protocol.store.UnknownFormatException;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The audit's lines. Each is a flat JSON object, with no line break: the columns that queries filter on, and then the
 * record itself, whole, as a string. The same record always gives the same line.
 */
public final class AuditLines {
    private record Body(
            int format,
            int partition,
            long number,
            long at,
            Update update,
            List<Long> sequences,
            @Nullable String request,
            @Nullable Long hash) {}

    /** A command's line, read back. */
    public record LoggedCommand(int partition, LogEntry entry) {}

    private AuditLines() {}

    /** The line of a record of the command log. One that holds no command has no type. */
    public static byte[] command(int partition, LogEntry entry) {
        return line(entry.bytes(), json -> {
            json.writeNumberField("partition_id", partition);
            json.writeStringField("shard", entry.offset().shard());
            json.writeStringField("shard_sequence", entry.offset().sequence());
            json.writeNumberField("logged_millis", entry.arrivedAt());
            CommandRecord record = decodeOrNull(entry.bytes());
            if (record != null) {
                Request request = record.request();
                writeIfThere(json, "request_id", record.requestId());
                json.writeStringField("type", StoredNames.of(record.command().getClass()));
                String account = record.command() instanceof Command.ByBettor bettors
                        ? bettors.account()
                        : Subjects.of(entry.bytes()).account();
                writeIfThere(json, "account", account);
                writeIfThere(json, "key_id", request == null ? null : request.keyId());
            }
        });
    }

    /** The line of an update. */
    public static byte[] update(UpdateRecord record) {
        return update(
                record,
                StoredJson.bytes(new Body(
                        StoredJson.FORMAT,
                        record.partition(),
                        record.number(),
                        record.at(),
                        record.update(),
                        record.sequences(),
                        record.request(),
                        record.hash() == 0 ? null : record.hash())));
    }

    /** The line of an update whose body, of any format, is given. */
    public static byte[] update(UpdateRecord record, byte[] encoded) {
        return line(encoded, json -> {
            Subjects subjects = Subjects.of(encoded);
            json.writeNumberField("partition_id", record.partition());
            json.writeNumberField("sequence", record.number());
            json.writeNumberField("logged_millis", record.at());
            writeIfThere(json, "request_id", record.request());
            json.writeStringField("type", StoredNames.of(record.update().getClass()));
            writeIfThere(json, "account", subjects.account());
            writeIfThere(json, "event", subjects.event());
            writeIfThere(json, "market", subjects.market());
        });
    }

    /**
     * Gives back what {@link #command} was given.
     *
     * @throws StoreException if it is no such line
     */
    public static LoggedCommand readCommand(byte[] line) {
        Map<String, String> fields = fields(line);
        try {
            LogOffset offset = new LogOffset(required(fields, "shard"), required(fields, "shard_sequence"));
            return new LoggedCommand(
                    Integer.parseInt(required(fields, "partition_id")),
                    new LogEntry(offset, Long.parseLong(required(fields, "logged_millis")), body(fields)));
        } catch (NumberFormatException e) {
            throw new StoreException("a line of the audit has text where a number belongs", e);
        }
    }

    /**
     * Gives back what {@link #update} was given.
     *
     * @throws StoreException if it is no such line
     */
    public static byte[] readUpdate(byte[] line) {
        return body(fields(line));
    }

    /**
     * Reads the body of an update's line.
     *
     * @throws StoreException if it is no such body
     */
    public static UpdateRecord decodeUpdate(byte[] body) {
        try {
            JsonNode tree = StoredJson.MAPPER.readTree(body);
            if (tree.path("format").asInt() > StoredJson.FORMAT) {
                throw new UnknownFormatException(
                        "a record of the update log", tree.path("format").asInt());
            }
            Body read = StoredJson.MAPPER.treeToValue(tree, Body.class);
            return new UpdateRecord(
                    read.partition,
                    read.number,
                    read.at,
                    read.request,
                    read.update,
                    read.sequences,
                    read.hash == null ? 0 : read.hash);
        } catch (IOException e) {
            throw new StoreException("a record of the update log is damaged", e);
        }
    }

    private interface Columns {
        void writeTo(JsonGenerator json) throws IOException;
    }

    private static byte[] line(byte[] record, Columns columns) {
        ByteArrayOutputStream line = new ByteArrayOutputStream(record.length * 5 / 4 + 256);
        try (JsonGenerator json = StoredJson.MAPPER.createGenerator(line)) {
            json.writeStartObject();
            columns.writeTo(json);
            json.writeFieldName("body");
            if (isUtf8(record)) {
                json.writeUTF8String(record, 0, record.length);
            } else {
                json.writeString(new String(record, UTF_8));
                json.writeStringField("body_base64", Base64.getEncoder().encodeToString(record));
            }
            json.writeEndObject();
        } catch (IOException e) {
            throw new StoreException("a record for the audit is damaged", e);
        }
        return line.toByteArray();
    }

    private static @Nullable CommandRecord decodeOrNull(byte[] record) {
        try {
            return CommandCodec.decode(record);
        } catch (CommandCodec.Malformed | UnknownFormatException e) {
            return null;
        }
    }

    private static boolean isUtf8(byte[] bytes) {
        int highBits = 0;
        for (byte each : bytes) {
            highBits |= each;
        }
        if (highBits >= 0) {
            return true;
        }
        try {
            UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }

    private static void writeIfThere(JsonGenerator json, String field, @Nullable String value) throws IOException {
        if (value != null) {
            json.writeStringField(field, value);
        }
    }

    private static Map<String, String> fields(byte[] line) {
        Map<String, String> fields = new HashMap<>();
        try (JsonParser json = StoredJson.MAPPER.createParser(line)) {
            boolean flat = json.nextToken() == JsonToken.START_OBJECT;
            while (flat && json.nextToken() == JsonToken.FIELD_NAME) {
                flat = json.nextToken().isScalarValue();
                fields.put(json.currentName(), json.getText());
            }
            if (!flat || json.nextToken() != null) {
                throw new StoreException("a line of the audit is not one flat JSON object");
            }
            return fields;
        } catch (IOException e) {
            throw new StoreException("a line of the audit is not JSON", e);
        }
    }

    private static byte[] body(Map<String, String> fields) {
        String base64 = fields.get("body_base64");
        try {
            return base64 == null
                    ? required(fields, "body").getBytes(UTF_8)
                    : Base64.getDecoder().decode(base64);
        } catch (IllegalArgumentException e) {
            throw new StoreException("a line of the audit has a body_base64 that is not base64", e);
        }
    }

    private static String required(Map<String, String> fields, String name) {
        String value = fields.get(name);
        if (value == null) {
            throw new StoreException("a line of the audit has no " + name);
        }
        return value;
    }
}
