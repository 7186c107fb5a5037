package backlay.server.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import backlay.core.partition.Snapshots;
import backlay.protocol.store.StoreException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.function.Supplier;
import org.apache.commons.io.function.IORunnable;

/** Files that appear whole or not at all, and survive a power cut. */
public final class DurableFiles {
    private static final String UNFINISHED = ".backlay-draft";
    private static final int BUFFER_BYTES = 64 << 10;

    private DurableFiles() {}

    /** Writes or replaces a file. Only its owner may read it, as with any temporary file. */
    public static void write(Path file, Snapshots.Content content) throws IOException {
        Path folder = folderOf(file);
        Path draft = Files.createTempFile(folder, file.getFileName() + ".", UNFINISHED);
        try {
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft), BUFFER_BYTES)) {
                content.writeTo(out);
            }
            sync(draft, StandardOpenOption.WRITE);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            sync(folder, StandardOpenOption.READ);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    public static void write(Path file, String text) throws IOException {
        write(file, out -> out.write(text.getBytes(UTF_8)));
    }

    /** A file's one line, which is written first if there is no such file. */
    public static String keptIn(Path file, Supplier<String> first) throws IOException {
        if (Files.notExists(file)) {
            write(file, first.get() + "\n");
        }
        return new String(Files.readAllBytes(file), UTF_8).strip();
    }

    /** Makes a folder, and any above it, unless it is there. */
    public static void createFolder(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Path parent = folderOf(folder);
            createFolder(parent);
            Files.createDirectories(folder);
            sync(parent, StandardOpenOption.READ);
        }
    }

    /** Removes what a crash in the middle of {@link #write} left in a folder. */
    public static void removeUnfinished(Path folder) throws IOException {
        try (DirectoryStream<Path> drafts = Files.newDirectoryStream(folder, "*" + UNFINISHED)) {
            for (Path draft : drafts) {
                Files.deleteIfExists(draft);
            }
        }
    }

    /** Does something to a file, and words its failure as a {@link StoreException}. */
    public static void attempt(String verb, Path path, IORunnable work) {
        try {
            work.run();
        } catch (IOException e) {
            throw failure(verb, path, e);
        }
    }

    public static StoreException failure(String verb, Path path, IOException cause) {
        return new StoreException("cannot %s %s: %s".formatted(verb, path, reason(cause)), cause);
    }

    /** Why a file could not be used. For the commonest causes the JDK's own message is only the path. */
    public static String reason(Exception failure) {
        if (failure instanceof UncheckedIOException unchecked) {
            return reason(requireNonNull(unchecked.getCause()));
        }
        if (failure instanceof AccessDeniedException denied) {
            return "permission denied for " + denied.getFile();
        }
        if (failure instanceof NoSuchFileException missing) {
            return missing.getFile() + " does not exist";
        }
        if (failure instanceof FileAlreadyExistsException inTheWay) {
            return inTheWay.getFile() + " is not a folder";
        }
        if (failure instanceof FileSystemException other && other.getReason() != null) {
            return other.getReason();
        }
        return String.valueOf(failure.getMessage());
    }

    private static Path folderOf(Path file) {
        return requireNonNull(file.toAbsolutePath().getParent());
    }

    /** Forces a file, opened to write, or a folder, opened to read, to the disk. */
    public static void sync(Path path, StandardOpenOption mode) throws IOException {
        try (FileChannel channel = FileChannel.open(path, mode)) {
            channel.force(true);
        }
    }
}
