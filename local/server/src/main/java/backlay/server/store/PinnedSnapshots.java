package backlay.server.store;

import static java.util.Objects.requireNonNull;

import backlay.core.partition.SnapshotSummary;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The snapshots that a folder had when this was opened. Each is held open, so a server that prunes it takes nothing away. */
public final class PinnedSnapshots implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PinnedSnapshots.class);

    private final Map<Path, FileChannel> held = new TreeMap<>();

    private PinnedSnapshots() {}

    /** Changes nothing in the folder, which need not exist. */
    public static PinnedSnapshots open(Path folder) throws IOException {
        PinnedSnapshots pinned = new PinnedSnapshots();
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "p*.snapshot")) {
                for (Path file : files) {
                    pinned.hold(file);
                }
            } catch (IOException e) {
                pinned.close();
                throw e;
            }
        }
        return pinned;
    }

    public Set<Path> files() {
        return Set.copyOf(held.keySet());
    }

    /** Reads each one through. A damaged one is left out, with a warning, as recovery would pass it over. */
    public Map<Path, SnapshotSummary> sound() {
        Map<Path, SnapshotSummary> sound = new TreeMap<>();
        for (Path file : held.keySet()) {
            try (InputStream in = read(file)) {
                sound.put(file, SnapshotSummary.read(in, file.toString()));
            } catch (IOException e) {
                LOG.warn("The snapshot {} is damaged, and is left out", file);
            }
        }
        return sound;
    }

    /** One snapshot's bytes. Closing the stream leaves the snapshot held. */
    public InputStream read(Path file) throws IOException {
        FileChannel channel = requireNonNull(held.get(file));
        return new BufferedInputStream(Channels.newInputStream(channel.position(0))) {
            @Override
            public void close() {}
        };
    }

    @Override
    public void close() throws IOException {
        for (FileChannel channel : held.values()) {
            channel.close();
        }
    }

    private void hold(Path file) throws IOException {
        try {
            held.put(file, FileChannel.open(file));
        } catch (NoSuchFileException pruned) {
            LOG.debug("The snapshot {} has just given way to a newer one", file);
        }
    }
}
