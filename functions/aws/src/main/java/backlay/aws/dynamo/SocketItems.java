package backlay.aws.dynamo;

import static backlay.aws.dynamo.DynamoTable.attribute;
import static backlay.aws.dynamo.DynamoTable.fromNumber;
import static backlay.aws.dynamo.DynamoTable.number;
import static software.amazon.awssdk.services.dynamodb.model.AttributeValue.fromBool;
import static software.amazon.awssdk.services.dynamodb.model.AttributeValue.fromS;

import backlay.core.channel.Channel;
import backlay.core.push.Listener;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/**
 * The items of the sockets' table. All of them expire.
 *
 * <pre>
 * subject          socket   holds
 * ticket HASH      -        a listener, and when the ticket ends
 * session SOCKET   -        a listener, its holder, and the socket's channels and quotas
 * quota NAME       -        the sockets that count under it, each with its expiry
 * channel KEY      SOCKET   nothing more: the socket listens to the channel
 * key ID           SOCKET   nothing more: the socket was opened under the key
 * </pre>
 */
final class SocketItems {
    static final String SUBJECT = "subject";
    static final String SOCKET = "socket";

    /** In epoch seconds, as DynamoDB wants it. It may take days more to delete an item, so readers check too. */
    static final String EXPIRES = "expires";

    private static final String NO_SOCKET = "-";
    private static final String KEY_ID = "keyId";
    private static final String KEY_HASH = "keyHash";
    private static final String ACCOUNT = "account";
    private static final String OPERATOR = "operator";

    private SocketItems() {}

    static Map<String, AttributeValue> ticketKey(String hash) {
        return key("ticket " + hash, NO_SOCKET);
    }

    static Map<String, AttributeValue> sessionKey(String socket) {
        return key("session " + socket, NO_SOCKET);
    }

    static Map<String, AttributeValue> quotaKey(String name) {
        return key("quota " + name, NO_SOCKET);
    }

    static String listOf(Channel channel) {
        return "channel " + channel.key();
    }

    static String listOfKey(String keyId) {
        return "key " + keyId;
    }

    static Map<String, AttributeValue> key(String subject, String socket) {
        return Map.of(SUBJECT, fromS(subject), SOCKET, fromS(socket));
    }

    /** An item that the caller may add to. */
    static Map<String, AttributeValue> item(Map<String, AttributeValue> key, Instant expires) {
        Map<String, AttributeValue> item = new HashMap<>(key);
        item.put(EXPIRES, fromNumber(expires.getEpochSecond()));
        return item;
    }

    static Map<String, AttributeValue> item(Map<String, AttributeValue> key, Instant expires, Listener listener) {
        Map<String, AttributeValue> item = item(key, expires);
        Optional.ofNullable(listener.keyId()).ifPresent(id -> item.put(KEY_ID, fromS(id)));
        Optional.ofNullable(listener.keyHash()).ifPresent(hash -> item.put(KEY_HASH, fromS(hash)));
        Optional.ofNullable(listener.account()).ifPresent(account -> item.put(ACCOUNT, fromS(account)));
        item.put(OPERATOR, fromBool(listener.operator()));
        return item;
    }

    static Listener listener(Map<String, AttributeValue> item) {
        return new Listener(
                text(item, KEY_ID),
                text(item, KEY_HASH),
                text(item, ACCOUNT),
                attribute(item, OPERATOR).bool());
    }

    static Instant expiry(Map<String, AttributeValue> item) {
        return Instant.ofEpochSecond(number(item, EXPIRES));
    }

    private static @Nullable String text(Map<String, AttributeValue> item, String name) {
        AttributeValue value = item.get(name);
        return value == null ? null : value.s();
    }
}
