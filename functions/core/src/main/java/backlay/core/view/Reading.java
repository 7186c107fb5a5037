package backlay.core.view;

import static java.util.Objects.requireNonNull;

import backlay.core.rate.RowsRead;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The answers to some queries, each partition's as of one instant. */
public final class Reading {
    private final Map<Query<?>, List<? extends Row<?>>> answers;
    private final boolean whole;
    private final boolean ready;

    /**
     * Makes a reading, and counts its rows against the request that this thread is serving.
     *
     * @param whole whether every partition that was asked about had a {@link ViewOffset}
     * @param ready whether each also had a ready mark that had not run out
     */
    public Reading(Map<Query<?>, List<? extends Row<?>>> answers, boolean whole, boolean ready) {
        this.answers = answers;
        this.whole = whole;
        this.ready = ready;
        answers.values().forEach(rows -> RowsRead.add(rows.size()));
    }

    /** False while the views are empty or being rebuilt: rows that exist may be missing from a range. */
    public boolean isWhole() {
        return whole;
    }

    /** False while the matcher is away or catching up: the rows may be stale, and a missing one proves nothing. */
    public boolean isReady() {
        return ready;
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
