package backlay.aws.redis;

import backlay.core.channel.Message;
import backlay.core.view.Query;
import backlay.core.view.Row;
import backlay.engine.command.Answer;
import backlay.engine.order.OrderState;
import backlay.engine.update.Update;
import backlay.protocol.store.AvroInput;
import backlay.protocol.store.AvroOutput;
import backlay.protocol.store.Codec;
import backlay.protocol.store.StoreException;
import backlay.protocol.store.StoredJson;
import backlay.protocol.store.StoredSchema;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * How values are kept in Redis. Orders, messages and answers are most of what is written, so they are Avro. The rest is
 * JSON. An instance reuses its buffer, and is for one thread.
 */
final class Encoding {
    private static final Codec<OrderState> ORDERS = StoredSchema.PROTOCOL.codec(OrderState.class);
    private static final Codec<Update> UPDATES = StoredSchema.PROTOCOL.codec(Update.class);

    static final Codec<Answer> ANSWERS = StoredSchema.PROTOCOL.codec(Answer.class);

    /** A buffer is trimmed by whole packets, so one ends soon after this. */
    private static final int PACKET_BYTES = 2_048;

    private final ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    private final AvroOutput out = AvroOutput.withNames(buffer);

    byte[] ofRow(Object value) throws IOException {
        if (!(value instanceof OrderState order)) {
            return StoredJson.bytes(value);
        }
        ORDERS.write(order, out);
        return take();
    }

    byte[] ofAnswer(Answer answer) throws IOException {
        ANSWERS.write(answer, out);
        return take();
    }

    static <V> V readRow(byte[] bytes, Class<V> type) {
        return type == OrderState.class ? type.cast(ORDERS.read(bytes)) : StoredJson.read(text(bytes), type);
    }

    /**
     * Consecutive messages, in packets, each after its last sequence. Redis is then given far fewer values, and a
     * packet has each name once. It holds its first sequence, and then each message's time and update.
     */
    List<Object> ofMessages(List<Message> messages) throws IOException {
        List<Object> pairs = new ArrayList<>();
        for (int next = 0; next < messages.size(); ) {
            out.avro().writeLong(messages.get(next).sequence());
            for (; next < messages.size() && buffer.size() < PACKET_BYTES; next++) {
                out.avro().writeLong(messages.get(next).at());
                UPDATES.write(messages.get(next).update(), out);
            }
            Collections.addAll(pairs, messages.get(next - 1).sequence(), take());
        }
        return pairs;
    }

    /** Ends a value, so that the next can be read alone. */
    private byte[] take() throws IOException {
        out.avro().flush();
        out.forgetShared();
        byte[] value = buffer.toByteArray();
        buffer.reset();
        return value;
    }

    /** Those of the packets' messages that follow a sequence, up to the query's limit. */
    static List<Row<Message>> readMessages(List<?> packets, long after, Query.Messages query) {
        List<Row<Message>> rows = new ArrayList<>();
        try {
            for (Object packet : packets) {
                AvroInput in = AvroInput.of((byte[]) packet);
                for (long sequence = in.avro().readLong();
                        rows.size() < query.limit() && !in.avro().isEnd();
                        sequence++) {
                    Row<Message> row = query.row(sequence, in.avro().readLong(), UPDATES.read(in));
                    if (sequence > after) {
                        rows.add(row);
                    }
                }
            }
        } catch (IOException e) {
            throw new StoreException("a stored message cannot be read: " + e.getMessage(), e);
        }
        return rows;
    }

    /** A key or an argument: bytes as they are, and anything else as its text. */
    static byte[] word(Object value) {
        return value instanceof byte[] bytes ? bytes : value.toString().getBytes(StandardCharsets.UTF_8);
    }

    /** A string in a script's reply. */
    static String text(Object reply) {
        return new String((byte[]) reply, StandardCharsets.UTF_8);
    }
}
