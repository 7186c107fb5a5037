package backlay.protocol.store;

import backlay.engine.command.Rules;
import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.module.blackbird.BlackbirdModule;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/**
 * The engine's records as JSON: in the command log, in the audit, and wherever a person reads what is stored. It is not
 * the public JSON, which the API makes.
 *
 * <p>A record is an object of its components, with nulls left out. A member of a sealed interface starts with its
 * name, as {@code type}. The names are the {@linkplain StoredSchema schema's}. Ids and odds are strings.
 * The same value always gives the same bytes.
 */
public final class StoredJson {
    /**
     * The version of every stored format, which is also that of the {@link Rules}: an earlier release must halt at a record
     * that it would apply differently, just as at one that it cannot read.
     */
    public static final int FORMAT = Rules.CURRENT.number();

    public static final ObjectMapper MAPPER = JsonMapper.builder()
            .addModule(new StoredTypes())
            .addModule(new BlackbirdModule())
            .annotationIntrospector(new RecordConventions())
            .propertyNamingStrategy(new StoredNames.OfComponents())
            .visibility(PropertyAccessor.IS_GETTER, Visibility.NONE)
            .defaultPropertyInclusion(
                    JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.NON_NULL))
            .disable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
            .enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .disable(StreamReadFeature.INCLUDE_SOURCE_IN_LOCATION)
            .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
            .build();

    private StoredJson() {}

    public static byte[] bytes(Object value) {
        try {
            return MAPPER.writeValueAsBytes(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String text(Object value) {
        return new String(bytes(value), StandardCharsets.UTF_8);
    }

    /**
     * Reads what {@link #text} wrote.
     *
     * @throws StoreException if it is something else
     */
    public static <T> T read(String json, Class<T> type) {
        try {
            return MAPPER.readValue(json, type);
        } catch (IOException e) {
            throw new StoreException("a stored " + type.getSimpleName() + " cannot be read: " + e.getMessage(), e);
        }
    }
}
