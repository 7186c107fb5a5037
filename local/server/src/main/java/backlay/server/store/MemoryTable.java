package backlay.server.store;

import static java.util.Objects.requireNonNull;

import backlay.core.view.Query;
import backlay.core.view.Row;
import backlay.core.view.Table;
import backlay.core.view.Term;
import backlay.server.store.SortedRows.Cell;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** One table and its index. It holds the engine's own records, which are immutable. Only reads may overlap. */
final class MemoryTable<K, V> {
    /** Up to so many of one owner's rows are searched one by one, which spares most orders the cost of an index. */
    private static final int MAX_UNINDEXED = 1_000;

    private final Table<K, V> table;
    private final SortedRows<K, V> rows = new SortedRows<>();

    /** Null if ids have places of their own. */
    private final @Nullable Map<K, Cell<K, V>> byId;

    private @Nullable Map<Term, SortedRows<K, V>> byTerm;
    private int mostIndexed;

    MemoryTable(Table<K, V> table) {
        this.table = table;
        byId = table.ids().place() == null ? new HashMap<>() : null;
    }

    boolean isEmpty() {
        return rows.size() == 0;
    }

    void put(K id, long rank, V value) {
        Spot spot = new Spot(id, rank);
        Cell<K, V> old = byId == null ? rows.find(spot) : byId.get(id);
        boolean stays =
                old != null && old.rank == rank && (byTerm == null || terms(old).equals(table.terms(value)));
        if (old != null && !stays) {
            remove(id);
        }
        Cell<K, V> cell = old != null && stays ? old : new Cell<>(id, rank);
        cell.id = id;
        cell.value = table.valueOfId() == null ? value : null;
        if (!stays) {
            add(spot, cell);
        }
    }

    void remove(K id) {
        Cell<K, V> cell = byId == null ? find(id) : byId.remove(id);
        if (cell == null) {
            return;
        }
        Spot spot = new Spot(id, cell.rank);
        rows.remove(spot);
        if (byTerm == null) {
            return;
        }
        for (Term term : terms(cell)) {
            SortedRows<K, V> postings = requireNonNull(byTerm.get(term));
            postings.remove(spot);
            if (postings.size() == 0) {
                byTerm.remove(term);
            }
        }
        // A hash map never shrinks, so an account could otherwise keep the room of 100,000 orders by leaving one.
        if (rows.size() < mostIndexed / 4) {
            byTerm = needsIndex() ? new HashMap<>(byTerm) : null;
            mostIndexed = rows.size();
        }
    }

    List<Row<V>> get(K id) {
        Cell<K, V> cell = find(id);
        return cell == null ? List.of() : List.of(row(cell));
    }

    /** With terms and an index, it walks the rarest term's rows, and looks each up under the others. */
    List<Row<V>> range(Query.Range<V> range) {
        List<Row<V>> page = new ArrayList<>();
        if (byTerm == null || range.terms().isEmpty()) {
            fill(
                    page,
                    range,
                    rows,
                    cell -> range.terms().isEmpty() || terms(cell).containsAll(range.terms()));
            return page;
        }
        List<SortedRows<K, V>> others = new ArrayList<>();
        for (Term term : range.terms()) {
            others.add(byTerm.getOrDefault(term, new SortedRows<>()));
        }
        others.sort(Comparator.comparingInt(SortedRows::size));
        int[] skipped = {0};
        fill(page, range, others.remove(0), cell -> {
            Spot spot = new Spot(cell.id, cell.rank);
            boolean given = skipped[0] == Query.Range.MAX_SKIPPED
                    || others.stream().allMatch(postings -> postings.find(spot) != null);
            skipped[0] = given ? 0 : skipped[0] + 1;
            return given;
        });
        return page;
    }

    private void fill(List<Row<V>> page, Query.Range<V> range, SortedRows<K, V> from, Predicate<Cell<K, V>> wanted) {
        Row.Key key = range.after();
        from.walk(
                key == null ? null : (number, cell) -> key.compareTo(table.key(cell.id, cell.rank)),
                range.descending(),
                cell -> {
                    if (page.size() < range.limit() && wanted.test(cell)) {
                        page.add(row(cell));
                    }
                    return page.size() < range.limit();
                });
    }

    private @Nullable Cell<K, V> find(K id) {
        return byId == null ? rows.find(new Spot(id, 0)) : byId.get(id);
    }

    private void add(Spot spot, Cell<K, V> cell) {
        rows.add(spot, spot.number, cell);
        if (byId != null) {
            byId.put(cell.id, cell);
        }
        if (byTerm != null) {
            index(cell);
        } else if (needsIndex()) {
            byTerm = new HashMap<>();
            rows.walk(null, false, each -> {
                index(each);
                return true;
            });
        }
    }

    private boolean needsIndex() {
        return table.index() != null && (table.owner() == null || rows.size() > MAX_UNINDEXED);
    }

    private void index(Cell<K, V> cell) {
        Spot spot = new Spot(cell.id, cell.rank);
        for (Term term : terms(cell)) {
            requireNonNull(byTerm)
                    .computeIfAbsent(term, first -> new SortedRows<>())
                    .add(spot, spot.number, cell);
        }
        mostIndexed = Math.max(mostIndexed, rows.size());
    }

    private V valueOf(Cell<K, V> cell) {
        return cell.value != null
                ? cell.value
                : requireNonNull(table.valueOfId()).apply(cell.id);
    }

    private List<Term> terms(Cell<K, V> cell) {
        return table.terms(valueOf(cell));
    }

    private Row<V> row(Cell<K, V> cell) {
        return new Row<>(table.key(cell.id, cell.rank), valueOf(cell));
    }

    /** Where a row goes: by its id's own place if it has one, and otherwise by its rank. */
    private final class Spot implements SortedRows.Place<K, V> {
        final K id;
        final long number;

        Spot(K id, long rank) {
            ToLongFunction<K> place = table.ids().place();
            this.id = id;
            this.number = place == null ? rank : place.applyAsLong(id);
        }

        @Override
        public int compareTo(long other, Cell<K, V> row) {
            return number != other
                    ? Long.compare(number, other)
                    : table.ids().order().compare(id, row.id);
        }
    }
}
