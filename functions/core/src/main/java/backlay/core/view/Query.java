package backlay.core.view;

import backlay.core.channel.Channel;
import backlay.core.channel.Message;
import backlay.engine.update.Update;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A question for one partition's views, whose answer is a list of rows. */
public sealed interface Query<V> {
    int partition();

    /** A question about a table. */
    sealed interface OfTable<V> extends Query<V> {
        Table<?, V> table();

        @Override
        default int partition() {
            return table().partition();
        }
    }

    /** The row with this id, if there is one. */
    record Get<K, V>(Table<K, V> table, K id) implements OfTable<V> {
        public String idText() {
            return table.ids().text().apply(id);
        }
    }

    /**
     * Up to {@code limit} rows, in order or in reverse.
     *
     * @param after the rows start just past this key, which need not be a row's; null starts at the near end
     * @param terms if there are any, rows that lack one of them in the table's index are left out. So that the work is
     *     bounded by the limit, a row may be given all the same after {@link #MAX_SKIPPED} others have been looked at
     *     in vain; the caller must check each.
     */
    record Range<V>(Table<?, V> table, Row.@Nullable Key after, boolean descending, int limit, List<Term> terms)
            implements OfTable<V> {
        public static final int MAX_SKIPPED = 31;

        public Range(Table<?, V> table, Row.@Nullable Key after, boolean descending, int limit) {
            this(table, after, descending, limit, List.of());
        }
    }

    /** Up to {@code limit} of the messages in a channel's {@link ReplayBuffer} that follow a sequence, oldest first. */
    record Messages(int partition, Channel channel, long after, int limit) implements Query<Message> {
        public Row<Message> row(long sequence, long at, Update update) {
            return new Row<>(new Row.Key(sequence, ""), new Message(channel, partition, sequence, at, update));
        }
    }
}
