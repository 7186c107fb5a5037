package backlay.api.json;

import backlay.engine.event.Line;
import backlay.engine.money.Money;
import backlay.engine.odds.Price;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes an object's fields in the API's forms. A field whose value is null is left out. */
public final class JsonWriter {
    private static final JsonFactory FACTORY = new JsonFactory();

    private interface Step {
        void run() throws IOException;
    }

    private final JsonGenerator out;

    private JsonWriter(JsonGenerator out) {
        this.out = out;
    }

    static byte[] write(Serializer serializer) {
        // The generator has a buffer of its own, so most answers arrive here in one piece.
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(0);
        try (JsonGenerator out = FACTORY.createGenerator(bytes)) {
            new JsonWriter(out).writeObject(serializer);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** A string, or the written form of an id, an enum or a rate. */
    public JsonWriter text(String name, @Nullable Object value) {
        return value == null ? this : field(name, () -> out.writeString(value.toString()));
    }

    JsonWriter textOrNull(String name, @Nullable String value) {
        return value == null ? field(name, out::writeNull) : text(name, value);
    }

    public JsonWriter texts(String name, List<String> values) {
        return field(name, () -> out.writeArray(values.toArray(String[]::new), 0, values.size()));
    }

    public JsonWriter number(String name, @Nullable Number value) {
        return value == null ? this : field(name, () -> out.writeNumber(value.longValue()));
    }

    public JsonWriter flag(String name, @Nullable Boolean value) {
        return value == null ? this : field(name, () -> out.writeBoolean(value));
    }

    public JsonWriter cents(String name, @Nullable Long cents) {
        return cents == null ? this : text(name, Money.format(cents));
    }

    /** Shown to the nearest cent. */
    public JsonWriter millionths(String name, long millionths) {
        return cents(name, Money.centsNearest(millionths));
    }

    public JsonWriter time(String name, @Nullable Long epochMillis) {
        return epochMillis == null ? this : text(name, IsoTime.format(epochMillis));
    }

    public JsonWriter line(String name, @Nullable Line line) {
        return line == null ? this : field(name, () -> out.writeNumber(line.toString()));
    }

    public JsonWriter odds(String name, @Nullable Price odds) {
        return object(name, odds, OddsJson::odds);
    }

    public JsonWriter object(String name, Serializer serializer) {
        return field(name, () -> writeObject(serializer));
    }

    public <T> JsonWriter object(String name, @Nullable T value, Function<T, Serializer> serializer) {
        return value == null ? this : object(name, serializer.apply(value));
    }

    public <T> JsonWriter objects(String name, List<T> values, Function<T, Serializer> serializer) {
        return field(name, () -> {
            out.writeStartArray();
            for (T value : values) {
                writeObject(serializer.apply(value));
            }
            out.writeEndArray();
        });
    }

    private void writeObject(Serializer serializer) throws IOException {
        out.writeStartObject();
        serializer.writeFields(this);
        out.writeEndObject();
    }

    private JsonWriter field(String name, Step value) {
        try {
            out.writeFieldName(name);
            value.run();
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
