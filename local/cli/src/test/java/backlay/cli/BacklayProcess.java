package backlay.cli;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** The built jar, run as a user runs it. Closing it kills the process if that is still alive. */
public final class BacklayProcess implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private static Path classArchive;

    private final Process process;
    private final Path out;
    private final Path err;

    private BacklayProcess(Process process, Path out, Path err) {
        this.process = process;
        this.out = out;
        this.err = err;
    }

    /**
     * Starts {@code backlay ARGS}.
     *
     * @param scratch its working folder and temporary folder, where its output is kept too
     * @param operatorKey the value of {@code BACKLAY_OPERATOR_KEY}, or null to leave that unset
     */
    public static BacklayProcess start(Path scratch, String operatorKey, String... args) {
        return start(scratch, operatorKey, Map.of(), args);
    }

    /** The same, with more in its environment. */
    public static BacklayProcess start(
            Path scratch, String operatorKey, Map<String, String> variables, String... args) {
        return launch("-XX:SharedArchiveFile=" + classArchive(), scratch, operatorKey, variables, args);
    }

    /** The classes that one server loaded, which spares each later process over a second. Java does without if it is missing. */
    private static synchronized Path classArchive() {
        if (classArchive == null) {
            try {
                Path scratch =
                        Files.createTempDirectory(Path.of("target"), "classes-").toAbsolutePath();
                Path archive = scratch.resolve("backlay.jsa");
                archive.toFile().deleteOnExit();
                try (BacklayProcess server = launch(
                        "-XX:ArchiveClassesAtExit=" + archive,
                        scratch,
                        null,
                        Map.of(),
                        "serve",
                        "--data=data",
                        "--port=0")) {
                    server.awaitAddressOrExit();
                    server.stop();
                }
                classArchive = archive;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return classArchive;
    }

    private static BacklayProcess launch(
            String archiveOption, Path scratch, String operatorKey, Map<String, String> variables, String... args) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String jar = requireNonNull(System.getProperty("backlay.jar"), "this test needs the jar: run mvn verify");
        List<String> command = new ArrayList<>(List.of(
                java,
                "-XX:TieredStopAtLevel=1",
                archiveOption,
                "-Xlog:cds*=off",
                "-Djava.io.tmpdir=" + scratch,
                "-jar",
                jar));
        command.addAll(List.of(args));
        ProcessBuilder builder = new ProcessBuilder(command).directory(scratch.toFile());
        // Java announces these on standard error, which the tests read line by line.
        builder.environment().keySet().removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        // A developer's own endpoints must not lead a test away from its emulator.
        builder.environment().keySet().removeIf(name -> name.startsWith("AWS_ENDPOINT_URL"));
        builder.environment().remove("BACKLAY_WEBHOOK");
        builder.environment().remove("BACKLAY_REDIS");
        builder.environment().putAll(variables);
        builder.environment().compute("BACKLAY_OPERATOR_KEY", (name, inherited) -> operatorKey);
        try {
            Path out = Files.createTempFile(scratch, "out", ".txt");
            Path err = Files.createTempFile(scratch, "err", ".txt");
            return new BacklayProcess(
                    builder.redirectOutput(out.toFile())
                            .redirectError(err.toFile())
                            .start(),
                    out,
                    err);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits until {@code serve} is ready, and returns the address that it printed. */
    public String awaitAddress() {
        awaitAddressOrExit();
        assertThat(process.isAlive())
                .as("the server is running; it said %s", err())
                .isTrue();
        return out().strip();
    }

    private void awaitAddressOrExit() {
        await().atMost(PATIENCE).until(() -> out().endsWith("\n") || !process.isAlive());
    }

    public int awaitExit() {
        return process.onExit()
                .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join()
                .exitValue();
    }

    /** Sends SIGTERM, and returns the exit status. */
    public int stop() {
        process.destroy();
        return awaitExit();
    }

    /** Sends SIGKILL, and waits for the end. */
    public void kill() {
        process.destroyForcibly();
        awaitExit();
    }

    public long pid() {
        return process.pid();
    }

    /** Standard output so far. */
    public String out() {
        return read(out);
    }

    /** The lines of standard error so far. */
    public List<String> err() {
        return read(err).lines().toList();
    }

    @Override
    public void close() {
        kill();
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
