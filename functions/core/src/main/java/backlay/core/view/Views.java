package backlay.core.view;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A store for the {@link Tables} and the replay buffers. They may be lost, or go back in time, at any moment; the partition then
 * rebuilds them. Implementations are thread-safe, and throw {@link StoreException} when they cannot be reached.
 */
public interface Views {
    /** Answers each partition's queries atomically: no commit is seen in part. Partitions may be read one after another. */
    Reading read(List<? extends Query<?>> queries);

    Replies replies();

    /** Where a partition's views stand. There is no offset while they are empty or half-written. */
    Optional<ViewOffset> offset(int partition);

    /**
     * Applies the changes in order and moves the offset, atomically, if the views stand at {@code from}.
     *
     * @return false, having changed nothing, if they stand anywhere else
     */
    boolean commit(int partition, ViewOffset from, ViewOffset to, List<Change> changes);

    /** A commit that has been encoded, and has changed nothing yet. */
    interface Prepared {
        /** Returns at once. The future ends as {@link #commit} would. */
        CompletableFuture<Boolean> send();
    }

    /** Makes a commit ready to be sent. It is empty for a store in this process, where there is no waiting to save. */
    default Optional<Prepared> prepare(int partition, ViewOffset from, ViewOffset to, Supplier<List<Change>> changes) {
        return Optional.empty();
    }

    /**
     * Replaces all of a partition's tables. It first drops the offset and the ready mark, and sets the offset last. Replies
     * are left alone.
     *
     * @param changes may be millions, so they are taken a few at a time
     * @return false if another rebuild took over meanwhile
     */
    boolean rebuild(int partition, ViewOffset to, Stream<Change> changes);

    /**
     * Says that the partition is ready, for so long, if its views stand at this offset.
     *
     * @return whether they did
     */
    boolean renewReady(int partition, ViewOffset at, Duration lifetime);
}
