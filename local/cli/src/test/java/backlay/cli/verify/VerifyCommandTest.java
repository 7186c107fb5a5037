package backlay.cli.verify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import backlay.audit.AuditLines;
import backlay.audit.AuditStream;
import backlay.cli.Backlay;
import backlay.core.partition.Applier;
import backlay.engine.account.Transfer;
import backlay.engine.command.Command;
import backlay.engine.command.Settings;
import backlay.protocol.codec.SnapshotCodec;
import backlay.protocol.log.CommandCodec;
import backlay.protocol.log.CommandRecord;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.LogOffset;
import backlay.protocol.log.Script;
import backlay.protocol.log.Snapshot;
import backlay.server.EmbeddedExchange;
import backlay.server.audit.AuditFolder;
import backlay.server.store.FileSnapshots;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VerifyCommandTest {
    private static final String COMMANDS = "commands/day=2030-01-05/a.gz";
    private static final String UPDATES = "updates/day=2030-01-05/a.gz";

    @TempDir
    Path data;

    private final List<String> commands = new ArrayList<>();
    private final List<String> updates = new ArrayList<>();

    @Test
    void passesABucketWithSplitShardsDuplicatesAndNoOrder() throws IOException {
        play(400);
        int distinct = updates.size();
        for (List<String> lines : List.of(commands, updates)) {
            lines.addAll(List.copyOf(lines.subList(20, 70)));
            Collections.shuffle(lines, new Random(1));
        }
        write(COMMANDS, gzip(commands.subList(0, 100)), gzip(commands.subList(100, 200)));
        write("commands/day=2030-01-04/b.gz", gzip(commands.subList(200, commands.size())));
        write(UPDATES, gzip(updates));

        assertThat(verify(0))
                .contains("400 commands replayed", String.format(Locale.ROOT, "%,d updates match", distinct))
                .contains("duplicates passed over: 100")
                .doesNotContain("Not yet compared");
    }

    @Test
    void saysWhatABucketDoesNotHaveYet() throws IOException {
        play(13);
        write(COMMANDS, gzip(commands));
        write(UPDATES, gzip(updates.subList(0, 10)));

        assertThat(verify(0)).contains("Not yet compared: updates 11 to " + updates.size());
    }

    @Test
    void namesTheLineOfAChangedUpdateAndShowsBoth() throws IOException {
        play(13);
        int deposit = change(updates, "Transferred", line -> line.replace("50000", "90000"));

        assertThat(verifyBucket())
                .contains("update %d of partition 0 (%s, line %1$d)".formatted(deposit, UPDATES))
                .contains(COMMANDS + ", line 4")
                .containsPattern("Expected: .*50000.*\\RFound: .*90000");
    }

    @Test
    void findsAColumnThatDisagreesWithItsBody() throws IOException {
        play(13);
        change(commands, "MoveMoney", line -> line.replace("\"account\":\"a\"", "\"account\":\"b\""));

        assertThat(verifyBucket()).contains("disagree with its body", COMMANDS + ", line 4");
    }

    @Test
    void findsACommandInventedBetweenTwoOthers() throws IOException {
        play(13);
        Command gift = new Command.MoveMoney("a", Transfer.Kind.DEPOSIT, 100, "a gift");
        byte[] record = CommandCodec.encode(new CommandRecord(0, Script.request(999), gift));
        LogOffset between =
                new LogOffset(offset(4).shard(), new BigInteger(offset(4).sequence()).add(BigInteger.ONE) + "");
        commands.add(new String(AuditLines.command(0, new LogEntry(between, Script.START, record)), UTF_8));

        assertThat(verifyBucket()).contains("command " + between, COMMANDS + ", line 14", "invented");
    }

    @Test
    void readsALinesColumnsInAnyOrder() throws IOException {
        play(13);
        for (List<String> lines : List.of(commands, updates)) {
            String partitionLast = lines.get(3).replace("\"partition_id\":0,", "");
            lines.set(3, partitionLast.replaceFirst("}$", ",\"partition_id\":0}"));
        }
        write(COMMANDS, gzip(commands));
        write(UPDATES, gzip(updates));

        assertThat(verify(0)).contains("13 commands replayed");
    }

    @Test
    void findsALineThatIsNotJson() throws IOException {
        play(13);
        updates.add(2, "{\"partition_id\":");

        assertThat(verifyBucket()).contains("not JSON", UPDATES + ", line 3");
    }

    @Test
    void findsAFileCutShortEvenJustAfterAWholeMember() throws IOException {
        play(13);
        write(COMMANDS, gzip(commands));
        byte[] first = gzip(updates.subList(0, 10));
        byte[] second = gzip(updates.subList(10, updates.size()));
        for (int kept : List.of(4, second.length / 2, second.length - 1)) {
            write(UPDATES, first, Arrays.copyOf(second, kept));

            assertThat(verify(1)).contains("damaged or cut short", UPDATES);
        }
    }

    @Test
    void nothingVerifiedIsNoPass() throws IOException {
        assertThat(verify(1)).contains("no audit");

        write(COMMANDS, gzip(List.of()));
        assertThat(verify(1)).contains("no audit");
    }

    @Test
    void aFolderThatWasStoppedCleanlyMustMatchToItsEnd() throws IOException {
        EmbeddedExchange.start(data, new Settings(60, "UTC"), () -> Instant.ofEpochMilli(Script.START))
                .close();
        assertThat(verify(0)).contains("2 commands replayed");

        Path file = AuditFolder.in(data).files(AuditStream.UPDATES).get(0);
        List<String> lines;
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            lines = new String(in.readAllBytes(), UTF_8).lines().toList();
        }
        Files.write(file, gzip(lines.subList(0, lines.size() - 1)));
        assertThat(verify(1)).contains("missing from update " + lines.size());
    }

    @Test
    void startsAtTheCheckpointThatItProvedAndReadsOnlyTheFilesThatGoPastIt() throws IOException {
        deliverWithCheckpoints();
        assertThat(verify(0)).contains("200 commands replayed", "Checkpoints proved: 2");

        String again = verify(0);

        assertThat(again).contains("80 commands replayed", "after the checkpoint at command 120", "--from-start");
        assertThat(again).containsPattern("Not read again: [3-9] earlier files");
        assertThat(verify(0, "--from-start"))
                .contains(
                        "200 commands replayed",
                        again.lines()
                                .filter(line -> line.startsWith("The money"))
                                .findFirst()
                                .orElseThrow());
    }

    @ParameterizedTest
    @ValueSource(strings = {"changed", "gone", "new"})
    void noticesAnEarlierFileThatIsNotAsItWas(String fate) throws IOException {
        deliverWithCheckpoints();
        verify(0);
        Path first = data.resolve("commands/day=2030-01-05/0.gz");
        FileTime written = Files.getLastModifiedTime(first);
        change(commands, "MoveMoney", line -> line.replace("50000", "90000"));

        switch (fate) {
            case "changed" -> Files.setLastModifiedTime(Files.write(first, gzip(commands.subList(0, 50))), written);
            case "gone" -> Files.delete(first);
            default -> write("commands/day=2030-01-09/late.gz", gzip(commands.subList(0, 5)));
        }

        assertThat(verify(1)).contains("Replaying from the first command", fate);
        assertThat(data.resolve(ProofNote.FILE)).doesNotExist();
    }

    @Test
    void aCopyDoesNotInheritTheProofAndAChangedCheckpointIsNotStartedAt(@TempDir Path copy) throws IOException {
        deliverWithCheckpoints();
        verify(0);
        PathUtils.copyDirectory(data, copy, StandardCopyOption.COPY_ATTRIBUTES);
        Files.write(data.resolve("checkpoints/p0-%018d.snapshot".formatted(120)), new byte[] {1});

        assertThat(verify(1)).contains("Replaying from the first command", "damaged or cut short");
        data = copy;
        assertThat(verify(0)).contains("200 commands replayed");
    }

    @Test
    void aSnapshotAtTheCheckpointThatItStartsFromIsStillChecked() throws IOException {
        deliverWithCheckpoints();
        verify(0);
        Snapshot proved = SnapshotCodec.read(
                FileSnapshots.open(data.resolve("checkpoints")).read(0, 120), "proved");
        FileSnapshots snapshots = FileSnapshots.open(data.resolve("snapshots"));

        snapshots.write(0, 120, out -> SnapshotCodec.write(proved, out));
        assertThat(verify(0)).contains("80 commands replayed");

        Snapshot changed = new Snapshot(proved.progress(), new TreeMap<>(), proved.engine());
        snapshots.write(0, 120, out -> SnapshotCodec.write(changed, out));
        assertThat(verify(1)).contains("differs from the snapshot");
    }

    @Test
    void anAcceptedGapIsToldOfEveryTimeAndMustBeAcceptedEveryTime() throws IOException {
        deliverWithCheckpoints();
        Files.delete(data.resolve("commands/day=2030-01-05/0.gz"));
        String accept = "--accept-gap=commands:0:1-20";

        assertThat(verify(0, accept)).contains("Not checked", "commands 1 to 60", "on trust");
        assertThat(verify(0, accept)).contains("80 commands replayed", "Not checked", "commands 1 to 60");
        assertThat(verify(1)).contains("beginning is missing");
    }

    /** Each stream in files of 50 lines, with checkpoints after commands 60 and 120. */
    private void deliverWithCheckpoints() throws IOException {
        play(200, 60, 120);
        for (AuditStream stream : AuditStream.values()) {
            List<String> lines = stream == AuditStream.COMMANDS ? commands : updates;
            for (int from = 0; from < lines.size(); from += 50) {
                write(
                        "%s/day=2030-01-05/%d.gz".formatted(stream.folder(), from),
                        gzip(lines.subList(from, Math.min(lines.size(), from + 50))));
            }
        }
    }

    private void play(int length, Integer... checkpoints) {
        Applier applier = Applier.fromStart(0);
        for (LogEntry scripted : Script.of(1, length)) {
            LogEntry entry = new LogEntry(offset(commands.size() + 1), scripted.arrivedAt(), scripted.bytes());
            commands.add(new String(AuditLines.command(0, entry), UTF_8));
            applier.apply(entry).updates().forEach(update -> updates.add(new String(AuditLines.update(update), UTF_8)));
            if (List.of(checkpoints).contains(commands.size())) {
                FileSnapshots.open(new AuditFolder(data).checkpoints())
                        .write(0, commands.size(), out -> SnapshotCodec.write(applier.snapshot(), out));
            }
        }
    }

    /** Sequences too long for a number, which grow by a digit and start again in each child shard. */
    private static LogOffset offset(int number) {
        return new LogOffset("shardId-%012d".formatted(number / 150 * 5), (number % 150 + 1) + "0".repeat(54));
    }

    /** Edits the first line of a type, and returns its number. */
    private static int change(List<String> lines, String type, UnaryOperator<String> edit) {
        String line =
                lines.stream().filter(each -> each.contains(type)).findFirst().orElseThrow();
        int index = lines.indexOf(line);
        lines.set(index, edit.apply(line));
        return index + 1;
    }

    private String verifyBucket() throws IOException {
        write(COMMANDS, gzip(commands));
        write(UPDATES, gzip(updates));
        return verify(1);
    }

    private String verify(int status, String... options) {
        StringWriter said = new StringWriter();
        int exit = Backlay.commandLine()
                .setOut(new PrintWriter(said))
                .setErr(new PrintWriter(said))
                .execute(Stream.concat(Stream.of("verify", "--data=" + data), Stream.of(options))
                        .toArray(String[]::new));
        assertThat(exit).as("%s", said).isEqualTo(status);
        return said.toString();
    }

    private void write(String name, byte[]... members) throws IOException {
        Files.createDirectories(data.resolve(name).getParent());
        try (OutputStream out = Files.newOutputStream(data.resolve(name))) {
            for (byte[] member : members) {
                out.write(member);
            }
        }
    }

    private static byte[] gzip(List<String> lines) throws IOException {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            for (String line : lines) {
                out.write((line + "\n").getBytes(UTF_8));
            }
        }
        return zipped.toByteArray();
    }
}
