package backlay.protocol.store;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;

/** Avro's encoder, and the shared values that have gone through it. It is buffered, and for one thread. */
public final class AvroOutput {
    /** How many values of one type are remembered, which bounds the memory that a snapshot takes to write or read. */
    static final int MAX_SHARED = 1 << 17;

    private static final EncoderFactory ENCODERS = new EncoderFactory().configureBufferSize(512);

    private final BinaryEncoder avro;
    private final boolean keepsNames;
    private final List<Map<Object, Integer>> shared = new ArrayList<>();
    private final ByteBuffer bits = ByteBuffer.allocate(Long.BYTES);

    private AvroOutput(OutputStream out, boolean keepsNames) {
        this.avro = ENCODERS.binaryEncoder(out, null);
        this.keepsNames = keepsNames;
    }

    public static AvroOutput withNames(OutputStream out) {
        return new AvroOutput(out, true);
    }

    /** Each field of the type {@code value.Name} is written as null, and so reads back empty. */
    public static AvroOutput withoutNames(OutputStream out) {
        return new AvroOutput(out, false);
    }

    public BinaryEncoder avro() {
        return avro;
    }

    /** Writes a {@code value.Bits64}. */
    public void writeBits(long value) throws IOException {
        avro.writeFixed(bits.putLong(0, value).array());
    }

    /** What comes next refers to nothing that came before. */
    public void forgetShared() {
        shared.forEach(Map::clear);
    }

    boolean keepsNames() {
        return keepsNames;
    }

    /** The numbers of the shared values of one type. */
    Map<Object, Integer> shared(int table) {
        while (shared.size() <= table) {
            shared.add(new HashMap<>());
        }
        return shared.get(table);
    }
}
