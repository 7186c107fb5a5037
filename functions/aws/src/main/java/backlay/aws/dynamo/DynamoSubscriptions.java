package backlay.aws.dynamo;

import static backlay.aws.dynamo.DynamoTable.attribute;
import static software.amazon.awssdk.services.dynamodb.model.AttributeValue.fromBool;
import static software.amazon.awssdk.services.dynamodb.model.AttributeValue.fromS;
import static software.amazon.awssdk.services.dynamodb.model.AttributeValue.fromSs;

import backlay.core.channel.Channel;
import backlay.core.push.Listener;
import backlay.core.push.Quota;
import backlay.core.push.Subscriptions;
import backlay.core.push.Subscriptions.Session;
import backlay.core.rate.Holder;
import backlay.protocol.store.StoreException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.stream.Collectors;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.QueryRequest;

/**
 * Subscriptions in the {@linkplain SocketItems sockets' table}. A socket's session names a list before the socket is put
 * on it, and until it has been taken off, so a call that fails half-way leaves nothing that closing would miss.
 * Transactions would do the same at twice the price, and would conflict when a client sends several messages at once.
 */
public final class DynamoSubscriptions implements Subscriptions {
    /** API Gateway ends a socket after two hours, and does not promise to say so. */
    static final Duration LIFETIME = Duration.ofHours(2).plusMinutes(5);

    private static final String CHANNELS = "channels";
    private static final String CLOSING = "closing";
    private static final String HOLDER = "holder";
    private static final String QUOTAS = "quotas";

    private final DynamoTable table;
    private final DynamoQuotas counts;
    private final InstantSource clock;
    private final Executor queries;

    /** The executor runs the queries of {@link #subscribers}, one for each channel, and so bounds how many run at once. */
    public DynamoSubscriptions(DynamoDbClient client, String table, InstantSource clock, Executor queries) {
        this.table = new DynamoTable(client, table);
        this.counts = new DynamoQuotas(this.table);
        this.clock = clock;
        this.queries = queries;
    }

    @Override
    public Optional<Quota> open(String socket, Listener listener, Holder holder, List<Quota> quotas) {
        Instant now = clock.instant();
        Optional<Quota> full =
                quotas.stream().filter(quota -> counts.isFull(quota, now)).findFirst();
        if (full.isPresent()) {
            return full;
        }
        Instant expires = now.plus(LIFETIME);
        Map<String, AttributeValue> session = SocketItems.item(SocketItems.sessionKey(socket), expires, listener);
        session.put(HOLDER, fromS(holder.name()));
        if (!quotas.isEmpty()) {
            session.put(QUOTAS, fromSs(quotas.stream().map(Quota::name).toList()));
        }
        List<Map<String, AttributeValue>> items = new ArrayList<>(List.of(session));
        keysEntry(socket, listener).ifPresent(key -> items.add(SocketItems.item(key, expires)));
        table.putAll(items);
        for (Quota quota : quotas) {
            if (!counts.add(quota, socket, expires)) {
                close(socket);
                return Optional.of(quota);
            }
        }
        return Optional.empty();
    }

    @Override
    public Optional<Session> session(String socket) {
        return table.get(SocketItems.sessionKey(socket))
                .filter(this::isInForce)
                .map(item -> new Session(SocketItems.listener(item), holder(item), channels(item)));
    }

    @Override
    public void subscribe(String socket, Set<Channel> channels) {
        if (channels.isEmpty()) {
            return;
        }
        update(socket, "ADD #attribute :value", CHANNELS, keysOf(channels))
                .filter(this::isInForce)
                .ifPresent(session -> join(socket, channels, SocketItems.expiry(session)));
    }

    @Override
    public void unsubscribe(String socket, Set<Channel> channels) {
        if (!channels.isEmpty()) {
            table.deleteAll(entries(socket, channels));
            update(socket, "DELETE #attribute :value", CHANNELS, keysOf(channels));
        }
    }

    @Override
    public void close(String socket) {
        update(socket, "SET #attribute = :value", CLOSING, fromBool(true)).ifPresent(session -> {
            table.deleteAll(entries(socket, channels(session)));
            texts(session, QUOTAS).forEach(quota -> counts.remove(quota, socket, SocketItems.expiry(session)));
            List<Map<String, AttributeValue>> rest = new ArrayList<>(List.of(SocketItems.sessionKey(socket)));
            keysEntry(socket, SocketItems.listener(session)).ifPresent(rest::add);
            table.deleteAll(rest);
        });
    }

    @Override
    public Map<Channel, Set<String>> subscribers(Set<Channel> channels) {
        Map<Channel, CompletableFuture<Set<String>>> asked = new HashMap<>();
        for (Channel channel : channels) {
            asked.put(channel, CompletableFuture.supplyAsync(() -> socketsOn(SocketItems.listOf(channel)), queries));
        }
        try {
            return asked.entrySet().stream()
                    .filter(answer -> !answer.getValue().join().isEmpty())
                    .collect(Collectors.toMap(
                            Map.Entry::getKey, answer -> answer.getValue().join()));
        } catch (CompletionException e) {
            asked.values().forEach(query -> query.cancel(false));
            throw e.getCause() instanceof StoreException failure ? failure : e;
        }
    }

    @Override
    public Set<String> socketsOf(String keyId) {
        return socketsOn(SocketItems.listOfKey(keyId));
    }

    private void join(String socket, Set<Channel> channels, Instant expires) {
        List<Map<String, AttributeValue>> entries = entries(socket, channels);
        table.putAll(entries.stream().map(key -> SocketItems.item(key, expires)).toList());
        // A close that began meanwhile may have cleared these lists before the socket was on them.
        if (session(socket).isEmpty()) {
            table.deleteAll(entries);
        }
    }

    /** Changes one attribute of a session, if there is one, and returns the session as it then is. */
    private Optional<Map<String, AttributeValue>> update(
            String socket, String expression, String attribute, AttributeValue value) {
        return table.updateIf(
                SocketItems.sessionKey(socket),
                expression,
                "attribute_exists(#subject)",
                Map.of("#subject", SocketItems.SUBJECT, "#attribute", attribute),
                Map.of(":value", value));
    }

    private Set<String> socketsOn(String list) {
        QueryRequest request = QueryRequest.builder()
                .tableName(table.name())
                .keyConditionExpression("#subject = :list")
                .expressionAttributeNames(Map.of("#subject", SocketItems.SUBJECT))
                .expressionAttributeValues(Map.of(":list", fromS(list)))
                .consistentRead(true)
                .build();
        return table.read(() -> table.client().queryPaginator(request).items().stream()
                .filter(this::isInForce)
                .map(item -> attribute(item, SocketItems.SOCKET).s())
                .collect(Collectors.toSet()));
    }

    private boolean isInForce(Map<String, AttributeValue> item) {
        return !item.containsKey(CLOSING) && clock.instant().isBefore(SocketItems.expiry(item));
    }

    private static List<Map<String, AttributeValue>> entries(String socket, Set<Channel> channels) {
        return channels.stream()
                .map(channel -> SocketItems.key(SocketItems.listOf(channel), socket))
                .toList();
    }

    private static Optional<Map<String, AttributeValue>> keysEntry(String socket, Listener listener) {
        return Optional.ofNullable(listener.keyId()).map(id -> SocketItems.key(SocketItems.listOfKey(id), socket));
    }

    private static AttributeValue keysOf(Set<Channel> channels) {
        return fromSs(channels.stream().map(Channel::key).toList());
    }

    /** The sockets that were open during an upgrade from release 1 have none, and share one until they end. */
    private static Holder holder(Map<String, AttributeValue> session) {
        AttributeValue name = session.get(HOLDER);
        return name == null ? Holder.ofAddress(null) : new Holder(name.s());
    }

    private static Set<Channel> channels(Map<String, AttributeValue> session) {
        return texts(session, CHANNELS).stream().map(Channel::fromKey).collect(Collectors.toSet());
    }

    /** DynamoDB has no empty set: it removes the attribute. */
    private static List<String> texts(Map<String, AttributeValue> session, String attribute) {
        AttributeValue texts = session.get(attribute);
        return texts == null ? List.of() : texts.ss();
    }
}
