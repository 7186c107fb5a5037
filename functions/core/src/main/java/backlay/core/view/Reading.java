package backlay.core.view;

import static java.util.Objects.requireNonNull;

import backlay.core.rate.RowsRead;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The answers to some queries, each partition's as of one instant.
 *
 * @param isWhole whether every partition that was asked about had a {@link ViewOffset}. It is false while the views are
 *     empty or being rebuilt: rows that exist may be missing from a range.
 * @param isReady whether each also had a ready mark that had not run out. It is false while the matcher is away or
 *     catching up: the rows may be stale, and a missing one proves nothing.
 */
public record Reading(Map<Query<?>, List<? extends Row<?>>> answers, boolean isWhole, boolean isReady) {
    /** Its rows count against the request that this thread is serving. */
    public Reading {
        answers.values().forEach(rows -> RowsRead.add(rows.size()));
    }

    @SuppressWarnings("unchecked") // A query's rows come from its table, which has the query's type.
    public <T> List<Row<T>> rows(Query<T> query) {
        return (List<Row<T>>) requireNonNull(answers.get(query), "that query was not asked");
    }

    public <T> List<T> values(Query<T> query) {
        return rows(query).stream().map(Row::value).toList();
    }

    /** The answers to several queries, one after another. */
    public <T> List<T> values(List<Query<T>> queries) {
        return queries.stream()
                .flatMap(query -> rows(query).stream())
                .map(Row::value)
                .toList();
    }

    public <T> Optional<T> first(Query<T> query) {
        List<Row<T>> rows = rows(query);
        return rows.isEmpty() ? Optional.empty() : Optional.of(rows.get(0).value());
    }
}
