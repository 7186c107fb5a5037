package backlay.protocol.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.jspecify.annotations.Nullable;

/** Avro's decoder, and the shared values that have come through it. The bytes may be anything. It is for one thread. */
public final class AvroInput {
    /** More than any command holds. A damaged length must not be taken for a request for gigabytes. */
    private static final int MAX_BYTES = 4 << 20;

    /** Answers and commands can hold their own kind, once. */
    private static final int MAX_DEPTH = 16;

    private static final int STREAM_POOL_SIZE = 8191;

    private final BinaryDecoder avro;
    private final List<List<Object>> shared = new ArrayList<>();
    private final ByteBuffer bits = ByteBuffer.allocate(Long.BYTES);
    private final @Nullable Object[] pool;
    private int depth;

    private AvroInput(BinaryDecoder avro, int poolSize) {
        this.avro = avro;
        this.pool = new Object[poolSize];
    }

    public static AvroInput of(byte[] bytes) {
        return new AvroInput(DecoderFactory.get().binaryDecoder(bytes, null), 1);
    }

    public static AvroInput of(InputStream in) {
        return new AvroInput(DecoderFactory.get().binaryDecoder(in, null), STREAM_POOL_SIZE);
    }

    public BinaryDecoder avro() {
        return avro;
    }

    /** Reads a {@code value.Bits64}. */
    public long readBits() throws IOException {
        avro.readFixed(bits.array());
        return bits.getLong(0);
    }

    /** Reads the next item of an array or a map. */
    @FunctionalInterface
    public interface ItemReader {
        void readNext() throws IOException;
    }

    /** Reads an array or a map. Nothing here writes a block with a negative count, so one is damage. */
    public void readItems(ItemReader items) throws IOException {
        for (long count = avro.readLong(); count != 0; count = avro.readLong()) {
            if (count < 0) {
                throw new IOException("it has a list of " + count + " items");
            }
            for (long left = count; left > 0; left--) {
                items.readNext();
            }
        }
    }

    /** What comes next refers to nothing that came before. */
    public void forgetShared() {
        shared.forEach(List::clear);
    }

    public void expectEnd() throws IOException {
        if (!avro.isEnd()) {
            throw new IOException("it goes on past its end");
        }
    }

    String readText() throws IOException {
        byte[] bytes = readBytes();
        return bytes.length > 0 && bytes[0] == AvroOutput.UTF_16_MARK
                ? ByteBuffer.wrap(bytes, 1, bytes.length - 1).asCharBuffer().toString()
                : new String(bytes, UTF_8);
    }

    byte[] readBytes() throws IOException {
        long length = avro.readLong();
        if (length < 0 || length > MAX_BYTES) {
            throw new IOException("it has a value of " + length + " bytes");
        }
        byte[] bytes = new byte[(int) length];
        avro.readFixed(bytes);
        return bytes;
    }

    /** The shared values of one type, by their numbers. */
    List<Object> shared(int table) {
        while (shared.size() <= table) {
            shared.add(new ArrayList<>());
        }
        return shared.get(table);
    }

    /** An equal value that was read lately, or else this one. The collector then has far fewer to copy during a recovery. */
    Object pooled(Object value) {
        int slot = Math.floorMod(value.hashCode(), pool.length);
        Object earlier = pool[slot];
        if (earlier != null && earlier.equals(value)) {
            return earlier;
        }
        pool[slot] = value;
        return value;
    }

    Object readNested(Binding binding) throws IOException {
        if (++depth > MAX_DEPTH) {
            throw new IOException("its values are nested too deeply");
        }
        Object value = binding.readPresent(this);
        depth--;
        return value;
    }
}
