package backlay.aws.dynamo;

import static backlay.aws.dynamo.DynamoTable.attribute;
import static backlay.aws.dynamo.DynamoTable.fromNumber;
import static backlay.aws.dynamo.DynamoTable.number;
import static software.amazon.awssdk.services.dynamodb.model.AttributeValue.fromB;
import static software.amazon.awssdk.services.dynamodb.model.AttributeValue.fromS;

import backlay.core.history.HistoryKey;
import backlay.core.history.HistoryList;
import backlay.core.history.HistoryProgress;
import backlay.core.history.HistoryReader.Kept;
import backlay.core.history.HistoryRow;
import backlay.core.history.RowCodec;
import backlay.core.history.format1.Format1Rows;
import backlay.engine.id.MarketId;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.SdkBytes;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/**
 * How history is laid out in its table. These names and forms are stored.
 *
 * <pre>
 * owner               key                          also
 * all/LIST            AT/PARTITION/NUMBER/LINE/    facts, names
 * market/MARKET/LIST  AT/PARTITION/NUMBER/LINE/    facts, names
 * progress            PARTITION                    number, at
 * </pre>
 *
 * A row of a market is stored twice, because a global index cannot be read consistently, and a local one would limit each
 * list to 10 GB. Each item has its own names: a write is charged by the whole kilobyte, so an item of shared names would
 * only add writes and reads. Release 1's items have the same keys and a {@code body} of JSON, so an update that is
 * published again replaces its old item.
 */
final class HistoryItems {
    static final String OWNER = "owner";
    static final String KEY = "key";
    static final String NUMBER = "number";

    private static final String AT = "at";
    private static final String FACTS = "facts";
    private static final String NAMES = "names";
    private static final String FORMAT_1_BODY = "body";

    private HistoryItems() {}

    /** The hash key of a list's rows: all of them, or one market's. */
    static String owner(HistoryList<?> list, @Nullable MarketId market) {
        return (market == null ? "all/" : "market/" + market + "/") + list.name();
    }

    /**
     * Sorts just before the row with this key, and equals no row's, since those end with one more slash. So it serves as
     * either end of {@code BETWEEN}, which includes both.
     */
    static String justBefore(HistoryKey key) {
        return String.format(
                Locale.ROOT, "%019d/%010d/%019d/%010d", key.at(), key.partition(), key.number(), key.line());
    }

    /** A row's item for its list, and another for its market if it has one. */
    static List<Map<String, AttributeValue>> of(HistoryRow<?> row) {
        RowCodec.Encoded value = RowCodec.encode(row.value());
        AttributeValue key = fromS(justBefore(row.key()) + "/");
        AttributeValue facts = fromB(SdkBytes.fromByteArrayUnsafe(value.facts()));
        AttributeValue names = fromB(SdkBytes.fromByteArrayUnsafe(value.names().bytes()));
        return Stream.of(owner(row.list(), null), owner(row.list(), row.market()))
                .distinct()
                .map(owner -> Map.of(OWNER, fromS(owner), KEY, key, FACTS, facts, NAMES, names))
                .toList();
    }

    static <T> Kept<T> row(HistoryList<T> list, Map<String, AttributeValue> item) {
        String[] parts = attribute(item, KEY).s().split("/", -1);
        HistoryKey key = new HistoryKey(
                Long.parseLong(parts[0]),
                Integer.parseInt(parts[1]),
                Long.parseLong(parts[2]),
                Integer.parseInt(parts[3]));
        T value = item.containsKey(FORMAT_1_BODY)
                ? Format1Rows.value(list, attribute(item, FORMAT_1_BODY).s())
                : RowCodec.decode(
                        list,
                        attribute(item, NAMES).b().asByteArrayUnsafe(),
                        attribute(item, FACTS).b().asByteArrayUnsafe());
        return new Kept<>(key, value);
    }

    static Map<String, AttributeValue> progressKey(int partition) {
        return Map.of(OWNER, fromS("progress"), KEY, fromS(Integer.toString(partition)));
    }

    static Map<String, AttributeValue> of(HistoryProgress progress) {
        Map<String, AttributeValue> item = new HashMap<>(progressKey(progress.partition()));
        item.put(NUMBER, fromNumber(progress.number()));
        item.put(AT, fromNumber(progress.at()));
        return item;
    }

    static HistoryProgress progress(int partition, Map<String, AttributeValue> item) {
        return new HistoryProgress(partition, number(item, NUMBER), number(item, AT));
    }
}
