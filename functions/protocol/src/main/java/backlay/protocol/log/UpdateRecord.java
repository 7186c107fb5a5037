package backlay.protocol.log;

import backlay.engine.update.Update;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One update, as the update log has it. A live order in it lists only the fills that are new, and has the others in its totals.
 *
 * @param number its place among its partition's updates, from 1, with no gaps
 * @param request the {@linkplain CommandRecord#requestId id} of the request that caused it, or null if a timer or the matcher did
 * @param sequences its place on each channel that carries it
 * @param hash for the last update of a frame, the {@linkplain RunningHash#high top half} of the running hash after it.
 *     It is 0 for the others, and under rules 1.
 */
public record UpdateRecord(
        int partition, long number, long at, @Nullable String request, Update update, List<Long> sequences, long hash) {
    /** An update that has yet to be put in a frame. */
    public UpdateRecord(
            int partition, long number, long at, @Nullable String request, Update update, List<Long> sequences) {
        this(partition, number, at, request, update, sequences, 0);
    }

    /** An update that is on no channel. */
    public UpdateRecord(int partition, long number, long at, @Nullable String request, Update update) {
        this(partition, number, at, request, update, List.of());
    }

    public UpdateRecord withHash(long other) {
        return new UpdateRecord(partition, number, at, request, update, sequences, other);
    }
}
