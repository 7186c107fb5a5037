package backlay.aws.redis;

import backlay.core.channel.Message;
import backlay.core.view.Change;
import backlay.core.view.ReplayBuffer;
import backlay.core.view.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import redis.clients.jedis.UnifiedJedis;

/** Redis commands on one partition's keys, which run together, and only if a {@link Guard} holds. */
final class Batch {
    /**
     * A batch runs if {@code key} holds {@code expected}. It deletes that key first, and sets {@code nextKey} last.
     *
     * @param lifetime of {@code nextKey}; zero is for ever
     */
    record Guard(String key, String expected, String nextKey, String next, Duration lifetime) {}

    /** Lua's {@code unpack} fails near 8,000 values. This is even, so that no pair is parted. */
    private static final int MAX_ARGUMENTS = 1_000;

    /** What a packet of messages costs Redis beyond its own bytes, which it rounds up. */
    private static final int PACKET_OVERHEAD_BYTES = 320;

    private final LuaScript script;
    private final List<String> commandKeys = new ArrayList<>();
    private final List<Object> commands = new ArrayList<>();
    private final Encoding encoding = new Encoding();

    private Batch(LuaScript script) {
        this.script = script;
    }

    /** Only the last change to each row counts, so a table takes a few commands however many of its rows change. */
    static Batch of(String exchange, Keys keys, List<Change> changes) {
        Batch batch = new Batch(LuaScript.WRITE);
        try {
            batch.addAll(exchange, keys, changes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return batch;
    }

    /** It also claims the database again, in case the owner's key was deleted under a running exchange. */
    static Batch renewingReady(String exchange, Keys keys, Duration lifetime) {
        Batch batch = new Batch(LuaScript.WRITE);
        batch.add("SET", keys.ready(), List.of(1, "PX", Math.max(1, lifetime.toMillis())));
        batch.add("SET", keys.owner(), List.of(exchange, "NX"));
        return batch;
    }

    static Batch deleting(List<String> keys) {
        Batch batch = new Batch(LuaScript.DELETE);
        keys.forEach(key -> batch.add("UNLINK", key, List.of()));
        return batch;
    }

    /**
     * Says whether the batch ran. If a reply is lost the batch is sent again: its guard keeps it from running twice, and
     * what it sets last shows whether it ran the first time.
     */
    boolean runOn(Connections connections, Guard guard) {
        return connections.call(
                redis -> run(redis, guard),
                redis -> run(redis, guard) || guard.next().equals(redis.get(guard.nextKey())));
    }

    private boolean run(UnifiedJedis redis, Guard guard) {
        List<String> allKeys = new ArrayList<>(List.of(guard.key(), guard.nextKey()));
        allKeys.addAll(commandKeys);
        List<Object> arguments = new ArrayList<>(List.of(
                guard.expected(),
                guard.next(),
                guard.lifetime().toMillis(),
                ReplayBuffer.OVERHEAD_BYTES,
                PACKET_OVERHEAD_BYTES));
        arguments.addAll(commands);
        return script.run(redis, allKeys, arguments).equals(1L);
    }

    private void addAll(String exchange, Keys keys, List<Change> changes) throws IOException {
        Map<Table<?, ?>, Map<String, Change>> tables = new LinkedHashMap<>();
        Map<Duration, List<Object>> replies = new LinkedHashMap<>();
        String replyPrefix = keys.replies(exchange);
        for (Change change : changes) {
            if (change instanceof Change.Put<?, ?> put) {
                tables.computeIfAbsent(put.table(), first -> new HashMap<>()).put(put.idText(), put);
            } else if (change instanceof Change.Remove<?> remove) {
                tables.computeIfAbsent(remove.table(), first -> new HashMap<>()).put(remove.idText(), remove);
            } else if (change instanceof Change.Append append) {
                append(keys, append);
            } else if (change instanceof Change.Discard discard) {
                add("discard", keys.buffer(discard.channel()), List.of(keys.budget()));
            } else if (change instanceof Change.Trim trim) {
                long idleThrough = trim.now() - ReplayBuffer.RECENT.toMillis();
                add("trim", keys.budget(), List.of(trim.budgetBytes(), idleThrough));
            } else if (change instanceof Change.Post post) {
                List<Object> pairs = replies.computeIfAbsent(post.lifetime(), first -> new ArrayList<>());
                Collections.addAll(pairs, replyPrefix + post.replyKey().name(), encoding.ofAnswer(post.answer()));
            }
        }
        for (var table : tables.entrySet()) {
            change(keys, table.getKey(), table.getValue());
        }
        replies.forEach((lifetime, pairs) ->
                addInPieces("post", keys.bell(), List.of(Math.max(1, lifetime.toMillis())), pairs));
    }

    private void change(Keys keys, Table<?, ?> table, Map<String, Change> lastById) throws IOException {
        List<Object> ranks = new ArrayList<>();
        List<Object> rows = new ArrayList<>();
        List<Object> removed = new ArrayList<>();
        List<Object> terms = new ArrayList<>();
        for (var last : lastById.entrySet()) {
            String id = last.getKey();
            if (last.getValue() instanceof Change.Put<?, ?> put) {
                Collections.addAll(ranks, put.rank(), id);
                Collections.addAll(rows, id, encoding.ofRow(put.value()));
                if (table.index() != null) {
                    Collections.addAll(terms, id, rankAndTerms(put));
                }
            } else {
                removed.add(id);
            }
        }
        addInPieces("remove", keys.ranks(table), List.of(keys.rows(table), keys.terms(table)), removed);
        addInPieces("ZADD", keys.ranks(table), List.of(), ranks);
        addInPieces("HSET", keys.rows(table), List.of(), rows);
        addInPieces("index", keys.terms(table), List.of(), terms);
    }

    private static <V> String rankAndTerms(Change.Put<?, V> put) {
        StringBuilder text = new StringBuilder().append(put.rank());
        put.table().terms(put.value()).forEach(term -> text.append('\0').append(Keys.term(term)));
        return text.toString();
    }

    private void append(Keys keys, Change.Append append) throws IOException {
        Message last = append.last();
        int count = append.messages().size();
        List<Object> packets =
                encoding.ofMessages(append.messages().subList(Math.max(0, count - ReplayBuffer.MAX_MESSAGES), count));
        List<?> heading = List.of(keys.budget(), last.sequence() - ReplayBuffer.MAX_MESSAGES, last.at());
        addInPieces("append", keys.buffer(append.channel()), heading, packets);
    }

    /** Each piece starts with the heading. */
    private void addInPieces(String command, String key, List<?> heading, List<?> arguments) {
        for (int from = 0; from < arguments.size(); from += MAX_ARGUMENTS) {
            List<Object> piece = new ArrayList<>(heading);
            piece.addAll(arguments.subList(from, Math.min(from + MAX_ARGUMENTS, arguments.size())));
            add(command, key, piece);
        }
    }

    private void add(String command, String key, List<?> arguments) {
        commandKeys.add(key);
        commands.add(command);
        commands.add(arguments.size());
        commands.addAll(arguments);
    }
}
