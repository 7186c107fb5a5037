package backlay.protocol.store;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.avro.Schema;
import org.apache.avro.SchemaParser;

/**
 * An Avro schema that says how records are stored, and under what names. A type's {@code java} property names its class,
 * and a field has one if its component is called something else. So code can be renamed and reordered without changing
 * a stored byte.
 */
public final class StoredSchema {
    /** Commands, answers, updates and snapshots. */
    public static final StoredSchema PROTOCOL = parse(List.of(), StoredSchema.class, "stored.avsc");

    private static final String JAVA = "java";

    private final List<Schema> types;
    private final Map<String, Schema> byClassName = new HashMap<>();
    private final Binder binder = new Binder();

    private StoredSchema(List<Schema> types) {
        this.types = List.copyOf(types);
        types.forEach(type -> classNameOf(type).ifPresent(name -> byClassName.put(name, type)));
    }

    /** These types, and those of a resource beside {@code owner}, which may refer to them. */
    public StoredSchema with(Class<?> owner, String resource) {
        return parse(types, owner, resource);
    }

    /**
     * How values of a class are written and read.
     *
     * @throws IllegalStateException if the schema and the class, or a class that it holds, do not agree
     */
    public synchronized <T> Codec<T> codec(Class<T> type) {
        Schema schema = find(type).orElseThrow(() -> new IllegalStateException("the schema has no type for " + type));
        return new Codec<>(type, binder.bind(schema, type));
    }

    public List<Schema> types() {
        return types;
    }

    Optional<Schema> find(Class<?> type) {
        return Optional.ofNullable(byClassName.get(type.getName()));
    }

    static Optional<String> classNameOf(Schema type) {
        return Optional.ofNullable(type.getProp(JAVA)).map(name -> "backlay." + name);
    }

    static String componentOf(Schema.Field field) {
        return requireNonNullElse(field.getProp(JAVA), field.name());
    }

    private static StoredSchema parse(List<Schema> known, Class<?> owner, String resource) {
        try (InputStream text = requireNonNull(owner.getResourceAsStream(resource), resource)) {
            SchemaParser parser = new SchemaParser();
            if (!known.isEmpty()) {
                parser.parse(Schema.createUnion(known).toString());
            }
            parser.parse(text);
            return new StoredSchema(parser.getParsedNamedSchemas());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
