package backlay.cli.verify;

import static java.util.Objects.requireNonNullElse;

import backlay.audit.AuditLines;
import backlay.audit.AuditStream;
import backlay.audit.verify.Audited;
import backlay.audit.verify.Difference;
import backlay.audit.verify.Origin;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.store.StoreException;
import backlay.server.audit.AuditFolder;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reads one file of the audit, and proves of each line that it is the very line that its record would be given. */
final class AuditReader {
    private static final Pattern SEQUENCE = Pattern.compile("0|[1-9]\\d*");

    private AuditReader() {}

    /**
     * Passes on each record in the order of the file.
     *
     * @param name what to call the file
     * @throws Difference if the file or a line of it is damaged
     */
    static void read(AuditStream stream, Path file, String name, Consumer<Audited> records) throws IOException {
        long number = 1;
        try (InputStream zipped = Files.newInputStream(file)) {
            try (BufferedReader lines = AuditFolder.lines(zipped)) {
                for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                    records.accept(
                            parse(stream, line.getBytes(StandardCharsets.ISO_8859_1), new Origin(name, number++)));
                }
            } catch (IOException e) {
                throw new Difference(
                        "a file is damaged or cut short (%s)".formatted(new Origin(name, number)),
                        "gzip, whole",
                        requireNonNullElse(e.getMessage(), "that it ends too soon"));
            }
        }
    }

    private static Audited parse(AuditStream stream, byte[] line, Origin origin) {
        try {
            return stream == AuditStream.COMMANDS ? command(line, origin) : update(line, origin);
        } catch (StoreException e) {
            throw new Difference(
                    "%s (%s)".formatted(e.getMessage(), origin),
                    "one of the audit's " + stream.folder(),
                    Difference.excerpt(line));
        }
    }

    private static Audited command(byte[] line, Origin origin) {
        AuditLines.LoggedCommand logged = AuditLines.readCommand(line);
        if (!SEQUENCE.matcher(logged.entry().offset().sequence()).matches()) {
            throw new StoreException("a line of the audit has a shard_sequence that is not a number");
        }
        Audited command = new Audited.OfCommand(logged.partition(), logged.entry(), origin);
        return checked(command, AuditLines.command(logged.partition(), logged.entry()), line);
    }

    private static Audited update(byte[] line, Origin origin) {
        byte[] encoded = AuditLines.readUpdate(line);
        UpdateRecord record = AuditLines.decodeUpdate(encoded);
        Audited update = new Audited.OfUpdate(record.partition(), record.number(), encoded, origin);
        return checked(update, AuditLines.update(record, encoded), line);
    }

    /** Queries go by the columns and a replay by the body, so a replay alone would prove nothing of a query's answer. */
    private static Audited checked(Audited record, byte[] expected, byte[] line) {
        if (!Arrays.equals(expected, line)) {
            throw Difference.between(
                    "the columns of %s disagree with its body (%s)".formatted(record.name(), record.origin()),
                    expected,
                    line);
        }
        return record;
    }
}
