package backlay.server.audit;

import static backlay.server.store.DurableFiles.failure;
import static java.nio.charset.StandardCharsets.UTF_8;

import backlay.audit.AuditStream;
import backlay.audit.Gap;
import backlay.core.partition.Checkpoints;
import backlay.server.store.Database;
import backlay.server.store.DurableFiles;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;

/**
 * The root of an audit: {@code commands/day=DAY/NAME.gz} and {@code updates/day=DAY/NAME.gz}, with snapshots in
 * {@code checkpoints/}.
 *
 * <p>The export names each file for the records in it. The names are its cursors, so the one rename that makes a file
 * appear also moves the cursor past it. The server keeps a few notes in a folder beside the root, such as how far it
 * has written, so that the loss of the last files shows too.
 */
public final class AuditFolder {
    private static final int BUFFER_BYTES = 64 << 10;
    private static final Pattern NAME = Pattern.compile("p(\\d{1,9})-(\\d{18})-(\\d{18})\\.jsonl\\.gz");

    private final Path root;
    private final Queue<Long> written = new ConcurrentLinkedQueue<>();

    /** The consecutive records of one partition that an exported file holds. */
    public record Range(int partition, long first, long last) {
        /** Empty for a file that the export did not name, such as one of Firehose's. */
        public static Optional<Range> of(Path file) {
            Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
            if (!name.matches()) {
                return Optional.empty();
            }
            return Optional.of(new Range(
                    Integer.parseInt(name.group(1)), Long.parseLong(name.group(2)), Long.parseLong(name.group(3))));
        }

        public boolean overlaps(Gap gap) {
            return partition == gap.partition() && gap.first() <= last && first <= gap.last();
        }

        String fileName() {
            return String.format(Locale.ROOT, "p%d-%018d-%018d.jsonl.gz", partition, first, last);
        }
    }

    public AuditFolder(Path root) {
        this.root = root;
    }

    /** The audit of a data folder. */
    public static AuditFolder in(Path data) {
        return new AuditFolder(data.resolve("audit"));
    }

    /** The audit of a data folder, or else a folder that is a copy of one. */
    public static AuditFolder find(Path data) {
        AuditFolder inside = in(data);
        return Files.exists(data.resolve(Database.FILE)) || Files.isDirectory(inside.root)
                ? inside
                : new AuditFolder(data);
    }

    public Path root() {
        return root;
    }

    public Path checkpoints() {
        return root.resolve(Checkpoints.FOLDER);
    }

    /** Of both streams. */
    List<Path> files() {
        return Stream.of(AuditStream.values())
                .flatMap(stream -> files(stream).stream())
                .toList();
    }

    /** A stream's files, by day and then by name. */
    public List<Path> files(AuditStream stream) {
        List<Path> files = new ArrayList<>();
        for (Path day : days(stream)) {
            files.addAll(list(day, name -> name.endsWith(".gz") && !name.startsWith(".")));
        }
        return files;
    }

    /** Reads every file through, and returns those that are not {@linkplain #isWhole whole}. */
    public Set<Path> damaged() {
        return files().parallelStream().filter(file -> !isWhole(file)).collect(Collectors.toSet());
    }

    /** A file's lines, in Latin-1, which gives each byte back as it was. */
    public static BufferedReader lines(InputStream zipped) throws IOException {
        return new BufferedReader(new InputStreamReader(unzip(zipped), StandardCharsets.ISO_8859_1));
    }

    /** The JDK's gzip takes a damaged second member for the end, so it would pass half a file. */
    private static InputStream unzip(InputStream zipped) throws IOException {
        return GzipCompressorInputStream.builder()
                .setInputStream(zipped)
                .setDecompressConcatenated(true)
                .get();
    }

    /** Whether a file is there, is sound gzip, and has as many lines as its name says, if it says. */
    public static boolean isWhole(Path file) {
        long lines = 0;
        try (InputStream zipped = Files.newInputStream(file);
                InputStream plain = unzip(zipped)) {
            byte[] buffer = new byte[BUFFER_BYTES];
            for (int length = plain.read(buffer); length >= 0; length = plain.read(buffer)) {
                for (int index = 0; index < length; index++) {
                    lines += buffer[index] == '\n' ? 1 : 0;
                }
            }
        } catch (NoSuchFileException gone) {
            return false;
        } catch (FileSystemException unopened) {
            throw failure("read", file, unopened);
        } catch (IOException damaged) {
            return false;
        }
        return lines
                == Range.of(file).map(range -> range.last - range.first + 1).orElse(lines);
    }

    /** Gives a damaged file a name that no reader looks for. */
    static void setAside(Path file) {
        Path aside = Path.of(file + ".damaged");
        DurableFiles.attempt("rename", file, () -> Files.move(file, aside, StandardCopyOption.REPLACE_EXISTING));
    }

    /** Notes that the files have held a partition's records up to this one. */
    public void noteProgress(AuditStream stream, int partition, long last) {
        Path file = note(stream, partition);
        DurableFiles.attempt("write", file, () -> {
            DurableFiles.createFolder(notes());
            DurableFiles.write(file, Long.toString(last));
        });
    }

    /** What was last noted, or 0. */
    long progress(AuditStream stream, int partition) {
        Path file = note(stream, partition);
        try {
            String note = Files.exists(file) ? new String(Files.readAllBytes(file), UTF_8) : "";
            return note.matches("\\d{1,18}") ? Long.parseLong(note) : 0;
        } catch (IOException e) {
            throw failure("read", file, e);
        }
    }

    private Path note(AuditStream stream, int partition) {
        return notes().resolve(stream.folder() + "-" + partition);
    }

    private Path notes() {
        return Path.of(root + "-notes");
    }

    /** The number of the last record of a partition that these files hold, or 0. */
    public static long cursor(List<Path> files, int partition) {
        return files.stream()
                .flatMap(file -> Range.of(file).stream())
                .filter(range -> range.partition() == partition)
                .mapToLong(Range::last)
                .max()
                .orElse(0);
    }

    /** Writes a file, which appears whole and durable or not at all. */
    void write(AuditStream stream, Range range, Draft draft) {
        Path folder = root.resolve(stream.folder()).resolve("day=" + LocalDate.ofEpochDay(draft.day()));
        Path file = folder.resolve(range.fileName());
        DurableFiles.attempt("write to", folder, () -> {
            DurableFiles.createFolder(folder);
            DurableFiles.write(file, draft::writeTo);
            written.add(fingerprint(file));
        });
    }

    /** Hands over the fingerprint of each file that has been written through this since the last call. */
    void takeWritten(LongConsumer taker) {
        for (Long next = written.poll(); next != null; next = written.poll()) {
            taker.accept(next);
        }
    }

    /** It changes when the file does. */
    static long fingerprint(Path file) {
        long name = (long) file.toString().hashCode() << Integer.SIZE;
        return name ^ (file.toFile().lastModified() * 1_000_003 + file.toFile().length());
    }

    /** Removes what a crash left half written. No other process may be writing here. */
    void removeUnfinished(AuditStream stream) {
        days(stream).forEach(day -> DurableFiles.attempt("tidy", day, () -> DurableFiles.removeUnfinished(day)));
    }

    private List<Path> days(AuditStream stream) {
        Path folder = root.resolve(stream.folder());
        return Files.isDirectory(folder) ? list(folder, name -> name.startsWith("day=")) : List.of();
    }

    private static List<Path> list(Path folder, Predicate<String> byName) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> byName.test(String.valueOf(entry.getFileName())))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw failure("list", folder, e);
        }
    }
}
