package backlay.aws.dynamo;

import static backlay.aws.dynamo.DynamoTable.fromNumber;
import static software.amazon.awssdk.services.dynamodb.model.AttributeValue.fromSs;

import backlay.core.push.Quota;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/**
 * Counts the sockets under each {@link Quota}. A quota is one item with a set of them, so that a conditional write can
 * hold the limit, and a socket whose end nobody reported stops counting when it expires.
 */
record DynamoQuotas(DynamoTable table) {
    private static final String SOCKETS = "sockets";

    /** Only reads, unless a socket has expired, so a handshake that is refused costs no write. */
    boolean isFull(Quota quota, Instant now) {
        List<String> entries = table.get(SocketItems.quotaKey(quota.name()))
                .map(item -> item.get(SOCKETS))
                .map(AttributeValue::ss)
                .orElse(List.of());
        List<String> expired = entries.stream()
                .filter(entry -> Long.parseLong(entry.substring(0, entry.indexOf(' '))) <= now.getEpochSecond())
                .toList();
        if (!expired.isEmpty()) {
            remove(quota.name(), expired);
        }
        return entries.size() - expired.size() >= quota.most();
    }

    /** False if the quota has filled since it was asked. */
    boolean add(Quota quota, String socket, Instant expires) {
        return table.updateIf(
                        SocketItems.quotaKey(quota.name()),
                        "ADD #sockets :sockets SET #expires = :expires",
                        "attribute_not_exists(#sockets) OR size(#sockets) < :most",
                        Map.of("#sockets", SOCKETS, "#expires", SocketItems.EXPIRES),
                        Map.of(
                                ":sockets", fromSs(List.of(entry(socket, expires))),
                                ":expires", fromNumber(expires.getEpochSecond()),
                                ":most", fromNumber(quota.most())))
                .isPresent();
    }

    void remove(String quota, String socket, Instant expires) {
        remove(quota, List.of(entry(socket, expires)));
    }

    private void remove(String quota, List<String> entries) {
        table.updateIf(
                SocketItems.quotaKey(quota),
                "DELETE #sockets :sockets",
                "attribute_exists(#sockets)",
                Map.of("#sockets", SOCKETS),
                Map.of(":sockets", fromSs(entries)));
    }

    private static String entry(String socket, Instant expires) {
        return expires.getEpochSecond() + " " + socket;
    }
}
