package backlay.server.audit;

import backlay.audit.AuditLines;
import backlay.audit.AuditStream;
import backlay.core.partition.Applier;
import backlay.core.partition.SnapshotSummary;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.store.StoreException;
import backlay.server.store.Database;
import backlay.server.store.LogReader;
import backlay.server.store.PinnedSnapshots;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;

/** A command is answered before its updates are on the disk. This works out those that a crash lost, as recovery would. */
final class UnstoredUpdates {
    private static final int BATCH_RECORDS = 4_096;

    private final PinnedSnapshots snapshots;
    private final Map<Path, SnapshotSummary> sound;
    private final LogReader log;

    UnstoredUpdates(PinnedSnapshots snapshots, LogReader log) {
        this.snapshots = snapshots;
        this.log = log;
        sound = snapshots.sound();
    }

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
        Draft draft = new Draft(LocalDate.EPOCH, stored + 1);
        long last = stored;
        try {
            for (; next <= commands.last(); next += BATCH_RECORDS) {
                for (LogEntry command : log.commands(partition, next, BATCH_RECORDS)) {
                    for (UpdateRecord update : applier.apply(command).updates()) {
                        if (update.number() > stored) {
                            draft.add(AuditLines.update(update));
                            last++;
                        }
                    }
                }
            }
        } finally {
            if (last > stored) {
                AuditFolder.Range range = new AuditFolder.Range(partition, draft.first(), last);
                folder.write(AuditStream.UPDATES, draft.day(), range, draft.finish());
            }
        }
    }

    private Applier from(int partition, Path snapshot) throws IOException {
        try (InputStream in = snapshots.read(snapshot)) {
            return Applier.fromSnapshot(partition, in, snapshot.toString());
        }
    }
}
