package backlay.server.store;

import backlay.core.view.Change;
import backlay.core.view.Query;
import backlay.core.view.Reading;
import backlay.core.view.Replies;
import backlay.core.view.Row;
import backlay.core.view.ViewOffset;
import backlay.core.view.Views;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The views in this process's memory. Lifetimes run by the monotonic clock, so setting the time does not end them. */
public final class MemoryViews implements Views {
    /** One partition's views. Each rebuild starts a new one, which is its token too. */
    private static final class Generation {
        MemoryTables tables = new MemoryTables();

        @Nullable
        ViewOffset offset;

        long readyUntilNanos = System.nanoTime();

        boolean isReady() {
            return readyUntilNanos - System.nanoTime() > 0;
        }
    }

    private final ReadWriteLock lock = new ReentrantReadWriteLock();
    private final Map<Integer, Generation> partitions = new HashMap<>();
    private final Generation neverBuilt = new Generation();
    private final MemoryReplies replies = new MemoryReplies();

    @Override
    public Reading read(List<? extends Query<?>> queries) {
        return holding(lock.readLock(), () -> {
            Map<Query<?>, List<? extends Row<?>>> answers = new HashMap<>();
            boolean whole = true;
            boolean ready = true;
            for (Query<?> query : queries) {
                Generation views = current(query.partition());
                answers.put(query, views.tables.answer(query));
                whole &= views.offset != null;
                ready &= views.isReady();
            }
            return new Reading(answers, whole, ready);
        });
    }

    @Override
    public Replies replies() {
        return replies;
    }

    @Override
    public Optional<ViewOffset> offset(int partition) {
        return holding(lock.readLock(), () -> Optional.ofNullable(current(partition).offset));
    }

    @Override
    public boolean commit(int partition, ViewOffset from, ViewOffset to, List<Change> changes) {
        List<Change.Post> posts = new ArrayList<>();
        boolean applied = changeIf(partition, views -> from.equals(views.offset), views -> {
            changes.forEach(change -> views.tables.apply(change, posts));
            views.offset = to;
        });
        // Last, so that whoever gets an answer can read all that came with it.
        replies.post(partition, posts, logTime(partition));
        return applied;
    }

    @Override
    public boolean rebuild(int partition, ViewOffset to, Iterator<Change> changes) {
        Generation mine = new Generation();
        changeIf(partition, any -> true, replaced -> partitions.put(partition, mine));
        MemoryTables tables = new MemoryTables();
        List<Change.Post> posts = new ArrayList<>();
        changes.forEachRemaining(change -> tables.apply(change, posts));
        boolean finished = changeIf(partition, mine::equals, views -> {
            views.tables = tables;
            views.offset = to;
        });
        if (finished) {
            replies.post(partition, posts, logTime(partition));
        }
        return finished;
    }

    @Override
    public boolean renewReady(int partition, ViewOffset at, Duration lifetime) {
        replies.sweep(partition, logTime(partition));
        return changeIf(
                partition,
                views -> at.equals(views.offset),
                views -> views.readyUntilNanos = System.nanoTime() + lifetime.toNanos());
    }

    private long logTime(int partition) {
        return holding(lock.readLock(), () -> current(partition).tables.logTime());
    }

    private Generation current(int partition) {
        return partitions.getOrDefault(partition, neverBuilt);
    }

    private boolean changeIf(int partition, Predicate<Generation> condition, Consumer<Generation> change) {
        return holding(lock.writeLock(), () -> {
            Generation views = current(partition);
            boolean holds = condition.test(views);
            if (holds) {
                change.accept(views);
            }
            return holds;
        });
    }

    private static <T> T holding(Lock lock, Supplier<T> action) {
        lock.lock();
        try {
            return action.get();
        } finally {
            lock.unlock();
        }
    }
}
