package backlay.aws.dynamo;

import static backlay.aws.dynamo.DynamoTable.fromNumber;
import static backlay.aws.dynamo.DynamoTable.number;

import backlay.core.push.Tickets;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** Tickets in the sockets' table, since the Lambda that gives one out is seldom the one that is shown it. */
public final class DynamoTickets implements Tickets {
    private static final String EXPIRES_AT = "expiresAt";

    private final DynamoTable table;

    public DynamoTickets(DynamoDbClient client, String table) {
        this.table = new DynamoTable(client, table);
    }

    @Override
    public void put(String hash, Ticket ticket) {
        // The table's expiry drops the milliseconds, and must not come first.
        Instant expires = Instant.ofEpochMilli(ticket.expiresAt()).plusSeconds(1);
        Map<String, AttributeValue> item = SocketItems.item(SocketItems.ticketKey(hash), expires, ticket.listener());
        item.put(EXPIRES_AT, fromNumber(ticket.expiresAt()));
        table.putAll(List.of(item));
    }

    @Override
    public Optional<Ticket> find(String hash) {
        return table.get(SocketItems.ticketKey(hash))
                .map(item -> new Ticket(SocketItems.listener(item), number(item, EXPIRES_AT)));
    }
}
