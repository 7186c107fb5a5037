package backlay.bench.durable;

import static java.nio.charset.StandardCharsets.UTF_8;

import backlay.server.terminal.CommandFailure;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** A server in a process of its own, which ends with this one at the latest. */
final class Child implements AutoCloseable {
    /** Longer than the second for which a busy exchange puts off writing history, or that would fall in its peer's turn. */
    private static final Duration QUIET_FOR = Duration.ofMillis(1_300);

    private static final Duration QUIET_CPU = Duration.ofMillis(90);
    private static final int MOST_LOOKS = 100;

    private final Process process;

    Child(List<String> command, Map<String, String> environment) {
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().putAll(environment);
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new CommandFailure("cannot run %s; is it installed, and on the PATH?".formatted(command.get(0)), e);
        }
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
    }

    /** Waits for a line of its standard output that has this text. */
    String awaitLine(String text) throws IOException {
        return process.inputReader(UTF_8)
                .lines()
                .filter(line -> line.contains(text))
                .findFirst()
                .orElseThrow(() -> new IOException("a server ended without printing " + text));
    }

    Duration cpu() {
        return process.info().totalCpuDuration().orElseThrow(() -> new IllegalStateException("a server has ended"));
    }

    /** Waits until it has done the work that it put off. */
    void awaitQuiet() throws InterruptedException {
        for (int look = 0; look < MOST_LOOKS; look++) {
            Duration before = cpu();
            Thread.sleep(QUIET_FOR.toMillis());
            if (cpu().minus(before).compareTo(QUIET_CPU) <= 0) {
                return;
            }
        }
        throw new IllegalStateException("a server is still busy, long after its last request");
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }
}
