package backlay.cli.load;

import backlay.server.terminal.CommandFailure;
import dev.failsafe.Failsafe;
import dev.failsafe.FailsafeException;
import dev.failsafe.RetryPolicy;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Does numbered jobs on several threads. The first failure, or an interruption, stops the rest and is thrown. */
final class Threads {
    private static final long BETWEEN_LOOKS_NANOS = 1_000_000;

    private Threads() {}

    /** A job that has begun is waited for, so that the caller knows all that was done. */
    static void each(int threads, int jobs, IntConsumer job) {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            run(pool, jobs, job);
        } finally {
            pool.shutdown();
            while (!pool.isTerminated()) {
                LockSupport.parkNanos(BETWEEN_LOOKS_NANOS);
            }
        }
    }

    /** As {@link #each}, with the results in the jobs' order. */
    static <T> List<T> map(int threads, int jobs, IntFunction<T> job) {
        Map<Integer, T> results = new ConcurrentSkipListMap<>();
        each(threads, jobs, number -> results.put(number, job.apply(number)));
        return List.copyOf(results.values());
    }

    /** Gives each job a thread, and stops them by interrupting them. */
    static void together(int jobs, IntConsumer job) {
        ExecutorService pool = Executors.newFixedThreadPool(jobs);
        try {
            run(pool, jobs, job);
        } finally {
            pool.shutdownNow();
        }
    }

    private static void run(ExecutorService pool, int jobs, IntConsumer job) {
        CompletionService<Integer> finished = new ExecutorCompletionService<>(pool);
        List<Future<Integer>> futures = IntStream.range(0, jobs)
                .mapToObj(number -> finished.submit(() -> job.accept(number), number))
                .toList();
        try {
            for (int each = 0; each < jobs; each++) {
                finished.take().get();
            }

        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        } catch (InterruptedException e) {
            // The failure tells of it. Left set, the flag would cut short the wait for the jobs and the clearing up.
            throw new CommandFailure("interrupted", e);
        } finally {
            futures.forEach(future -> future.cancel(false));
        }
    }

    /** The last attempt's result. It fails if the thread is interrupted between attempts. */
    static <T> T retry(RetryPolicy<T> policy, Supplier<T> attempt) {
        try {
            return Failsafe.with(policy).get(attempt::get);
        } catch (FailsafeException interrupted) {
            throw new CommandFailure("interrupted", interrupted);
        }
    }

    /** Finer than a sleep, which goes by milliseconds. It fails on an interrupted thread, even with no time to wait. */
    static void rest(long nanos) {
        long until = System.nanoTime() + nanos;
        for (long left = nanos; !Thread.currentThread().isInterrupted(); left = until - System.nanoTime()) {
            if (left <= 0) {
                return;
            }
            LockSupport.parkNanos(left);
        }
        throw new CommandFailure("interrupted");
    }
}
