package backlay.server.store;

import backlay.core.view.Change;
import backlay.core.view.Query;
import backlay.core.view.Reading;
import backlay.core.view.Replies;
import backlay.core.view.Row;
import backlay.core.view.Table;
import backlay.core.view.ViewOffset;
import backlay.core.view.Views;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The views in this process's memory. Lifetimes run by the monotonic clock, so setting the time does not end them. */
public final class MemoryViews implements Views {
    /** One partition's views. While a rebuild is under way they are an empty one, which is its token. */
    private static final class Generation {
        final Map<Table<?, ?>, MemoryTable<?, ?>> tables = new HashMap<>();
        final MemoryReplayBuffers buffers = new MemoryReplayBuffers();

        @Nullable
        ViewOffset offset;

        /** As of the last trim. */
        long logTime;

        long readyUntilNanos = System.nanoTime();

        /** A post belongs to no table, so it is only added to {@code posts}. */
        void apply(Change change, List<Change.Post> posts) {
            if (change instanceof Change.Put<?, ?> put) {
                put(put);
            } else if (change instanceof Change.Remove<?> remove) {
                remove(remove);
            } else if (change instanceof Change.Append append) {
                buffers.append(append);
            } else if (change instanceof Change.Discard discard) {
                buffers.discard(discard.channel());
            } else if (change instanceof Change.Trim trim) {
                buffers.trim(trim);
                logTime = trim.now();
            } else {
                posts.add((Change.Post) change);
            }
        }

        List<? extends Row<?>> answer(Query<?> query) {
            if (query instanceof Query.Get<?, ?> get) {
                return get(get);
            }
            return query instanceof Query.Range<?> range ? range(range) : buffers.answer((Query.Messages) query);
        }

        private <K, V> void put(Change.Put<K, V> put) {
            MemoryTable<K, V> table = find(put.table());
            if (table == null) {
                table = new MemoryTable<>(put.table());
                tables.put(put.table(), table);
            }
            table.put(put.id(), put.rank(), put.value());
        }

        private <K> void remove(Change.Remove<K> remove) {
            MemoryTable<K, ?> table = find(remove.table());
            if (table != null) {
                table.remove(remove.id());
                if (table.isEmpty()) {
                    tables.remove(remove.table());
                }
            }
        }

        private <K, V> List<Row<V>> get(Query.Get<K, V> get) {
            MemoryTable<K, V> table = find(get.table());
            return table == null ? List.of() : table.get(get.id());
        }

        private <V> List<Row<V>> range(Query.Range<V> range) {
            MemoryTable<?, V> table = find(range.table());
            return table == null ? List.of() : table.range(range);
        }

        @SuppressWarnings("unchecked") // Equal tables have the same types.
        private <K, V> @Nullable MemoryTable<K, V> find(Table<K, V> table) {
            return (MemoryTable<K, V>) tables.get(table);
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
                answers.put(query, views.answer(query));
                whole &= views.offset != null;
                ready &= views.readyUntilNanos - System.nanoTime() > 0;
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
            changes.forEach(change -> views.apply(change, posts));
            views.offset = to;
        });
        // Last, so that whoever gets an answer can read all that came with it.
        replies.post(partition, posts, logTime(partition));
        return applied;
    }

    @Override
    public boolean rebuild(int partition, ViewOffset to, Stream<Change> changes) {
        Generation token = new Generation();
        changeIf(partition, any -> true, replaced -> partitions.put(partition, token));
        Generation built = new Generation();
        built.offset = to;
        List<Change.Post> posts = new ArrayList<>();
        Pipeline.forEach(changes, change -> built.apply(change, posts));
        boolean finished = changeIf(partition, token::equals, empty -> partitions.put(partition, built));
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
        return holding(lock.readLock(), () -> current(partition).logTime);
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
