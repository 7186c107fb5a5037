package backlay.protocol.store;

import static java.nio.charset.StandardCharsets.UTF_8;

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
    /** How many values of one type are remembered, unless the schema says, which bounds the memory that a snapshot takes to write or read. */
    static final int MAX_SHARED = 1 << 17;

    /**
     * Starts text with half a surrogate pair in it, which a feed can send. UTF-8 would turn that into a question mark, and
     * an engine that was restored would then differ from one that was replayed. No UTF-8 has this byte.
     */
    static final byte UTF_16_MARK = (byte) 0xff;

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

    void writeLong(long value) throws IOException {
        avro.writeLong(value);
    }

    void writeText(String text) throws IOException {
        if (isUnicode(text)) {
            avro.writeString(text);
        } else {
            ByteBuffer bytes =
                    ByteBuffer.allocate(1 + Character.BYTES * text.length()).put(UTF_16_MARK);
            bytes.asCharBuffer().put(text);
            avro.writeBytes(bytes.array());
        }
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

    private static boolean isUnicode(String text) {
        for (int index = 0; index < text.length(); index++) {
            if (Character.isSurrogate(text.charAt(index))) {
                return UTF_8.newEncoder().canEncode(text);
            }
        }
        return true;
    }
}
