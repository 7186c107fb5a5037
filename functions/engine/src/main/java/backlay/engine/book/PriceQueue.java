package backlay.engine.book;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One side of a book: the lowest key first, and at each key the oldest entry first. A side that wants the highest price
 * first negates its keys, so one class serves both and a taker's limit is always an upper bound.
 *
 * <p>Levels sit in a sorted array with the best at the end, where most of the traffic is and little has to move. Keys
 * must fit in 63 bits, so that the difference of two cannot overflow.
 */
public final class PriceQueue<E extends Entry<E>> {
    /** How many of the best levels are looked at one by one. */
    private static final int NEAR = 8;

    private final Function<E, Level<E>> levelFor;
    private Level<E>[] levels = newLevels(4);
    private int count;

    /** The levels' keys again, so that a search reads one array. */
    private long[] keys = new long[4];

    private long bestKey = Long.MAX_VALUE;

    public PriceQueue() {
        this(first -> new Level<>());
    }

    /** The function makes an empty level for the first entry at a key. */
    public PriceQueue(Function<E, Level<E>> levelFor) {
        this.levelFor = levelFor;
    }

    /** Rests an entry behind all others at its key. */
    public void add(E entry, long key) {
        if (entry.isResting()) {
            throw new IllegalArgumentException("the entry is resting already");
        }
        int index = search(key);
        boolean exists = index < count && keys[index] == key;
        (exists ? levels[index] : openLevel(index, key, entry)).append(entry);
    }

    /** Takes out an entry that rests in this queue. The others keep their places. */
    public void remove(E entry) {
        Level<E> level = requireNonNull(entry.level, "the entry is not resting");
        level.unlink(entry);
        if (level.first == null) {
            closeLevel(search(level.key));
        }
    }

    /** The entry that a taker meets first. */
    public @Nullable E first() {
        return count == 0 ? null : levels[count - 1].first;
    }

    /** The same, unless its key is above the limit. Most orders cannot trade, and so they read no level or entry. */
    public @Nullable E firstWithin(long limit) {
        return bestKey <= limit ? first() : null;
    }

    public @Nullable Level<E> bestLevel() {
        return count == 0 ? null : levels[count - 1];
    }

    public @Nullable Level<E> levelAt(long key) {
        int index = search(key);
        return index < count && keys[index] == key ? levels[index] : null;
    }

    /** The entry that a taker meets after this one. */
    public @Nullable E after(E entry) {
        return entry.behind != null ? entry.behind : afterLevelOf(entry);
    }

    /** The oldest entry at the next key after this entry's. */
    public @Nullable E afterLevelOf(E entry) {
        Level<E> worse = requireNonNull(entry.level, "the entry is not resting").worse;
        return worse == null ? null : worse.first;
    }

    /** The index of the level with this key, or the index that it would take. */
    private int search(long key) {
        int end = count;
        if (end > NEAR && keys[end - NEAR] <= key) {
            return bisect(key, end - NEAR + 1);
        }
        while (end > 0 && keys[end - 1] <= key) {
            end--;
        }
        return end;
    }

    /** Among so many levels, the last of which is no worse. Its steps are arithmetic, since no branch could be foreseen. */
    private int bisect(long key, int among) {
        int low = 0;
        for (int left = among; left > 1; ) {
            int half = left >>> 1;
            low += half & (int) ((key - keys[low + half - 1]) >> (Long.SIZE - 1));
            left -= half;
        }
        return low;
    }

    private Level<E> openLevel(int index, long key, E first) {
        if (count == keys.length) {
            keys = Arrays.copyOf(keys, 2 * count);
            levels = Arrays.copyOf(levels, 2 * count);
        }
        Level<E> level = levelFor.apply(first);
        level.key = key;
        level.worse = index == 0 ? null : levels[index - 1];
        if (index == count) {
            bestKey = key;
        } else {
            levels[index].worse = level;
            System.arraycopy(keys, index, keys, index + 1, count - index);
            System.arraycopy(levels, index, levels, index + 1, count - index);
        }
        keys[index] = key;
        levels[index] = level;
        count++;
        return level;
    }

    @SuppressWarnings("NullAway") // Only the slots below the count are ever read.
    private void closeLevel(int index) {
        count--;
        if (index == count) {
            bestKey = index == 0 ? Long.MAX_VALUE : keys[index - 1];
        } else {
            levels[index + 1].worse = levels[index].worse;
            System.arraycopy(keys, index + 1, keys, index, count - index);
            System.arraycopy(levels, index + 1, levels, index, count - index);
        }
        levels[count] = null;
    }

    @SuppressWarnings("unchecked") // Java has no generic arrays.
    private static <E extends Entry<E>> Level<E>[] newLevels(int length) {
        return (Level<E>[]) new Level<?>[length];
    }
}
