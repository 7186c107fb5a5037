package backlay.cli.rebuild;

import static java.util.Objects.requireNonNull;

import backlay.audit.AuditStream;
import backlay.cli.backup.Destination;
import backlay.core.partition.Applied;
import backlay.protocol.codec.SnapshotCodec;
import backlay.protocol.log.Frame;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.Snapshot;
import backlay.protocol.log.UpdateBatch;
import backlay.server.audit.AuditFolder;
import backlay.server.audit.AuditWriter;
import backlay.server.store.DataFiles;
import backlay.server.store.Database;
import backlay.server.store.FileSnapshots;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a replay as a data folder: all of the audit and history, a snapshot, and logs that are trimmed up to it. */
record NewFolder(Path folder, Database database) {

    /** Runs the replay into a folder that the destination has claimed, and completes it. */
    static void write(ConsistentReplay replay, int partitions, Path folder, Destination destination)
            throws IOException {
        // SQLite makes its files for all to read, and a temporary folder is its owner's alone.
        Path work = Files.createTempDirectory(folder, "rebuilding");
        try (Database database = Database.open(work.resolve(Database.FILE), InstantSource.system())) {
            new NewFolder(folder, database).fill(replay, partitions);
        }
        for (String name : List.of(DataFiles.HISTORY, Database.FILE)) {
            destination.adopt(name, work.resolve(name));
        }
        // It fails if a write-ahead log is left, without which a database would not be whole.
        Files.delete(work);
        destination.complete();
    }

    private void fill(ConsistentReplay replay, int count) {
        List<Part> partitions = IntStream.range(0, count).mapToObj(Part::new).toList();
        replay.run((record, partition) -> partitions.get(partition).add(record));
        partitions.forEach(part -> part.finish(replay.applier(part.partition).snapshot()));
        database.updates().flush();
    }

    /** One partition's share of the folder. */
    private final class Part {
        final int partition;
        private final HistoryFiller history;
        private final List<AuditWriter> audit;
        private @Nullable LogEntry lastCommand;
        private List<Frame> lastFrames = List.of();

        Part(int partition) {
            this.partition = partition;
            history = new HistoryFiller(database.history(), partition, Long.MAX_VALUE);
            audit = Stream.of(AuditStream.values())
                    .map(stream -> new AuditWriter(stream, partition, AuditFolder.in(folder), 0, () -> {}))
                    .toList();
        }

        void add(Applied record) {
            history.add(record);
            audit.forEach(writer -> writer.add(record));
            lastCommand = record.entry();
            lastFrames = record.frames().isEmpty() ? lastFrames : record.frames();
        }

        void finish(Snapshot snapshot) {
            history.flush();
            audit.forEach(AuditWriter::flush);
            FileSnapshots.open(folder.resolve(DataFiles.SNAPSHOTS))
                    .write(partition, snapshot.progress().records(), out -> SnapshotCodec.write(snapshot, out));
            if (!lastFrames.isEmpty()) {
                database.updates().startAt(new UpdateBatch(lastFrames));
            }
            Database.await(database.commands().startAt(partition, requireNonNull(lastCommand)));
        }
    }
}
