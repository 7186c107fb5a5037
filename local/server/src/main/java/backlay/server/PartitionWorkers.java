package backlay.server;

import backlay.core.partition.Faults;
import backlay.core.partition.Snapshots;
import backlay.engine.id.Partitions;
import backlay.server.audit.AuditFolder;
import backlay.server.store.Database;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** The threads that work for one partition: its matcher, and history, the audit and the trimmer behind it. */
record PartitionWorkers(MatcherJob matching, Worker matcher, Worker historyWriter, Worker auditWriter, Worker trimmer) {
    /** What the partitions of one exchange have in common. */
    record Site(
            Database database,
            Snapshots snapshots,
            AuditFolder audit,
            InstantSource clock,
            BooleanSupplier hasStarted,
            Consumer<Throwable> onDeath) {}

    static PartitionWorkers of(
            int partition,
            MatcherJob matching,
            AppliedQueue toHistory,
            AppliedQueue toAudit,
            Site site,
            Faults faults) {
        Database database = site.database;
        HistoryJob recording = new HistoryJob(toHistory, database.updates(), database.history(), partition);
        AuditJob auditing = new AuditJob(toAudit, database, site.audit, partition, site.clock, faults, site.hasStarted);
        TrimJob trimming = new TrimJob(database, site.snapshots, auditing::exported, partition);
        String suffix = partition == Partitions.HOME ? "" : " of partition " + partition;
        return new PartitionWorkers(
                matching,
                new Worker("matcher" + suffix, matching, site.onDeath),
                new Worker("history writer" + suffix, recording, site.onDeath),
                new Worker("audit writer" + suffix, auditing, site.onDeath),
                new Worker("log trimmer" + suffix, trimming, site.onDeath));
    }

    /** A sentence about the first of those behind the matcher that is failing. */
    Optional<String> trouble() {
        if (matching.areSnapshotsFailing()) {
            return Optional.of("Snapshots cannot be written; the server's log says why.");
        }
        return historyWriter.trouble().or(auditWriter::trouble).or(trimmer::trouble);
    }

    List<Worker> all() {
        return List.of(matcher, historyWriter, auditWriter, trimmer);
    }
}
