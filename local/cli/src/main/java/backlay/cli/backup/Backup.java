package backlay.cli.backup;

import backlay.protocol.store.StoreException;
import backlay.protocol.store.UnknownFormatException;
import backlay.server.audit.AcceptedGaps;
import backlay.server.audit.AuditFolder;
import backlay.server.audit.Inventory;
import backlay.server.store.DurableFiles;
import backlay.server.store.LogReader;
import backlay.server.terminal.CommandFailure;
import dev.failsafe.Failsafe;
import dev.failsafe.FailsafeException;
import dev.failsafe.RetryPolicy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;

/** Copies a {@link BackupSnapshot} of a data folder to a {@link Destination}. */
final class Backup {
    private static final RetryPolicy<BackupSnapshot> WHILE_FLAWED = RetryPolicy.<BackupSnapshot>builder()
            .handle(BackupSnapshot.Flawed.class)
            .withMaxAttempts(5)
            .build();

    private Backup() {}

    /**
     * Makes a whole backup, or leaves none.
     *
     * @return the number of the last command in it
     */
    static long take(Path data, Path folder, AcceptedGaps accepted) {
        if (!Files.isRegularFile(data.resolve(BackupSnapshot.LOGS))) {
            throw new CommandFailure("%s has no %s: give --data the folder of an embedded exchange"
                    .formatted(data, BackupSnapshot.LOGS));
        }
        try (Destination destination = Destination.claim(folder, data)) {
            long commands;
            Set<Path> damaged = AuditFolder.in(data).damaged();
            try (BackupSnapshot snapshot = recoverableSnapshot(data)) {
                Inventory audit = inventory(data, damaged);
                accepted.check(audit);
                snapshot.copyTo(destination, audit);
                commands = snapshot.lastCommand();
            }
            destination.complete();
            return commands;
        } catch (IOException | UncheckedIOException | StoreException | UnknownFormatException e) {
            throw new CommandFailure("cannot back up %s to %s: %s".formatted(data, folder, DurableFiles.reason(e)), e);
        }
    }

    /** Taken after the backup snapshot, so that it has every file that the snapshot's logs have been trimmed behind. */
    static Inventory inventory(Path data, Set<Path> damaged) {
        try (LogReader log = LogReader.frozen(data.resolve(BackupSnapshot.LOGS))) {
            return new Inventory(AuditFolder.in(data), log, damaged);
        }
    }

    /** A flaw that comes of a race with the server is gone at the next try. One that stays is the folder's own. */
    private static BackupSnapshot recoverableSnapshot(Path data) throws IOException {
        try {
            return Failsafe.with(WHILE_FLAWED).get(() -> BackupSnapshot.of(data));
        } catch (FailsafeException e) {
            if (e.getCause() instanceof BackupSnapshot.Flawed flawed) {
                throw new CommandFailure(
                        "a copy of %s would not recover: %s".formatted(data, flawed.getMessage()), flawed);
            }
            throw e.getCause() instanceof IOException unreadable ? unreadable : new IOException(e.getCause());
        }
    }
}
