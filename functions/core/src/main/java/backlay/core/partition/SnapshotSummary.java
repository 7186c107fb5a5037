package backlay.core.partition;

import backlay.core.view.ViewOffset;
import backlay.engine.command.Settings;
import backlay.protocol.codec.SnapshotCodec;
import backlay.protocol.log.LogOffset;
import backlay.protocol.log.LogProgress;
import backlay.protocol.log.Snapshot;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/**
 * Where a sound snapshot stands, for those who check it against a log and need little of its engine.
 *
 * @param last the place of the last record in it
 */
public record SnapshotSummary(int partition, LogOffset last, ViewOffset offset, Settings settings) {
    /** Of the snapshot that a recovery would start from. */
    public static Optional<SnapshotSummary> newest(int partition, Snapshots snapshots) {
        return new SnapshotManager(partition, snapshots, Runnable::run).newest().flatMap(SnapshotSummary::of);
    }

    /**
     * Reads the whole snapshot, as recovery would.
     *
     * @throws IOException if it is damaged
     * @throws UnknownFormatException if a later version wrote it
     */
    public static SnapshotSummary read(InputStream in, String name) throws IOException {
        return of(SnapshotCodec.read(in, name)).orElseThrow(() -> new IOException("it follows no record"));
    }

    private static Optional<SnapshotSummary> of(Snapshot snapshot) {
        var saved = snapshot.engine().partition();
        LogProgress progress = snapshot.progress();
        return Optional.ofNullable(progress.last())
                .map(last -> new SnapshotSummary(saved.partition(), last, ViewOffset.of(progress), saved.settings()));
    }
}
