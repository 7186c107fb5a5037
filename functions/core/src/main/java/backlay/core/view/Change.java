package backlay.core.view;

import backlay.engine.command.Answer;
import java.time.Duration;
import java.util.List;

/** One step of a commit to the views. */
public sealed interface Change {
    /** Adds a row, or replaces the one with the same id, whatever its rank was. */
    record Put<T>(Table<T> table, Row<T> row) implements Change {}

    /** Removes a row, if it is there. */
    record Remove(Table<?> table, String id) implements Change {}

    /**
     * Adds lines to the end of a buffer, and drops all but its newest.
     *
     * @param last the number of the last line. The first follows the buffer's newest, if it has any.
     * @param lines at least one
     * @param at the log's time
     */
    record Append(ReplayBuffer buffer, long last, List<byte[]> lines, int kept, long at) implements Change {}

    /** Removes a buffer, if it is there. */
    record Discard(ReplayBuffer buffer) implements Change {}

    /**
     * Brings a partition's buffers within a budget. Those that have had no line for {@link ReplayBuffer#RECENT} go first, oldest
     * first. Then the largest loses the oldest quarter of its lines, again and again, so a busy buffer pays for its own
     * traffic and never costs a smaller one a recent line.
     *
     * @param now the log's time
     */
    record Trim(int partition, long budgetBytes, long now) implements Change {}

    /**
     * Leaves an answer in the {@link Replies}, in no table. It goes after {@code lifetime} by the store's clock, and may go
     * once a {@link Trim} shows that as much has passed in the log.
     */
    record Post(ReplyKey replyKey, Answer answer, Duration lifetime) implements Change {}
}
