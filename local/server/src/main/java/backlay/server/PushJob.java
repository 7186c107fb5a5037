package backlay.server;

import backlay.api.push.Pusher;
import backlay.engine.update.Update;
import backlay.protocol.log.UpdateRecord;
import backlay.server.http.Capacity;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Pushes what the matcher has committed, on a thread of its own, so that the matcher never waits for a socket. A stop leaves
 * nothing to finish, as the sockets have closed by then.
 */
final class PushJob implements Worker.Job {
    /** Past this many waiting updates, new ones are dropped. Clients see the gap, and fill it by polling. */
    private static final int MAX_WAITING = Capacity.OF_THIS_PROCESS.updates();

    /** So that one client's share of a turn is small beside what may wait for it. */
    private static final int UPDATES_A_TURN = 1_000;

    private final Pusher pusher;
    private final Queue<UpdateRecord> waiting = new ConcurrentLinkedQueue<>();
    private final AtomicInteger count = new AtomicInteger();

    PushJob(Pusher pusher) {
        this.pusher = pusher;
    }

    /** Returns at once. A revocation is never dropped, since no client could make up for it. */
    void offer(UpdateRecord record) {
        boolean wanted = !record.sequences().isEmpty() && count.get() < MAX_WAITING;
        if (wanted || record.update() instanceof Update.KeyRevoked) {
            count.incrementAndGet();
            waiting.add(record);
        }
    }

    @Override
    public Duration step() {
        List<UpdateRecord> turn = new ArrayList<>();
        while (turn.size() < UPDATES_A_TURN && !waiting.isEmpty()) {
            turn.add(waiting.remove());
        }
        count.addAndGet(-turn.size());
        pusher.push(turn);
        return waiting.isEmpty() ? Duration.ofHours(1) : Duration.ZERO;
    }
}
