package backlay.server.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Rows in the order of a number, and then of their ids. The numbers are in arrays beside the rows, so a search seldom
 * reads a row, and a row costs 12 bytes where a {@code TreeMap} would take 40. The arrays are short runs, so that a
 * change moves few. Not thread-safe.
 */
final class SortedRows<K, V> {
    /** A row. A table and its index share it, so a put that leaves its place and terms alone, as most do, changes only this. */
    static final class Cell<K, V> {
        final long rank;
        K id;

        @Nullable
        V value;

        Cell(K id, long rank) {
            this.id = id;
            this.rank = rank;
        }
    }

    /** A place in the order, which need not be a row's. */
    interface Place<K, V> {
        /** Negative if this place is before the row, and positive if it is after it. */
        int compareTo(long number, Cell<K, V> row);
    }

    private static final int MAX_RUN = 128;

    /** None is empty. */
    private final List<Run<K, V>> runs = new ArrayList<>(1);

    private int size;

    int size() {
        return size;
    }

    @Nullable
    Cell<K, V> find(Place<K, V> place) {
        if (runs.isEmpty()) {
            return null;
        }
        Run<K, V> run = runs.get(runFor(place));
        int index = run.search(place);
        return index < 0 ? null : run.row(index);
    }

    /** No row may be in that place. */
    void add(Place<K, V> place, long number, Cell<K, V> row) {
        if (runs.isEmpty()) {
            runs.add(new Run<>());
        }
        int at = runFor(place);
        Run<K, V> run = runs.get(at);
        run.insert(-run.search(place) - 1, number, row);
        size++;
        if (run.size > MAX_RUN) {
            runs.add(at + 1, run.copy(MAX_RUN / 2, run.size));
            runs.set(at, run.copy(0, MAX_RUN / 2));
        }
    }

    /** A row must be in that place. */
    void remove(Place<K, V> place) {
        int at = runFor(place);
        Run<K, V> run = runs.get(at);
        run.delete(run.search(place));
        size--;
        if (run.size == 0) {
            runs.remove(at);
        } else if (run.size < run.rows.length / 4) {
            runs.set(at, run.copy(0, run.size));
        }
    }

    /** Visits the rows that are past a place, or with none all of them, for as long as the visitor returns true. */
    void walk(@Nullable Place<K, V> after, boolean descending, Predicate<Cell<K, V>> visitor) {
        Place<K, V> start = after != null ? after : (number, row) -> descending ? 1 : -1;
        int step = descending ? -1 : 1;
        for (int at = runFor(start); at >= 0 && at < runs.size(); at += step) {
            Run<K, V> run = runs.get(at);
            int found = run.search(start);
            int index = found >= 0 ? found + step : -found - (descending ? 2 : 1);
            for (; index >= 0 && index < run.size; index += step) {
                if (!visitor.test(run.row(index))) {
                    return;
                }
            }
        }
    }

    /** The last run that starts at or before the place, or else the first. */
    private int runFor(Place<K, V> place) {
        int low = 0;
        int high = runs.size() - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (runs.get(middle).compare(place, 0) >= 0) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    private static final class Run<K, V> {
        long[] numbers = new long[2];
        Cell<?, ?>[] rows = new Cell<?, ?>[2];
        int size;

        @SuppressWarnings("unchecked") // Only cells of these types are inserted.
        Cell<K, V> row(int index) {
            return (Cell<K, V>) rows[index];
        }

        int compare(Place<K, V> place, int index) {
            return place.compareTo(numbers[index], row(index));
        }

        /** As {@link Arrays#binarySearch(long[], long)}. It tries the end first, where new rows mostly go. */
        int search(Place<K, V> place) {
            int low = 0;
            int high = size - 1;
            for (int tried = high; low <= high; tried = (low + high) >>> 1) {
                int order = compare(place, tried);
                if (order == 0) {
                    return tried;
                } else if (order > 0) {
                    low = tried + 1;
                } else {
                    high = tried - 1;
                }
            }
            return -low - 1;
        }

        void insert(int index, long number, Cell<K, V> row) {
            if (size == rows.length) {
                numbers = Arrays.copyOf(numbers, Math.min(2 * size, MAX_RUN + 1));
                rows = Arrays.copyOf(rows, numbers.length);
            }
            System.arraycopy(numbers, index, numbers, index + 1, size - index);
            System.arraycopy(rows, index, rows, index + 1, size - index);
            numbers[index] = number;
            rows[index] = row;
            size++;
        }

        void delete(int index) {
            size--;
            System.arraycopy(numbers, index + 1, numbers, index, size - index);
            System.arraycopy(rows, index + 1, rows, index, size - index);
            rows[size] = null;
        }

        Run<K, V> copy(int from, int to) {
            Run<K, V> copy = new Run<>();
            copy.numbers = Arrays.copyOfRange(numbers, from, to);
            copy.rows = Arrays.copyOfRange(rows, from, to);
            copy.size = to - from;
            return copy;
        }
    }
}
