package backlay.aws.dynamo;

import static java.util.Objects.requireNonNull;

import backlay.protocol.store.StoreException;
import dev.failsafe.Failsafe;
import dev.failsafe.FailsafeException;
import dev.failsafe.RetryPolicy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.BatchGetItemResponse;
import software.amazon.awssdk.services.dynamodb.model.ConditionalCheckFailedException;
import software.amazon.awssdk.services.dynamodb.model.KeysAndAttributes;
import software.amazon.awssdk.services.dynamodb.model.ReturnValue;
import software.amazon.awssdk.services.dynamodb.model.WriteRequest;

/**
 * One table, whose failures come as {@link StoreException}s. DynamoDB takes only so many items in a call, and may answer
 * with success having done only some, which the client does not retry. It refuses a call that has one key twice, so the
 * caller must not repeat a key.
 */
record DynamoTable(DynamoDbClient client, String name) {
    private static final int WRITES_A_CALL = 25;
    private static final int GETS_A_CALL = 100;

    /** The pauses between them come to under five seconds. */
    private static final int ATTEMPTS = 10;

    void putAll(Collection<Map<String, AttributeValue>> items) {
        writeAll(items.stream()
                .map(item ->
                        WriteRequest.builder().putRequest(put -> put.item(item)).build())
                .toList());
    }

    void deleteAll(Collection<Map<String, AttributeValue>> keys) {
        writeAll(keys.stream()
                .map(key -> WriteRequest.builder()
                        .deleteRequest(delete -> delete.key(key))
                        .build())
                .toList());
    }

    /** The items that there are, in no order. The reads are consistent. */
    List<Map<String, AttributeValue>> getAll(List<Map<String, AttributeValue>> keys) {
        List<Map<String, AttributeValue>> found = new ArrayList<>();
        inBatches("read", keys, GETS_A_CALL, batch -> {
            KeysAndAttributes wanted =
                    KeysAndAttributes.builder().keys(batch).consistentRead(true).build();
            BatchGetItemResponse response = client.batchGetItem(request -> request.requestItems(Map.of(name, wanted)));
            found.addAll(response.responses().getOrDefault(name, List.of()));
            KeysAndAttributes left = response.unprocessedKeys().get(name);
            return left == null ? List.of() : left.keys();
        });
        return found;
    }

    Optional<Map<String, AttributeValue>> get(Map<String, AttributeValue> key) {
        return getAll(List.of(key)).stream().findAny();
    }

    /** Changes an item if the condition holds, and returns it as it then is. */
    Optional<Map<String, AttributeValue>> updateIf(
            Map<String, AttributeValue> key,
            String change,
            String condition,
            Map<String, String> names,
            Map<String, AttributeValue> values) {
        return writeIf(() -> client.updateItem(request -> request.tableName(name)
                        .key(key)
                        .conditionExpression(condition)
                        .updateExpression(change)
                        .expressionAttributeNames(names)
                        .expressionAttributeValues(values)
                        .returnValues(ReturnValue.ALL_NEW))
                .attributes());
    }

    /** Empty if the write's condition does not hold. */
    <T> Optional<T> writeIf(Supplier<T> write) {
        try {
            return Optional.of(write.get());
        } catch (ConditionalCheckFailedException e) {
            return Optional.empty();
        } catch (SdkException e) {
            throw failure("write to", e);
        }
    }

    <T> T read(Supplier<T> read) {
        try {
            return read.get();
        } catch (SdkException e) {
            throw failure("read", e);
        }
    }

    static AttributeValue attribute(Map<String, AttributeValue> item, String name) {
        return requireNonNull(item.get(name), () -> "an item in DynamoDB has no " + name);
    }

    static long number(Map<String, AttributeValue> item, String name) {
        return Long.parseLong(attribute(item, name).n());
    }

    static AttributeValue fromNumber(long number) {
        return AttributeValue.fromN(Long.toString(number));
    }

    private StoreException failure(String verb, Exception cause) {
        return new StoreException("cannot %s the table %s: %s".formatted(verb, name, cause.getMessage()), cause);
    }

    private void writeAll(List<WriteRequest> writes) {
        inBatches(
                "write to",
                writes,
                WRITES_A_CALL,
                batch -> client.batchWriteItem(request -> request.requestItems(Map.of(name, batch)))
                        .unprocessedItems()
                        .getOrDefault(name, List.of()));
    }

    /** A call returns what it left undone. */
    private <T> void inBatches(String verb, List<T> all, int size, UnaryOperator<List<T>> call) {
        RetryPolicy<List<T>> untilDone = RetryPolicy.<List<T>>builder()
                .handleIf((left, failure) -> failure == null && !left.isEmpty())
                .withBackoff(Duration.ofMillis(25), Duration.ofMillis(600))
                .withJitter(0.5)
                .withMaxAttempts(ATTEMPTS)
                .build();
        try {
            for (int start = 0; start < all.size(); start += size) {
                List<T> batch = all.subList(start, Math.min(start + size, all.size()));
                List<T> left = Failsafe.with(untilDone).get(tried -> call.apply(tried.getLastResult(batch)));
                if (!left.isEmpty()) {
                    throw new StoreException(
                            "cannot %s the table %s: it is throttled, and left %d items undone %d times"
                                    .formatted(verb, name, left.size(), ATTEMPTS));
                }
            }
        } catch (SdkException | FailsafeException e) {
            throw failure(verb, e);
        }
    }
}
