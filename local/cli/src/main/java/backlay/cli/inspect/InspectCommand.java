package backlay.cli.inspect;

import backlay.aws.kinesis.UpdatePacket;
import backlay.cli.common.Subcommand;
import backlay.protocol.codec.SnapshotCodec;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.store.StoreException;
import backlay.protocol.store.StoredJson;
import backlay.protocol.store.UnknownFormatException;
import backlay.server.store.Database;
import backlay.server.store.LogReader;
import backlay.server.terminal.CommandFailure;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.ObjectWriter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.function.IORunnable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints updates and snapshots of any released format, one to a line. It changes nothing, and a server may be running. */
@Command(name = "inspect", description = "Prints stored updates, or a snapshot, as JSON.")
public final class InspectCommand extends Subcommand {
    /** Users' text is bound for a terminal. */
    private static final ObjectWriter JSON = StoredJson.MAPPER
            .writer()
            .with(JsonWriteFeature.ESCAPE_NON_ASCII)
            .without(JsonGenerator.Feature.AUTO_CLOSE_TARGET);

    private static final int UPDATES_A_READ = 4_096;

    /** Twice what Kinesis takes in one record. */
    private static final int MAX_RECORD_BYTES = 2 << 20;

    @Command(description = "Prints a snapshot, from a data folder's snapshots or from their bucket.")
    void snapshot(@Parameters(paramLabel = "FILE", description = "The snapshot.") Path file) {
        reading(file, "a snapshot", () -> {
            try (InputStream in = Files.newInputStream(file)) {
                print(SnapshotCodec.read(in, file.toString()));
            }
        });
    }

    @Command(description = "Prints the updates in one record of the update stream on AWS.")
    void record(@Parameters(paramLabel = "FILE", description = "The record's data, decoded from base64.") Path file) {
        reading(file, "a record of the update stream", () -> {
            try (InputStream in = Files.newInputStream(file)) {
                for (UpdateRecord update : UpdatePacket.unpack(in.readNBytes(MAX_RECORD_BYTES))) {
                    print(update);
                }
            }
        });
    }

    @Command(description = "Prints the updates that a data folder's log still has. Older ones are in the audit.")
    void updates(
            @Option(names = "--data", paramLabel = "DIR", required = true, description = "A data folder.") Path data,
            @Option(names = "--partition", paramLabel = "N", defaultValue = "0", description = "Default: 0.")
                    int partition,
            @Option(
                            names = "--from",
                            paramLabel = "NUMBER",
                            defaultValue = "1",
                            description = "The first update to print.")
                    long from) {
        Path file = data.resolve(Database.FILE);
        reading(file, "an exchange's log", () -> {
            try (LogReader log = LogReader.frozen(file)) {
                if (!log.partitions().contains(partition)) {
                    throw new CommandFailure("--partition: %s has the partitions %s".formatted(data, log.partitions()));
                }
                LogReader.Span span = log.updateSpan(partition);
                for (long next = Math.max(from, span.first()); next <= span.last(); ) {
                    List<UpdateRecord> updates = log.updates(partition, next - 1, UPDATES_A_READ);
                    for (UpdateRecord update : updates) {
                        print(update);
                    }
                    next += updates.size();
                }
            }
        });
    }

    private void print(Object value) throws IOException {
        JSON.writeValue(out(), value);
        out().println();
        checkWritten("the output is cut short: standard output is closed or full");
    }

    private static void reading(Path file, String what, IORunnable printing) {
        if (!Files.isRegularFile(file)) {
            throw new CommandFailure(
                    Files.isDirectory(file) ? file + " is a folder: name a file in it" : "there is no file " + file);
        }
        try {
            printing.run();
        } catch (UnknownFormatException e) {
            throw new CommandFailure(String.valueOf(e.getMessage()), e);
        } catch (JsonProcessingException e) {
            throw new CommandFailure(
                    "%s cannot be read as %s: its JSON is damaged, or of something else".formatted(file, what), e);
        } catch (IOException | StoreException e) {
            String reason = e.getMessage() == null ? "it ends too soon" : e.getMessage();
            throw new CommandFailure("%s cannot be read as %s: %s".formatted(file, what, reason), e);
        }
    }
}
