package backlay.cli.backup;

import static java.util.Objects.requireNonNull;

import backlay.audit.AuditStream;
import backlay.core.partition.SnapshotSummary;
import backlay.engine.id.Partitions;
import backlay.server.audit.AuditFolder;
import backlay.server.audit.Export;
import backlay.server.audit.Inventory;
import backlay.server.store.DataFiles;
import backlay.server.store.Database;
import backlay.server.store.FileSnapshots;
import backlay.server.store.LogReader;
import backlay.server.store.PinnedDatabase;
import backlay.server.store.PinnedSnapshots;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A data folder as a power cut might have left it, held still while the server goes on.
 *
 * <p>The parts are pinned in the order checkpoints, snapshots, history, logs, so that none is ahead of the logs.
 * Pinning is quick and copying is slow, so all are pinned before any is copied: otherwise a busy server would trim from
 * the logs what the older parts still need. The audit's files stop where the logs do. A later one would hold commands
 * that the copy never had, under numbers that a restored exchange gives out again.
 */
final class BackupSnapshot implements AutoCloseable {
    static final String LOGS = Database.FILE;
    static final String HISTORY = DataFiles.HISTORY;

    /** The parts do not fit together. */
    static final class Flawed extends Exception {
        Flawed(String reason) {
            super(reason);
        }
    }

    private final Path data;
    private final List<FileSnapshots.Named> checkpoints;
    private final PinnedSnapshots snapshots;
    private final List<Path> usableSnapshots = new ArrayList<>();
    private @Nullable PinnedDatabase history;
    private @Nullable PinnedDatabase logs;

    private BackupSnapshot(Path data) throws IOException {
        this.data = data;
        checkpoints = FileSnapshots.in(AuditFolder.in(data).checkpoints());
        snapshots = PinnedSnapshots.open(data.resolve(DataFiles.SNAPSHOTS));
    }

    static BackupSnapshot of(Path data) throws IOException, Flawed {
        BackupSnapshot backup = new BackupSnapshot(data);
        try {
            backup.pin();
            Map<Path, SnapshotSummary> sound = backup.snapshots.sound();
            for (int partition : backup.partitions()) {
                backup.chooseSnapshots(partition, sound);
                backup.checkHistory(partition);
            }
            return backup;
        } catch (Flawed | RuntimeException e) {
            backup.close();
            throw e;
        }
    }

    /** How many commands the partitions have had between them. */
    long lastCommand() {
        return partitions().stream()
                .mapToLong(partition -> logs().commandSpan(partition).last())
                .sum();
    }

    private List<Integer> partitions() {
        return new Partitions(logs().partitions().stream().reduce(Partitions.HOME, Math::max) + 1).all();
    }

    void copyTo(Destination destination, Inventory audit) throws IOException {
        for (Path snapshot : usableSnapshots) {
            try (InputStream in = snapshots.read(snapshot)) {
                destination.write(data.relativize(snapshot), in);
            }
        }
        if (history != null) {
            destination.write(HISTORY, history);
        }
        destination.write(LOGS, requireNonNull(logs));
        for (AuditStream stream : AuditStream.values()) {
            for (Path file : auditFiles(stream, audit)) {
                copy(file, destination);
            }
        }
        for (FileSnapshots.Named checkpoint : checkpoints) {
            copy(checkpoint.file(), destination);
        }
        for (String name : List.of(DataFiles.OPERATOR_KEY, DataFiles.OPTIONS)) {
            if (Files.exists(data.resolve(name))) {
                copy(data.resolve(name), destination);
            }
        }
    }

    @Override
    public void close() throws IOException {
        try (snapshots) {
            Stream.of(history, logs).filter(Objects::nonNull).forEach(PinnedDatabase::close);
        }
    }

    private void pin() {
        if (Files.exists(data.resolve(HISTORY))) {
            history = PinnedDatabase.open(data.resolve(HISTORY));
        }
        logs = PinnedDatabase.open(data.resolve(LOGS));
    }

    /** Recovery needs the command that a snapshot ends on, or else the first of all. */
    private void chooseSnapshots(int partition, Map<Path, SnapshotSummary> sound) throws Flawed {
        LogReader.Span commands = logs().commandSpan(partition);
        int before = usableSnapshots.size();
        for (Map.Entry<Path, SnapshotSummary> snapshot : sound.entrySet()) {
            if (snapshot.getValue().partition() != partition) {
                continue;
            }
            long last = snapshot.getValue().offset().records();
            if (last > commands.last()) {
                throw new Flawed("%s is newer than %s, which ends at command %d"
                        .formatted(snapshot.getKey(), LOGS, commands.last()));
            }
            if (last >= commands.first()) {
                usableSnapshots.add(snapshot.getKey());
            }
        }
        if (usableSnapshots.size() == before && commands.first() > 1) {
            throw new Flawed("%s starts at command %d, and no sound snapshot reaches that far"
                    .formatted(LOGS, commands.first()));
        }
    }

    private void checkHistory(int partition) throws Flawed {
        long recorded = history == null ? 0 : history.historyProgress(partition);
        LogReader.Span updates = logs().updateSpan(partition);
        if (recorded > updates.last() || recorded + 1 < updates.first()) {
            throw new Flawed("%s ends at update %d, and %s has updates %d to %d"
                    .formatted(HISTORY, recorded, LOGS, updates.first(), updates.last()));
        }
    }

    /** The logs are trimmed only behind files that they are ahead of, so these files and the logs leave no gap. */
    private List<Path> auditFiles(AuditStream stream, Inventory audit) {
        Map<Integer, Long> ends = new HashMap<>();
        for (int partition : partitions()) {
            ends.put(partition, Export.span(stream, partition, logs()).last());
        }
        return audit.files(stream).stream()
                .filter(file -> AuditFolder.Range.of(file)
                        .map(range -> range.last() <= ends.getOrDefault(range.partition(), 0L))
                        .orElse(true))
                .toList();
    }

    private void copy(Path file, Destination destination) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            destination.write(data.relativize(file), in);
        }
    }

    private LogReader logs() {
        return requireNonNull(logs).logs();
    }
}
