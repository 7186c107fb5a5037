package backlay.api.input;

import static java.util.Objects.requireNonNullElse;

import backlay.api.problem.Problem;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An object of Jackson's tree, or the parameters of a query. A field that is null counts as left out. */
public record Fields(String parent, JsonNode object, boolean query) {
    /** Of a body that was left out. */
    public static final Fields NONE = new Fields("", MissingNode.getInstance(), false);

    /** Refuses any name that is not known, so that a misspelling is never taken for a default. */
    Fields only(List<String> known) {
        object.forEachEntry((name, value) -> {
            if (!known.contains(name)) {
                String advice = known.isEmpty() ? "this route takes none" : "use only " + String.join(", ", known);
                throw Problem.invalid("Unknown %s %s; %s."
                        .formatted(query ? "parameter" : "field", Problem.quote(nameIn(parent, name)), advice));
            }
        });
        return this;
    }

    static String nameIn(String parent, String field) {
        return parent.isEmpty() ? field : parent + "." + field;
    }

    public Value required(String name) {
        if (!has(name)) {
            throw missing(name);
        }
        return new Value(nameIn(parent, name), object.get(name), query);
    }

    public <T> @Nullable T optional(String name, Function<Value, T> read) {
        return has(name) ? read.apply(required(name)) : null;
    }

    public <T> T optional(String name, Function<Value, T> read, T otherwise) {
        return requireNonNullElse(optional(name, read), otherwise);
    }

    public boolean has(String name) {
        return object.hasNonNull(name);
    }

    /** Whether it is there at all, even as null. */
    boolean mentions(String name) {
        return object.has(name);
    }

    /** Refuses a field, if it is there, that the others leave no place for. */
    public void refuse(String name, String complaint) {
        if (has(name)) {
            throw required(name).invalid(complaint);
        }
    }

    Problem missing(String name) {
        return Problem.invalid(nameIn(parent, name) + " is required; add it.");
    }

    /** The constants that a comma list names, or all of them if there is no list. */
    public <E extends Enum<E>> Set<E> anyOf(String name, Class<E> type) {
        Function<Value, Set<E>> named = list -> Set.copyOf(list.list(Integer.MAX_VALUE, item -> item.choice(type)));
        return optional(name, named, EnumSet.allOf(type));
    }
}
