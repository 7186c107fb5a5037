package backlay.protocol.format1;

import backlay.engine.snapshot.EngineState;
import backlay.engine.update.Update;
import backlay.protocol.log.LogOffset;
import backlay.protocol.log.LogProgress;
import backlay.protocol.log.RunningHash;
import backlay.protocol.log.Snapshot;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.store.StoredJson;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** Release 1's updates and snapshots. Its commands need no reader of their own, since commands are still JSON. */
public final class Format1 {
    /** What all of them start with, and nothing in a later format does. */
    public static final byte FIRST_BYTE = '{';

    private record Line(
            int format,
            int partition,
            long number,
            long at,
            Update update,
            List<Long> sequences,
            @Nullable String request) {}

    private record Heading(int format, Position position, SortedMap<String, Long> sequences) {}

    /** Its hash was of the lines' bytes, which nothing makes any more. */
    private record Position(long records, @Nullable LogOffset last, long updates, long hash) {}

    /** A field that comes twice, or a fraction, would mean one thing to verify and another to a query of the audit. */
    private static final ObjectReader LINES = StoredJson.MAPPER
            .readerFor(Line.class)
            .with(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS, DeserializationFeature.ACCEPT_FLOAT_AS_INT);

    private Format1() {}

    /**
     * Reads one or more updates, each of which is a line.
     *
     * @throws IOException if they are damaged
     */
    public static List<UpdateRecord> updates(byte[] lines) throws IOException {
        List<UpdateRecord> updates = new ArrayList<>();
        try (MappingIterator<Line> each = LINES.readValues(lines)) {
            while (each.hasNextValue()) {
                Line line = each.nextValue();
                if (line == null || line.format != 1) {
                    throw new IOException("it is not an update of format 1");
                }
                updates.add(new UpdateRecord(
                        line.partition, line.number, line.at, line.request, line.update, line.sequences));
            }
        }
        return updates;
    }

    /**
     * Reads an unzipped snapshot, which is a line for its heading and one for its engine.
     *
     * @throws IOException if it is damaged
     */
    public static Snapshot snapshot(InputStream plain) throws IOException {
        ObjectReader reader = StoredJson.MAPPER
                .copy()
                .registerModule(new SnapshotOrders())
                .reader()
                .without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
        try (JsonParser json = reader.createParser(plain)) {
            Heading heading = reader.readValue(json, Heading.class);
            EngineState engine = reader.readValue(json, EngineState.class);
            if (heading.format != 1 || engine == null || json.nextToken() != null) {
                throw new IOException("it is not a heading and an engine of format 1");
            }
            Position at = heading.position;
            return new Snapshot(
                    new LogProgress(at.records, at.last, at.updates, RunningHash.START), heading.sequences, engine);
        }
    }
}
