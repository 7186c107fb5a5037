package backlay.protocol.store;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Writes and reads values of one class as Avro, by a {@link StoredSchema}. It is thread-safe. */
public final class Codec<T> {
    private final Class<T> type;
    private final Binding binding;

    Codec(Class<T> type, Binding binding) {
        this.type = type;
        this.binding = binding;
    }

    public void write(T value, AvroOutput out) throws IOException {
        binding.write(value, out);
    }

    /**
     * Reads the next value.
     *
     * @throws IOException if the bytes are not one
     */
    public T read(AvroInput in) throws IOException {
        try {
            return type.cast(binding.readPresent(in));
        } catch (RuntimeException e) {
            // A record's constructor has refused its components, or a number points past the end of a list.
            throw new IOException("it is not a sound " + type.getSimpleName() + ": " + e.getMessage(), e);
        }
    }

    /** A value by itself, names included. It has no format version, so its container must have one. */
    public byte[] bytes(T value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(128);
        try {
            AvroOutput out = AvroOutput.withNames(bytes);
            write(value, out);
            out.avro().flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /**
     * Reads what {@link #bytes} gave.
     *
     * @throws StoreException if it is something else
     */
    public T read(byte[] bytes) {
        try {
            AvroInput in = AvroInput.of(bytes);
            T value = read(in);
            in.expectEnd();
            return value;
        } catch (IOException e) {
            throw new StoreException("a stored " + type.getSimpleName() + " cannot be read: " + e.getMessage(), e);
        }
    }
}
