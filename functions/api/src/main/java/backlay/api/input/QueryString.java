package backlay.api.input;

import backlay.api.problem.Problem;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Reads the part of an address after the question mark. */
public final class QueryString {
    /** What the decoder puts in place of bytes that are not UTF-8. */
    private static final char REPLACEMENT = '\uFFFD';

    private QueryString() {}

    /** No parameters but these, and each at most once. */
    public static Fields read(String rawQuery, List<String> known) {
        ObjectNode values = JsonNodeFactory.instance.objectNode();
        for (String pair : rawQuery.split("&", -1)) {
            if (pair.isEmpty()) {
                continue;
            }
            String[] parts = pair.split("=", 2);
            String name = decode(parts[0], parts[0]);
            String text = parts.length == 2 ? decode(parts[1], name) : "";
            if (values.replace(name, values.textNode(text)) != null) {
                throw Problem.invalid("The parameter " + Problem.quote(name) + " comes twice; send it once.");
            }
        }
        return new Fields("", values, true).only(known);
    }

    private static String decode(String encoded, String parameter) {
        String text;
        try {
            text = URLDecoder.decode(encoded, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            throw badlyEncoded(parameter);
        }
        if (text.indexOf(REPLACEMENT) >= 0) {
            throw badlyEncoded(parameter);
        }
        return text;
    }

    private static Problem badlyEncoded(String parameter) {
        return Problem.invalid("The parameter " + Problem.quote(parameter) + " must be percent-encoded UTF-8.");
    }
}
