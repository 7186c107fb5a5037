package backlay.cli.reconcile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import backlay.server.audit.AuditFolder;
import backlay.server.audit.AuditFolder.Range;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;

/** Reads one partition's records from a stream's files in order, each once, passing over any gap. */
final class Records implements AutoCloseable {
    private final Iterator<Path> files;
    private BufferedReader lines = new BufferedReader(Reader.nullReader());
    private long lastRead;
    private long number;
    private String line = "";

    /** Stands before the first record that comes after the given number. */
    Records(List<Path> stream, int partition, long after) {
        files = stream.stream()
                .filter(file -> Range.of(file)
                        .filter(range -> range.partition() == partition && range.last() > after)
                        .isPresent())
                .sorted(Comparator.comparingLong(Records::first))
                .iterator();
        number = after;
    }

    /** Moves to the next record, if there is one. */
    boolean next() throws IOException {
        while (true) {
            String read = lines.readLine();
            if (read == null) {
                if (!files.hasNext()) {
                    return false;
                }
                lines.close();
                Path file = files.next();
                lines = AuditFolder.lines(Files.newInputStream(file));
                lastRead = first(file) - 1;
            } else if (++lastRead > number) {
                number = lastRead;
                line = read;
                return true;
            }
        }
    }

    long number() {
        return number;
    }

    byte[] line() {
        return line.getBytes(ISO_8859_1);
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }

    private static long first(Path file) {
        return Range.of(file).orElseThrow().first();
    }
}
