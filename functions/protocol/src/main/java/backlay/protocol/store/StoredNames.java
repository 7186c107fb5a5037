package backlay.protocol.store;

import com.fasterxml.jackson.databind.PropertyNamingStrategy;
import com.fasterxml.jackson.databind.cfg.MapperConfig;
import com.fasterxml.jackson.databind.introspect.AnnotatedField;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.AnnotatedMethod;
import com.fasterxml.jackson.databind.introspect.AnnotatedParameter;
import org.apache.avro.Schema;

/** The names that records and their components have in JSON: the schema's, or Java's for a class that is not in it. */
public final class StoredNames {
    private StoredNames() {}

    /** The {@code type} that a command, an answer, an update or a message is stored with. */
    public static String of(Class<?> type) {
        return StoredSchema.PROTOCOL.find(type).map(Schema::getName).orElseGet(type::getSimpleName);
    }

    /** Gives Jackson the components' stored names. */
    static final class OfComponents extends PropertyNamingStrategy {
        @Override
        public String nameForField(MapperConfig<?> config, AnnotatedField field, String name) {
            return stored(field, name);
        }

        @Override
        public String nameForGetterMethod(MapperConfig<?> config, AnnotatedMethod method, String name) {
            return stored(method, name);
        }

        @Override
        public String nameForConstructorParameter(MapperConfig<?> config, AnnotatedParameter parameter, String name) {
            return stored(parameter, name);
        }

        private static String stored(AnnotatedMember member, String name) {
            return StoredSchema.PROTOCOL.find(member.getDeclaringClass()).stream()
                    .filter(type -> type.getType() == Schema.Type.RECORD)
                    .flatMap(record -> record.getFields().stream())
                    .filter(field -> StoredSchema.componentOf(field).equals(name))
                    .map(Schema.Field::name)
                    .findFirst()
                    .orElse(name);
        }
    }
}
