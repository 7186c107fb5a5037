package backlay.server;

import backlay.core.partition.Partition;
import backlay.core.partition.PartitionOptions;
import backlay.core.partition.Stores;
import backlay.engine.id.Partitions;
import backlay.server.store.Database;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.function.Function;
import java.util.function.Supplier;

/** The threads that work for the partitions: how they start, and the order they stop in. */
final class Workers {
    /** Is told of the workers' progress, on their threads. */
    interface Watcher {
        void recovered(int number, Partition partition);

        /** It has applied all that its log had, and is about to be attended to. */
        void caughtUp(Partition partition);

        void attended();

        /** Whether the exchange has been ready for orders. */
        boolean hasStarted();

        void died(Throwable cause);
    }

    /** One partition's matcher, and history, the audit and the trimmer behind it. */
    private record Group(MatcherJob matching, Worker matcher, Worker history, Worker audit, Worker trimmer) {
        Optional<String> trouble() {
            if (matching.areSnapshotsFailing()) {
                return Optional.of("Snapshots cannot be written; the server's log says why.");
            }
            return history.trouble().or(audit::trouble).or(trimmer::trouble);
        }

        List<Worker> all() {
            return List.of(matcher, history, audit, trimmer);
        }
    }

    private final Storage storage;
    private final ExecutorService snapshotWriter =
            Executors.newSingleThreadExecutor(task -> new Thread(task, "snapshots"));
    private final Phaser posting;
    private final List<Group> groups = new ArrayList<>();

    /** Nothing runs until {@link #start}. */
    Workers(Storage storage, Stores stores, Function<Executor, PartitionOptions> choice, Watcher watcher) {
        this.storage = storage;
        posting = new Phaser(storage.partitions().count());
        PartitionOptions options = choice.apply(snapshotWriter);
        for (int number : storage.partitions().all()) {
            groups.add(groupFor(number, stores, options, watcher));
        }
    }

    void start() {
        for (Group group : groups) {
            storage.database().onCommit(group.matcher::wake);
            group.all().forEach(Worker::start);
        }
    }

    void wakeMatchers() {
        groups.forEach(group -> group.matcher.wake());
    }

    /** A sentence about the first of those behind a matcher that is failing. */
    Optional<String> trouble() {
        return groups.stream().flatMap(group -> group.trouble().stream()).findFirst();
    }

    /** Has each finish its work, the matchers before those who follow them, and waits for that. */
    void stop() {
        stop(Group::trimmer);
        stop(Group::matcher);
        CompletableFuture.runAsync(snapshotWriter::shutdown, snapshotWriter).join();
        stop(Group::history);
        stop(Group::audit);
    }

    /** Has them end with their work unfinished. It does not wait. */
    void abandon() {
        groups.forEach(group -> group.all().forEach(Worker::abandon));
        posting.forceTermination();
    }

    private void stop(Function<Group, Worker> role) {
        Worker.stop(groups.stream().map(role).toList());
    }

    private Group groupFor(int number, Stores stores, PartitionOptions options, Watcher watcher) {
        Database database = storage.database();
        AppliedQueue toHistory = new AppliedQueue(storage.partitions().count());
        AppliedQueue toAudit = new AppliedQueue(storage.partitions().count());
        Supplier<Partition> recovery = () -> {
            Partition partition = Partition.recover(number, stores, options);
            partition.onCommitted(toHistory::offer);
            partition.onCommitted(toAudit::offer);
            watcher.recovered(number, partition);
            return partition;
        };
        MatcherJob matching =
                new MatcherJob(recovery, new CommandCursor(database.commands(), number), watcher, posting);
        HistoryJob recording = new HistoryJob(toHistory, database.updates(), database.history(), number);
        AuditJob auditing = new AuditJob(toAudit, storage, number, options.faults(), watcher::hasStarted);
        TrimJob trimming = new TrimJob(database, storage.snapshots(), auditing::exported, number);
        String suffix = number == Partitions.HOME ? "" : " of partition " + number;
        return new Group(
                matching,
                new Worker("matcher" + suffix, matching, watcher::died),
                new Worker("history writer" + suffix, recording, watcher::died),
                new Worker("audit writer" + suffix, auditing, watcher::died),
                new Worker("log trimmer" + suffix, trimming, watcher::died));
    }
}
