package backlay.aws.redis;

import backlay.core.channel.Message;
import backlay.core.view.Change;
import backlay.core.view.ReplayBuffer;
import backlay.core.view.Table;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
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

    /** What a message costs Redis beyond its own bytes. */
    static final int MESSAGE_OVERHEAD_BYTES = 48;

    private final LuaScript script;
    private final List<String> commandKeys = new ArrayList<>();
    private final List<Object> commands = new ArrayList<>();

    private Batch(LuaScript script) {
        this.script = script;
    }

    /** Only the last change to each row counts, so a table takes five commands however many of its rows change. */
    static Batch of(String exchange, Keys keys, List<Change> changes) {
        Batch batch = new Batch(LuaScript.WRITE);
        Map<Table<?, ?>, TableChanges> tables = new LinkedHashMap<>();
        boolean hasReplies = false;
        for (Change change : changes) {
            if (change instanceof Change.Put<?, ?> put) {
                tables.computeIfAbsent(put.table(), TableChanges::new).note(put);
            } else if (change instanceof Change.Remove<?> remove) {
                tables.computeIfAbsent(remove.table(), TableChanges::new).note(remove);
            } else if (change instanceof Change.Append append) {
                batch.append(keys, append);
            } else if (change instanceof Change.Discard discard) {
                batch.add("discard", keys.buffer(discard.channel()), List.of(keys.budget()));
            } else if (change instanceof Change.Trim trim) {
                long idleThrough = trim.now() - ReplayBuffer.RECENT.toMillis();
                batch.add("trim", keys.budget(), List.of(trim.budgetBytes(), idleThrough));
            } else if (change instanceof Change.Post post) {
                batch.set(
                        keys.reply(exchange, post.replyKey()), Encoding.ANSWERS.bytes(post.answer()), post.lifetime());
                hasReplies = true;
            }
        }
        tables.values().forEach(table -> batch.change(keys, table));
        if (hasReplies) {
            batch.add("XADD", keys.bell(), List.of("MAXLEN", 1, "*", "posted", ""));
        }
        return batch;
    }

    /** It also claims the database again, in case the owner's key was deleted under a running exchange. */
    static Batch renewingReady(String exchange, Keys keys, Duration lifetime) {
        Batch batch = new Batch(LuaScript.WRITE);
        batch.set(keys.ready(), 1, lifetime);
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
                MESSAGE_OVERHEAD_BYTES));
        arguments.addAll(commands);
        return script.run(redis, allKeys, arguments).equals(1L);
    }

    private void change(Keys keys, TableChanges changes) {
        List<Object> ranks = new ArrayList<>();
        List<Object> rows = new ArrayList<>();
        List<Object> removed = new ArrayList<>();
        List<Object> terms = new ArrayList<>();
        changes.lastById.forEach((id, put) -> {
            if (put == null) {
                removed.add(id);
            } else {
                Collections.addAll(ranks, put.rank(), id);
                Collections.addAll(rows, id, Encoding.ofRow(put.value()));
            }
            if (changes.table.index() != null) {
                Collections.addAll(terms, id, put == null ? "" : rankAndTerms(put));
            }
        });
        addInPieces("ZREM", keys.ranks(changes.table), removed);
        addInPieces("HDEL", keys.rows(changes.table), removed);
        addInPieces("ZADD", keys.ranks(changes.table), ranks);
        addInPieces("HSET", keys.rows(changes.table), rows);
        addInPieces("index", keys.terms(changes.table), terms);
    }

    private static <V> String rankAndTerms(Change.Put<?, V> put) {
        StringBuilder text = new StringBuilder().append(put.rank());
        put.table().terms(put.value()).forEach(term -> text.append('\0').append(Keys.term(term)));
        return text.toString();
    }

    private void append(Keys keys, Change.Append append) {
        List<Message> messages = append.messages();
        List<Object> arguments = new ArrayList<>(List.of(
                keys.budget(),
                append.last().sequence(),
                ReplayBuffer.MAX_MESSAGES,
                append.last().at()));
        messages.subList(Math.max(0, messages.size() - ReplayBuffer.MAX_MESSAGES), messages.size())
                .forEach(message -> arguments.add(Encoding.ofMessage(message)));
        add("append", keys.buffer(append.channel()), arguments);
    }

    private void set(String key, Object value, Duration lifetime) {
        add("SET", key, List.of(value, "PX", Math.max(1, lifetime.toMillis())));
    }

    private void addInPieces(String command, String key, List<?> arguments) {
        for (int from = 0; from < arguments.size(); from += MAX_ARGUMENTS) {
            add(command, key, arguments.subList(from, Math.min(from + MAX_ARGUMENTS, arguments.size())));
        }
    }

    private void add(String command, String key, List<?> arguments) {
        commandKeys.add(key);
        commands.add(command);
        commands.add(arguments.size());
        commands.addAll(arguments);
    }

    /** What has last become of each of a table's rows: null if it was removed. */
    private static final class TableChanges {
        final Table<?, ?> table;
        final Map<String, Change.@Nullable Put<?, ?>> lastById = new HashMap<>();

        TableChanges(Table<?, ?> table) {
            this.table = table;
        }

        <K> void note(Change.Put<K, ?> put) {
            lastById.put(put.table().ids().text().apply(put.id()), put);
        }

        <K> void note(Change.Remove<K> remove) {
            lastById.put(remove.table().ids().text().apply(remove.id()), null);
        }
    }
}
