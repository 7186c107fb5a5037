package backlay.bench.match;

import backlay.bench.flow.Flow;
import backlay.bench.fork.Fork;
import backlay.server.terminal.CommandFailure;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** {@code engine wide} and {@code engine moves}: the whole engine against exchange-core's whole pipeline. */
public final class EngineComparison {
    private static final Map<String, Mix> MIXES = Map.of("wide", Mix.WIDE, "moves", Mix.MOVES);
    private static final int ROUNDS = 3;

    /** Ten minutes by the engine's clock, after which it forgets requests as fast as they come. */
    private static final int WARM_UP_COMMANDS = 3_000_000;

    private static final int COMMANDS = 3_000_000;

    /**
     * Left to adapt, the collector gives two thirds of the young generation to survivors in the middle of a lap. At these
     * sizes, a lap of the engine's has about two collections. The last two options are the server's own.
     */
    private static final List<String> MEMORY = List.of(
            "-Xms4g",
            "-Xmx4g",
            "-Xmn2g",
            "-XX:-UseAdaptiveSizePolicy",
            "-XX:MaxTenuringThreshold=1",
            "-XX:+UseTransparentHugePages");

    private EngineComparison() {}

    public static void run(List<String> arguments, ObjectNode line) throws IOException, InterruptedException {
        if (arguments.size() != 1 || !MIXES.containsKey(arguments.get(0))) {
            throw new CommandFailure("name the mix: wide or moves");
        }
        Comparison comparison = new Comparison(Implementation.OUR_ENGINE, Implementation.PIPELINE);
        comparison.run(ROUNDS, EngineComparison.class, MEMORY, arguments.get(0));
        comparison.report(line.put("mix", arguments.get(0)).put("commands", COMMANDS));
    }

    /** One trial. Its time includes the collections of garbage that fall in it. */
    public static void main(String[] args) throws IOException {
        Flow flow = Generator.generate(MIXES.getOrDefault(args[1], Mix.WIDE), WARM_UP_COMMANDS + COMMANDS);
        try (Venue venue = Implementation.valueOf(args[0]).open(flow)) {
            // The flow itself goes to the old generation now, and not in the trial.
            System.gc();
            venue.play(0, WARM_UP_COMMANDS);
            long start = System.nanoTime();
            venue.play(WARM_UP_COMMANDS, WARM_UP_COMMANDS + COMMANDS);
            double rate = 1e9 * COMMANDS / (System.nanoTime() - start);
            Fork.answer(new Comparison.Trial(rate, venue.outcome()));
        }
    }
}
