package backlay.server.http;

import java.util.concurrent.Executor;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/**
 * The front's threads. Waking a thread costs about as much as parsing an order, and a large pool wakes one for each task.
 * So connections, and the requests that are sure to be quick, have a few threads that find their next task waiting.
 *
 * @param connections read and write the sockets
 * @param workers may block. They are the same pool if every request may.
 */
record HttpThreads(QueuedThreadPool connections, QueuedThreadPool workers) {
    static final int ACCEPTORS = 1;
    static final int SELECTORS = Math.max(1, Runtime.getRuntime().availableProcessors() / 2);

    /**
     * More than the reads that may work or wait and the writes that may be in flight, so some are left to refuse. A pool's
     * queue has at most one task for each connection, and those are limited.
     */
    private static final int MAX_WORKERS = 1100;

    private static final int MIN_WORKERS = 8;

    static HttpThreads of(Backend backend) {
        QueuedThreadPool workers = new QueuedThreadPool(MAX_WORKERS, MIN_WORKERS);
        workers.setName("http");
        if (backend.isRemote()) {
            return new HttpThreads(workers, workers);
        }
        int few = ACCEPTORS + SELECTORS + Math.max(2, SELECTORS);
        QueuedThreadPool connections = new QueuedThreadPool(few, few);
        connections.setName("connections");
        connections.setReservedThreads(0);
        return new HttpThreads(connections, workers);
    }

    boolean areShared() {
        return connections.equals(workers);
    }

    /** Takes a task that may block from a thread of the connections'. */
    Executor forBlocking() {
        return areShared() ? Runnable::run : workers;
    }
}
