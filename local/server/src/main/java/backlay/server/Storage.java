package backlay.server;

import static java.util.Objects.requireNonNullElse;

import backlay.core.partition.Checkpoints;
import backlay.core.partition.SnapshotSummary;
import backlay.core.partition.Snapshots;
import backlay.engine.command.Command;
import backlay.engine.command.Settings;
import backlay.engine.id.Partitions;
import backlay.protocol.log.CommandCodec;
import backlay.protocol.log.CommandRecord;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.Snapshot;
import backlay.protocol.store.StoreException;
import backlay.protocol.store.StoredSchema;
import backlay.protocol.store.UnknownFormatException;
import backlay.server.audit.AuditFolder;
import backlay.server.store.BackupMark;
import backlay.server.store.DataFiles;
import backlay.server.store.Database;
import backlay.server.store.FileSnapshots;
import backlay.server.store.SqliteCommandLog;
import backlay.server.terminal.CommandFailure;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A data folder, locked, with its logs and snapshots open. Nothing runs on them yet. */
public record Storage(
        DataFolder folder, Database database, Snapshots snapshots, Partitions partitions, InstantSource clock)
        implements AutoCloseable {
    private static final int RECORDS_A_READ = 1_024;

    /** What a run of ticks comes to. An order takes some thirty times as much. */
    private static final int AUDIT_BYTES_A_RECORD = 8;

    /**
     * Opens it, and hands it to whatever is to run on it. It is closed again if that cannot start.
     *
     * @param asked if null, a folder keeps the partitions that it has, and a new one gets one
     */
    static <T> T open(Path data, @Nullable Partitions asked, InstantSource clock, Function<Storage, T> user) {
        DataFolder folder = DataFolder.lock(data);
        prepareCodec();
        Database database = null;
        try {
            Snapshots snapshots = new Checkpoints(
                    FileSnapshots.open(folder.resolve(DataFiles.SNAPSHOTS)),
                    () -> FileSnapshots.open(AuditFolder.in(data).checkpoints()),
                    AUDIT_BYTES_A_RECORD);
            database = Database.open(folder.resolve(Database.FILE), clock);
            Partitions partitions = agree(database.commands().partitions(), asked);
            Storage storage = new Storage(folder, database, snapshots, partitions, clock);
            if (BackupMark.isIn(folder.path())) {
                storage.takeOverBackup();
            }
            return user.apply(storage);
        } catch (StoreException | UnknownFormatException | CommandFailure e) {
            Database opened = database;
            try (folder;
                    opened) {
                throw Causes.explain(e);
            }
        }
    }

    /** The settings that were last in force. It reads as much as a recovery does. */
    public Optional<Settings> loggedSettings() {
        Optional<SnapshotSummary> snapshot = SnapshotSummary.newest(Partitions.HOME, snapshots);
        Optional<Settings> settings = snapshot.map(SnapshotSummary::settings);
        long next = snapshot.map(newest -> newest.offset().records()).orElse(0L) + 1;
        List<LogEntry> entries;
        do {
            entries = database.commands().read(Partitions.HOME, next, RECORDS_A_READ);
            for (LogEntry entry : entries) {
                if (SqliteCommandLog.commandIn(entry).orElse(null) instanceof Command.Configure configure) {
                    settings = Optional.of(configure.settings());
                }
                next = Long.parseLong(entry.offset().sequence()) + 1;
            }
        } while (!entries.isEmpty());
        return settings;
    }

    @Override
    public void close() {
        try (folder) {
            database.close();
        }
    }

    /**
     * Makes a backup an exchange of its own, which knows that it was restored before anything else can act. The mark goes
     * last, so a start that is killed midway is repeated by the next. That does no harm, as nothing has run in between.
     */
    private void takeOverBackup() {
        folder.renewExchangeId();
        RememberedOptions.dropPublicUrl(folder);
        SqliteCommandLog log = database.commands();
        for (int partition : partitions.all()) {
            if (log.hasRecords(partition)) {
                byte[] record = CommandCodec.encode(new CommandRecord(partition, null, new Command.Restored()));
                Database.await(log.appendBeforeTimers(partition, record));
            }
        }
        BackupMark.clear(folder.path());
    }

    /** Binding the snapshot's classes takes half a second, which another core can spend while the database opens. */
    private static void prepareCodec() {
        new Thread(() -> StoredSchema.PROTOCOL.codec(Snapshot.class), "codec").start();
    }

    private static Partitions agree(Optional<Partitions> stored, @Nullable Partitions asked) {
        if (asked != null && stored.isPresent() && !stored.get().equals(asked)) {
            throw new CommandFailure("--partitions: " + stored.get().cannotBecome(asked));
        }
        return stored.orElse(requireNonNullElse(asked, Partitions.ONE));
    }
}
