package backlay.aws.redis;

import backlay.core.view.Replies;
import backlay.core.view.ReplyKey;
import backlay.core.view.ReplyWaiters;
import backlay.engine.command.Answer;
import backlay.protocol.store.StoreException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import redis.clients.jedis.StreamEntryID;
import redis.clients.jedis.params.XReadParams;

/**
 * The replies in Redis. While anybody waits for a partition's, one thread blocks on the stream in which its commits announce
 * them, and fetches the answers of all. So any number of waiters hold one connection and cost two calls a commit.
 */
final class RedisReplies implements Replies {
    /** Well within the socket's timeout. It also bounds the delay if an announcement is missed, as it can be in a failover. */
    private static final int LONGEST_BLOCK_MILLIS = 500;

    private final Connections connections;
    private final Map<Integer, Watch> watches = new ConcurrentHashMap<>();

    RedisReplies(Connections connections) {
        this.connections = connections;
    }

    @Override
    public Optional<Answer> find(ReplyKey key) {
        byte[] name = Encoding.word(nameOf(key));
        return connections.call(redis -> Optional.ofNullable(redis.get(name))).map(Encoding.ANSWERS::read);
    }

    @Override
    public CompletableFuture<Optional<Answer>> awaitAny(List<ReplyKey> keys, Duration timeout) {
        Watch watch = watches.computeIfAbsent(keys.get(0).partition(), Watch::new);
        CompletableFuture<Optional<Answer>> answer = watch.waiters.add(keys, false, timeout);
        if (watch.start()) {
            return answer;
        }
        try {
            // The watcher looks only at the next announcement, and this answer may have come with the last.
            watch.look(keys);
        } catch (StoreException e) {
            answer.completeExceptionally(e);
        }
        return answer;
    }

    private String nameOf(ReplyKey key) {
        return connections.keys(key.partition()).reply(connections.exchange(), key);
    }

    /** One partition's waiters, and the thread that watches for them. */
    private final class Watch {
        private final ReplyWaiters waiters = new ReplyWaiters();
        private final int partition;
        private boolean running;

        Watch(int partition) {
            this.partition = partition;
        }

        /** False if it is running already. */
        private synchronized boolean start() {
            if (running) {
                return false;
            }
            Connections.BACKGROUND.execute(this::run);
            running = true;
            return true;
        }

        private void run() {
            for (List<ReplyKey> keys = wanted(); !keys.isEmpty(); keys = wanted()) {
                try {
                    Map<String, StreamEntryID> after = Map.of(stream(), look(keys));
                    if (wanted().isEmpty()) {
                        return;
                    }
                    XReadParams block = XReadParams.xReadParams().block(LONGEST_BLOCK_MILLIS);
                    connections.call(redis -> Optional.ofNullable(redis.xread(block, after)));
                } catch (RuntimeException e) {
                    keys.forEach(key -> waiters.fail(key, e));
                }
            }
        }

        /** If there are none, the watch is over. */
        private synchronized List<ReplyKey> wanted() {
            List<ReplyKey> keys = waiters.keys();
            running = !keys.isEmpty();
            return keys;
        }

        /** Wakes those whose answers are there, and returns the last announcement as of that instant. */
        private StreamEntryID look(List<ReplyKey> keys) {
            List<String> names = new ArrayList<>(List.of(stream()));
            keys.forEach(key -> names.add(nameOf(key)));
            List<?> reply = connections.call(redis -> (List<?>) LuaScript.LOOK.run(redis, names, List.of()));
            Map<ReplyKey, Answer> found = new HashMap<>();
            for (int i = 0; i < keys.size(); i++) {
                if (reply.get(1 + i) instanceof byte[] answer) {
                    found.put(keys.get(i), Encoding.ANSWERS.read(answer));
                }
            }
            found.keySet().forEach(key -> waiters.wake(key, wanted -> Optional.ofNullable(found.get(wanted))));
            return new StreamEntryID(Encoding.text(reply.get(0)));
        }

        private String stream() {
            return connections.keys(partition).bell();
        }
    }
}
