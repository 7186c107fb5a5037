package backlay.bench.size;

import backlay.bench.fork.Fork;
import backlay.engine.command.Settings;
import backlay.engine.request.RequestMemory;
import backlay.server.EmbeddedExchange;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicReference;

/** A fork of {@code size}: what the whole embedded server weighs, once it has taken the orders and forgotten their requests. */
final class ServerFootprint {
    /** All that is reachable in the heap, over the orders. */
    record Measured(double bytesPerOrder) {}

    private ServerFootprint() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Crowd crowd = new Crowd(Crowd.FULL_GAMES);
        AtomicReference<Duration> ahead = new AtomicReference<>(Duration.ZERO);
        try (EmbeddedExchange exchange = EmbeddedExchange.start(
                Path.of(args[0]), Settings.DEFAULT, () -> Instant.now().plus(ahead.get()))) {
            Sender sender = new Sender(exchange, crowd.cast);
            crowd.cast.introduce(System.currentTimeMillis(), sender::post);
            crowd.arrive(sender::post);
            sender.longestWaitMillis(0, () -> true);

            long heldCents = Recovery.heldCents(exchange);

            ahead.set(RequestMemory.KEPT.multipliedBy(2));
            sender.longestWaitMillis(0, () -> true);
            if (Recovery.heldCents(exchange) != heldCents) {
                throw new IllegalStateException("some orders have stopped resting");
            }
            Fork.answer(new Measured((double) Heap.leastLiveBytes() / crowd.orders()));
        }
    }
}
