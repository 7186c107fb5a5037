package backlay.server;

import backlay.api.Budgets;
import backlay.api.SocketLimits;
import backlay.api.SocketSessions;
import backlay.api.push.Pusher;
import backlay.core.partition.Applied;
import backlay.core.push.MemorySubscriptions;
import backlay.core.push.MemoryTickets;
import backlay.core.push.Tickets;
import backlay.core.rate.RateLimiter;
import backlay.core.view.ViewReader;
import backlay.core.view.Views;
import backlay.engine.id.Partitions;
import backlay.server.http.Capacity;
import backlay.server.http.SocketFront;
import java.time.InstantSource;
import java.util.List;
import java.util.function.Consumer;

/** The embedded exchange's sockets, and the thread that feeds them. */
public final class LiveUpdates implements AutoCloseable {
    private final Tickets tickets = new MemoryTickets();
    private final MemorySubscriptions subscriptions = new MemorySubscriptions();
    private final SocketFront sockets;
    private final PushJob job;
    private final Worker worker;
    private volatile int rateLimit;

    /** Starts its thread. If that dies, it says why, and no more is pushed. */
    public LiveUpdates(
            Views views, Partitions partitions, InstantSource clock, RateLimiter limiter, Consumer<Throwable> onDeath) {
        SocketLimits limits = SocketLimits.within(Capacity.OF_THIS_PROCESS.sockets());
        Budgets budgets = new Budgets(limiter, () -> rateLimit);
        ViewReader reader = new ViewReader(views, partitions);
        sockets = new SocketFront(new SocketSessions(tickets, subscriptions, reader, limits, budgets, clock));
        job = new PushJob(new Pusher(subscriptions, sockets));
        worker = new Worker("pusher", job, onDeath);
        worker.start();
    }

    /** Holds handshakes and messages to the rate limit of the API that gives the tickets. */
    public void limitRates(int requestsASecond) {
        rateLimit = requestsASecond;
    }

    public Tickets tickets() {
        return tickets;
    }

    public SocketFront sockets() {
        return sockets;
    }

    /** Takes what a partition has committed, and returns at once. */
    public void follow(List<Applied> records) {
        if (!subscriptions.isEmpty()) {
            records.forEach(record -> record.updates().forEach(job::offer));
            worker.wake();
        }
    }

    @Override
    public void close() {
        worker.stop();
    }
}
