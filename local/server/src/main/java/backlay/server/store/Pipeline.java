package backlay.server.store;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Consumes a long stream on a second core, a batch at a time, while the caller's thread makes the next batch. */
final class Pipeline<T> {

    static final int BATCH = 16_384;

    private final Consumer<T> action;
    private List<T> batch = new ArrayList<>();
    private CompletableFuture<Void> consuming = CompletableFuture.completedFuture(null);

    private Pipeline(Consumer<T> action) {
        this.action = action;
    }

    /** As {@link Stream#forEachOrdered}: each call of the action happens before the next, and before this returns. */
    static <T> void forEach(Stream<T> items, Consumer<T> action) {
        Pipeline<T> pipeline = new Pipeline<>(action);
        items.forEachOrdered(pipeline::add);
        pipeline.awaitConsumer();
        pipeline.batch.forEach(action);
    }

    private void add(T item) {
        batch.add(item);
        if (batch.size() == BATCH) {
            List<T> full = batch;
            batch = new ArrayList<>(BATCH);
            awaitConsumer();
            consuming = CompletableFuture.runAsync(() -> full.forEach(action));
        }
    }

    private void awaitConsumer() {
        try {
            consuming.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
