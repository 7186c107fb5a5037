package backlay.api.input;

import backlay.api.problem.Problem;
import backlay.engine.command.Code;
import backlay.engine.id.ChosenIds;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A node of Jackson's tree, under the name by which a refusal points to it: {@code reports[2].score.home}.
 *
 * @param parameter whether it is a query's, which is text, but passes for any scalar, or for a list with commas
 */
public record Value(String name, JsonNode node, boolean parameter) {
    private static final int MAX_TEXT_CHARACTERS = 200;
    private static final int MAX_NAME_CHARACTERS = 64;
    private static final int MAX_EXPONENT = 99;
    private static final Pattern WHOLE = Pattern.compile("-?\\d{1,9}(\\.0+)?");

    /** Text from the path or a header. */
    public static Value of(String name, String text) {
        return new Value(name, TextNode.valueOf(text), false);
    }

    /** A refusal that starts with this value's name. */
    public Problem invalid(String complaint) {
        return invalid(Code.INVALID_REQUEST, complaint);
    }

    Problem invalid(Code code, String complaint) {
        return Problem.of(code, name + " " + complaint + ".");
    }

    /** Any string at all. It is for looking things up, and not for keeping. */
    public String string() {
        if (!node.isTextual()) {
            throw invalid("must be a string");
        }
        return node.textValue();
    }

    public String id() {
        if (!ChosenIds.isValid(string())) {
            throw invalid("must be 1 to 64 letters, digits, dots, hyphens or underscores, such as week-1");
        }
        return string();
    }

    /** A name, a label or a note, which is kept exactly as it came. */
    public String text() {
        return text(MAX_TEXT_CHARACTERS);
    }

    private String text(int most) {
        String text = string();
        if (text.isBlank() || text.codePointCount(0, text.length()) > most) {
            throw invalid("must be 1 to " + most + " characters, and not blank");
        }
        if (text.codePoints().anyMatch(c -> c == 0 || Character.getType(c) == Character.SURROGATE)) {
            throw invalid("has a NUL or half of a surrogate pair in it; send plain Unicode text");
        }
        return text;
    }

    public boolean flag() {
        if (!node.isBoolean() && !(parameter && written().matches("true|false"))) {
            throw invalid("must be true or false");
        }
        return node.asBoolean();
    }

    /** Both bounds are inclusive. */
    public int wholeNumber(int least, int most) {
        if (isNumber() && WHOLE.matcher(written()).matches()) {
            int number = new BigDecimal(written()).intValueExact();
            if (number >= least && number <= most) {
                return number;
            }
        }
        throw invalid("must be a whole number from " + least + " to " + most);
    }

    /** The constant of this name. */
    public <E extends Enum<E>> E choice(Class<E> type) {
        return choice(Arrays.asList(type.getEnumConstants()), Enum::name);
    }

    /** The choice that is written with this word. */
    public <T> T choice(List<T> choices, Function<T, String> word) {
        for (T choice : choices) {
            if (word.apply(choice).equals(node.textValue())) {
                return choice;
            }
        }
        String words = choices.stream().map(word).collect(Collectors.joining(", "));
        throw invalid((choices.size() == 1 ? "must be " : "must be one of ") + words);
    }

    /** An object that has no fields but these. */
    public Fields object(List<String> known) {
        if (!isObject()) {
            throw invalid("must be an object, with the fields " + String.join(", ", known));
        }
        return new Fields(name, node, false).only(known);
    }

    /** An object whose fields may have any names, and hold text. */
    public SortedMap<String, String> textsByName(int most) {
        if (!isObject() || node.size() > most) {
            throw invalid("must be an object of at most " + most + " fields, each with text");
        }
        SortedMap<String, String> texts = new TreeMap<>();
        node.forEachEntry((field, value) -> texts.put(
                of("A name in " + name, field).text(MAX_NAME_CHARACTERS),
                new Value(Fields.nameIn(name, field), value, false).text()));
        return texts;
    }

    public <T> List<T> list(int most, Function<Value, T> read) {
        if (!node.isArray() && !parameter) {
            throw invalid("must be a list");
        }
        List<Value> all = parameter
                ? Arrays.stream(string().split(",", -1))
                        .map(item -> new Value(name, TextNode.valueOf(item), true))
                        .toList()
                : IntStream.range(0, node.size())
                        .mapToObj(index -> new Value(name + "[" + index + "]", node.get(index), false))
                        .toList();
        if (all.size() > most) {
            throw invalid("has " + all.size() + " items; send at most " + most);
        }
        return all.stream().map(read).toList();
    }

    boolean isNumber() {
        return node.isNumber() || parameter;
    }

    boolean isObject() {
        return node.isObject();
    }

    /** A scalar's characters, or none. A large exponent is left in, and every reader of numbers then refuses it. */
    String written() {
        return node.isBigDecimal() && Math.abs((long) node.decimalValue().scale()) <= MAX_EXPONENT
                ? node.decimalValue().toPlainString()
                : node.asText();
    }
}
