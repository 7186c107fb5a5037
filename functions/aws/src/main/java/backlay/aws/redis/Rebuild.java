package backlay.aws.redis;

import backlay.core.view.Change;
import backlay.protocol.store.StoreException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import redis.clients.jedis.params.ScanParams;
import redis.clients.jedis.resps.ScanResult;

/**
 * One rebuild of a partition, in steps small enough that Redis goes on serving the others. Its token counts the steps,
 * so a step that is sent twice runs once, and a Redis that fails over and forgets a step is found out. Each method
 * returns false if another rebuild has taken over.
 */
final class Rebuild {
    private static final Duration TOKEN_LIFETIME = Duration.ofSeconds(30);
    private static final int STEP_SIZE = 1_000;

    private final Connections connections;
    private final Keys keys;
    private final String name = UUID.randomUUID().toString();
    private long steps;

    private Rebuild(Connections connections, Keys keys) {
        this.connections = connections;
        this.keys = keys;
    }

    /**
     * Drops the offset and the ready key, and takes the token from whoever has it.
     *
     * @throws StoreException having changed nothing, if the database is another exchange's
     */
    static Rebuild begin(Connections connections, Keys keys) {
        Rebuild rebuild = new Rebuild(connections, keys);
        List<String> taken = List.of(keys.owner(), keys.offset(), keys.ready(), keys.rebuild());
        List<?> arguments = List.of(connections.exchange(), rebuild.token(0), TOKEN_LIFETIME.toMillis());
        Object reply = connections.call(redis -> LuaScript.BEGIN_REBUILD.run(redis, taken, arguments));
        if (!reply.equals(1L)) {
            Ownership ownership = new Ownership(connections);
            throw reply instanceof byte[] owner ? ownership.ownedBy(Encoding.text(owner)) : ownership.inUse();
        }
        return rebuild;
    }

    /** Scans until a whole pass finds nothing, because a cursor means nothing to the server after a failover. */
    boolean delete(String pattern) {
        ScanParams matching = new ScanParams().match(pattern).count(STEP_SIZE);
        boolean foundAny;
        do {
            foundAny = false;
            String cursor = ScanParams.SCAN_POINTER_START;
            do {
                String from = cursor;
                ScanResult<String> page = connections.call(redis -> redis.scan(from, matching));
                if (!step(Batch.deleting(page.getResult()))) {
                    return false;
                }
                foundAny |= !page.getResult().isEmpty();
                cursor = page.getCursor();
            } while (!cursor.equals(ScanParams.SCAN_POINTER_START));
        } while (foundAny);
        return true;
    }

    boolean write(Iterator<Change> changes) {
        while (changes.hasNext()) {
            List<Change> piece = new ArrayList<>(STEP_SIZE);
            while (changes.hasNext() && piece.size() < STEP_SIZE) {
                piece.add(changes.next());
            }
            if (!step(Batch.of(connections.exchange(), keys, piece))) {
                return false;
            }
        }
        return true;
    }

    /** Trades the token for the offset. */
    boolean finish(String offset) {
        return run(
                Batch.of(connections.exchange(), keys, List.of()),
                new Batch.Guard(keys.rebuild(), token(steps), keys.offset(), offset, Duration.ZERO));
    }

    private boolean step(Batch batch) {
        String held = token(steps);
        steps++;
        return run(batch, new Batch.Guard(keys.rebuild(), held, keys.rebuild(), token(steps), TOKEN_LIFETIME));
    }

    private boolean run(Batch batch, Batch.Guard guard) {
        return batch.runOn(connections, guard) || giveWay();
    }

    /** With no rival there is no reason to stand back, so that is a failure, to be tried again at once. */
    private boolean giveWay() {
        List<String> found = connections.call(redis -> redis.mget(keys.rebuild(), keys.offset()));
        String token = found.get(0);
        boolean rival = token == null ? found.get(1) != null : !token.startsWith(name);
        if (!rival) {
            throw new StoreException("Redis lost part of a rebuild of partition " + keys.partition());
        }
        return false;
    }

    private String token(long step) {
        return name + ":" + step;
    }
}
