package backlay.server.store;

import backlay.core.view.Change;
import backlay.core.view.Replies;
import backlay.core.view.ReplyKey;
import backlay.core.view.ReplyWaiters;
import backlay.engine.command.Answer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;

/**
 * The replies in this process's memory. An answer also goes when its lifetime has passed in the log, since a replay would
 * otherwise pile up many minutes' answers in one.
 */
final class MemoryReplies implements Replies {
    private record Posted(ReplyKey key, Answer answer, long expiresAtNanos, long expiresAtLogTime) {
        boolean hasExpired(long nowNanos) {
            return nowNanos - expiresAtNanos >= 0;
        }
    }

    private final Map<ReplyKey, Posted> posted = new HashMap<>();
    private final ReplyWaiters waiters = new ReplyWaiters();

    /** Answers with the same lifetime expire in the order that they came, so nothing needs sorting. */
    private final Map<Integer, Map<Duration, Queue<Posted>>> byPartitionAndLifetime = new HashMap<>();

    @Override
    public synchronized Optional<Answer> find(ReplyKey key) {
        Posted reply = posted.get(key);
        return reply == null || reply.hasExpired(System.nanoTime()) ? Optional.empty() : Optional.of(reply.answer);
    }

    @Override
    public CompletableFuture<Optional<Answer>> awaitAny(List<ReplyKey> keys, Duration timeout) {
        return await(keys, false, timeout);
    }

    @Override
    public CompletableFuture<Optional<Answer>> awaitAlone(ReplyKey key, Duration timeout) {
        return await(List.of(key), true, timeout);
    }

    /** It wakes outside the lock: a woken thread may take this one's core, and others must not wait for it meanwhile. */
    void post(int partition, List<Change.Post> posts, long logTime) {
        List<Change.Post> untaken = posts.stream()
                .filter(post -> !waiters.handOver(post.replyKey(), post.answer()))
                .toList();
        keep(partition, untaken, logTime);
        untaken.forEach(post -> waiters.wake(post.replyKey(), this::find));
    }

    /** Frees a partition's answers whose time is up. */
    synchronized void sweep(int partition, long logTime) {
        long now = System.nanoTime();
        Predicate<Posted> due = reply -> reply.hasExpired(now) || logTime > reply.expiresAtLogTime;
        for (Queue<Posted> oldestFirst : byLifetime(partition).values()) {
            while (!oldestFirst.isEmpty() && due.test(oldestFirst.element())) {
                posted.computeIfPresent(oldestFirst.remove().key, (key, latest) -> due.test(latest) ? null : latest);
            }
        }
        byLifetime(partition).values().removeIf(Queue::isEmpty);
    }

    private CompletableFuture<Optional<Answer>> await(List<ReplyKey> keys, boolean alone, Duration timeout) {
        CompletableFuture<Optional<Answer>> answer = waiters.add(keys, alone, timeout);
        waiters.wake(keys.get(0), this::find);
        return answer;
    }

    private synchronized void keep(int partition, List<Change.Post> posts, long logTime) {
        sweep(partition, logTime);
        long now = System.nanoTime();
        Map<Duration, Queue<Posted>> queues = byLifetime(partition);
        for (Change.Post post : posts) {
            Duration lifetime = post.lifetime();
            Posted reply =
                    new Posted(post.replyKey(), post.answer(), now + lifetime.toNanos(), logTime + lifetime.toMillis());
            posted.put(reply.key, reply);
            queues.computeIfAbsent(lifetime, first -> new ArrayDeque<>()).add(reply);
        }
    }

    private Map<Duration, Queue<Posted>> byLifetime(int partition) {
        return byPartitionAndLifetime.computeIfAbsent(partition, first -> new HashMap<>());
    }
}
