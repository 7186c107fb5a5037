package backlay.aws.dynamo;

import static backlay.aws.dynamo.DynamoTable.fromNumber;
import static software.amazon.awssdk.services.dynamodb.model.AttributeValue.fromS;

import backlay.core.history.History;
import backlay.core.history.HistoryKey;
import backlay.core.history.HistoryList;
import backlay.core.history.HistoryProgress;
import backlay.core.history.HistoryReader.Kept;
import backlay.core.history.HistoryReader.Window;
import backlay.core.history.HistoryRow;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.GetItemRequest;
import software.amazon.awssdk.services.dynamodb.model.GetItemResponse;
import software.amazon.awssdk.services.dynamodb.model.QueryRequest;
import software.amazon.awssdk.services.dynamodb.model.QueryResponse;

/** History in a table whose keys are the strings {@code owner} and {@code key}. Every read is consistent. */
public final class DynamoHistory implements History {
    private final DynamoTable table;

    public DynamoHistory(DynamoDbClient client, String table) {
        this.table = new DynamoTable(client, table);
    }

    @Override
    public void put(List<? extends HistoryRow<?>> rows, HistoryProgress progress) {
        table.putAll(rows.stream()
                .distinct()
                .flatMap(row -> HistoryItems.of(row).stream())
                .toList());
        // The condition fails if history is at or past this progress already.
        table.writeIf(() -> table.client()
                .putItem(request -> request.tableName(table.name())
                        .item(HistoryItems.of(progress))
                        .conditionExpression("attribute_not_exists(#number) OR #number < :number")
                        .expressionAttributeNames(Map.of("#number", HistoryItems.NUMBER))
                        .expressionAttributeValues(Map.of(":number", fromNumber(progress.number())))));
    }

    @Override
    public <T> List<Kept<T>> read(HistoryList<T> list, Window window) {
        String owner = HistoryItems.owner(list, window.market());
        // No row is from before 1970, and a minus sign would not sort.
        String start = HistoryItems.justBefore(new HistoryKey(Math.max(0, window.from()), 0, 0, 0));
        String end = HistoryItems.justBefore(window.end());
        if (start.compareTo(end) >= 0) {
            return List.of(); // DynamoDB refuses a range that runs backwards.
        }
        QueryRequest.Builder request = QueryRequest.builder()
                .tableName(table.name())
                .keyConditionExpression("#owner = :list AND #key BETWEEN :start AND :end")
                .expressionAttributeNames(Map.of("#owner", HistoryItems.OWNER, "#key", HistoryItems.KEY))
                .expressionAttributeValues(Map.of(":list", fromS(owner), ":start", fromS(start), ":end", fromS(end)))
                .scanIndexForward(false)
                .consistentRead(true);
        return firstItems(request, window.limit()).stream()
                .map(item -> HistoryItems.row(list, item))
                .toList();
    }

    @Override
    public Optional<HistoryProgress> progress(int partition) {
        GetItemRequest request = GetItemRequest.builder()
                .tableName(table.name())
                .key(HistoryItems.progressKey(partition))
                .consistentRead(true)
                .build();
        GetItemResponse response = table.read(() -> table.client().getItem(request));
        return response.hasItem() ? Optional.of(HistoryItems.progress(partition, response.item())) : Optional.empty();
    }

    /** A page ends at 1 MB whatever its limit. Each asks only for what is still wanted, since all that is read is paid for. */
    private List<Map<String, AttributeValue>> firstItems(QueryRequest.Builder request, int limit) {
        List<Map<String, AttributeValue>> items = new ArrayList<>();
        while (items.size() < limit) {
            request.limit(limit - items.size());
            QueryResponse page = table.read(() -> table.client().query(request.build()));
            items.addAll(page.items());
            if (page.lastEvaluatedKey().isEmpty()) {
                break;
            }
            request.exclusiveStartKey(page.lastEvaluatedKey());
        }
        return items;
    }
}
