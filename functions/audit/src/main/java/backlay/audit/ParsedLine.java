package backlay.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import backlay.engine.update.Update;
import backlay.protocol.format1.Format1;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.LogOffset;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.store.StoreException;
import backlay.protocol.store.StoredJson;
import backlay.protocol.store.UnknownFormatException;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.AnnotationIntrospector;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedParameter;
import com.fasterxml.jackson.databind.introspect.NopAnnotationIntrospector;
import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A line of the audit, of any released format, read back. Each method throws a {@link StoreException} if the line does not
 * have what it is asked for.
 */
public record ParsedLine(Map<String, String> fields) {
    private static final Pattern FORMAT = Pattern.compile("\\{\"format\":(\\d{1,9}),");
    private static final String BODY = "body";

    private record Body(int format, Update update, @Nullable String hash) {}

    private static final ObjectReader BODIES = StoredJson.MAPPER
            .copy()
            .setAnnotationIntrospector(AnnotationIntrospector.pair(
                    new EmptyNames(),
                    StoredJson.MAPPER.getDeserializationConfig().getAnnotationIntrospector()))
            .readerFor(Body.class)
            .with(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .without(DeserializationFeature.ACCEPT_FLOAT_AS_INT);

    public static ParsedLine of(byte[] line) {
        return upTo(Set.of(), line);
    }

    /** Reads only until it has these columns, or to the end if none is named. */
    public static ParsedLine upTo(Set<String> columns, byte[] line) {
        Map<String, String> fields = new HashMap<>();
        try (JsonParser json = StoredJson.MAPPER.createParser(line)) {
            boolean flat = json.nextToken() == JsonToken.START_OBJECT;
            while (flat && json.nextToken() == JsonToken.FIELD_NAME) {
                flat = json.nextToken().isScalarValue() && fields.put(json.currentName(), json.getText()) == null;
                if (flat
                        && columns.contains(json.currentName())
                        && fields.keySet().containsAll(columns)) {
                    return new ParsedLine(fields);
                }
            }
            if (!flat || json.nextToken() != null) {
                throw new StoreException("a line of the audit is not one flat JSON object");
            }
            return new ParsedLine(fields);
        } catch (IOException e) {
            throw new StoreException("a line of the audit is not JSON", e);
        }
    }

    /** Whether two lines of a stream are of the same record, though their formats may differ. */
    public static boolean areOfOneRecord(AuditStream stream, byte[] one, byte[] other) {
        if (Arrays.equals(one, other)) {
            return true;
        }
        ParsedLine left = of(one);
        ParsedLine right = of(other);
        return stream == AuditStream.COMMANDS
                ? left.equals(right)
                : left.hasTheColumnsOf(right) && (left.tells(right.update()) || right.tells(left.update()));
    }

    public int partition() {
        long partition = number("partition_id");
        if (partition < 0 || partition > Integer.MAX_VALUE) {
            throw new StoreException("a line of the audit is of partition " + partition);
        }
        return (int) partition;
    }

    public String text(String column) {
        String value = fields.get(column);
        if (value == null) {
            throw new StoreException("a line of the audit has no " + column);
        }
        return value;
    }

    /** The record of a line of the commands. */
    public LogEntry command() {
        LogOffset offset = new LogOffset(text("shard"), text("shard_sequence"));
        String base64 = fields.get("body_base64");
        try {
            byte[] record = base64 == null
                    ? text(BODY).getBytes(UTF_8)
                    : Base64.getDecoder().decode(base64);
            return new LogEntry(offset, number("logged_millis"), record);
        } catch (IllegalArgumentException e) {
            throw new StoreException("a line of the audit has a body_base64 that is not base64", e);
        }
    }

    /**
     * The update of a line of the updates. Since format 1 it has had no sequences, and its names are empty.
     *
     * @throws UnknownFormatException if a later version wrote it
     */
    public UpdateRecord update() {
        int format = format();
        if (format > StoredJson.FORMAT) {
            throw new UnknownFormatException("a line of the audit", format);
        }
        try {
            if (format == 1) {
                List<UpdateRecord> updates = Format1.updates(text(BODY).getBytes(UTF_8));
                if (updates.size() != 1) {
                    throw new IOException("it has " + updates.size() + " updates");
                }
                return updates.get(0);
            }
            Body body = BODIES.readValue(text(BODY));
            return new UpdateRecord(
                    partition(),
                    number("sequence"),
                    number("logged_millis"),
                    fields.get("request_id"),
                    body.update,
                    List.of(),
                    body.hash == null ? 0 : HexFormat.fromHexDigitsToLong(body.hash));
        } catch (IOException | IllegalArgumentException e) {
            throw new StoreException("a line of the audit has a body that is not an update", e);
        }
    }

    /** Whether it holds this update, in all that its format keeps of one. */
    public boolean tells(UpdateRecord record) {
        return format() == 1
                ? update().equals(record)
                : Arrays.equals(AuditLines.update(update()), AuditLines.update(record));
    }

    /** Whether the two agree in all but their bodies. */
    public boolean hasTheColumnsOf(ParsedLine other) {
        Map<String, String> same = new HashMap<>(other.fields);
        same.put(BODY, text(BODY));
        return same.equals(fields);
    }

    private int format() {
        Matcher start = FORMAT.matcher(text(BODY));
        if (!start.lookingAt()) {
            throw new StoreException("a line of the audit has a body that does not start with a format version");
        }
        return Integer.parseInt(start.group(1));
    }

    private long number(String column) {
        try {
            return Long.parseLong(text(column));
        } catch (NumberFormatException e) {
            throw new StoreException("a line of the audit has a %s that is not a number".formatted(column), e);
        }
    }

    /** Reads a name that was left out as an empty one. */
    private static final class EmptyNames extends NopAnnotationIntrospector {
        @Override
        public JsonSetter.Value findSetterInfo(Annotated annotated) {
            boolean name = annotated instanceof AnnotatedParameter parameter
                    && parameter.getDeclaringClass().isRecord()
                    && BodyWriter.NAMES.contains(parameter
                            .getDeclaringClass()
                            .getRecordComponents()[parameter.getIndex()]
                            .getName());
            return name ? JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY) : JsonSetter.Value.empty();
        }
    }
}
