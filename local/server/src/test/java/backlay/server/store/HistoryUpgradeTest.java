package backlay.server.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import backlay.protocol.store.StoreException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.SQLException;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HistoryUpgradeTest {
    private static final long BATCH_BYTES = 10_000;

    private final OldHistory old = new OldHistory(600, "Owls v Foxes");

    @TempDir
    Path folder;

    private Path file;

    @BeforeEach
    void writeOldFile() throws SQLException {
        file = folder.resolve(DataFiles.HISTORY);
        old.writeTo(file);
    }

    @Test
    void theFilesAsTheyStandAfterAnyStepOpenWholeAndNothingIsCopiedTwice(@TempDir Path crashes) throws IOException {
        long before = Files.size(file);
        List<Integer> steps = new ArrayList<>();
        new HistoryUpgrade(file, BATCH_BYTES, percent -> {
                    steps.add(percent);
                    copy(folder, crashes.resolve("at-" + percent));
                })
                .run();

        assertThat(steps).hasSizeGreaterThan(10).endsWith(99, 100);
        for (int step = 0; step < steps.size(); step++) {
            Path crashed = crashes.resolve("at-" + steps.get(step));
            List<Integer> resumed = new ArrayList<>();
            new HistoryUpgrade(crashed.resolve(DataFiles.HISTORY), BATCH_BYTES, resumed::add).run();
            assertThat(resumed).isEqualTo(steps.subList(Math.min(step + 1, steps.size() - 1), steps.size()));
            old.assertOpensWhole(crashed);
        }
        old.assertOpensWhole(folder);
        assertThat(Files.size(file)).isLessThan(before / 2);
    }

    @Test
    void theDraftOfAnotherFileIsNotUsed() throws Exception {
        stopHalfWay();
        Files.delete(file);
        OldHistory restored = new OldHistory(500, "Hares v Hounds");
        restored.writeTo(file);

        restored.assertOpensWhole(folder);
    }

    @Test
    void aDamagedDraftIsMadeAgain() throws IOException {
        stopHalfWay();
        Files.writeString(
                Path.of(file + ".upgrading"), "not a database, though long enough to have a header".repeat(9));

        old.assertOpensWhole(folder);
    }

    @Test
    void aRowThatCannotBeReadStopsItAndChangesNothing() throws Exception {
        try (Sql sql = Sql.open(file)) {
            sql.run("UPDATE history SET body = '{}' WHERE rowid = 400");
        }
        byte[] before = Files.readAllBytes(file);

        assertThatThrownBy(() -> Database.open(folder.resolve(Database.FILE), InstantSource.system()))
                .isInstanceOf(StoreException.class)
                .hasMessageContaining("history.db is damaged (row 400 cannot be read)");

        assertThat(file).hasBinaryContent(before);
        assertThat(folder.toFile().list()).containsExactly(DataFiles.HISTORY);
    }

    @Test
    void aFileThatABackupIsReadingIsNotReplacedUnderIt() {
        try (PinnedDatabase backup = PinnedDatabase.open(file)) {
            assertThatThrownBy(() -> HistoryUpgrade.run(file)).hasMessageContaining("history.db: database is locked");
            assertThat(backup.historyProgress(0)).isEqualTo(600);
        }

        old.assertOpensWhole(folder);
    }

    @Test
    void aFileOnAnotherDiskStaysThereAndStaysPrivate(@TempDir Path elsewhere) throws IOException {
        Path real = Files.move(file, elsewhere.resolve("kept.db"));
        Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-------"));
        Files.createSymbolicLink(file, real);

        old.assertOpensWhole(folder);

        assertThat(file).isSymbolicLink();
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
                .isEqualTo("rw-------");
    }

    private void stopHalfWay() {
        HistoryUpgrade upgrade = new HistoryUpgrade(file, BATCH_BYTES, percent -> {
            if (percent >= 50) {
                throw new CancellationException();
            }
        });
        assertThatThrownBy(upgrade::run).isInstanceOf(CancellationException.class);
    }

    private static void copy(Path from, Path to) {
        try {
            FileUtils.copyDirectory(from.toFile(), to.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
