package backlay.server.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The upgrade in a process of its own, which is killed or runs out of room. */
@Timeout(120)
class HistoryUpgradeIT {
    private final OldHistory old = new OldHistory(40_000, "Owls v Foxes");

    @TempDir
    Path folder;

    private Path file;

    /** Upgrades the file, and prints how far it has got. */
    public static void main(String[] arguments) throws IOException {
        SqliteLibrary.load();
        new HistoryUpgrade(Path.of(arguments[0]), 50_000, percent -> System.out.println("at " + percent)).run();
    }

    @BeforeEach
    void writeOldFile() throws SQLException {
        file = folder.resolve(DataFiles.HISTORY);
        old.writeTo(file);
    }

    @Test
    void killedAgainAndAgainItEndsWithEveryRow() throws Exception {
        List<Integer> statuses = new ArrayList<>();
        for (int percent : List.of(0, 20, 45, 70, 99, 100)) {
            Process upgrade = start("unlimited");
            try (BufferedReader said = upgrade.inputReader()) {
                said.lines()
                        .filter(line -> line.startsWith("at ") && Integer.parseInt(line.substring(3)) >= percent)
                        .findFirst()
                        .ifPresent(line -> upgrade.destroyForcibly());
                statuses.add(upgrade.waitFor());
            }
        }

        assertThat(statuses)
                .as("each was killed, or had finished")
                .contains(137)
                .isSubsetOf(137, 0);

        old.assertOpensWhole(folder);
    }

    @Test
    void withNoRoomItChangesNothingAndGivesBackWhatItTook() throws Exception {
        byte[] before = Files.readAllBytes(file);

        Process upgrade = start("2048");

        assertThat(new String(upgrade.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("at 1", "history.db is unchanged, and its upgrade needs about");
        assertThat(upgrade.waitFor()).isOne();
        assertThat(file).hasBinaryContent(before);
        assertThat(folder.toFile().list()).containsExactly(DataFiles.HISTORY);
        old.assertOpensWhole(folder);
    }

    /** A write beyond the limit on a file's size fails as it would on a full disk. */
    private Process start(String kilobytesAFile) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return new ProcessBuilder(
                        "bash",
                        "-c",
                        "ulimit -f " + kilobytesAFile + " && exec \"$@\"",
                        "bash",
                        java,
                        "-Xmx96m",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        HistoryUpgradeIT.class.getName(),
                        file.toString())
                .redirectErrorStream(true)
                .start();
    }
}
