package backlay.core.view;

import backlay.engine.command.Answer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;

/** The unfinished calls of {@link Replies#awaitAny}, by key. Each leaves as it completes, however that comes about. */
public final class ReplyWaiters {
    private record Waiter(List<ReplyKey> keys, boolean alone, CompletableFuture<Optional<Answer>> answer) {}

    private final Map<ReplyKey, List<Waiter>> byKey = new ConcurrentHashMap<>();

    /** The caller must look for the answer afterwards, since it may have come just before. */
    public CompletableFuture<Optional<Answer>> add(List<ReplyKey> keys, boolean alone, Duration timeout) {
        Waiter waiter = new Waiter(keys, alone, new CompletableFuture<>());
        for (ReplyKey key : keys) {
            byKey.merge(
                    key,
                    List.of(waiter),
                    (some, more) -> Stream.concat(some.stream(), more.stream()).toList());
        }
        var unused = waiter.answer.whenComplete((answer, failure) -> remove(waiter));
        return waiter.answer.completeOnTimeout(Optional.empty(), timeout.toNanos(), TimeUnit.NANOSECONDS);
    }

    /** Gives each who waits for this key the first answer that {@code store} has under any of its keys. */
    public void wake(ReplyKey key, Function<ReplyKey, Optional<Answer>> store) {
        for (Waiter waiter : byKey.getOrDefault(key, List.of())) {
            for (ReplyKey wanted : waiter.keys) {
                Optional<Answer> answer = store.apply(wanted);
                if (answer.isPresent()) {
                    waiter.answer.complete(answer);
                    break;
                }
            }
        }
    }

    /** Says whether one who {@linkplain Replies#awaitAlone waits alone} has taken the answer. */
    public boolean handOver(ReplyKey key, Answer answer) {
        List<Waiter> waiting = byKey.get(key);
        return waiting != null && waiting.get(0).alone && waiting.get(0).answer.complete(Optional.of(answer));
    }

    public void fail(ReplyKey key, RuntimeException failure) {
        byKey.getOrDefault(key, List.of()).forEach(waiter -> waiter.answer.completeExceptionally(failure));
    }

    public List<ReplyKey> keys() {
        return List.copyOf(byKey.keySet());
    }

    private void remove(Waiter waiter) {

        for (ReplyKey key : waiter.keys) {
            byKey.computeIfPresent(
                    key,
                    (same, all) -> all.size() == 1 && all.contains(waiter)
                            ? null
                            : all.stream()
                                    .filter(other -> !other.equals(waiter))
                                    .toList());
        }
    }
}
