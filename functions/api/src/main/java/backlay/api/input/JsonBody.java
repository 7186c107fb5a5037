package backlay.api.input;

import backlay.api.problem.Problem;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Reads a request's body into Jackson's tree, with no number rounded, and words the parser's failures for the caller. */
public final class JsonBody {
    /** The body itself, and eight levels within it. */
    private static final int MAX_DEPTH = 9;

    /** Three times the fullest batch. Each value takes many times the two bytes that it can be sent in. */
    private static final int MAX_TOKENS = 25_000;

    /** The body's size bounds the names, which are not pooled, since callers choose them. */
    private static final ObjectReader TREES = JsonMapper.builder(JsonFactory.builder()
                    .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(MAX_DEPTH)
                            .maxTokenCount(MAX_TOKENS)
                            .maxNameLength(Integer.MAX_VALUE)
                            .build())
                    .build())
            .enable(
                    DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS,
                    DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES) // As odds, 150.0 is decimal and 150 is unclear.
            .build()
            .readerFor(JsonNode.class);

    private JsonBody() {}

    /** One JSON object with no fields but these. Where there are none, the body may be empty. */
    public static Fields read(byte[] body, List<String> known) {
        if (body.length == 0 && known.isEmpty()) {
            return Fields.NONE;
        }
        CharBuffer text = decode(body);
        try (JsonParser json = TREES.createParser(text.array(), 0, text.limit())) {
            return new Fields("", readObject(json, known), false).only(known);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The parser would take bytes, but it lets overlong forms pass, and guesses at other encodings. */
    private static CharBuffer decode(byte[] body) {
        try {
            return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(body));
        } catch (CharacterCodingException e) {
            boolean gzipped = body.length > 1 && body[0] == 0x1f && body[1] == (byte) 0x8b;
            throw Problem.invalid(
                    gzipped
                            ? "The body is gzipped; send it as plain JSON."
                            : "The body is not valid UTF-8; encode it as UTF-8.");
        }
    }

    private static JsonNode readObject(JsonParser json, List<String> known) {
        try {
            if (json.nextToken() != JsonToken.START_OBJECT) {
                String fields = known.isEmpty() ? ", or be empty" : ", with the fields " + String.join(", ", known);
                throw Problem.invalid("The body must be a JSON object" + fields + ".");
            }
            JsonNode object = TREES.readValue(json);
            if (json.nextToken() != null) {
                throw Problem.invalid("The body goes on after its JSON object; send only one.");
            }
            return object;
        } catch (MismatchedInputException duplicate) {
            throw Problem.invalid(
                    "The field " + Problem.quote(name(json.getParsingContext())) + " comes twice; send it once.");
        } catch (StreamConstraintsException | NumberFormatException e) {
            throw pastALimit(json);
        } catch (IOException e) {
            JsonLocation place = json.currentLocation();
            throw Problem.invalid("The body is not valid JSON; look just before line %d, column %d."
                    .formatted(place.getLineNr(), place.getColumnNr()));
        }
    }

    private static Problem pastALimit(JsonParser json) {
        if (json.currentTokenCount() > MAX_TOKENS) {
            return Problem.invalid("The body has too many values; send less at a time.");
        }
        JsonStreamContext at = json.getParsingContext();
        return Problem.invalid(Problem.quote(name(at))
                + (at.getNestingDepth() > MAX_DEPTH
                        ? " is nested too deeply; no field goes so far down."
                        : " has too many digits; no field takes such a number."));
    }

    /** Where the parser is, as a {@link Value} there would be named. */
    private static String name(JsonStreamContext at) {
        String parent = at.inRoot() ? "" : name(at.getParent());
        if (!at.hasPathSegment()) {
            return parent;
        }
        return at.inArray() ? parent + "[" + at.getCurrentIndex() + "]" : Fields.nameIn(parent, at.getCurrentName());
    }
}
