package backlay.server.store;

import static backlay.server.store.DurableFiles.failure;

import backlay.core.partition.Snapshots;
import backlay.protocol.store.StoreException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Snapshots as files in one folder, each named for its partition and its count of records. */
public record FileSnapshots(Path folder) implements Snapshots {
    private static final Pattern NAME = Pattern.compile("p(\\d{1,9})-(\\d{18})\\.snapshot");

    /** A snapshot's file, with what its name says. */
    public record Named(Path file, int partition, long records) {
        /** Empty for any other file. */
        public static Optional<Named> of(Path file) {
            Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
            return name.matches()
                    ? Optional.of(new Named(file, Integer.parseInt(name.group(1)), Long.parseLong(name.group(2))))
                    : Optional.empty();
        }
    }

    /** Makes the folder if need be, and clears it of unfinished snapshots. No other process may be writing there. */
    public static FileSnapshots open(Path folder) {
        DurableFiles.attempt("open", folder, () -> {
            DurableFiles.createFolder(folder);
            DurableFiles.removeUnfinished(folder);
        });
        return new FileSnapshots(folder);
    }

    /** The snapshots in a folder, which need not exist. It changes nothing. */
    public static List<Named> in(Path folder) {
        try (Stream<Path> files = Files.exists(folder) ? Files.list(folder) : Stream.empty()) {
            return files.flatMap(file -> Named.of(file).stream()).toList();
        } catch (IOException e) {
            throw failure("list", folder, e);
        }
    }

    @Override
    public List<Long> list(int partition) {
        return in(folder).stream()
                .filter(snapshot -> snapshot.partition == partition)
                .map(Named::records)
                .sorted(Comparator.reverseOrder())
                .toList();
    }

    @Override
    public void write(int partition, long records, Content content) {
        Path file = file(partition, records);
        try {
            DurableFiles.write(file, content);
        } catch (IOException e) {
            throw failure("write", file, e);
        } catch (RuntimeException e) {
            throw new StoreException("cannot write %s: %s".formatted(file, e), e);
        }
    }

    @Override
    public InputStream read(int partition, long records) {
        Path file = file(partition, records);
        try {
            return new BufferedInputStream(Files.newInputStream(file));
        } catch (IOException e) {
            throw failure("read", file, e);
        }
    }

    @Override
    public void delete(int partition, long records) {
        Path file = file(partition, records);
        DurableFiles.attempt("delete", file, () -> Files.deleteIfExists(file));
    }

    @Override
    public String describe(int partition, long records) {
        return file(partition, records).toString();
    }

    private Path file(int partition, long records) {
        return folder.resolve(String.format(Locale.ROOT, "p%d-%018d.snapshot", partition, records));
    }
}
