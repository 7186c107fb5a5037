package backlay.protocol.store;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Joins a schema's types to Java's, and refuses any that do not agree. Avro's own reflection cannot make a record, and
 * its generated classes are mutable.
 */
final class Binder {
    private static final MethodType OBJECT_TO_OBJECT = MethodType.methodType(Object.class, Object.class);

    private final Map<String, Binding> bound = new HashMap<>();
    private int sharedTables;

    Binding bind(Schema schema, Type java) {
        return switch (schema.getType()) {
            case BOOLEAN -> scalar(Binding.Scalar.BOOLEAN, java, Boolean.class);
            case INT -> scalar(Binding.Scalar.INT, java, Integer.class);
            case LONG -> scalar(Binding.Scalar.LONG, java, Long.class);
            case FIXED -> scalar(Binding.Scalar.BITS, java, Long.class);
            case STRING -> scalar(Binding.Scalar.STRING, java, String.class);
            case BYTES -> scalar(Binding.Scalar.BIG_INTEGER, java, BigInteger.class);
            case ARRAY -> new Binding.OfList(bind(schema.getElementType(), itemOf(java, List.class)));
            case MAP -> new Binding.OfMap(bind(schema.getValueType(), itemOf(java, SortedMap.class)));
            case UNION -> new Binding.OrNull(bind(second(schema, Schema.Type.NULL), java));
            case ENUM, RECORD -> named(schema, java);
            case NULL, FLOAT, DOUBLE -> throw new IllegalStateException("nothing is stored as " + schema);
        };
    }

    private Binding named(Schema schema, Type java) {
        boolean wrapper = StoredSchema.classNameOf(schema).isEmpty();
        if (!wrapper) {
            check(
                    java instanceof Class<?> type && classOf(schema).isAssignableFrom(type),
                    schema,
                    "cannot hold " + java);
        }
        Binding binding = bound.get(schema.getFullName());
        if (binding == null) {
            binding = wrapper ? wrapper(schema, java) : ofClass(schema, classOf(schema));
            binding = Boolean.TRUE.equals(schema.getObjectProp("pooled")) ? new Binding.Pooled(binding) : binding;
            bound.put(schema.getFullName(), binding);
        }
        return binding;
    }

    /** A record with no class gives a name to a union, which Avro cannot do. It takes no bytes of its own. */
    private Binding wrapper(Schema schema, Type java) {
        Schema union = schema.getFields().get(0).schema();
        int window = schema.getObjectProp("window") instanceof Integer given ? given : AvroOutput.MAX_SHARED;
        return Boolean.TRUE.equals(schema.getObjectProp("shared"))
                ? new Binding.Shared(sharedTables++, window, bind(second(union, Schema.Type.INT), java))
                : new Binding.Name(bind(union, java));
    }

    private Binding ofClass(Schema schema, Class<?> type) {
        if (type.isEnum()) {
            return ofEnum(schema, type);
        }
        return type.isInterface() ? ofSealed(schema, type) : ofRecord(schema, type);
    }

    private static Binding ofEnum(Schema schema, Class<?> type) {
        List<?> constants = List.of(type.getEnumConstants());
        List<String> names =
                constants.stream().map(constant -> ((Enum<?>) constant).name()).toList();
        checkSame(schema, schema.getEnumSymbols(), names);
        return new Binding.OfEnum(
                schema.getEnumSymbols().stream()
                        .map(symbol -> constants.get(names.indexOf(symbol)))
                        .toList(),
                names.stream().mapToInt(schema::getEnumOrdinal).toArray());
    }

    private Binding ofSealed(Schema schema, Class<?> type) {
        List<Schema> members = schema.getFields().get(0).schema().getTypes();
        checkSame(
                schema,
                members.stream().map(Binder::classOf).toList(),
                recordsOf(type).toList());
        Binding.OfSealed binding = new Binding.OfSealed(new ArrayList<>(), new HashMap<>());
        bound.put(schema.getFullName(), binding);
        for (Schema member : members) {
            binding.places().put(classOf(member), binding.members().size());
            binding.members().add(bind(member, classOf(member)));
        }
        return binding;
    }

    private Binding ofRecord(Schema schema, Class<?> type) {
        List<RecordComponent> components = List.of(type.getRecordComponents());
        List<String> names = components.stream().map(RecordComponent::getName).toList();
        checkSame(
                schema,
                schema.getFields().stream().map(StoredSchema::componentOf).toList(),
                names);
        try {
            List<Binding.Field> fields = new ArrayList<>();
            for (Schema.Field field : schema.getFields()) {
                int parameter = names.indexOf(StoredSchema.componentOf(field));
                RecordComponent component = components.get(parameter);
                boolean nullable = component.getAnnotatedType().isAnnotationPresent(Nullable.class);
                check(
                        nullable == field.schema().isUnion(),
                        schema,
                        "and its class differ on whether " + field.name() + " may be null");
                Method accessor = component.getAccessor();
                accessor.setAccessible(true);
                MethodHandle get = MethodHandles.lookup().unreflect(accessor);
                fields.add(new Binding.Field(bind(field.schema(), component.getGenericType()), get, parameter));
            }
            Constructor<?> constructor = type.getDeclaredConstructor(
                    components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new));
            constructor.setAccessible(true);
            Binding.Field[] inOrder = fields.toArray(Binding.Field[]::new);
            return new Binding.OfRecord(
                    inOrder,
                    new RecordWriter(inOrder),
                    MethodHandles.lookup()
                            .unreflectConstructor(constructor)
                            .asSpreader(Object[].class, names.size())
                            .asType(OBJECT_TO_OBJECT));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(type + " cannot be reached", e);
        }
    }

    private static Binding scalar(Binding.Scalar scalar, Type java, Class<?> expected) {
        if (!(java instanceof Class<?> type
                && MethodType.methodType(type).wrap().returnType() == expected)) {
            throw new IllegalStateException("the schema has a %s where the class has %s".formatted(scalar, java));
        }
        return scalar;
    }

    private static Type itemOf(Type java, Class<?> expected) {
        if (!(java instanceof ParameterizedType generic && generic.getRawType() == expected)) {
            throw new IllegalStateException("the schema has a %s where the class has %s".formatted(expected, java));
        }
        Type[] arguments = generic.getActualTypeArguments();
        return arguments[arguments.length - 1];
    }

    private static Schema second(Schema union, Schema.Type first) {
        List<Schema> members = union.getTypes();
        check(
                members.size() == 2 && members.get(0).getType() == first,
                union,
                "must be of " + first + " and one other type");
        return members.get(1);
    }

    private static Stream<Class<?>> recordsOf(Class<?> type) {
        return type.isSealed()
                ? Arrays.stream(type.getPermittedSubclasses()).flatMap(Binder::recordsOf)
                : Stream.of(type);
    }

    private static Class<?> classOf(Schema schema) {
        try {
            return Class.forName(StoredSchema.classNameOf(schema).orElse(""));
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("the schema's " + schema.getFullName() + " names no class", e);
        }
    }

    private static void checkSame(Schema schema, List<?> stored, List<?> declared) {
        if (!Set.copyOf(stored).equals(Set.copyOf(declared))) {
            List<?> lacked =
                    declared.stream().filter(each -> !stored.contains(each)).toList();
            List<?> extra =
                    stored.stream().filter(each -> !declared.contains(each)).toList();
            check(false, schema, "lacks %s, and its class lacks %s".formatted(lacked, extra));
        }
    }

    private static void check(boolean agrees, Schema schema, String otherwise) {
        if (!agrees) {
            throw new IllegalStateException("the schema's " + schema.getFullName() + " " + otherwise);
        }
    }
}
