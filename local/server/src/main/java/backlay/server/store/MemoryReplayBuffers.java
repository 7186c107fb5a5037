package backlay.server.store;

import static java.util.Objects.requireNonNull;

import backlay.core.channel.Channel;
import backlay.core.channel.Message;
import backlay.core.view.Change;
import backlay.core.view.Query;
import backlay.core.view.ReplayBuffer;
import backlay.core.view.Row;
import backlay.engine.update.Update;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** One partition's replay buffers, and what they weigh. Only reads may overlap. */
final class MemoryReplayBuffers {
    /** A trim sorts the buffers, so it frees one part in so many of the budget to spare, and the next is not soon. */
    private static final int SPARE = 16;

    private final Map<Channel, Buffer> buffers = new HashMap<>();
    private long bytes;

    void append(Change.Append append) {
        Buffer buffer = buffers.get(append.channel());
        if (buffer == null) {
            buffer = new Buffer(append.channel());
            buffers.put(buffer.channel, buffer);
        } else {
            bytes -= buffer.bytes;
        }
        append.messages().forEach(buffer::add);
        keepNewest(buffer, ReplayBuffer.MAX_MESSAGES);
    }

    void discard(Channel channel) {
        Buffer buffer = buffers.remove(channel);
        bytes -= buffer == null ? 0 : buffer.bytes;
    }

    void trim(Change.Trim trim) {
        if (bytes <= trim.budgetBytes()) {
            return;
        }
        long recent = trim.now() - ReplayBuffer.RECENT.toMillis() + 1;
        Queue<Buffer> toTrim = new PriorityQueue<>(
                buffers.size(),
                (one, other) -> Math.min(one.appendedAt, other.appendedAt) < recent
                        ? Long.compare(one.appendedAt, other.appendedAt)
                        : Long.compare(other.bytes, one.bytes));
        toTrim.addAll(buffers.values());
        while (bytes > trim.budgetBytes() - trim.budgetBytes() / SPARE) {
            Buffer buffer = toTrim.remove();
            if (buffer.appendedAt < recent || buffer.size() == 1) {
                discard(buffer.channel);
            } else {
                bytes -= buffer.bytes;
                keepNewest(buffer, buffer.size() * 3 / 4);
                buffer.resize();
                toTrim.add(buffer);
            }
        }
    }

    List<Row<Message>> answer(Query.Messages query) {
        Buffer buffer = buffers.get(query.channel());
        List<Row<Message>> rows = new ArrayList<>();
        long following = buffer == null ? 0 : Math.min(buffer.size(), buffer.newest - query.after());
        for (long left = following; buffer != null && left > 0 && rows.size() < query.limit(); left--) {
            int index = buffer.end - (int) left;
            rows.add(query.row(buffer.newest - left + 1, buffer.times[index], requireNonNull(buffer.updates[index])));
        }
        return rows;
    }

    /** Takes a buffer that is not counted, and counts what is left of it. */
    private void keepNewest(Buffer buffer, int kept) {
        for (; buffer.size() > kept; buffer.start++) {
            buffer.bytes -= buffer.weights[buffer.start];
            buffer.updates[buffer.start] = null;
        }
        bytes += buffer.bytes;
    }

    /** Its messages are in arrays, so that they add no object of their own for the collector to copy. */
    private static final class Buffer {
        final Channel channel;

        @Nullable
        Update[] updates = {};

        long[] times = {};
        int[] weights = {};
        int start;
        int end;
        long newest;
        long appendedAt;
        long bytes = ReplayBuffer.OVERHEAD_BYTES;

        Buffer(Channel channel) {
            this.channel = channel;
        }

        int size() {
            return end - start;
        }

        void add(Message message) {
            if (end == updates.length) {
                resize();
            }
            updates[end] = message.update();
            times[end] = message.at();
            weights[end] = MessageWeight.of(message.update());
            bytes += weights[end++];
            newest = message.sequence();
            appendedAt = message.at();
        }

        /** Leaves room for half as many again. */
        void resize() {
            int to = end + size() / 2 + 8;
            updates = Arrays.copyOfRange(updates, start, to);
            times = Arrays.copyOfRange(times, start, to);
            weights = Arrays.copyOfRange(weights, start, to);
            end -= start;
            start = 0;
        }
    }
}
