package backlay.audit;

import static backlay.audit.LineBuffer.utf8;

import backlay.engine.update.Update;
import backlay.protocol.store.StoredJson;
import backlay.protocol.store.StoredNames;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes an update as {@link StoredJson} would, but without its {@link #NAMES}, and already escaped for the inside of a
 * string. Athena's reader of JSON takes no object for a column of text, and Jackson would need a second pass to escape one.
 */
final class BodyWriter {
    /** They follow from the market, whose own updates have them. */
    static final Set<String> NAMES = Set.of("eventName", "marketName", "outcomeName");

    private static final byte[] TRUE = utf8("true");
    private static final byte[] FALSE = utf8("false");

    private interface ValueWriter {
        void write(Object value, LineBuffer out);
    }

    /** Its key starts with a comma. */
    @SuppressWarnings("ArrayRecordComponent") // Fields are never compared.
    private record Field(byte[] key, MethodHandle accessor, ValueWriter writer) {}

    private static final ClassValue<ValueWriter> WRITERS = new ClassValue<>() {
        @Override
        protected ValueWriter computeValue(Class<?> type) {
            try {
                return writerOf(type);
            } catch (JsonMappingException | IllegalAccessException e) {
                throw new IllegalStateException(type + " cannot be written to the audit", e);
            }
        }
    };

    private BodyWriter() {}

    static void write(Object value, LineBuffer out) {
        WRITERS.get(value.getClass()).write(value, out);
    }

    private static ValueWriter writerOf(Class<?> type) throws JsonMappingException, IllegalAccessException {
        if (type == long.class || type == int.class) {
            return (value, out) -> out.number(((Number) value).longValue());
        } else if (type == boolean.class) {
            return (value, out) -> out.add((Boolean) value ? TRUE : FALSE);
        } else if (Number.class.isAssignableFrom(type) || type == Boolean.class) {
            return (value, out) -> out.add(utf8(value.toString()));
        } else if (Enum.class.isAssignableFrom(type)) {
            return (value, out) -> out.innerText(((Enum<?>) value).name());
        } else if (List.class.isAssignableFrom(type)) {
            return (value, out) -> writeList((List<?>) value, out);
        } else if (Map.class.isAssignableFrom(type)) {
            return (value, out) -> out.escaped(StoredJson.bytes(value));
        } else if (type.isInterface()) {
            return BodyWriter::write;
        }
        JsonSerializer<?> stored =
                StoredJson.MAPPER.getSerializerProviderInstance().findValueSerializer(type);
        return type == String.class || stored instanceof ToStringSerializer
                ? (value, out) -> out.innerText(value.toString())
                : recordWriter(type, stored);
    }

    private static ValueWriter recordWriter(Class<?> type, JsonSerializer<?> stored) throws IllegalAccessException {
        List<Field> found = new ArrayList<>();
        for (var properties = stored.properties(); properties.hasNext(); ) {
            BeanPropertyWriter property = (BeanPropertyWriter) properties.next();
            if (!NAMES.contains(property.getName())) {
                Method accessor = (Method) property.getMember().getMember();
                found.add(new Field(
                        utf8(",\\\"" + property.getName() + "\\\":"),
                        MethodHandles.lookup().unreflect(accessor).asType(MethodType.genericMethodType(1)),
                        WRITERS.get(accessor.getReturnType())));
            }
        }
        Field[] fields = found.toArray(Field[]::new);
        boolean tagged = Update.class.isAssignableFrom(type);
        byte[] start = utf8(tagged ? "{\\\"type\\\":\\\"" + StoredNames.of(type) + "\\\"" : "{");
        return (record, out) -> {
            out.add(start);
            boolean first = !tagged;
            for (Field field : fields) {
                Object value = get(field, record);
                if (value != null) {
                    field.writer.write(value, out.add(field.key, first ? 1 : 0));
                    first = false;
                }
            }
            out.add('}');
        };
    }

    private static void writeList(List<?> items, LineBuffer out) {
        out.add('[');
        for (int index = 0; index < items.size(); index++) {
            write(items.get(index), index == 0 ? out : out.add(','));
        }
        out.add(']');
    }

    private static @Nullable Object get(Field field, Object record) {
        try {
            return (Object) field.accessor.invokeExact(record);
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable checked) {
            throw new IllegalStateException("a record's own methods throw nothing that is checked", checked);
        }
    }
}
