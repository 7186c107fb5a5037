package backlay.engine.book;

import org.jspecify.annotations.Nullable;

/**
 * The entries at one key, oldest first, and a link to the level that comes after. A queue's owner extends it to keep its own
 * figures for each key, which are then in the same line of the cache.
 */
public class Level<E extends Entry<E>> {
    long key;

    @Nullable
    E first;

    @Nullable
    E last;

    @Nullable
    Level<E> worse;

    public final @Nullable Level<E> worse() {
        return worse;
    }

    void append(E entry) {
        entry.level = this;
        entry.ahead = last;
        if (last == null) {
            first = entry;
        } else {
            last.behind = entry;
        }
        last = entry;
    }

    void unlink(E entry) {
        if (entry.ahead == null) {
            first = entry.behind;
        } else {
            entry.ahead.behind = entry.behind;
        }
        if (entry.behind == null) {
            last = entry.ahead;
        } else {
            entry.behind.ahead = entry.ahead;
        }
        entry.level = null;
        entry.ahead = null;
        entry.behind = null;
    }
}
