package backlay.server.simulation;

import backlay.core.view.Change;
import backlay.core.view.Query;
import backlay.core.view.Reading;
import backlay.core.view.Replies;
import backlay.core.view.ReplyKey;
import backlay.core.view.Row;
import backlay.core.view.ViewOffset;
import backlay.core.view.Views;
import backlay.engine.command.Answer;
import backlay.protocol.store.StoreException;
import backlay.server.simulation.Chance.Fault;
import backlay.server.store.MemoryViews;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Views that can vanish or go back in time, as Redis can. Whoever waits on them lets the rest of the world move. */
final class SimulatedViews implements Views, Replies {
    private record Posted(Answer answer, long expiresAt, int step) {}

    private final Chance chance;
    private final Runnable worldStep;

    /** Every change to the tables, so that they can be made again as they were at any moment. */
    private final List<Consumer<Views>> steps = new ArrayList<>();

    private final Map<ReplyKey, Posted> replyKeys = new HashMap<>();
    private final Map<Integer, Long> readyUntil = new HashMap<>();
    private Views tables = new MemoryViews();

    SimulatedViews(Chance chance, Runnable worldStep) {
        this.chance = chance;
        this.worldStep = worldStep;
    }

    void step() {
        if (chance.strikes(Fault.VIEWS_LOST, 600)) {
            flush();
        } else {
            mayGoBack(400);
        }
    }

    void mayGoBack(int oneIn) {
        if (chance.strikes(Fault.VIEWS_BACK, oneIn)) {
            keepOnly(Math.max(0, steps.size() - chance.between(1, 30)));
        }
    }

    void flush() {
        keepOnly(0);
        readyUntil.clear();
    }

    @Override
    public Reading read(List<? extends Query<?>> queries) {
        Reading reading = chance.across(() -> tables.read(queries));
        Map<Query<?>, List<? extends Row<?>>> rows = new HashMap<>();
        queries.forEach(query -> rows.put(query, reading.rows(query)));
        boolean ready =
                queries.stream().allMatch(query -> readyUntil.getOrDefault(query.partition(), 0L) > chance.elapsed());
        return new Reading(rows, reading.isWhole(), reading.isWhole() && ready);
    }

    @Override
    public Replies replies() {
        return this;
    }

    @Override
    public Optional<Answer> find(ReplyKey key) {
        return chance.across(() -> posted(List.of(key)));
    }

    /** A caller that gives up early is how several requests come to be in flight at once. */
    @Override
    public CompletableFuture<Optional<Answer>> awaitAny(List<ReplyKey> keys, Duration timeout) {
        for (int patience = chance.oneOf(0, 1, 30, 30);
                patience > 0 && posted(keys).isEmpty();
                patience--) {
            worldStep.run();
        }
        try {
            return CompletableFuture.completedFuture(chance.across(() -> posted(keys)));
        } catch (StoreException e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    @Override
    public Optional<ViewOffset> offset(int partition) {
        return chance.across(() -> tables.offset(partition));
    }

    @Override
    public boolean commit(int partition, ViewOffset from, ViewOffset to, List<Change> changes) {
        return chance.across(() -> {
            boolean applies = tables.offset(partition).equals(Optional.of(from));
            if (applies) {
                List<Change> rows = rowsOf(changes);
                take(views -> views.commit(partition, from, to, rows));
                post(changes);
            }
            return applies;
        });
    }

    @Override
    public boolean rebuild(int partition, ViewOffset to, Stream<Change> changes) {
        readyUntil.remove(partition);
        take(views -> leaveHalfWritten(views, partition, to));
        List<Change> all = changes.toList();
        return chance.across(() -> {
            List<Change> rows = rowsOf(all);
            take(views -> views.rebuild(partition, to, rows.stream()));
            post(all);
            return true;
        });
    }

    @Override
    public boolean renewReady(int partition, ViewOffset at, Duration lifetime) {
        boolean there = offset(partition).equals(Optional.of(at));
        if (there) {
            readyUntil.put(partition, chance.elapsed() + lifetime.toMillis());
        }
        return there;
    }

    private Optional<Answer> posted(List<ReplyKey> keys) {
        return keys.stream()
                .map(replyKeys::get)
                .filter(posted -> posted != null && posted.expiresAt > chance.elapsed())
                .map(Posted::answer)
                .findFirst();
    }

    private void take(Consumer<Views> step) {
        step.accept(tables);
        steps.add(step);
    }

    private void post(List<Change> changes) {
        for (Change change : changes) {
            if (change instanceof Change.Post post) {
                replyKeys.put(
                        post.replyKey(),
                        new Posted(
                                post.answer(),
                                chance.elapsed() + post.lifetime().toMillis(),
                                steps.size()));
            }
        }
    }

    private void keepOnly(int count) {
        steps.subList(count, steps.size()).clear();
        replyKeys.values().removeIf(posted -> posted.step > count);
        tables = new MemoryViews();
        steps.forEach(step -> step.accept(tables));
    }

    private static List<Change> rowsOf(List<Change> changes) {
        return changes.stream()
                .filter(change -> !(change instanceof Change.Post))
                .toList();
    }

    private static void leaveHalfWritten(Views views, int partition, ViewOffset to) {
        Supplier<Change> crash = () -> {
            throw new Chance.Crash();
        };
        try {
            views.rebuild(partition, to, Stream.generate(crash));
        } catch (Chance.Crash intended) {
            // The mark is gone, and no new one has been set.
        }
    }
}
