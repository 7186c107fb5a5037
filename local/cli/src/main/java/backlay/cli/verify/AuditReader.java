package backlay.cli.verify;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import backlay.audit.AuditStream;
import backlay.audit.verify.Audited;
import backlay.audit.verify.Origin;
import backlay.protocol.store.StoreException;
import backlay.server.audit.AuditFolder;
import backlay.server.terminal.CommandFailure;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads one file of the audit, in its own order. It fails at a file that is damaged, and at a line that has no place. */
final class AuditReader implements Merge.Cursor {
    private final AuditStream stream;
    private final String name;
    private final Predicate<Audited> wanted;
    private final InputStream zipped;
    private @Nullable BufferedReader lines;
    private long number;

    /** The name is what to call the file. */
    AuditReader(AuditStream stream, Path file, String name, Predicate<Audited> wanted) throws IOException {
        this.stream = stream;
        this.name = name;
        this.wanted = wanted;
        zipped = Files.newInputStream(file);
    }

    @Override
    public @Nullable Audited next() {
        Audited line;
        do {
            line = read();
        } while (line != null && !wanted.test(line));
        return line;
    }

    private @Nullable Audited read() {
        Origin origin = new Origin(name, ++number);
        try {
            lines = lines == null ? AuditFolder.lines(zipped) : lines;
            String line = lines.readLine();
            return line == null ? null : Audited.of(stream, line.getBytes(ISO_8859_1), origin);
        } catch (IOException e) {
            throw new CommandFailure(
                    "a file is damaged or cut short (%s): %s"
                            .formatted(origin, requireNonNullElse(e.getMessage(), "it ends too soon")),
                    e);
        } catch (StoreException e) {
            throw new CommandFailure("%s (%s)".formatted(e.getMessage(), origin), e);
        }
    }

    @Override
    public void close() throws IOException {
        (lines == null ? zipped : lines).close();
    }
}
