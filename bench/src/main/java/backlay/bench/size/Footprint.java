package backlay.bench.size;

import backlay.bench.betting.BareEngine;
import backlay.bench.fork.Fork;
import backlay.engine.request.RequestMemory;
import backlay.engine.update.Update;
import java.io.IOException;

/** A fork of {@code size}: what an engine of so many games weighs, and how long a command takes in it. */
final class Footprint {
    /** The weight is the whole engine's, accounts and games included, over its orders. */
    record Measured(double bytesPerOrder, double commandNanos) {}

    private static final int WARM_UP_COMMANDS = 1_000_000;
    private static final int COMMANDS = 2_000_000;

    private Footprint() {}

    public static void main(String[] args) throws IOException {
        Crowd crowd = new Crowd(Integer.parseInt(args[0]));
        Update[] latest = new Update[1];
        long empty = Heap.liveBytes();
        BareEngine engine = new BareEngine(crowd.population, (at, update) -> latest[0] = update);
        crowd.arrive(engine::insist);
        // Remembered requests weigh by the rate of commands, and not by the number of orders.
        engine.idle(2 * RequestMemory.KEPT.toSeconds());
        double bytesPerOrder = (double) (Heap.liveBytes() - empty) / crowd.orders();

        crowd.churn(WARM_UP_COMMANDS, engine::insist);
        long start = System.nanoTime();
        crowd.churn(COMMANDS, engine::insist);
        double commandNanos = (double) (System.nanoTime() - start) / COMMANDS;
        if (engine.liveOrders() != crowd.orders()) {
            throw new IllegalStateException(
                    "expected %d orders, and found %d".formatted(crowd.orders(), engine.liveOrders()));
        }
        Fork.answer(new Measured(bytesPerOrder, commandNanos));
    }
}
