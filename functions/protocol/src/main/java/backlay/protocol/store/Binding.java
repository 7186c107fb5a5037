package backlay.protocol.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** How one of a schema's types is written from Java's values, and read back into them. A {@link Binder} makes them. */
@SuppressWarnings("ArrayRecordComponent") // Bindings are never compared.
interface Binding {
    void write(@Nullable Object value, AvroOutput out) throws IOException;

    @Nullable
    Object read(AvroInput in) throws IOException;

    default Object readPresent(AvroInput in) throws IOException {
        return requireNonNull(read(in));
    }

    /** The types that hold no other. */
    enum Scalar implements Binding {
        BOOLEAN,
        INT,
        LONG,
        BITS,
        STRING,
        BIG_INTEGER;

        @Override
        public void write(@Nullable Object value, AvroOutput out) throws IOException {
            requireNonNull(value);
            switch (this) {
                case BOOLEAN -> out.avro().writeBoolean((Boolean) value);
                case INT -> out.avro().writeInt((Integer) value);
                case LONG -> out.avro().writeLong((Long) value);
                case BITS -> out.writeBits((Long) value);
                case STRING -> out.writeText((String) value);
                case BIG_INTEGER -> out.avro().writeBytes(((BigInteger) value).toByteArray());
            }
        }

        @Override
        public Object read(AvroInput in) throws IOException {
            return switch (this) {
                case BOOLEAN -> in.avro().readBoolean();
                case INT -> in.avro().readInt();
                case LONG -> in.avro().readLong();
                case BITS -> in.readBits();
                case STRING -> in.readText();
                case BIG_INTEGER -> new BigInteger(in.readBytes());
            };
        }
    }

    /** A union of null and one other type. */
    record OrNull(Binding present) implements Binding {
        @Override
        public void write(@Nullable Object value, AvroOutput out) throws IOException {
            out.avro().writeIndex(value == null ? 0 : 1);
            if (value != null) {
                present.write(value, out);
            }
        }

        @Override
        public @Nullable Object read(AvroInput in) throws IOException {
            return isSecond(in) ? present.read(in) : null;
        }
    }

    /** Text that an output may leave out. */
    record Name(Binding text) implements Binding {
        @Override
        public void write(@Nullable Object value, AvroOutput out) throws IOException {
            text.write(out.keepsNames() ? value : null, out);
        }

        @Override
        public Object read(AvroInput in) throws IOException {
            Object name = text.read(in);
            return name == null ? "" : name;
        }
    }

    /** A union of a value's number, if an equal one has come before, and the value. Read back, they are one object. */
    record Shared(int table, int window, Binding whole) implements Binding {
        @Override
        public void write(@Nullable Object value, AvroOutput out) throws IOException {
            Map<Object, Integer> numbers = out.shared(table);
            Integer number = numbers.putIfAbsent(value, numbers.size());
            out.avro().writeIndex(number == null ? 1 : 0);
            if (number != null) {
                out.avro().writeInt(number);
                return;
            }
            whole.write(value, out);
            if (numbers.size() == window) {
                numbers.clear();
            }
        }

        @Override
        public Object read(AvroInput in) throws IOException {
            List<Object> values = in.shared(table);
            if (!isSecond(in)) {
                return values.get(in.avro().readInt());
            }
            Object value = whole.readPresent(in);
            values.add(value);
            if (values.size() == window) {
                values.clear();
            }
            return value;
        }
    }

    /** A type whose values mostly repeat. It changes no byte, but equal values in a snapshot are mostly read as one object. */
    record Pooled(Binding whole) implements Binding {
        @Override
        public void write(@Nullable Object value, AvroOutput out) throws IOException {
            whole.write(value, out);
        }

        @Override
        public Object read(AvroInput in) throws IOException {
            return in.pooled(whole.readPresent(in));
        }
    }

    /** An enum, with its constants in the schema's order, and each one's place there by its ordinal. */
    record OfEnum(List<?> constants, int[] places) implements Binding {
        @Override
        @SuppressWarnings("EnumOrdinal") // It only finds the place, which is what is stored.
        public void write(@Nullable Object value, AvroOutput out) throws IOException {
            out.avro().writeEnum(places[((Enum<?>) requireNonNull(value)).ordinal()]);
        }

        @Override
        public Object read(AvroInput in) throws IOException {
            return constants.get(in.avro().readEnum());
        }
    }

    /** An array. */
    record OfList(Binding item) implements Binding {
        @Override
        public void write(@Nullable Object value, AvroOutput out) throws IOException {
            List<?> items = (List<?>) requireNonNull(value);
            out.avro().setItemCount(items.size());
            for (Object each : items) {
                item.write(each, out);
            }
            out.avro().writeArrayEnd();
        }

        @Override
        public Object read(AvroInput in) throws IOException {
            List<Object> items = new ArrayList<>();
            in.readItems(() -> items.add(item.readPresent(in)));
            return List.copyOf(items);
        }
    }

    /** A map by text, in the order of its keys. */
    record OfMap(Binding item) implements Binding {
        @Override
        public void write(@Nullable Object value, AvroOutput out) throws IOException {
            SortedMap<?, ?> items = (SortedMap<?, ?>) requireNonNull(value);
            out.avro().setItemCount(items.size());
            for (Map.Entry<?, ?> each : items.entrySet()) {
                Scalar.STRING.write(each.getKey(), out);
                item.write(each.getValue(), out);
            }
            out.avro().writeMapEnd();
        }

        @Override
        public Object read(AvroInput in) throws IOException {
            SortedMap<Object, Object> items = new TreeMap<>();
            in.readItems(() -> items.put(Scalar.STRING.read(in), item.readPresent(in)));
            return Collections.unmodifiableSortedMap(items);
        }
    }

    /** A sealed interface, as a union of its records. They are filled in afterwards, since one may hold the interface. */
    record OfSealed(List<Binding> members, Map<Class<?>, Integer> places) implements Binding {
        @Override
        public void write(@Nullable Object value, AvroOutput out) throws IOException {
            int place = requireNonNull(places.get(requireNonNull(value).getClass()));
            out.avro().writeIndex(place);
            members.get(place).write(value, out);
        }

        @Override
        public Object read(AvroInput in) throws IOException {
            return in.readNested(members.get(in.avro().readIndex()));
        }
    }

    /**
     * One field of a record.
     *
     * @param parameter its place in the constructor
     */
    record Field(Binding binding, MethodHandle accessor, int parameter) {

        /** Most fields are of these kinds. Naming them lets the compiler inline what would be a slow interface call. */
        private @Nullable Object read(AvroInput in) throws IOException {
            if (binding instanceof Scalar scalar) {
                return scalar.read(in);
            } else if (binding instanceof OrNull orNull) {
                return orNull.read(in);
            }
            return binding instanceof OfEnum ofEnum ? ofEnum.read(in) : binding.read(in);
        }
    }

    /** A record, with its fields in the schema's order, and a constructor from an array to an object. */
    record OfRecord(Field[] fields, RecordWriter writer, MethodHandle constructor) implements Binding {
        @Override
        public void write(@Nullable Object value, AvroOutput out) throws IOException {
            writer.write(requireNonNull(value), out);
        }

        @Override
        public @Nullable Object read(AvroInput in) throws IOException {
            @Nullable Object[] components = new Object[fields.length];
            for (Field field : fields) {
                components[field.parameter] = field.read(in);
            }
            try {
                return (Object) constructor.invokeExact((Object) components);
            } catch (RuntimeException | Error e) {
                throw e;
            } catch (Throwable checked) {
                throw new IllegalStateException("a record's own methods throw nothing that is checked", checked);
            }
        }
    }

    private static boolean isSecond(AvroInput in) throws IOException {
        int index = in.avro().readIndex();
        if (index != 0 && index != 1) {
            throw new IOException("it chooses member " + index + " of a union of two");
        }
        return index == 1;
    }
}
