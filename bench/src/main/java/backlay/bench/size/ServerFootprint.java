package backlay.bench.size;

import backlay.bench.fork.Fork;
import backlay.engine.command.Settings;
import backlay.engine.request.RequestMemory;
import backlay.server.EmbeddedExchange;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;

/** A fork of {@code size}: what the whole embedded server weighs, once it has taken the orders and forgotten their requests. */
final class ServerFootprint {
    /** All that is reachable in the heap, over the orders. */
    record Measured(double bytesPerOrder) {}

    private ServerFootprint() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Path data = Path.of(args[0]);
        Crowd crowd = new Crowd(Crowd.FULL_GAMES);
        AtomicReference<Duration> ahead = new AtomicReference<>(Duration.ZERO);
        try (EmbeddedExchange exchange = EmbeddedExchange.start(
                data, Settings.DEFAULT, () -> Instant.now().plus(ahead.get()))) {
            Sender sender = new Sender(exchange, crowd.population);
            crowd.population.introduce(System.currentTimeMillis(), sender::post);
            crowd.arrive(sender::post);
            sender.longestWaitMillis(0, () -> true);

            long heldCents = Recovery.heldCents(exchange);

            // The leap also starts a snapshot, which holds memory until it is written.
            Optional<Path> before = Recovery.newestSnapshot(data);
            ahead.set(RequestMemory.KEPT.multipliedBy(2));
            sender.longestWaitMillis(0, () -> true);
            while (Recovery.newestSnapshot(data).equals(before)) {
                Thread.sleep(100);
            }
            if (Recovery.heldCents(exchange) != heldCents) {
                throw new IllegalStateException("some orders have stopped resting");
            }
            Fork.answer(new Measured((double) Heap.leastLiveBytes() / crowd.orders()));
        }
    }
}
