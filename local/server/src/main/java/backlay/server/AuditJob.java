package backlay.server;

import backlay.audit.AuditStream;
import backlay.core.partition.Applied;
import backlay.core.partition.Faults;
import backlay.engine.id.Partitions;
import backlay.server.audit.AuditFolder;
import backlay.server.audit.AuditWatch;
import backlay.server.audit.Export;
import backlay.server.store.Database;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Keeps the audit's files abreast of one partition's two logs. Home's job also watches all the files for gaps. */
final class AuditJob implements Worker.Job {
    /** Readers take what is newer from the logs, so a quiet exchange can wait, and write few files. */
    private static final Duration FILE_INTERVAL = Duration.ofMinutes(10);

    /** What waits in the queue is copied by each young collection, which holds up every thread. */
    private static final Duration BUSY_REST = Duration.ofMillis(10);

    private static final Duration QUIET_REST = Duration.ofMillis(100);

    /** A busy matcher leaves the queue empty now and then, and a read of the logs then would do its decoding twice. */
    private static final int STEPS_TO_QUIET = 20;

    private final AppliedQueue applied;

    private final InstantSource clock;
    private final Export commands;
    private final Export updates;
    private final AuditFolder folder;
    private final int partition;
    private final @Nullable AuditWatch watch;
    private final BooleanSupplier hasStarted;
    private final Map<AuditStream, Long> noted = new EnumMap<>(AuditStream.class);
    private Instant flushedAt;
    private boolean caughtUp;
    private int emptySteps;

    /** Fails here, before the logs can grow, if the files go further than they do. */
    AuditJob(AppliedQueue applied, Storage storage, int partition, Faults faults, BooleanSupplier hasStarted) {
        Database database = storage.database();
        this.hasStarted = hasStarted;
        this.applied = applied;
        this.clock = storage.clock();
        this.folder = AuditFolder.in(storage.folder().path());
        this.partition = partition;
        watch = partition == Partitions.HOME ? new AuditWatch(folder, database.auditReader(), faults, clock) : null;
        commands = Export.resume(AuditStream.COMMANDS, partition, database, folder);
        updates = Export.resume(AuditStream.UPDATES, partition, database, folder);
        flushedAt = clock.instant();
    }

    /** The number of a stream's last record that is safe in a file. Any thread may ask. */
    long exported(AuditStream stream) {
        return (stream == AuditStream.COMMANDS ? commands : updates).exported();
    }

    @Override
    public Duration step() {
        List<Applied> records = applied.take();
        emptySteps = records.isEmpty() ? Math.min(emptySteps + 1, STEPS_TO_QUIET) : 0;
        boolean quiet = emptySteps == STEPS_TO_QUIET;
        if (!records.isEmpty()) {
            boolean commandsCaughtUp = commands.follow(records);
            caughtUp = updates.follow(records) && commandsCaughtUp;
        } else if (quiet || !caughtUp) {
            // The last records in the queue may have been dropped, and only the logs can tell.
            boolean commandsCaughtUp = commands.takeBatch();
            caughtUp = updates.takeBatch() && commandsCaughtUp;
        }
        Instant now = clock.instant();
        if (Duration.between(flushedAt, now).abs().compareTo(FILE_INTERVAL) >= 0) {
            commands.flush();
            updates.flush();
            flushedAt = now;
        }
        noteProgress();
        // Reading the files through would take a core from the recovery.
        if (watch != null && hasStarted.getAsBoolean()) {
            watch.step();
        }
        if (!caughtUp) {
            return Duration.ZERO;
        }
        return quiet ? QUIET_REST : BUSY_REST;
    }

    @Override
    public void finish() {

        commands.complete();
        updates.complete();
        noteProgress();
    }

    private void noteProgress() {
        for (AuditStream stream : AuditStream.values()) {
            long last = exported(stream);
            if (last > noted.getOrDefault(stream, 0L)) {
                folder.noteProgress(stream, partition, last);
                noted.put(stream, last);
            }
        }
    }
}
