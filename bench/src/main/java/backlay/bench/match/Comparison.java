package backlay.bench.match;

import backlay.bench.fork.Figures;
import backlay.bench.fork.Fork;
import backlay.server.terminal.CommandFailure;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Trials of one flow, taken by turns, each in a fresh JVM. The first implementation is ours, and the second the peer. */
final class Comparison {
    /** How fast an implementation went, and what came of it. */
    record Trial(double commandsPerSecond, Tape.Outcome outcome) {}

    /** Each holds a trial for every implementation. */
    private final List<List<Trial>> rounds = new ArrayList<>();

    private final List<Implementation> implementations;

    Comparison(Implementation... implementations) {
        this.implementations = List.of(implementations);
    }

    /** The main class is given an implementation and the flow's name, and answers with a {@link Trial}. All get the same options. */
    void run(int roundCount, Class<?> main, List<String> memory, String flow) throws IOException, InterruptedException {
        List<String> options = new ArrayList<>(memory);
        options.add("-XX:+AlwaysPreTouch");
        options.addAll(Pipeline.JVM_OPTIONS);
        for (int round = 1; round <= roundCount; round++) {
            List<Trial> trials = new ArrayList<>();
            for (Implementation implementation : implementations) {
                Trial trial = Fork.run(main, options, List.of(implementation.name(), flow), Trial.class);
                System.err.printf(
                        "round %d, %s: %,.0f commands a second%n", round, implementation, trial.commandsPerSecond);
                trials.add(trial);
            }
            add(trials);
        }
    }

    void add(List<Trial> trials) {
        rounds.add(trials);
        IntStream.range(0, trials.size())
                .forEach(index -> requireSame(
                        rounds.get(0).get(0).outcome, implementations.get(index), trials.get(index).outcome));
    }

    static void requireSame(Tape.Outcome expected, Implementation implementation, Tape.Outcome found) {
        if (!found.equals(expected)) {
            throw new CommandFailure(
                    "the results differ: expected %s, and %s gave %s".formatted(expected, implementation, found));
        }
    }

    /** The ratio is the median of the rounds' own, since trials that are close in time meet the same noise. */
    void report(ObjectNode line) {
        double ratio = Figures.median(rounds.stream()
                .mapToDouble(trials -> trials.get(0).commandsPerSecond / trials.get(1).commandsPerSecond));
        line.put("ours", commandsPerSecond(0))
                .put("peer", commandsPerSecond(1))
                .put("ratio", Figures.twoPlaces(ratio))
                .put("trades", rounds.get(0).get(0).outcome.trades());
    }

    long commandsPerSecond(int implementation) {
        return Math.round(
                Figures.median(rounds.stream().mapToDouble(trials -> trials.get(implementation).commandsPerSecond)));
    }
}
