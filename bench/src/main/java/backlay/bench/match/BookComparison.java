package backlay.bench.match;

import backlay.bench.flow.Flow;
import backlay.bench.flow.FlowFile;
import backlay.bench.fork.Figures;
import backlay.bench.fork.Fork;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;

/** {@code book FILE}: the product's book against exchange-core's direct book, with Parity's beside them. */
public final class BookComparison {
    private static final int ROUNDS = 5;
    private static final int WARM_UP_COMMANDS = 15_000_000;
    private static final int COMMANDS = 10_000_000;

    /** For a file of only a few lines. */
    private static final int MOST_PASSES = 1_000;

    private BookComparison() {}

    public static void run(List<String> arguments, ObjectNode line) throws IOException, InterruptedException {
        Path file = FlowReplay.fileIn(arguments);
        line.put("commands", FlowFile.read(file).instructions().size());
        Comparison comparison =
                new Comparison(Implementation.OUR_BOOK, Implementation.DIRECT_BOOK, Implementation.PARITY_BOOK);
        comparison.run(ROUNDS, BookComparison.class, List.of("-Xms512m", "-Xmx512m"), file.toString());
        comparison.report(line);
        line.put("parity", comparison.commandsPerSecond(2));
    }

    /** One trial: the median of many passes over the file, each from empty books. */
    public static void main(String[] args) throws IOException {
        Implementation implementation = Implementation.valueOf(args[0]);
        Flow flow = FlowFile.read(Path.of(args[1]));
        Tape.Outcome outcome = implementation.play(flow);
        passes(implementation, flow, outcome, WARM_UP_COMMANDS);
        Fork.answer(new Comparison.Trial(passes(implementation, flow, outcome, COMMANDS), outcome));
    }

    private static double passes(Implementation implementation, Flow flow, Tape.Outcome expected, int inAll) {
        int commands = flow.instructions().size();
        DoubleStream.Builder rates = DoubleStream.builder();
        for (int pass = 0; pass <= Math.min(MOST_PASSES, inAll / commands); pass++) {
            Venue venue = implementation.open(flow);
            long start = System.nanoTime();
            venue.play(0, commands);
            rates.add(1e9 * commands / (System.nanoTime() - start));
            Comparison.requireSame(expected, implementation, venue.outcome());
        }
        return Figures.median(rates.build());
    }
}
