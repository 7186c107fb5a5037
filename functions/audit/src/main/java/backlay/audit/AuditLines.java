package backlay.audit;

import static backlay.audit.LineBuffer.utf8;
import static java.nio.charset.StandardCharsets.UTF_8;

import backlay.engine.command.Request;
import backlay.protocol.log.CommandCodec;
import backlay.protocol.log.CommandRecord;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.store.StoredJson;
import backlay.protocol.store.StoredNames;
import backlay.protocol.store.UnknownFormatException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Base64;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * Writes the audit's lines. Each is a flat JSON object: the columns that queries filter on, and then the string
 * {@code body}. A command's body is its record, whole. An update's has its format, the update, and at the end of a frame
 * the running hash. The same record always gives the same line, which {@link ParsedLine} reads.
 */
public final class AuditLines {
    private static final byte[] PARTITION = utf8("{\"partition_id\":");
    private static final byte[] SHARD = key("shard");
    private static final byte[] SHARD_SEQUENCE = key("shard_sequence");
    private static final byte[] SEQUENCE = key("sequence");
    private static final byte[] LOGGED_MILLIS = key("logged_millis");
    private static final byte[] REQUEST_ID = key("request_id");
    private static final byte[] TYPE = key("type");
    private static final byte[] ACCOUNT = key("account");
    private static final byte[] EVENT = key("event");
    private static final byte[] MARKET = key("market");
    private static final byte[] KEY_ID = key("key_id");
    private static final byte[] BODY = key("body");
    private static final byte[] BODY_BASE64 = key("body_base64");
    private static final byte[] UPDATE = utf8("\"{\\\"format\\\":" + StoredJson.FORMAT + ",\\\"update\\\":");
    private static final byte[] HASH = utf8(",\\\"hash\\\":");
    private static final byte[] END_OF_UPDATE = utf8("}\"}\n");

    private AuditLines() {}

    /** The line of a record of the command log, with no line break. */
    public static byte[] command(int partition, LogEntry entry) {

        LineBuffer out = new LineBuffer();
        writeCommand(partition, entry, out);
        return out.line();
    }

    /** The line of an update, with no line break. */
    public static byte[] update(UpdateRecord record) {
        LineBuffer out = new LineBuffer();
        writeUpdate(record, out);
        return out.line();
    }

    /** Adds a record's line. One that holds no command has no type. */
    public static void writeCommand(int partition, LogEntry entry, LineBuffer out) {
        out.add(PARTITION).number(partition);
        out.add(SHARD).text(entry.offset().shard());
        out.add(SHARD_SEQUENCE).text(entry.offset().sequence());
        out.add(LOGGED_MILLIS).number(entry.arrivedAt());
        CommandRecord record = decodeOrNull(entry);
        if (record != null) {
            Request request = record.request();
            writeIfThere(REQUEST_ID, record.requestId(), out);
            out.add(TYPE).text(StoredNames.of(record.command().getClass()));
            writeIfThere(ACCOUNT, Subjects.accountOf(record.command()), out);
            writeIfThere(KEY_ID, request == null ? null : request.keyId(), out);
        }
        if (isUtf8(entry.bytes())) {
            out.add(BODY).add('"').escaped(entry.bytes()).add('"');
        } else {
            out.add(BODY).text(new String(entry.bytes(), UTF_8));
            out.add(BODY_BASE64).text(Base64.getEncoder().encodeToString(entry.bytes()));
        }
        out.add('}').add('\n');
    }

    /** Adds an update's line. */
    public static void writeUpdate(UpdateRecord record, LineBuffer out) {
        Subjects subjects = Subjects.of(record.update());
        out.add(PARTITION).number(record.partition());
        out.add(SEQUENCE).number(record.number());
        out.add(LOGGED_MILLIS).number(record.at());
        writeIfThere(REQUEST_ID, record.request(), out);
        out.add(TYPE).text(StoredNames.of(record.update().getClass()));
        writeIfThere(ACCOUNT, subjects.account(), out);
        writeIfThere(EVENT, subjects.event(), out);
        writeIfThere(MARKET, subjects.market(), out);
        BodyWriter.write(record.update(), out.add(BODY).add(UPDATE));
        if (record.hash() != 0) {
            out.add(HASH).innerText(HexFormat.of().toHexDigits(record.hash()));
        }
        out.add(END_OF_UPDATE);
    }

    private static byte[] key(String column) {
        return utf8(",\"" + column + "\":");
    }

    private static void writeIfThere(byte[] key, @Nullable Object value, LineBuffer out) {
        if (value != null) {
            out.add(key).text(value.toString());
        }
    }

    private static @Nullable CommandRecord decodeOrNull(LogEntry entry) {
        try {
            return entry.record();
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
}
