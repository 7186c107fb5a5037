package backlay.server;

import backlay.core.partition.Partition;
import backlay.core.partition.PartitionOptions;
import backlay.core.partition.Stores;
import backlay.core.view.Views;
import backlay.engine.id.Partitions;
import backlay.protocol.log.CommandLog;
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

/** Every partition's {@link PartitionWorkers}, and the thread that writes their snapshots: how they start, and the order they stop in. */
final class Workers {
    /** Is told of the matchers' progress, on their threads. */
    interface Watcher {
        void recovered(int number, Partition partition);

        /** It has applied all that its log had, and is about to be attended to. */
        void caughtUp(Partition partition);

        void attended();
    }

    private final Database database;
    private final ExecutorService snapshotWriter =
            Executors.newSingleThreadExecutor(task -> new Thread(task, "snapshots"));
    private final Phaser posting;
    private final List<PartitionWorkers> workers = new ArrayList<>();

    /** Nothing runs until {@link #start}. */
    Workers(
            Function<Executor, PartitionOptions> choice,
            CommandLog commands,
            Views views,
            PartitionWorkers.Site site,
            Watcher watcher) {
        PartitionOptions options = choice.apply(snapshotWriter);
        Partitions partitions = options.partitions();
        database = site.database();
        posting = new Phaser(partitions.count());
        Stores stores = new Stores(commands, database.updates(), views, site.snapshots());
        for (int number : partitions.all()) {
            AppliedQueue toHistory = new AppliedQueue(partitions.count());
            AppliedQueue toAudit = new AppliedQueue(partitions.count());
            Supplier<Partition> recovery = () -> {
                Partition partition = Partition.recover(number, stores, options);
                partition.onCommitted(toHistory::offer);
                partition.onCommitted(toAudit::offer);
                watcher.recovered(number, partition);
                return partition;
            };
            CommandCursor cursor = new CommandCursor(database.commands(), number);
            workers.add(PartitionWorkers.of(
                    number,
                    new MatcherJob(recovery, cursor, watcher::caughtUp, watcher::attended, posting),
                    toHistory,
                    toAudit,
                    site,
                    options.faults()));
        }
    }

    void start() {
        for (PartitionWorkers workers : workers) {
            database.onCommit(workers.matcher()::wake);
            workers.all().forEach(Worker::start);
        }
    }

    void wakeMatchers() {
        workers.forEach(workers -> workers.matcher().wake());
    }

    /** See {@link PartitionWorkers#trouble}. */
    Optional<String> trouble() {
        return workers.stream().flatMap(workers -> workers.trouble().stream()).findFirst();
    }

    /** Has each finish its work, the matchers before those who follow them, and waits for that. */
    void stop() {
        stop(PartitionWorkers::trimmer);
        stop(PartitionWorkers::matcher);
        CompletableFuture.runAsync(snapshotWriter::shutdown, snapshotWriter).join();
        stop(PartitionWorkers::historyWriter);
        stop(PartitionWorkers::auditWriter);
    }

    /** Has them end with their work unfinished. It does not wait. */
    void abandon() {
        workers.forEach(workers -> workers.all().forEach(Worker::abandon));
        posting.forceTermination();
    }

    private void stop(Function<PartitionWorkers, Worker> trade) {
        Worker.stop(workers.stream().map(trade).toList());
    }
}
