package backlay.bench.size;

import backlay.bench.fork.Fork;
import backlay.engine.command.Settings;
import backlay.server.EmbeddedExchange;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** A fork of {@code churn}: an embedded exchange, whose clock is moved on by the commands that it is sent. */
final class ChurnedServer {
    /** All that is reachable in the heap, at each reading. */
    record Weighed(long commands, List<Double> megabytes) {}

    static final int ACCOUNTS = 10_000;
    static final int MINUTES_A_READING = 10;

    private static final int GAMES = 500;
    private static final int MINUTES = 60;
    private static final int COMMANDS_A_SECOND = 500;

    /** Such a request's answer is kept for ten minutes, and any other's for one. */
    private static final int ONE_KEYED_IN = 5;

    private ChurnedServer() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Crowd crowd = new Crowd(GAMES, ACCOUNTS);
        Settings settings = Settings.DEFAULT.sizedFor(Runtime.getRuntime().maxMemory(), 1);
        AtomicLong sent = new AtomicLong();
        Instant start = Instant.now();
        try (EmbeddedExchange exchange = EmbeddedExchange.start(
                Path.of(args[0]), settings, () -> start.plusMillis(sent.get() * 1000 / COMMANDS_A_SECOND))) {
            Sender sender = new Sender(exchange, crowd.population);
            crowd.population.introduce(start.toEpochMilli(), sender::post);
            crowd.arrive(sender::post);
            List<Double> megabytes = new ArrayList<>();
            for (int minute = MINUTES_A_READING; minute <= MINUTES; minute += MINUTES_A_READING) {
                crowd.churn(
                        MINUTES_A_READING * 60 * COMMANDS_A_SECOND,
                        command -> sender.post(command, sent.incrementAndGet() % ONE_KEYED_IN == 0));
                // The crowd counts on its orders' ids, so this is refused if any order before it was.
                crowd.replaceNewest(sender::ask);
                megabytes.add(Heap.leastLiveBytes() / 1e6);
                System.err.printf("minute %d: %.1f MB%n", minute, megabytes.get(megabytes.size() - 1));
            }
            Fork.answer(new Weighed(sent.get(), megabytes));
        }
    }
}
