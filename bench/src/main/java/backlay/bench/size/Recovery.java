package backlay.bench.size;

import backlay.bench.betting.Population;
import backlay.bench.fork.Fork;
import backlay.core.view.Tables;
import backlay.engine.command.Settings;
import backlay.server.EmbeddedExchange;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;

/**
 * A fork of {@code size}: starts the embedded exchange on a full folder, and then has it take a snapshot under orders. Its
 * arguments are the folder, and how many such forks have had it before, each of which moved the exchange's time on.
 */
final class Recovery {
    /** The seconds run from the start of the JVM. */
    record Measured(double readySeconds, long heldCents, double snapshotPauseMillis, long snapshotBytes) {}

    /** More than a partition lets pass between snapshots. */
    private static final Duration LEAP = Duration.ofMinutes(4);

    private Recovery() {}

    public static void main(String[] args) throws IOException {
        Path data = Path.of(args[0]);
        AtomicReference<Duration> ahead = new AtomicReference<>(LEAP.multipliedBy(Integer.parseInt(args[1])));
        try (EmbeddedExchange exchange = EmbeddedExchange.start(
                data, Settings.DEFAULT, () -> Instant.now().plus(ahead.get()))) {
            double readySeconds = ManagementFactory.getRuntimeMXBean().getUptime() / 1000.0;
            long heldCents = heldCents(exchange);

            Sender sender = new Sender(exchange, new Population(1, 1));
            sender.longestWaitMillis(0, () -> true);
            Optional<Path> before = newestSnapshot(data);
            ahead.updateAndGet(LEAP::plus);
            double pauseMillis =
                    sender.longestWaitMillis(0, () -> !newestSnapshot(data).equals(before));
            Fork.answer(new Measured(
                    readySeconds,
                    heldCents,
                    pauseMillis,
                    Files.size(newestSnapshot(data).orElseThrow())));
        }
    }

    static long heldCents(EmbeddedExchange exchange) {
        var ledger = Tables.HOME.ledger().get(Tables.TOTALS);
        return exchange.views()
                .read(List.of(ledger))
                .first(ledger)
                .orElseThrow()
                .heldCents();
    }

    static Optional<Path> newestSnapshot(Path data) {
        try (Stream<Path> files = Files.list(data.resolve("snapshots"))) {
            return files.filter(file -> file.toString().endsWith(".snapshot")).max(Path::compareTo);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
