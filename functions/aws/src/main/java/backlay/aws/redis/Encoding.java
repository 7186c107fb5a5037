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
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** How values are kept in Redis. Orders, messages and answers are most of what is written, so they are Avro. The rest is JSON. */
final class Encoding {
    private static final Codec<OrderState> ORDERS = StoredSchema.PROTOCOL.codec(OrderState.class);
    private static final Codec<Update> UPDATES = StoredSchema.PROTOCOL.codec(Update.class);

    static final Codec<Answer> ANSWERS = StoredSchema.PROTOCOL.codec(Answer.class);

    /** A buffer is trimmed by whole packets, so one ends soon after this. */
    private static final int PACKET_BYTES = 2_048;

    private Encoding() {}

    static byte[] ofRow(Object value) {
        return value instanceof OrderState order ? ORDERS.bytes(order) : StoredJson.bytes(value);
    }

    static <V> V readRow(byte[] bytes, Class<V> type) {
        return type == OrderState.class ? type.cast(ORDERS.read(bytes)) : StoredJson.read(text(bytes), type);
    }

    /**
     * Consecutive messages, in packets that are keyed by their last sequences. Redis is then given far fewer values, and a
     * packet has each name once. It holds its first sequence, and then each message's time and update.
     */
    static Map<Long, byte[]> ofMessages(List<Message> messages) {
        Map<Long, byte[]> packets = new LinkedHashMap<>();
        try {
            for (int next = 0; next < messages.size(); ) {
                ByteArrayOutputStream packet = new ByteArrayOutputStream(256);
                AvroOutput out = AvroOutput.withNames(packet);
                out.avro().writeLong(messages.get(next).sequence());
                for (; next < messages.size() && packet.size() < PACKET_BYTES; next++) {
                    out.avro().writeLong(messages.get(next).at());
                    UPDATES.write(messages.get(next).update(), out);
                }
                out.avro().flush();
                packets.put(messages.get(next - 1).sequence(), packet.toByteArray());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packets;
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
