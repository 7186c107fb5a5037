package backlay.bench.betting;

import static java.util.Objects.requireNonNull;

import backlay.engine.Engine;
import backlay.engine.command.Answer;
import backlay.engine.command.Command;
import backlay.engine.update.Update;
import backlay.engine.update.UpdateSink;

/**
 * An engine with no log or views. Each command is a request of its own. The clock runs as if they came at a steady rate,
 * which decides how many of them the engine must remember.
 */
public final class BareEngine {
    public static final int COMMANDS_A_SECOND = 5_000;

    private final Engine engine = new Engine(0);
    private final Population population;
    private final UpdateSink sink;
    private long commands;

    public BareEngine(Population population, UpdateSink sink) {
        this.population = population;
        this.sink = sink;
        engine.apply(0, null, new Command.Open(1), sink);
        population.introduce(0, this::insist);
    }

    public Answer send(Command command) {
        return requireNonNull(
                engine.apply(++commands * 1000 / COMMANDS_A_SECOND, population.request(command), command, sink));
    }

    /** For a command that must not be refused. */
    public Answer insist(Command command) {
        Answer answer = send(command);
        if (answer instanceof Answer.Refused refused) {
            throw new IllegalStateException(command + " was refused: " + refused.detail());
        }
        return answer;
    }

    public void idle(long seconds) {
        commands += seconds * COMMANDS_A_SECOND;
        engine.apply(commands * 1000 / COMMANDS_A_SECOND, null, new Command.Tick(), sink);
    }

    public long liveOrders() {
        return engine.image()
                .filter(update -> update instanceof Update.OrderChanged changed
                        && changed.order().status().isLive())
                .count();
    }
}
