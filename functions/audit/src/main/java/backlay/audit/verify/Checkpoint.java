package backlay.audit.verify;

import backlay.protocol.codec.SnapshotCodec;
import backlay.protocol.log.Snapshot;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.Optional;

/**
 * A whole partition as the matcher saved it, which a replay must pass through.
 *
 * @param inAudit false for one of a data folder's snapshots, which will not be kept
 */
public record Checkpoint(int partition, long records, String name, boolean inAudit, Source source) {
    /** Opens its bytes. */
    @FunctionalInterface
    public interface Source {
        InputStream open() throws IOException;
    }

    /** Empty for a damaged snapshot, which a recovery would pass over too. */
    Optional<Snapshot> read() {
        try (InputStream in = source.open()) {
            Snapshot snapshot = SnapshotCodec.read(in, name);
            if (snapshot.progress().records() != records
                    || snapshot.progress().last() == null
                    || snapshot.engine().partition().partition() != partition) {
                throw new IOException("it is not what its name says");
            }
            return Optional.of(snapshot);
        } catch (IOException e) {
            if (inAudit) {
                throw new Difference(
                        this + " is damaged or cut short: copy it again, or delete it",
                        "a checkpoint, whole",
                        Objects.requireNonNullElse(e.getMessage(), "a file that ends early"));
            }
            return Optional.empty();
        }
    }

    @Override
    public String toString() {
        return (inAudit ? "the checkpoint " : "the snapshot ") + name;
    }
}
