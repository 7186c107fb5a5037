package backlay.bench.neighbour;

import backlay.bench.betting.Population;
import backlay.bench.fork.Fork;
import backlay.engine.command.Command;
import backlay.engine.command.Settings;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Side;
import backlay.engine.order.OrderTerms;
import backlay.engine.order.TimeInForce;
import backlay.server.EmbeddedExchange;
import backlay.server.store.ScratchFolder;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.InstantSource;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/**
 * {@code neighbour}: the longest that an order in another market waits while one account sends the worst that the limits
 * allow. Its commands go straight into the log, so the engine's budgets are measured with no help from the rate limit.
 */
public final class Neighbour {
    /** By load, in milliseconds. */
    record Measured(Map<String, Double> cold, Map<String, Double> warm) {}

    /** As the launcher has them. */
    private static final List<String> JVM_OPTIONS = List.of("-Xmx2g", "-XX:NewRatio=8", "-XX:MetaspaceSize=256m");

    private static final int WARM_ROUNDS = 2;

    private Neighbour() {}

    public static void run(List<String> arguments, ObjectNode line) throws IOException, InterruptedException {
        Measured measured = Fork.run(Neighbour.class, JVM_OPTIONS, arguments, Measured.class);
        line.put("worstPauseMs", Math.round(Collections.max(measured.warm.values())));
        line.put("coldPauseMs", Math.round(Collections.max(measured.cold.values())));
        ObjectNode each = line.putObject("pausesMs");
        measured.warm.forEach((load, millis) -> each.put(load, Math.round(millis)));
    }

    /** With arguments, only the loads that they name are run. */
    public static void main(String[] args) throws IOException {
        Measured measured = new Measured(new LinkedHashMap<>(), new LinkedHashMap<>());
        for (int round = 0; round <= WARM_ROUNDS; round++) {
            for (Load load : args.length == 0
                    ? List.of(Load.values())
                    : Stream.of(args).map(Load::valueOf).toList()) {
                double millis = pauseMillis(load);
                System.err.printf("Round %d, %s: %.0f ms%n", round, load, millis);
                (round == 0 ? measured.cold : measured.warm).merge(load.name(), millis, Math::max);
            }
        }
        Fork.answer(measured);
    }

    private static double pauseMillis(Load load) throws IOException {
        Settings settings = Settings.DEFAULT.sizedFor(Runtime.getRuntime().maxMemory(), 1);
        Population population = new Population(Bettors.ACCOUNTS, 1);
        try (ScratchFolder data = ScratchFolder.create();
                EmbeddedExchange exchange = EmbeddedExchange.start(data.path(), settings, InstantSource.system())) {
            Bettors neighbour = new Bettors(exchange);
            population.introduce(System.currentTimeMillis(), neighbour::ask);
            Runnable attack = load.preparation.apply(new Bettors(exchange));
            // The exchanges of the earlier loads are not this one's garbage.
            System.gc();
            CompletableFuture<Void> done = CompletableFuture.runAsync(attack, task -> new Thread(task).start());
            OrderTerms hopeless = OrderTerms.limit(Side.BACK, 100, Odds.LONGEST, TimeInForce.IOC);
            long longest = 0;
            do {
                long start = System.nanoTime();
                neighbour.ask(
                        new Command.PlaceOrder(population.account(0), population.market(0), Population.HOME, hopeless));
                longest = Math.max(longest, System.nanoTime() - start);
            } while (!done.isDone());
            done.join();
            return longest / 1e6;
        }
    }
}
