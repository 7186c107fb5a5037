package backlay.core.view;

import backlay.core.channel.Channel;
import backlay.core.channel.Message;
import backlay.engine.command.Answer;
import java.time.Duration;
import java.util.List;

/** One step of a commit to the views. */
public sealed interface Change {
    /** Adds a row, or replaces the one with the same id, whatever its rank was. */
    record Put<K, V>(Table<K, V> table, K id, long rank, V value) implements Change {
        public String idText() {
            return table.ids().text().apply(id);
        }
    }

    /** Removes a row, if it is there. */
    record Remove<K>(Table<K, ?> table, K id) implements Change {
        public String idText() {
            return table.ids().text().apply(id);
        }
    }

    /** Adds to a channel's {@link ReplayBuffer} at least one message. The first follows the buffer's newest, if it has any. */
    record Append(Channel channel, List<Message> messages) implements Change {
        public Message last() {
            return messages.get(messages.size() - 1);
        }
    }

    /** Removes a channel's buffer, if it has one. */
    record Discard(Channel channel) implements Change {}

    /**
     * Brings a partition's buffers within a budget. Those that have had no message for {@link ReplayBuffer#RECENT} go first, oldest
     * first. Then the largest loses the oldest quarter of its messages, again and again, so a busy buffer pays for its own
     * traffic and never costs a smaller one a recent message.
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
