package backlay.cli.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import backlay.audit.AuditStream;
import backlay.engine.command.Command;
import backlay.engine.command.Settings;
import backlay.protocol.log.CommandCodec;
import backlay.protocol.log.CommandRecord;
import backlay.server.EmbeddedExchange;
import backlay.server.audit.AcceptedGaps;
import backlay.server.audit.AuditFolder;
import backlay.server.store.FileSnapshots;
import backlay.server.store.PinnedDatabase;
import backlay.server.terminal.CommandFailure;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.InstantSource;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupTest {
    @TempDir
    Path scratch;

    private Path data;
    private Path copy;

    @BeforeEach
    void runAnExchange() throws IOException {
        data = scratch.resolve("data");
        copy = scratch.resolve("copy");
        run(data);
    }

    @Test
    void takesTheKeyForItsOwnerAloneAndLeavesWhatIsNotTheExchanges() throws IOException {
        Files.writeString(data.resolve("operator.key"), "the-operators-own-key\n");
        Files.writeString(data.resolve("feeds.db"), "watermarks");
        Files.writeString(data.resolve("options.json"), "{\"name\":\"Office league\",\"connections\":[]}");

        Backup.take(data, copy, new AcceptedGaps());

        assertThat(names(copy))
                .contains("BACKUP.txt", "backlay.db", "history.db", "operator.key", "options.json", "snapshots")
                .isSubsetOf(
                        "BACKUP.txt", "audit", "backlay.db", "history.db", "operator.key", "options.json", "snapshots");
        assertThat(copy.resolve("operator.key")).hasSameBinaryContentAs(data.resolve("operator.key"));
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(copy.resolve("operator.key"))))
                .isEqualTo("rw-------");
        run(copy);
    }

    @Test
    void aBackupSnapshotOutlastsThePruningAndTrimmingThatFollowIt() throws Exception {
        List<String> snapshots = names(data.resolve("snapshots"));
        long last;
        try (Destination destination = Destination.claim(copy, data);
                BackupSnapshot snapshot = BackupSnapshot.of(data)) {
            last = snapshot.lastCommand();
            for (int restart = 0; restart < 4; restart++) {
                run(data);
            }
            change("DELETE FROM commands WHERE sequence <= " + last);
            assertThat(names(data.resolve("snapshots"))).doesNotContainAnyElementsOf(snapshots);

            snapshot.copyTo(destination, Backup.inventory(data, Set.of()));
            destination.complete();
        }

        assertThat(names(copy.resolve("snapshots"))).isEqualTo(snapshots);
        try (PinnedDatabase logs = PinnedDatabase.open(copy.resolve("backlay.db"))) {
            assertThat(logs.logs().commandSpan(0).last()).isEqualTo(last);
        }
        assertThat(AuditFolder.in(copy).files(AuditStream.COMMANDS))
                .map(file -> AuditFolder.Range.of(file).orElseThrow().last())
                .containsExactly(last);
        run(copy);
    }

    @Test
    void hasTheCheckpointsFromBeforeTheLogsWerePinnedSinceTheyMayLackALaterOnesUpdates() throws Exception {
        FileSnapshots checkpoints = FileSnapshots.open(AuditFolder.in(data).checkpoints());
        checkpoints.write(0, 1, out -> {});
        try (Destination destination = Destination.claim(copy, data);
                BackupSnapshot snapshot = BackupSnapshot.of(data)) {
            checkpoints.write(0, snapshot.lastCommand(), out -> {});

            snapshot.copyTo(destination, Backup.inventory(data, Set.of()));

            assertThat(FileSnapshots.in(AuditFolder.in(copy).checkpoints()))
                    .map(FileSnapshots.Named::records)
                    .containsExactly(1L);
        }
    }

    @Test
    void noServerOpensABackupThatIsNotComplete() throws Exception {
        try (Destination destination = Destination.claim(copy, data);
                BackupSnapshot snapshot = BackupSnapshot.of(data)) {
            snapshot.copyTo(destination, Backup.inventory(data, Set.of()));

            assertThatThrownBy(() -> run(copy)).hasMessageContaining("never finished");
        }
        assertThat(copy).doesNotExist();
    }

    @Test
    void refusesAFolderThatWouldNotRecover() throws Exception {
        change("DELETE FROM commands WHERE sequence = 1");
        for (String snapshot : names(data.resolve("snapshots"))) {
            Files.writeString(data.resolve("snapshots").resolve(snapshot), "damaged");
        }

        assertRefused(copy, "would not recover", "no sound snapshot");
        assertThat(copy).doesNotExist();
    }

    @Test
    void refusesADamagedDatabaseAndLeavesAnEmptyDestinationEmpty() throws IOException {
        try (RandomAccessFile history =
                new RandomAccessFile(data.resolve("history.db").toFile(), "rw")) {
            history.seek(8192);
            history.write(new byte[8192]);
        }
        Files.createDirectory(copy);

        assertRefused(copy, "history.db is damaged");
        assertThat(copy).isEmptyDirectory();
    }

    @Test
    void refusesADestinationThatIsTakenOrInsideTheData() throws IOException {
        Path kept = Files.writeString(Files.createDirectory(copy).resolve("notes.txt"), "mine");
        Path link = Files.createSymbolicLink(scratch.resolve("link"), data);

        assertRefused(copy, "is not empty");
        assertRefused(kept, "is not a folder");
        assertRefused(data, "inside the data folder");
        assertRefused(link.resolve("backups/monday"), "inside the data folder");
        assertThat(kept).hasContent("mine");
        assertThat(data.resolve("backups")).doesNotExist();
    }

    @Test
    void refusesAFolderWithNoExchange() {
        data = scratch.resolve("mistyped");

        assertRefused(copy, "has no backlay.db");
        assertThat(copy).doesNotExist();
    }

    private void assertRefused(Path destination, String... words) {
        assertThatThrownBy(() -> Backup.take(data, destination, new AcceptedGaps()))
                .isInstanceOf(CommandFailure.class)
                .hasMessageContainingAll(words);
    }

    private void change(String statement) throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + data.resolve("backlay.db"));
                Statement sql = connection.createStatement()) {
            sql.execute(statement);
        }
    }

    /** Starts an exchange, has it take one command, and stops it, which leaves a snapshot. */
    private static void run(Path folder) {
        try (EmbeddedExchange exchange =
                EmbeddedExchange.start(folder, new Settings(60, "UTC"), InstantSource.system())) {
            exchange.commands()
                    .append(0, CommandCodec.encode(new CommandRecord(0, null, new Command.Tick())))
                    .join();
        }
    }

    private static List<String> names(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }
}
