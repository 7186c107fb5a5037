package backlay.aws.redis;

import backlay.core.view.Change;
import backlay.core.view.ReplayBuffer;
import backlay.core.view.Row;
import backlay.core.view.Table;
import backlay.protocol.store.StoredJson;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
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

    private final LuaScript script;
    private final List<byte[]> commandKeys = new ArrayList<>();
    private final List<byte[]> commands = new ArrayList<>();

    private Batch(LuaScript script) {
        this.script = script;
    }

    /** Only the last change to each row counts, so a table takes five commands however many of its rows change. */
    static Batch of(String exchange, Keys keys, List<Change> changes) {
        Batch batch = new Batch(LuaScript.WRITE);
        Map<Table<?>, Map<String, Change>> tables = new LinkedHashMap<>();
        boolean hasReplies = false;
        for (Change change : changes) {
            if (change instanceof Change.Put<?> put) {
                tables.computeIfAbsent(put.table(), table -> new LinkedHashMap<>())
                        .put(put.row().key().id(), put);
            } else if (change instanceof Change.Remove remove) {
                tables.computeIfAbsent(remove.table(), table -> new LinkedHashMap<>())
                        .put(remove.id(), remove);
            } else if (change instanceof Change.Append append) {
                batch.append(keys, append);
            } else if (change instanceof Change.Discard discard) {
                batch.add("discard", keys.buffer(discard.buffer()), words(keys.budget()));
            } else if (change instanceof Change.Trim trim) {
                long idleThrough = trim.now() - ReplayBuffer.RECENT.toMillis();
                batch.add("trim", keys.budget(), words(trim.budgetBytes(), idleThrough));
            } else if (change instanceof Change.Post post) {
                batch.set(keys.reply(exchange, post.replyKey()), StoredJson.bytes(post.answer()), post.lifetime());
                hasReplies = true;
            }
        }
        tables.forEach((table, byId) -> batch.change(keys, table, byId.values()));
        if (hasReplies) {
            batch.add("XADD", keys.bell(), words("MAXLEN", "1", "*", "posted", ""));
        }
        return batch;
    }

    /** It also claims the database again, in case the owner's key was deleted under a running exchange. */
    static Batch renewingReady(String exchange, Keys keys, Duration lifetime) {
        Batch batch = new Batch(LuaScript.WRITE);
        batch.set(keys.ready(), word(1), lifetime);
        batch.add("SET", keys.owner(), words(exchange, "NX"));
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
        List<byte[]> allKeys = new ArrayList<>(words(guard.key(), guard.nextKey()));
        allKeys.addAll(commandKeys);
        List<byte[]> arguments = new ArrayList<>(words(
                guard.expected(),
                guard.next(),
                guard.lifetime().toMillis(),
                ReplayBuffer.OVERHEAD_BYTES,
                ReplayBuffer.LINE_OVERHEAD_BYTES));
        arguments.addAll(commands);
        return script.write(redis, allKeys, arguments).equals(1L);
    }

    private void change(Keys keys, Table<?> table, Collection<Change> changes) {
        List<byte[]> ranks = new ArrayList<>();
        List<byte[]> rows = new ArrayList<>();
        List<byte[]> removed = new ArrayList<>();
        List<byte[]> terms = new ArrayList<>();
        for (Change change : changes) {
            if (change instanceof Change.Put<?> put) {
                byte[] id = word(put.row().key().id());
                Collections.addAll(ranks, word(put.row().key().rank()), id);
                Collections.addAll(rows, id, StoredJson.bytes(put.row().value()));
                if (table.index() != null) {
                    Collections.addAll(terms, id, rankAndTerms(table, put.row()));
                }
            } else if (change instanceof Change.Remove remove) {
                removed.add(word(remove.id()));
                if (table.index() != null) {
                    terms.addAll(words(remove.id(), ""));
                }
            }
        }
        addInPieces("ZREM", keys.ranks(table), removed);
        addInPieces("HDEL", keys.rows(table), removed);
        addInPieces("ZADD", keys.ranks(table), ranks);
        addInPieces("HSET", keys.rows(table), rows);
        addInPieces("index", keys.terms(table), terms);
    }

    private static byte[] rankAndTerms(Table<?> table, Row<?> row) {
        StringBuilder text = new StringBuilder().append(row.key().rank());
        table.terms(row).forEach(term -> text.append('\0').append(Keys.term(term)));
        return word(text);
    }

    private void append(Keys keys, Change.Append append) {
        List<byte[]> lines = append.lines();
        List<byte[]> arguments = new ArrayList<>(words(keys.budget(), append.last(), append.kept(), append.at()));
        arguments.addAll(lines.subList(Math.max(0, lines.size() - append.kept()), lines.size()));
        add("append", keys.buffer(append.buffer()), arguments);
    }

    private void set(String key, byte[] value, Duration lifetime) {
        add("SET", key, List.of(value, word("PX"), word(Math.max(1, lifetime.toMillis()))));
    }

    private void addInPieces(String command, String key, List<byte[]> arguments) {
        for (int from = 0; from < arguments.size(); from += MAX_ARGUMENTS) {
            add(command, key, arguments.subList(from, Math.min(from + MAX_ARGUMENTS, arguments.size())));
        }
    }

    private void add(String command, String key, List<byte[]> arguments) {
        commandKeys.add(word(key));
        commands.add(word(command));
        commands.add(word(arguments.size()));
        commands.addAll(arguments);
    }

    private static List<byte[]> words(Object... values) {
        return Arrays.stream(values).map(Batch::word).toList();
    }

    private static byte[] word(Object value) {
        return value.toString().getBytes(StandardCharsets.UTF_8);
    }
}
