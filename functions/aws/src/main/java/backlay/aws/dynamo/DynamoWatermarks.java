package backlay.aws.dynamo;

import static backlay.aws.dynamo.DynamoTable.attribute;
import static backlay.aws.dynamo.DynamoTable.fromNumber;
import static backlay.aws.dynamo.DynamoTable.number;
import static software.amazon.awssdk.services.dynamodb.model.AttributeValue.fromS;

import backlay.core.watermark.Watermarks;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** Watermarks in a table whose keys are the strings {@code source} and {@code id}, and whose TTL is {@code expires}. */
public final class DynamoWatermarks implements Watermarks {
    private static final String SOURCE = "source";
    private static final String ID = "id";
    private static final String FINGERPRINT = "fingerprint";
    private static final String SENT_AT = "sentAt";

    /** In epoch seconds, as DynamoDB wants it. */
    private static final String EXPIRES = "expires";

    private final DynamoTable table;

    public DynamoWatermarks(DynamoDbClient client, String table) {
        this.table = new DynamoTable(client, table);
    }

    @Override
    public Map<String, Watermark> read(String source, Collection<String> ids) {
        List<Map<String, AttributeValue>> keys = ids.stream()
                .distinct()
                .map(id -> Map.of(SOURCE, fromS(source), ID, fromS(id)))
                .toList();
        return table.getAll(keys).stream()
                .collect(
                        Collectors.toUnmodifiableMap(item -> attribute(item, ID).s(), DynamoWatermarks::watermark));
    }

    @Override
    public void write(String source, Map<String, Watermark> byId) {
        table.putAll(byId.entrySet().stream()
                .map(entry -> item(source, entry.getKey(), entry.getValue()))
                .toList());
    }

    private static Map<String, AttributeValue> item(String source, String id, Watermark watermark) {
        Instant expires = Instant.ofEpochMilli(watermark.sentAt()).plus(LIFETIME);
        return Map.of(
                SOURCE, fromS(source),
                ID, fromS(id),
                FINGERPRINT, fromS(watermark.fingerprint()),
                SENT_AT, fromNumber(watermark.sentAt()),
                EXPIRES, fromNumber(expires.getEpochSecond()));
    }

    private static Watermark watermark(Map<String, AttributeValue> item) {
        return new Watermark(attribute(item, FINGERPRINT).s(), number(item, SENT_AT));
    }
}
