package backlay.server.audit;

import backlay.audit.AuditStream;
import backlay.core.partition.Applier;
import backlay.core.partition.SnapshotSummary;
import backlay.protocol.codec.SnapshotCodec;
import backlay.protocol.store.StoreException;
import backlay.server.store.Database;
import backlay.server.store.LogReader;
import backlay.server.store.PinnedSnapshots;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;

/** A command is answered before its updates are on the disk. This works out those that a crash lost, as recovery would. */
record UnstoredUpdates(PinnedSnapshots snapshots, Map<Path, SnapshotSummary> sound, LogReader log) {
    private static final int BATCH_RECORDS = 4_096;

    /** Writes a partition's updates after the one numbered {@code stored}: all, or as many as it got to before it threw. */
    void write(int partition, long stored, AuditFolder folder) throws IOException {
        Optional<Map.Entry<Path, SnapshotSummary>> newest = sound.entrySet().stream()
                .filter(each -> each.getValue().partition() == partition
                        && each.getValue().offset().updates() <= stored)
                .max(Comparator.comparingLong(each -> each.getValue().offset().records()));
        long next = newest.map(each -> each.getValue().offset().records()).orElse(0L) + 1;
        LogReader.Span commands = log.commandSpan(partition);
        if (next > commands.last()) {
            return;
        }
        if (next < commands.first()) {
            throw new StoreException("%s starts at command %d, and no sound snapshot reaches that far"
                    .formatted(Database.FILE, commands.first()));
        }
        Applier applier = newest.isEmpty()
                ? Applier.fromStart(partition)
                : from(partition, newest.get().getKey());
        AuditWriter writer = new AuditWriter(AuditStream.UPDATES, partition, folder, stored, () -> {});
        try {
            for (; next <= commands.last(); next += BATCH_RECORDS) {
                log.commands(partition, next, BATCH_RECORDS).forEach(command -> writer.add(applier.apply(command)));
            }
        } finally {
            writer.flush();
        }
    }

    private Applier from(int partition, Path snapshot) throws IOException {
        try (InputStream in = snapshots.read(snapshot)) {
            return Applier.from(partition, SnapshotCodec.read(in, snapshot.toString()));
        }
    }
}
