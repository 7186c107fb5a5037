package backlay.core.view;

import backlay.engine.command.Answer;
import backlay.protocol.store.StoreException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * The answers that commits to the {@link Views} have left for their callers. Whoever gets one can read all that was
 * committed with it. Implementations are thread-safe.
 */
public interface Replies {
    /**
     * The answer that is there now. It stays there for others.
     *
     * @throws StoreException if the store cannot be reached
     */
    Optional<Answer> find(ReplyKey key);

    /**
     * Waits, holding no thread of the caller's, until one of a partition's keys has an answer. If several have, the
     * earliest in the list wins.
     *
     * @return empty after the timeout, or fails with a {@link StoreException}. It may complete on the matcher's thread,
     *     so what follows it must be quick, or move to another. Completing it from outside ends the wait.
     */
    CompletableFuture<Optional<Answer>> awaitAny(List<ReplyKey> keys, Duration timeout);

    default CompletableFuture<Optional<Answer>> await(ReplyKey key, Duration timeout) {
        return awaitAny(List.of(key), timeout);
    }

    /** As {@link #await}, for the only caller who knows the key. Once it has the answer, that need not be kept. */
    default CompletableFuture<Optional<Answer>> awaitAlone(ReplyKey key, Duration timeout) {
        return await(key, timeout);
    }
}
