package backlay.server;

import backlay.audit.AuditStream;
import backlay.core.partition.Snapshots;
import backlay.server.store.Database;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.ToLongFunction;

/** Deletes from one partition's logs what neither recovery, history nor the audit will read again. */
final class TrimJob implements Worker.Job {
    /** A piece shares a commit with commands, so it is kept to a millisecond or two. */
    private static final int COMMANDS_A_PIECE = 1_000;

    private static final int UPDATES_A_PIECE = 4_000;
    private static final Duration BETWEEN_PIECES = Duration.ofMillis(20);
    private static final Duration LINGER = Duration.ofSeconds(1);

    private final Database database;
    private final Snapshots snapshots;
    private final ToLongFunction<AuditStream> exported;
    private final int partition;
    private final long newestSnapshotAtStart;

    /** Updates go by whole rows, so the log may start a little before this. */
    private long updatesTrimmedTo;

    TrimJob(Database database, Snapshots snapshots, ToLongFunction<AuditStream> exported, int partition) {
        this.database = database;
        this.snapshots = snapshots;
        this.exported = exported;
        this.partition = partition;
        newestSnapshotAtStart = snapshots.list(partition).stream().findFirst().orElse(0L);
    }

    @Override
    public Duration step() {
        long commandsNeededFrom = Math.min(exported.applyAsLong(AuditStream.COMMANDS), recoveryNeedsFrom());
        long updatesNeededFrom = Math.min(exported.applyAsLong(AuditStream.UPDATES), database.lastRecorded(partition));

        long commandsTo = Math.min(commandsNeededFrom, firstCommand() + COMMANDS_A_PIECE);
        long updatesTo = Math.min(
                updatesNeededFrom,
                Math.max(updatesTrimmedTo, database.updates().firstStored(partition)) + UPDATES_A_PIECE);
        if (commandsTo <= firstCommand() && updatesTo <= updatesTrimmedTo) {
            return LINGER;
        }
        Database.await(CompletableFuture.allOf(
                database.commands().trimBefore(partition, commandsTo),
                database.updates().trimBefore(partition, updatesTo)));
        updatesTrimmedTo = updatesTo;
        return BETWEEN_PIECES;
    }

    /**
     * The last record of the oldest snapshot, which recovery looks for. Until a full set is kept, the log's beginning
     * stands in for the missing ones. So it does until this run has added the newest, as all the others may be damaged.
     */
    private long recoveryNeedsFrom() {
        List<Long> kept = snapshots.list(partition);
        boolean dependable = kept.size() >= Snapshots.KEPT && kept.get(0) > newestSnapshotAtStart;
        return dependable ? kept.get(kept.size() - 1) : 0;
    }

    private long firstCommand() {
        return database.auditReader().commandSpan(partition).first();
    }
}
