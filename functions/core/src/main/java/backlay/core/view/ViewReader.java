package backlay.core.view;

import backlay.core.rate.RowsRead;
import backlay.engine.id.Partitions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Reads the views, and never takes a gap in them for a fact: it throws {@link NotReadyException} where a row is missing
 * from views that are not ready, or a list would come from views that are not whole.
 *
 * @param all every partition's tables, home's first
 */
public record ViewReader(Views views, Partitions partitions, List<Tables> all) {
    /** The rows of a table that have these terms in its index, or with none all its rows. */
    record Source<T>(Table<?, T> table, List<Term> terms) {
        /** Sources that together have those of its rows whose status is wanted, out of the statuses that they can have. */
        <S extends Enum<S>> Stream<Source<T>> withStatus(Set<S> wanted, Set<S> possible) {
            if (wanted.containsAll(possible)) {
                return Stream.of(this);
            }
            return possible.stream()
                    .filter(wanted::contains)
                    .map(status -> new Source<>(
                            table,
                            Stream.concat(terms.stream(), Stream.of(Term.status(status)))
                                    .toList()));
        }
    }

    /** The most rows in one read of a source with no terms. It is more than a page, or an account's closed orders. */
    private static final int PLAIN_ROWS = 1_001;

    /** The same with terms, where each row may stand for many that the store skipped. */
    private static final int INDEXED_ROWS = 128;

    /** For an exchange of one partition. */
    public ViewReader(Views views) {
        this(views, Partitions.ONE);
    }

    public ViewReader(Views views, Partitions partitions) {
        this(views, partitions, partitions.all().stream().map(Tables::new).toList());
    }

    public Tables ofEvent(String event) {
        return all.get(partitions.ofEvent(event));
    }

    /** Whether every partition can take orders. */
    public boolean isReady() {
        return views.read(totals(Tables::ledger)).isReady();
    }

    /** Whether a partition can take orders. */
    public boolean isReady(Tables partition) {
        return views.read(List.of(partition.ledger().get(Tables.TOTALS))).isReady();
    }

    /** Whether every partition is ready, and has answered all the requests that reached it by this time. */
    public boolean hasAnsweredThrough(long at) {
        List<Query<Tables.Freshness>> queries = totals(Tables::freshness);
        Reading reading = views.read(queries);
        return reading.isReady()
                && reading.values(queries).stream()
                        .map(Tables.Freshness::waitingSince)
                        .allMatch(since -> since == null || since > at);
    }

    /** The count of updates that a partition's views show, if they are ready. */
    public OptionalLong updatesIfReady(Tables partition) {
        Optional<ViewOffset> offset = isReady(partition) ? views.offset(partition.partition()) : Optional.empty();
        return offset.isPresent() ? OptionalLong.of(offset.get().updates()) : OptionalLong.empty();
    }

    public <K, T> Optional<T> get(Table<K, T> table, K id) {
        return firstOf(List.of(table.get(id)));
    }

    public <T> Page<T> newestFirst(Table<?, T> table, Page.Span span) {
        return unfiltered(List.of(table), true, span);
    }

    /** One list of a table that every partition has. */
    public <T> Page<T> newestFirst(Function<Tables, Table<?, T>> table, Page.Span span) {
        return unfiltered(all.stream().<Table<?, T>>map(table).toList(), true, span);
    }

    public <T> Page<T> inOrder(Table<?, T> table, Page.Span span) {
        return unfiltered(List.of(table), false, span);
    }

    /** A row that may move between tables, looked for in all of them at one instant. */
    <T> Optional<T> firstOf(List<Query<T>> queries) {
        Reading reading = views.read(queries);
        Optional<T> found = reading.values(queries).stream().findFirst();
        if (found.isEmpty() && !reading.isReady()) {
            throw new NotReadyException();
        }
        return found;
    }

    /** Asks each partition for the only row of a table. */
    <T> List<Query<T>> totals(Function<Tables, Table<String, T>> table) {
        return all.stream()
                .map(tables -> table.apply(tables).get(Tables.TOTALS))
                .toList();
    }

    /** The answers to some queries, one after another, from views that are whole. */
    <T> List<T> values(List<Query<T>> queries) {
        return queries.isEmpty() ? List.of() : readWhole(queries).values(queries);
    }

    /** Whatever state the views are in. */
    public Reading read(List<? extends Query<?>> queries) {
        return views.read(queries);
    }

    Reading readWhole(List<? extends Query<?>> queries) {
        Reading reading = views.read(queries);
        if (!reading.isWhole()) {
            throw new NotReadyException();
        }
        return reading;
    }

    /**
     * The wanted rows of several sources, merged, up to the first key that is too far. The work is in proportion to the
     * page's limit, whatever the tables hold: if that is not enough, the page is short and its cursor goes on from there.
     * All the sources are read at one instant, so a row that moves between them is seen once.
     */
    <T> Page<T> scan(
            List<Source<T>> sources,
            boolean descending,
            Page.Span span,
            Predicate<T> wanted,
            Predicate<Row.Key> tooFar) {
        Comparator<Row.Key> order = descending ? Comparator.reverseOrder() : Comparator.naturalOrder();
        List<Row<T>> found = new ArrayList<>();
        Row.Key reached = span.after();
        int rounds = 2 + span.limit() / INDEXED_ROWS;
        for (int round = 0; round < rounds; round++) {
            List<Query.Range<T>> ranges = new ArrayList<>();
            for (Source<T> source : sources) {
                int most = source.terms.isEmpty() ? PLAIN_ROWS : INDEXED_ROWS;
                int rows = round == 0 ? Math.min(most, span.limit() + 1) : most;
                ranges.add(new Query.Range<>(source.table, reached, descending, rows, source.terms));
            }
            Reading reading = readWhole(ranges);
            NavigableMap<Row.Key, Row<T>> merged = new TreeMap<>(order);
            ranges.forEach(range -> reading.rows(range).forEach(row -> merged.put(row.key(), row)));
            // Past the end of a full answer, its source may have rows that have not been read.
            reached = ranges.stream()
                    .filter(range -> reading.rows(range).size() == range.limit())
                    .map(range -> reading.rows(range).get(range.limit() - 1).key())
                    .min(order)
                    .orElse(null);
            for (Row<T> row : (reached == null ? merged : merged.headMap(reached, true)).values()) {
                if (tooFar.test(row.key())) {
                    return Page.of(found, span.limit());
                }
                if (wanted.test(row.value())) {
                    found.add(row);
                }
            }
            if (reached == null || found.size() > span.limit()) {
                return Page.of(found, span.limit());
            }
        }
        // The caller pays for what the store skipped too, at about a quarter of a row each.
        RowsRead.add(rounds * INDEXED_ROWS * Query.Range.MAX_SKIPPED / 4);
        return new Page<>(found.stream().map(Row::value).toList(), reached);
    }

    private <T> Page<T> unfiltered(List<Table<?, T>> tables, boolean descending, Page.Span span) {
        List<Source<T>> sources =
                tables.stream().map(table -> new Source<>(table, List.of())).toList();
        return scan(sources, descending, span, row -> true, key -> false);
    }
}
