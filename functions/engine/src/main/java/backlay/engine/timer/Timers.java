package backlay.engine.timer;

import java.util.Comparator;
import java.util.OptionalLong;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The timers that are set, soonest first. They are not saved: each follows from the state of its subject, which sets it
 * again after a restore.
 */
public final class Timers {
    /**
     * Something to do.
     *
     * @param serial unique to its subject, so timers that are due together fire in an order that a restore repeats
     */
    public record Timer(long dueAt, long serial, Runnable action) {}

    private final TreeSet<Timer> set =
            new TreeSet<>(Comparator.comparingLong(Timer::dueAt).thenComparingLong(Timer::serial));

    /** Kept apart because it is asked for before every command. */
    private long nextDueAt = Long.MAX_VALUE;

    public Timer set(long dueAt, long serial, Runnable action) {
        Timer timer = new Timer(dueAt, serial, action);
        set.add(timer);
        nextDueAt = Math.min(nextDueAt, dueAt);
        return timer;
    }

    /** Stops a timer, if there is one and it has not fired. */
    public void cancel(@Nullable Timer timer) {
        if (timer != null && set.remove(timer)) {
            nextDueAt = set.isEmpty() ? Long.MAX_VALUE : set.first().dueAt;
        }
    }

    /** Stops a timer, and sets another for that time, if there is one. */
    public @Nullable Timer replace(@Nullable Timer old, OptionalLong dueAt, long serial, Runnable action) {
        cancel(old);
        return dueAt.isEmpty() ? null : set(dueAt.getAsLong(), serial, action);
    }

    public OptionalLong next() {
        return set.isEmpty() ? OptionalLong.empty() : OptionalLong.of(nextDueAt);
    }

    /** Takes out the soonest timer, if it is due by then. */
    public @Nullable Timer takeDue(long now) {
        if (nextDueAt > now || set.isEmpty()) {
            return null;
        }
        Timer due = set.first();
        cancel(due);
        return due;
    }
}
