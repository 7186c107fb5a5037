package backlay.core.view;

import static java.util.Objects.requireNonNull;

import backlay.engine.id.AlertId;
import backlay.engine.id.MarketId;
import backlay.engine.id.OrderId;
import backlay.engine.id.SerialId;
import backlay.engine.market.Depth;
import backlay.engine.order.OrderState;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * How a {@link Table}'s ids are sorted and written.
 *
 * @param text printable ASCII, for Redis and for cursors. Rows of one rank sort by it.
 * @param order for rows of one rank: the order of that text, found without making it
 * @param place if ids alone put a table's rows in order, a number that does so, with {@code order} for its ties. Ranks
 *     must agree with it. The rows can then be found by bisection, which saves a hash entry for each.
 */
public record IdType<K>(
        Function<K, String> text,
        Comparator<K> order,
        @Nullable ToLongFunction<K> place) {

    public static final IdType<String> TEXT = new IdType<>(id -> id, String::compareTo, null);

    /** For rows that are ranked by when their ids were given out. */
    public static final IdType<OrderId> ORDER = serial(OrderId::number);

    public static final IdType<MarketId> MARKET = serial(MarketId::number);

    static final IdType<AlertId> ALERT = serial(null);

    /** An order stands for its place in a queue: its odds, and then its arrival, which is written at a fixed width. */
    static final IdType<OrderState> QUEUE_PLACE = new IdType<>(
            order -> HexFormat.of().toHexDigits(order.arrival()),
            Comparator.comparingLong(OrderState::arrival),
            order -> order.selection()
                    .queueKey(order.terms().side(), requireNonNull(order.terms().odds())));

    /** A level stands for its odds, whatever its stake. */
    static final IdType<Depth> LEVEL = new IdType<>(
            level -> level.offer().odds().toString(),
            Comparator.comparing(level -> level.offer().odds()),
            level -> level.side().opposite().rank(level.offer().odds()));

    /** Lists are ranked by time, so that partitions' merge. Within a millisecond they go by number, whose digits the first letter counts. */
    private static <K extends SerialId> IdType<K> serial(@Nullable ToLongFunction<K> place) {
        Function<K, String> text = id -> {
            String number = Long.toString(id.number());
            return (char) ('a' + number.length() - 1) + number + "-" + id.partition();
        };
        return new IdType<>(text, Comparator.comparingLong(SerialId::number), place);
    }
}
