package backlay.cli.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import backlay.audit.AuditLines;
import backlay.aws.kinesis.UpdatePacket;
import backlay.cli.Backlay;
import backlay.core.partition.Applier;
import backlay.protocol.codec.SnapshotCodec;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.Script;
import backlay.protocol.log.Snapshot;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.log.Updates;
import backlay.protocol.store.Gzip;
import backlay.protocol.store.StoredJson;
import backlay.server.store.Database;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectCommandTest {
    @TempDir
    Path data;

    private final Applier applier = Applier.fromStart(0);
    private final List<UpdateRecord> updates = new ArrayList<>();
    private final StringWriter err = new StringWriter();

    @BeforeEach
    void play() {
        for (LogEntry entry : Script.of(1, 40)) {
            applier.apply(entry).updates().forEach(update -> updates.add(update.withHash(0)));
        }
    }

    @Test
    void printsASnapshot() throws IOException {
        Path file = data.resolve("snapshot");
        SnapshotCodec.write(applier.snapshot(), Files.newOutputStream(file));

        assertThat(printed(Snapshot.class, "snapshot", file.toString())).containsExactly(applier.snapshot());
    }

    @Test
    void printsARecordOfTheStreamInEitherFormat() throws IOException {
        Path now = Files.write(data.resolve("now"), UpdatePacket.pack(Updates.packet(updates)));
        Path released = Files.write(data.resolve("released"), Gzip.pack(Updates.asFormat1(updates.get(0))));

        assertThat(printed(UpdateRecord.class, "record", now.toString())).isEqualTo(updates);
        assertThat(printed(UpdateRecord.class, "record", released.toString())).containsExactly(updates.get(0));
    }

    @Test
    void printsTheLogFromANumberWhileItIsOpen() {
        try (Database database = Database.open(data.resolve(Database.FILE), InstantSource.system())) {
            database.commands().append(0, new byte[1]).join();
            database.updates().publish(Updates.batch(updates));
            database.updates().flush();

            assertThat(printed(UpdateRecord.class, "updates", "--data", data.toString(), "--from", "7"))
                    .isEqualTo(updates.subList(6, updates.size()));
            assertThat(printed(Object.class, "updates", "--data", data.toString(), "--partition", "1"))
                    .isEmpty();
            assertThat(err.toString()).contains("has the partitions [0]");
        }
    }

    @Test
    void theWrongKindOfFileIsRefusedInOneLine() throws IOException {
        Path text = Files.writeString(data.resolve(Database.FILE), "This is no database, and no snapshot either.");

        assertThat(printed(Object.class, "snapshot", text.toString())).isEmpty();
        assertThat(printed(Object.class, "record", text.toString())).isEmpty();
        assertThat(printed(Object.class, "updates", "--data", data.toString())).isEmpty();
        assertThat(printed(Object.class, "snapshot", data.toString())).isEmpty();

        assertThat(err.toString().lines())
                .hasSize(4)
                .allMatch(line -> line.startsWith("backlay: ") && line.contains(data.toString()));
    }

    @Test
    void aSnapshotThatLacksItsChecksumIsRefused() throws IOException {
        Path file = data.resolve("snapshot");
        SnapshotCodec.write(applier.snapshot(), Files.newOutputStream(file));
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - 8));

        assertThat(printed(Object.class, "snapshot", file.toString())).isEmpty();
        assertThat(err.toString()).contains("it ends too soon");
    }

    @Test
    void aFileOfTheAuditOrAFolderIsNotTakenForASnapshot() throws IOException {
        Path lines = Files.write(data.resolve("lines.jsonl.gz"), Gzip.pack(AuditLines.update(updates.get(0))));

        printed(Object.class, "snapshot", lines.toString());
        printed(Object.class, "snapshot", data.toString());

        assertThat(err.toString()).contains("or of something else", "is a folder");
    }

    private <T> List<T> printed(Class<T> type, String... arguments) {
        StringWriter out = new StringWriter();
        int status = Backlay.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(Stream.concat(Stream.of("inspect"), Stream.of(arguments))
                        .toArray(String[]::new));
        assertThat(status).isEqualTo(out.toString().isEmpty() ? 1 : 0);
        return out.toString().lines().map(line -> StoredJson.read(line, type)).toList();
    }
}
