package backlay.protocol.log;

import backlay.engine.command.Command;
import backlay.engine.command.Request;
import backlay.engine.command.Rules;
import backlay.protocol.store.StoredJson;
import backlay.protocol.store.UnknownFormatException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.ObjectReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A command record's bytes: one line of {@link StoredJson} that starts with the format version. */
public final class CommandCodec {
    private record Stored(
            int format, int partition, @Nullable Request request, Command command) {}

    private static final ObjectReader READER = StoredJson.MAPPER.readerFor(Stored.class);

    /** A record that starts so needs no parser to find its format. */
    private static final byte[] USUAL_START =
            ("{\"format\":" + StoredJson.FORMAT + ",").getBytes(StandardCharsets.UTF_8);

    /** The bytes are not a command record. */
    public static final class Malformed extends Exception {
        public Malformed(String reason) {
            super(reason);
        }
    }

    private CommandCodec() {}

    public static byte[] encode(CommandRecord record) {
        return StoredJson.bytes(new Stored(StoredJson.FORMAT, record.partition(), record.request(), record.command()));
    }

    /**
     * The rules that a record's writer followed, or the first if it does not say.
     *
     * @throws UnknownFormatException if a later version wrote it
     */
    public static Rules rulesOf(byte[] bytes) {
        try {
            return Rules.numbered(formatOf(bytes));
        } catch (IOException | Malformed e) {
            return Rules.V1;
        }
    }

    /**
     * Reads a record.
     *
     * @throws UnknownFormatException if a later version wrote it
     */
    public static CommandRecord decode(byte[] bytes) throws Malformed {
        int format = 1;
        try {
            format = formatOf(bytes);
            Stored stored = READER.readValue(bytes);
            if ((stored.request == null) != (stored.command instanceof Command.Internal)) {
                throw new Malformed("a command has a request unless it is the matcher's own");
            }
            return new CommandRecord(stored.partition, stored.request, stored.command);
        } catch (IOException e) {
            // The library's own words change between its versions, and a refusal's text is part of the replayed
            // updates.
            throw new Malformed("it is not a command of format " + format);
        }
    }

    private static int formatOf(byte[] bytes) throws IOException, Malformed {
        if (Arrays.equals(bytes, 0, Math.min(bytes.length, USUAL_START.length), USUAL_START, 0, USUAL_START.length)) {
            return StoredJson.FORMAT;
        }
        try (JsonParser json = StoredJson.MAPPER.createParser(bytes)) {
            boolean versioned = json.nextToken() == JsonToken.START_OBJECT && "format".equals(json.nextFieldName());
            int format = versioned ? json.nextIntValue(0) : 0;
            if (format < 1) {
                throw new Malformed("it does not start with a format version");
            }
            if (format > StoredJson.FORMAT) {
                throw new UnknownFormatException("a record of the command log", format);
            }
            return format;
        }
    }
}
