package backlay.aws.redis;

import backlay.core.view.Query;
import backlay.core.view.Reading;
import backlay.core.view.ReplayBuffer;
import backlay.core.view.Row;
import backlay.core.view.Table;
import backlay.protocol.store.StoreException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The queries that one run of the script answers, as it takes them, and the way back from its reply. */
final class Read {
    private final Connections connections;
    private final List<Query<?>> queries;

    private Read(Connections connections, List<Query<?>> queries) {
        this.connections = connections;
        this.queries = queries;
    }

    /** A single server answers them all at one instant. A cluster answers each partition's at an instant of its own. */
    static Reading run(Connections connections, List<? extends Query<?>> queries) {
        List<Read> reads =
                connections
                        .<Query<?>>bySlot(
                                queries,
                                query -> connections.keys(query.partition()).owner())
                        .stream()
                        .map(group -> new Read(connections, group))
                        .toList();
        List<Object> replies = ScriptCalls.run(
                connections, LuaScript.READ, reads.stream().map(Read::call).toList());
        Map<Query<?>, List<? extends Row<?>>> answers = new HashMap<>();
        boolean whole = true;
        boolean ready = true;
        for (int index = 0; index < reads.size(); index++) {
            if (replies.get(index) instanceof byte[] owner) {
                throw new Ownership(connections).ownedBy(Encoding.text(owner));
            }
            List<?> reply = (List<?>) replies.get(index);
            whole &= reply.get(0).equals(1L);
            ready &= reply.get(1).equals(1L);
            reads.get(index).decode(reply.subList(2, reply.size()), answers);
        }
        return new Reading(answers, whole, ready);
    }

    private ScriptCalls.Call call() {
        List<Keys> partitions = queries.stream().map(this::keysOf).distinct().toList();
        List<String> keys = new ArrayList<>(List.of(partitions.get(0).owner()));
        List<Object> arguments = new ArrayList<>(List.of(
                connections.exchange(),
                Query.Range.MAX_SKIPPED,
                partitions.size(),
                new Ownership(connections).readable()));
        partitions.forEach(partition -> keys.addAll(List.of(partition.offset(), partition.ready())));
        for (Query<?> query : queries) {
            keys.addAll(dataKeys(query));
            arguments.addAll(arguments(query));
            List<String> terms = termKeys(query);
            arguments.add(terms.size());
            arguments.addAll(terms);
        }
        return new ScriptCalls.Call(keys, arguments);
    }

    private void decode(List<?> reply, Map<Query<?>, List<? extends Row<?>>> answers) {
        for (int index = 0; index < queries.size(); index++) {
            Query<?> query = queries.get(index);
            List<?> found = (List<?>) reply.get(index);
            answers.put(query, found.isEmpty() ? List.of() : answer(query, found));
        }
    }

    private Keys keysOf(Query<?> query) {
        return connections.keys(query.partition());
    }

    private List<String> dataKeys(Query<?> query) {
        Keys keys = keysOf(query);
        if (query instanceof Query.Messages messages) {
            return Collections.nCopies(2, keys.buffer(messages.channel()));
        }
        Table<?, ?> table = ((Query.OfTable<?>) query).table();
        return List.of(keys.ranks(table), keys.rows(table));
    }

    private List<String> termKeys(Query<?> query) {
        return query instanceof Query.Range<?> range
                ? range.terms().stream()
                        .map(term -> keysOf(query).terms(range.table()) + ":" + Keys.term(term))
                        .toList()
                : List.of();
    }

    private static List<Object> arguments(Query<?> query) {
        if (query instanceof Query.Range<?> range) {
            Row.Key after = range.after();
            String direction = range.descending() ? "down" : "up";
            return List.of(
                    direction, range.limit(), after == null ? "" : after.rank(), after == null ? "" : after.id());
        }
        return query instanceof Query.Messages messages
                ? List.of("messages", messages.limit(), messages.after(), ReplayBuffer.MAX_MESSAGES)
                : List.of("get", 1, "", ((Query.Get<?, ?>) query).idText());
    }

    private List<? extends Row<?>> answer(Query<?> query, List<?> reply) {
        return query instanceof Query.Messages messages
                ? Encoding.readMessages((List<?>) reply.get(1), (Long) reply.get(0), messages)
                : rows(((Query.OfTable<?>) query).table(), reply);
    }

    private <T> List<Row<T>> rows(Table<?, T> table, List<?> flat) {
        List<Row<T>> rows = new ArrayList<>(flat.size() / 3);
        for (int at = 0; at < flat.size(); at += 3) {
            String id = Encoding.text(flat.get(at));
            long rank = (long) Double.parseDouble(Encoding.text(flat.get(at + 1)));
            if (!(flat.get(at + 2) instanceof byte[] value)) {
                Keys keys = connections.keys(table.partition());
                throw new StoreException("Redis has lost a row of " + keys.rows(table)
                        + "; set maxmemory-policy to noeviction, and delete " + keys.offset()
                        + " to have the views rebuilt");
            }
            rows.add(new Row<>(new Row.Key(rank, id), Encoding.readRow(value, table.type())));
        }
        return rows;
    }
}
