package backlay.server.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import backlay.audit.AuditStream;
import backlay.cli.Backlay;
import backlay.core.partition.Applied;
import backlay.core.partition.Applier;
import backlay.core.view.ViewOffset;
import backlay.engine.command.Settings;
import backlay.protocol.log.Script;
import backlay.protocol.log.UpdateBatch;
import backlay.protocol.store.StoreException;
import backlay.server.EmbeddedExchange;
import backlay.server.fixture.MovableClock;
import backlay.server.store.Database;
import backlay.server.store.FileSnapshots;
import backlay.server.store.LogReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The audit of an embedded exchange, and the trimming of its logs. */
@Timeout(120)
class ExportTest {
    private static final byte[] MALFORMED = {(byte) 0xFF, '\n', '"'};

    private final MovableClock clock = new MovableClock();

    @TempDir
    Path data;

    private FileSnapshots snapshots;

    @BeforeEach
    void openSnapshots() {
        snapshots = FileSnapshots.open(data.resolve("snapshots"));
    }

    @Test
    void aRunningExchangeIsReadFromItsLogsAndAStoppedOneFromItsFiles() throws IOException {
        try (EmbeddedExchange exchange = start()) {
            Script.of(7, 1_500).stream()
                    .map(entry -> exchange.commands().append(0, entry.bytes()))
                    .toList()
                    .forEach(CompletableFuture::join);

            assertThat(new Analyst(data).rows("SELECT count(*) FROM commands WHERE shard_sequence::int <= 1500"))
                    .containsExactly("1500");
            assertThat(AuditFolder.in(data).files(AuditStream.COMMANDS)).isEmpty();
        }
        String counts = "SELECT (SELECT count(*) FROM commands), (SELECT count(*) FROM updates)";
        List<Path> before = everyFile();

        assertThat(new Analyst(AuditFolder.in(data).root()).rows(counts))
                .containsExactly(span(AuditStream.COMMANDS).last() + ","
                        + span(AuditStream.UPDATES).last());
        assertThat(new Analyst(data).rows("reconcile-ledger")).isEmpty();
        assertThat(everyFile()).isEqualTo(before);
    }

    @Test
    void eachRecordGoesInTheFolderOfItsOwnDay() {
        try (EmbeddedExchange exchange = start()) {
            clock.advance(Duration.ofHours(12));
            append(exchange, MALFORMED);
        }

        assertThat(new Analyst(data)
                        .rows("SELECT DISTINCT day, epoch_ms(logged_millis)::date FROM raw_commands ORDER BY 1"))
                .containsExactly("2030-09-01,2030-09-01", "2030-09-02,2030-09-02");
    }

    @Test
    void aFileThatCannotBeWrittenIsTriedAgainAndACrashsDraftIsCleared() throws IOException {
        AuditFolder folder = AuditFolder.in(data);
        try (Database database = Database.open(data.resolve(Database.FILE), clock)) {
            Export export = Export.resume(AuditStream.COMMANDS, 0, database, folder);
            database.commands().append(0, MALFORMED).join();
            Files.createFile(folder.root());
            assertThatThrownBy(export::complete).isInstanceOf(StoreException.class);
            assertThat(export.exported()).isZero();

            Files.delete(folder.root());
            database.commands().append(0, MALFORMED).join();
            export.complete();
            Path draft =
                    Files.createFile(folder.files(AuditStream.COMMANDS).get(0).resolveSibling("x.gz.1.backlay-draft"));
            database.commands().append(0, MALFORMED).join();
            Export.resume(AuditStream.COMMANDS, 0, database, folder).complete();
            assertThat(draft).doesNotExist();
        }

        assertThat(new Analyst(folder.root(), "--accept-gap=updates:0:1-1")
                        .rows("SELECT shard_sequence FROM raw_commands ORDER BY 1"))
                .containsExactly("1", "2", "3");
    }

    @Test
    void whatTheMatcherHandsOverIsNotReadBackAndIsOnTheDiskBeforeItIsInAFile() {
        AuditFolder folder = AuditFolder.in(data);
        Applier applier = Applier.fromStart(0);
        try (Database database = Database.open(data.resolve(Database.FILE), clock)) {
            Export export = Export.resume(AuditStream.UPDATES, 0, database, folder);
            List<Applied> records =
                    Script.of(1, 13).stream().map(applier::apply).toList();
            assertThat(export.follow(records.subList(0, 5))).isTrue();
            records.stream()
                    .filter(record -> !record.frames().isEmpty())
                    .forEach(record -> database.updates().publish(new UpdateBatch(record.frames())));

            // The queue has dropped some, which only the log has, and perhaps not yet on the disk.
            assertThat(export.follow(records.subList(9, 13))).isTrue();
            export.flush();

            assertThat(export.exported())
                    .isEqualTo(applier.progress().updates())
                    .isEqualTo(database.updates().lastStored(0));
            assertThat(folder.damaged()).isEmpty();
        }
    }

    @Test
    void aCheckpointIsAddedOnceTheAuditOutweighsItAndIsBackedUpAndProved(@TempDir Path backup) {
        Path checkpoints = AuditFolder.in(data).checkpoints();
        for (int records : List.of(1_000, 10)) {
            try (EmbeddedExchange exchange = start()) {
                IntStream.range(0, records)
                        .mapToObj(record -> exchange.commands().append(0, MALFORMED))
                        .toList()
                        .forEach(CompletableFuture::join);
            }
        }
        Analyst.Run.of(Backlay.commandLine(), "backup", "--data=" + data, backup.toString());

        assertThat(FileSnapshots.in(checkpoints))
                .map(FileSnapshots.Named::records)
                .containsExactly(snapshots.list(0).get(1));
        for (String expected : List.of("Checkpoints proved: 1", "which was proved before")) {
            assertThat(Analyst.Run.of(Backlay.commandLine(), "verify", "--data=" + backup)
                            .out())
                    .contains(expected);
        }
    }

    @Test
    void theLogsAreTrimmedToTheOldestSnapshotFromWhichTheExchangeStillRecovers() throws IOException {
        ViewOffset before;
        try (EmbeddedExchange exchange = start()) {
            workUntilASnapshot(exchange);
            workUntilASnapshot(exchange);
            await().until(() -> span(AuditStream.UPDATES).first() > 1);
            assertThat(span(AuditStream.COMMANDS).first()).isEqualTo(1);

            workUntilASnapshot(exchange);
            await().until(() ->
                    span(AuditStream.COMMANDS).first() == snapshots.list(0).get(2));
            before = offset(exchange);
        }
        List<Long> kept = snapshots.list(0);
        kept.subList(0, 2).forEach(records -> snapshots.delete(0, records));

        try (EmbeddedExchange exchange = start()) {
            assertThat(offset(exchange)).isEqualTo(before);
            append(exchange, MALFORMED);
        }
        assertThat(new Analyst(data).rows("SELECT count(*), max(shard_sequence::bigint) FROM raw_commands"))
                .containsExactly("%1$d,%1$d".formatted(before.records() + 1));
        assertThat(new Analyst(data).rows("SELECT count(*), max(sequence) FROM raw_updates"))
                .containsExactly("%1$d,%1$d".formatted(before.updates() + 1));

        Files.delete(data.resolve("history.db"));
        assertThatThrownBy(() -> {
                    try (EmbeddedExchange exchange = start()) {
                        throw exchange.halted().join();
                    }
                })
                .hasMessageContaining("has been trimmed");
    }

    /** Enough time passes for a snapshot, and for the audit to write its files. */
    private void workUntilASnapshot(EmbeddedExchange exchange) {
        List<Long> before = snapshots.list(0);
        long records = offset(exchange).records();
        IntStream.range(0, 3).forEach(record -> append(exchange, MALFORMED));
        await().until(() -> offset(exchange).records() == records + 3);
        clock.advance(Duration.ofMinutes(10));
        await().until(() -> !snapshots.list(0).equals(before));
        await().until(() -> AuditFolder.cursor(AuditFolder.in(data).files(AuditStream.COMMANDS), 0) == records + 3);
    }

    private EmbeddedExchange start() {
        return EmbeddedExchange.start(data, Settings.DEFAULT, clock);
    }

    private static void append(EmbeddedExchange exchange, byte[] record) {
        exchange.commands().append(0, record).join();
    }

    private static ViewOffset offset(EmbeddedExchange exchange) {
        return exchange.views().offset(0).orElseThrow();
    }

    private LogReader.Span span(AuditStream stream) {
        try (LogReader log = LogReader.frozen(data.resolve(Database.FILE))) {
            return Export.span(stream, 0, log);
        }
    }

    private List<Path> everyFile() throws IOException {
        try (Stream<Path> files = Files.walk(data)) {
            return files.sorted().toList();
        }
    }
}
