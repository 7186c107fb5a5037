package backlay.core.partition;

import static java.util.Objects.requireNonNullElse;

import backlay.protocol.codec.SnapshotCodec;
import backlay.protocol.log.LogProgress;
import backlay.protocol.log.Snapshot;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds the snapshot to start from, writes new ones in the background, and keeps the last few. */
final class SnapshotManager {

    private static final Logger LOG = LoggerFactory.getLogger(SnapshotManager.class);

    private final int partition;
    private final Snapshots snapshots;
    private final Executor writer;

    /** Those found unreadable, which do not count among the few that are kept. */
    private final Set<Long> damaged = ConcurrentHashMap.newKeySet();

    private CompletableFuture<Void> writing = CompletableFuture.completedFuture(null);
    private volatile LogProgress stored = LogProgress.START;
    private volatile OptionalLong storedTime = OptionalLong.empty();

    private volatile boolean failing;

    SnapshotManager(int partition, Snapshots snapshots, Executor writer) {
        this.partition = partition;
        this.snapshots = snapshots;
        this.writer = writer;
    }

    /** The sound snapshot with the highest position. */
    Optional<Snapshot> newest() {
        for (long records : snapshots.list(partition)) {
            String name = snapshots.describe(partition, records);
            try (InputStream in = snapshots.read(partition, records)) {
                Snapshot snapshot = SnapshotCodec.read(in, name);
                if (snapshot.progress().records() != records
                        || snapshot.engine().partition().partition() != partition) {
                    throw new IOException("it is not the snapshot that its name says");
                }
                noteStored(snapshot);
                return Optional.of(snapshot);
            } catch (IOException e) {
                damaged.add(records);
                LOG.warn("The snapshot {} is damaged ({}); recovering from an earlier point", name, firstLine(e));
            }
        }
        return Optional.empty();
    }

    /** The position of the newest snapshot known to be sound. */
    LogProgress stored() {
        return stored;
    }

    /** The engine's time in that snapshot, if there is one. */
    OptionalLong storedTime() {
        return storedTime;
    }

    /** Whether the last one that was written in the background failed. */
    boolean isFailing() {
        return failing;
    }

    boolean metDamage() {
        return !damaged.isEmpty();
    }

    boolean isWriting() {
        return !writing.isDone();
    }

    /** A failure stops nothing: the log still has everything, and the next snapshot may work. */
    void writeInBackground(Snapshot snapshot) {
        writing = CompletableFuture.runAsync(() -> write(snapshot), writer).handle((done, thrown) -> {
            if (thrown != null && !failing) {
                String reason = firstLine(requireNonNullElse(thrown.getCause(), thrown));
                LOG.error("Partition {} could not write a snapshot, and will keep trying: {}", partition, reason);
            }
            failing = thrown != null;
            return null;
        });
    }

    void awaitWriting() {
        writing.join();
    }

    void write(Snapshot snapshot) {
        long records = snapshot.progress().records();
        snapshots.write(partition, records, out -> SnapshotCodec.write(snapshot, out));
        damaged.remove(records);
        noteStored(snapshot);
        int sound = 0;
        for (long listed : snapshots.list(partition)) {
            if (sound == Snapshots.KEPT) {
                snapshots.delete(partition, listed);
            } else if (!damaged.contains(listed)) {
                sound++;
            }
        }
    }

    private void noteStored(Snapshot snapshot) {
        stored = snapshot.progress();
        storedTime = OptionalLong.of(snapshot.engine().partition().now());
    }

    private static String firstLine(Throwable failure) {
        return requireNonNullElse(failure.getMessage(), "it ends too soon")
                .lines()
                .findFirst()
                .orElse("");
    }
}
