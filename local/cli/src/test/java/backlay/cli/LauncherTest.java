package backlay.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The {@code backlay} script, in a small project whose Maven and Java are scripts that tell how they were called. */
@Timeout(60)
class LauncherTest {
    private static final FileTime LONG_AGO = FileTime.from(Instant.parse("2020-01-01T00:00:00Z"));
    private static final FileTime SINCE_THEN = FileTime.from(Instant.parse("2021-01-01T00:00:00Z"));
    private static final String SOURCE = "functions/engine/src/main/java/Book.java";
    private static final String PAGE = "clients/web/site/index.html";

    private record Run(int status, List<String> out, String err) {}

    private final Map<String, String> environment = new HashMap<>();
    private Path home;
    private Path project;
    private Path jar;

    @BeforeEach
    void layOutProject(@TempDir Path folder) throws IOException {
        home = folder.toRealPath();
        project = home.resolve("my project");
        jar = project.resolve("local/target/backlay.jar");
        for (String file : List.of("pom.xml", "local/cli/pom.xml", SOURCE, PAGE)) {
            write(project.resolve(file), "");
        }
        Files.copy(Path.of("../../backlay"), project.resolve("backlay"), StandardCopyOption.COPY_ATTRIBUTES);
        Files.createSymbolicLink(home.resolve("link"), Path.of("my project/backlay"));
        script("java", "pwd -P; printf '%s\\n' \"$@\"");
        maven("[ -f local/target/backlay.jar ] || touch local/target/backlay.jar");
        environment.put("PATH", home.resolve("bin") + ":" + System.getenv("PATH"));
    }

    @Test
    void itBuildsOnceAndRunsInTheCallersFolderThroughALink() throws IOException {
        Run first = run("import", "week 1.json");
        Run second = run("import", "week 1.json");

        assertThat(first.out)
                .containsExactly(
                        home.toString(),
                        "-XX:+UseParallelGC",
                        "-XX:NewRatio=8",
                        "-XX:MetaspaceSize=256m",
                        "-jar",
                        jar.toString(),
                        "import",
                        "week 1.json");
        assertThat(first.err).contains("Maven's output");
        assertThat(second).isEqualTo(new Run(0, first.out, ""));
    }

    @Test
    void aServersOptionsComeBeforeTheCallersAndItsCollectorsGiveWayToAnother() throws IOException {
        environment.put("BACKLAY_JAVA_OPTS", "-Xmx1g");
        assertThat(run("serve").out)
                .containsSubsequence("-XX:MaxTenuringThreshold=1", "-XX:MaxInlineLevel=9", "-Xmx1g");

        environment.put("_JAVA_OPTIONS", "-XX:+UseZGC");
        assertThat(run("serve").out)
                .contains("-XX:MaxInlineLevel=9")
                .doesNotContain("-XX:+UseParallelGC", "-XX:MaxTenuringThreshold=1", "-XX:+UseTransparentHugePages");
    }

    @Test
    void theDemoGetsASmallYoungGeneration() throws IOException {
        assertThat(run("demo").out).containsSubsequence("-Xmn64m", "-jar", "demo");
    }

    @ParameterizedTest
    @ValueSource(strings = {"pom.xml", SOURCE, PAGE, "functions/engine/src/main/java"})
    void aChangeIsBuiltOnceEvenIfMavenLeavesTheJarAlone(String changed) throws IOException {
        write(jar, "");
        try (Stream<Path> files = Files.walk(project)) {
            for (Path file : files.toList()) {
                Files.setLastModifiedTime(file, LONG_AGO);
            }
        }
        assertThat(run().err).isEmpty();
        Files.setLastModifiedTime(project.resolve(changed), SINCE_THEN);

        run();
        run();

        assertThat(builds()).isEqualTo(1);
    }

    @Test
    void twoThatStartAtOnceShareOneBuild() throws IOException {
        maven("sleep 1; touch local/target/backlay.jar");

        List<Process> both = List.of(start(), start());

        for (Process process : both) {
            assertThat(finish(process).out).contains(jar.toString());
        }
        assertThat(builds()).isEqualTo(1);
    }

    @Test
    void aBuildThatWasKilledIsDoneAgain() throws IOException {
        maven("touch local/target/backlay.jar; kill -9 \"$(readlink local/target/backlay.jar.lock)\"");
        assertThat(run().out).isEmpty();
        maven("touch local/target/backlay.jar");

        assertThat(run().out).contains(jar.toString());
        assertThat(builds()).isEqualTo(2);
    }

    @Test
    void aFailedBuildRunsNothingAndLeavesNoJar() throws IOException {
        maven("touch local/target/backlay.jar; exit 1");

        Run run = run();

        assertThat(run.status).isEqualTo(1);
        assertThat(run.out).isEmpty();
        assertThat(run.err).contains("the build failed");
        assertThat(jar).doesNotExist();
    }

    @Test
    void theCallersJavaOptionsMayNameAnotherCollector() throws IOException {
        environment.put("BACKLAY_JAVA_OPTS", "-Xmx1g -XX:+UseG1GC");

        assertThat(run().out).containsExactly(home.toString(), "-Xmx1g", "-XX:+UseG1GC", "-jar", jar.toString());
    }

    @Test
    void aJavaHomeWithNoJavaIsOneLine() throws IOException {
        environment.put("JAVA_HOME", project.toString());

        Run run = run();

        assertThat(run.status).isEqualTo(1);
        assertThat(run.err).hasLineCount(1).contains("JAVA_HOME is " + project);
    }

    private Run run(String... args) throws IOException {
        return finish(start(args));
    }

    private Process start(String... args) throws IOException {
        ProcessBuilder builder = new ProcessBuilder("./link").directory(home.toFile());
        builder.command().addAll(List.of(args));
        builder.environment().clear();
        builder.environment().putAll(environment);
        return builder.start();
    }

    private static Run finish(Process process) throws IOException {
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Run(process.onExit().join().exitValue(), out.lines().toList(), err);
    }

    private int builds() throws IOException {
        return Files.readAllLines(project.resolve("builds")).size();
    }

    private void maven(String body) throws IOException {
        script("mvn", "echo \"Maven's output\"; echo built >> builds; " + body);
    }

    private void script(String name, String body) throws IOException {
        Path file = home.resolve("bin").resolve(name);
        write(file, "#!/bin/sh\n" + body + "\n");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
    }

    private static void write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }
}
