package backlay.aws.redis;

import backlay.core.channel.Message;
import backlay.core.view.Query;
import backlay.core.view.Row;
import backlay.engine.command.Answer;
import backlay.engine.order.OrderState;
import backlay.engine.update.Update;
import backlay.protocol.store.Codec;
import backlay.protocol.store.StoredJson;
import backlay.protocol.store.StoredSchema;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** How values are kept in Redis. Orders, messages and answers are most of what is written, so they are Avro. The rest is JSON. */
final class Encoding {
    private static final Codec<OrderState> ORDERS = StoredSchema.PROTOCOL.codec(OrderState.class);
    private static final Codec<Update> UPDATES = StoredSchema.PROTOCOL.codec(Update.class);

    static final Codec<Answer> ANSWERS = StoredSchema.PROTOCOL.codec(Answer.class);

    private Encoding() {}

    static byte[] ofRow(Object value) {
        return value instanceof OrderState order ? ORDERS.bytes(order) : StoredJson.bytes(value);
    }

    static <V> V readRow(byte[] bytes, Class<V> type) {
        return type == OrderState.class ? type.cast(ORDERS.read(bytes)) : StoredJson.read(text(bytes), type);
    }

    /** Its time, and then its update. The rest follows from where it is. */
    static byte[] ofMessage(Message message) {
        byte[] update = UPDATES.bytes(message.update());
        return ByteBuffer.allocate(Long.BYTES + update.length)
                .putLong(message.at())
                .put(update)
                .array();
    }

    static Row<Message> readMessage(byte[] bytes, Query.Messages query, long sequence) {
        Update update = UPDATES.read(Arrays.copyOfRange(bytes, Long.BYTES, bytes.length));
        return query.row(sequence, ByteBuffer.wrap(bytes).getLong(), update);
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
