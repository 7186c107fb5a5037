package backlay.bench.match;

import backlay.bench.flow.Flow;
import backlay.bench.flow.FlowFile;
import backlay.server.terminal.CommandFailure;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;

/** {@code replay FILE}: what the product's book makes of a recorded flow. The whole engine must make the same of it. */
public final class FlowReplay {
    private FlowReplay() {}

    public static void run(List<String> arguments, ObjectNode line) {
        Flow flow = FlowFile.read(fileIn(arguments));
        QueueBooks books = new QueueBooks(flow);
        long mostMet = 0;
        for (int index = 0; index < flow.instructions().size(); index++) {
            long before = books.trades();
            books.play(index, index + 1);
            mostMet = Math.max(mostMet, books.trades() - before);
        }
        Tape.Outcome outcome = books.outcome();
        if (mostMet <= WholeEngine.MOST_ORDERS_MET && WholeEngine.canExpress(flow)) {
            Comparison.requireSame(outcome, Implementation.OUR_ENGINE, Implementation.OUR_ENGINE.play(flow));
            System.err.println("The whole engine made the same trades.");
        } else {
            System.err.println("The flow is beyond the limits of a bet, so only the book has played it.");
        }
        line.put("commands", flow.instructions().size())
                .put("trades", outcome.trades())
                .put("volume", outcome.volume())
                .put("notional", outcome.notional())
                .put("resting", outcome.resting());
    }

    static Path fileIn(List<String> arguments) {
        if (arguments.size() != 1) {
            throw new CommandFailure("name one file: a QuantCup, LOBSTER or CS3211 flow");
        }
        return Path.of(arguments.get(0));
    }
}
