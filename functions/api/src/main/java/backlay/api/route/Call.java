package backlay.api.route;

import static java.util.Objects.requireNonNull;

import backlay.api.input.Fields;
import backlay.api.input.Paging;
import backlay.api.json.Serializer;
import backlay.api.problem.Problem;
import backlay.core.push.Listener;
import backlay.core.view.Page;
import backlay.engine.id.ChosenIds;
import backlay.engine.id.Partitions;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A request that has been let in, and that names only what its route takes.
 *
 * @param segments the path's varying segments, by their names in the route
 * @param listener who is calling; on a bettor's route it has an account
 * @param host the header of that name
 * @param idempotencyKey the header {@code Idempotency-Key}
 * @param pastLimit whether it will be refused unless it cancels a live order
 */
public record Call(
        Map<String, String> segments,
        Fields query,
        Fields body,
        Listener listener,
        @Nullable String host,
        @Nullable String idempotencyKey,
        boolean pastLimit,
        Partitions partitions) {
    PartitionedIds ids() {
        return new PartitionedIds(partitions);
    }

    String account() {
        return requireNonNull(listener.account(), "only a bettor's route has an account");
    }

    String segment(String name) {
        return requireNonNull(segments.get(name), name);
    }

    /** A segment that names something of this kind. What could not be an id is not looked for. */
    String id(String kind) {
        String id = segment(kind);
        if (!ChosenIds.isValid(id)) {
            throw Problem.notFound(kind, id);
        }
        return id;
    }

    /** Answers with the page of a list that the query asks for. */
    <T> Action page(Function<Page.Span, Page<T>> list, Function<T, Serializer> serializer) {
        return new Action.Show(Paging.json(list.apply(Paging.span(query)), serializer));
    }
}
