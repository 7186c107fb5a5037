package backlay.local.load;

import backlay.local.cli.CommandFailure;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/** Does numbered jobs on several threads. The first to fail interrupts the rest, and its failure is thrown. */
final class Threads {
    private Threads() {}

    static void each(int threads, int jobs, IntConsumer job) {
        map(threads, jobs, number -> {
            job.accept(number);
            return number;
        });
    }

    /** The results, in the jobs' order. */
    static <T> List<T> map(int threads, int jobs, IntFunction<T> job) {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            CompletionService<T> finished = new ExecutorCompletionService<>(pool);
            List<Future<T>> futures = new ArrayList<>();
            for (int each = 0; each < jobs; each++) {
                int number = each;
                futures.add(finished.submit(() -> job.apply(number)));
            }
            for (int each = 0; each < jobs; each++) {
                finished.take().get();
            }
            List<T> results = new ArrayList<>();
            for (Future<T> future : futures) {
                results.add(future.get());
            }
            return results;
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CommandFailure("interrupted", e);
        } finally {
            pool.shutdownNow();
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
