package backlay.server.http;

import java.util.concurrent.Executor;
import org.eclipse.jetty.server.ConnectionMetaData;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/**
 * The front's threads. Waking a thread costs about as much as parsing an order, and a large pool wakes one for each task.
 * So what is sure to be quick runs on a selector's thread, or on a few others that find their next task waiting.
 *
 * @param workers may block, or take long
 * @param quick the same pool, if every request may block
 */
record HttpThreads(QueuedThreadPool workers, QueuedThreadPool quick) {
    /**
     * More than the reads that may work or wait and the writes that may be in flight, so some are left to refuse. A pool's
     * queue has at most one task for each connection, and those are limited.
     */
    private static final int MAX_WORKERS = 1100;

    private static final int MIN_WORKERS = 8;
    private static final int QUICK_THREADS = Math.max(2, Runtime.getRuntime().availableProcessors() / 2);

    static HttpThreads of(Backend backend) {
        QueuedThreadPool workers = new QueuedThreadPool(MAX_WORKERS, MIN_WORKERS);
        workers.setName("http");
        if (backend.remote()) {
            return new HttpThreads(workers, workers);
        }
        QueuedThreadPool quick = new QueuedThreadPool(QUICK_THREADS, QUICK_THREADS);
        quick.setName("quick-http");
        quick.setReservedThreads(0);
        return new HttpThreads(workers, quick);
    }

    boolean areShared() {
        return quick.equals(workers);
    }

    /** Moves a task that may block off a thread that must not. */
    Executor forBlocking() {
        return areShared() ? Runnable::run : workers;
    }

    /** After a late answer Jetty submits the HTTP connection itself, to read on. Its other tasks include sockets' messages. */
    Executor forConnector() {
        return task -> (task instanceof ConnectionMetaData ? quick : workers).execute(task);
    }
}
