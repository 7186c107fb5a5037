package backlay.bench.size;

import backlay.bench.fork.Fork;
import backlay.engine.command.Settings;
import backlay.server.EmbeddedExchange;
import java.io.IOException;
import java.nio.file.Path;
import java.time.InstantSource;

/** A fork of {@code size}: fills an embedded exchange's folder at full size, and stops it. */
final class Filling {
    /** What a recovery must find again. */
    record Filled(long heldCents) {}

    private Filling() {}

    public static void main(String[] args) throws IOException {
        Crowd crowd = new Crowd(Crowd.FULL_GAMES);
        try (EmbeddedExchange exchange =
                EmbeddedExchange.start(Path.of(args[0]), Settings.DEFAULT, InstantSource.system())) {
            Sender sender = new Sender(exchange, crowd.population);
            crowd.population.introduce(System.currentTimeMillis(), sender::post);
            crowd.arrive(sender::post);
            sender.longestWaitMillis(0, () -> true);
            Fork.answer(new Filled(Recovery.heldCents(exchange)));
        }
    }
}
