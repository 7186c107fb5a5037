package backlay.core.history;

import backlay.protocol.store.Codec;
import backlay.protocol.store.StoreException;
import backlay.protocol.store.StoredJson;
import backlay.protocol.store.StoredSchema;
import backlay.protocol.store.UnknownFormatException;
import java.util.List;

/** A row's value as bytes, in two parts: its own facts, and names that a store may keep once for many rows. */
public final class RowCodec {
    private static final StoredSchema SCHEMA = StoredSchema.PROTOCOL.with(RowCodec.class, "history.avsc");
    private static final Codec<Body> BODIES = SCHEMA.codec(Body.class);
    private static final Codec<Names> NAMES = SCHEMA.codec(Names.class);

    /** A value on its way to a store. */
    @SuppressWarnings("ArrayRecordComponent") // Only the names are compared.
    public record Encoded(Names names, byte[] facts) {}

    /** The text that a row has in common with others, as it was when the row was made. */
    public record Names(List<String> texts) {
        public byte[] bytes() {
            return NAMES.bytes(this);
        }
    }

    private record Body(int format, Facts facts) {}

    private RowCodec() {}

    public static Encoded encode(Object value) {
        Facts.Named parts = Facts.of(value);
        return new Encoded(new Names(parts.names()), BODIES.bytes(new Body(StoredJson.FORMAT, parts.facts())));
    }

    /**
     * The value of one of a list's rows.
     *
     * @throws StoreException if the bytes are not one
     */
    public static <T> T decode(HistoryList<T> list, byte[] names, byte[] facts) {
        // Avro writes a small number as one byte that holds its double.
        if (facts.length > 0 && facts[0] / 2 > StoredJson.FORMAT) {
            throw new UnknownFormatException("a row of history", facts[0] / 2);
        }
        try {
            return list.type().cast(BODIES.read(facts).facts.value(list, NAMES.read(names).texts));
        } catch (ClassCastException | IndexOutOfBoundsException e) {
            throw new StoreException("a row of " + list.name() + " is of another kind, or has another's names", e);
        }
    }
}
