package backlay.engine.book;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * A place in a {@link PriceQueue} and an {@link OrderIndex}. Orders extend it, so resting and cancelling allocate nothing and need no search.
 *
 * @param <E> the subclass itself
 */
public abstract class Entry<E extends Entry<E>> {
    final long number;

    @Nullable
    E sameBucket;

    @Nullable
    Level<E> level;

    @Nullable
    E ahead;

    @Nullable
    E behind;

    protected Entry(long number) {
        this.number = number;
    }

    public final long number() {
        return number;
    }

    public final boolean isResting() {
        return level != null;
    }

    public final long key() {
        return requireNonNull(level, "not resting").key;
    }

    protected final @Nullable Level<E> level() {
        return level;
    }
}
