package backlay.cli.backup;

import static java.util.Objects.requireNonNull;

import backlay.server.store.BackupMark;
import backlay.server.store.DurableFiles;
import backlay.server.store.PinnedDatabase;
import backlay.server.terminal.CommandFailure;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/**
 * The folder that a backup, or a rebuilt exchange, is written to. Until {@link #complete}, its {@code backlay.db} is a note that no server will
 * open, so it cannot pass for whole even if its writer is killed. Closing it before then removes what was written.
 */
public final class Destination implements AutoCloseable {

    private static final String UNFINISHED = ".unfinished";

    private final Path folder;
    private final boolean madeHere;
    private final List<String> databases = new ArrayList<>();
    private boolean complete;

    private Destination(Path folder, boolean madeHere) {
        this.folder = folder;
        this.madeHere = madeHere;
    }

    public static Destination claim(Path folder, Path data) throws IOException {
        if (realPath(folder.toAbsolutePath()).startsWith(data.toRealPath())) {
            throw new CommandFailure("%s is inside the data folder: name a folder outside %s".formatted(folder, data));
        }
        boolean madeHere = !Files.isDirectory(folder);
        if (madeHere) {
            DurableFiles.createFolder(folder);
            Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
        } else if (BackupMark.isUnfinished(folder.resolve(BackupSnapshot.LOGS))) {
            throw new CommandFailure(
                    folder + " is being written, or was never finished: if nothing is at work on it, delete it");
        } else if (!PathUtils.isEmptyDirectory(folder)) {
            throw new CommandFailure(folder + " is not empty: name a new or empty folder");
        }
        // Of two backups to one folder, only one can make this file.
        Path note = Files.writeString(
                folder.resolve(BackupSnapshot.LOGS), BackupMark.UNFINISHED, StandardOpenOption.CREATE_NEW);
        DurableFiles.sync(note, StandardOpenOption.WRITE);
        DurableFiles.sync(folder, StandardOpenOption.READ);
        return new Destination(folder, madeHere);
    }

    /** Writes a file durably, for its owner alone. */
    void write(Path name, InputStream content) throws IOException {
        Path file = folder.resolve(name);
        DurableFiles.createFolder(requireNonNull(file.getParent()));
        DurableFiles.write(file, content::transferTo);
    }

    /** Writes a database, which takes its name when the backup is complete. */
    void write(String name, PinnedDatabase database) throws IOException {
        Path draft = Files.createFile(
                folder.resolve(name + UNFINISHED),
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        database.copyTo(draft);
        databases.add(name);
    }

    /** Moves a closed database in, which takes its name when the folder is complete. */
    public void adopt(String name, Path database) throws IOException {
        Files.setPosixFilePermissions(
                Files.move(database, folder.resolve(name + UNFINISHED)), PosixFilePermissions.fromString("rw-------"));
        databases.add(name);
    }

    /** Checks the databases, whose pages were copied unread, and puts them in place in the order they were written. */
    public void complete() throws IOException {
        BackupMark.put(folder);
        for (String name : databases) {
            Path draft = folder.resolve(name + UNFINISHED);
            try (PinnedDatabase copy = PinnedDatabase.open(draft)) {
                Optional<String> damage = copy.damage();
                if (damage.isPresent()) {
                    throw new IOException(
                            "%s is damaged (%s); keep your earlier backups".formatted(name, damage.get()));
                }
            }
            // A reader leaves these behind, with nothing in them.
            Files.deleteIfExists(folder.resolve(name + UNFINISHED + "-wal"));
            Files.deleteIfExists(folder.resolve(name + UNFINISHED + "-shm"));
            DurableFiles.sync(draft, StandardOpenOption.WRITE);
            Files.move(draft, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
            DurableFiles.sync(folder, StandardOpenOption.READ);
        }
        complete = true;
    }

    @Override
    public void close() throws IOException {
        if (complete) {
            return;
        }
        Path root = folder.toRealPath();
        Path note = root.resolve(BackupSnapshot.LOGS);
        try (Stream<Path> written = Files.walk(root)) {
            for (Path path : written.sorted(Comparator.reverseOrder()).toList()) {
                if (!path.equals(root) && !path.equals(note)) {
                    Files.delete(path);
                }
            }
        }
        Files.delete(note);
        if (madeHere) {
            Files.delete(root);
        }
    }

    /** Follows the links in as much of the path as exists. */
    private static Path realPath(Path path) throws IOException {
        Path parent = path.getParent();
        return parent == null || Files.exists(path)
                ? path.toRealPath()
                : realPath(parent).resolve(path.getFileName()).normalize();
    }
}
