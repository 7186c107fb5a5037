package backlay.server;

import backlay.api.Api;
import backlay.api.ApiOptions;
import backlay.api.Monitor;
import backlay.api.route.Host;
import backlay.api.route.Identity;
import backlay.core.alert.AlertNotifier;
import backlay.core.history.History;
import backlay.core.history.HistoryReader;
import backlay.core.meter.Measure;
import backlay.core.partition.BetLoader;
import backlay.core.partition.Faults;
import backlay.core.partition.Partition;
import backlay.core.partition.PartitionOptions;
import backlay.core.partition.Stores;
import backlay.core.rate.MemoryRateLimiter;
import backlay.core.rate.RateLimiter;
import backlay.core.view.StatusQueries;
import backlay.core.view.ViewReader;
import backlay.core.view.Views;
import backlay.engine.alert.Alert;
import backlay.engine.command.Settings;
import backlay.engine.id.Partitions;
import backlay.protocol.log.CommandLog;
import backlay.protocol.store.StoreException;
import backlay.server.http.SocketFront;
import backlay.server.store.DataFiles;
import backlay.server.store.Database;
import backlay.server.store.SqliteWatermarks;
import backlay.server.terminal.CommandFailure;
import io.micrometer.core.instrument.Counter;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A running exchange: the stores in a data folder, a matcher for each partition, and history, the audit and the sockets following it. Every
 * failure that it throws or reports is a {@link CommandFailure}.
 */
public final class EmbeddedExchange implements AutoCloseable {
    private final Storage storage;
    private final Database database;
    private final ViewStore viewStore;
    private final InstantSource clock;

    /** What rates are counted by, since the exchange's clock runs slowly while it is ahead of the machine's. */
    private final LongSupplier uptime;

    private final LiveUpdates live;
    private final Prometheus prometheus = new Prometheus();
    private final Gauges gauges;

    private final CompletableFuture<Void> ready = new CompletableFuture<>();
    private final CompletableFuture<CommandFailure> halted = new CompletableFuture<>();
    private final AtomicBoolean closed = new AtomicBoolean();
    private final Partitions partitions;
    private final Workers workers;
    private final SqliteWatermarks toldAlerts;
    private final AlertNotifier alerts;
    private final BetLoader betLoader;
    private final HeapWatch heap = new HeapWatch(ManagementFactory.getMemoryPoolMXBeans(), System::nanoTime);
    private final DiskWatch disk;
    private final Worker faultWatcher;
    private final Host host = new ThisHost();

    /** There is none for a simulated clock, whose every move is meant. */
    private final @Nullable ClockWatch clockWatch;

    private EmbeddedExchange(
            Storage storage, Settings settings, AlertNotifier.Options alerting, Function<Storage, ViewStore> views) {
        this.storage = storage;
        clock = storage.clock();
        database = storage.database();
        partitions = storage.partitions();
        DataFolder folder = storage.folder();
        Faults faults = new Faults();
        clockWatch = clock instanceof SteadyClock steady
                ? new ClockWatch(steady, database.commands(), partitions, faults)
                : null;
        uptime = clockWatch == null ? clock::millis : clockWatch.clock()::uptimeMillis;
        disk = new DiskWatch(() -> DiskWatch.Room.beside(folder.resolve(Database.FILE)), faults);
        betLoader = new BetLoader(new HistoryReader(history()), commands(), uptime);
        viewStore = views.apply(storage);
        try {
            Stores stores = new Stores(commands(), database.updates(), views(), storage.snapshots());
            Function<Executor, PartitionOptions> options =
                    writer -> new PartitionOptions(partitions, settings, clock, writer, faults, uptime);
            workers = new Workers(storage, stores, options, new MatcherWatch());
            toldAlerts = SqliteWatermarks.open(folder.resolve(DataFiles.TOLD_ALERTS), database.commands());
        } catch (StoreException | CommandFailure e) {
            viewStore.close();
            throw e;
        }
        live = new LiveUpdates(views(), partitions, clock, newRateLimiter(), this::halt);
        alerts = AlertNotifier.start(alerting, views(), toldAlerts, prometheus.meters(), clock);
        gauges = new Gauges(
                prometheus.meters(), new StatusQueries(new ViewReader(views(), partitions)), database, clock);
        partitions.all().forEach(number -> gauges.watchPartition(number, halted::isDone));
        prometheus.meters().watch(Measure.SOCKETS_OPEN, live.sockets()::count);
        gauges.watchHost(host, disk, faults);
        FaultJob watching = new FaultJob(this::lookAtClockAndDisk, heap, workers::trouble, faults);
        faultWatcher = new Worker("fault watcher", watching, this::halt);
    }

    /** Locks the folder, recovers what is in it, and returns once the exchange is ready for orders. */
    public static EmbeddedExchange start(Path data, Settings settings, InstantSource clock) {
        return start(data, null, settings, clock);
    }

    /** As the other. With no partitions asked for, a folder keeps those that it has, and a new one gets one. */
    public static EmbeddedExchange start(
            Path data, @Nullable Partitions partitions, Settings settings, InstantSource clock) {
        AlertNotifier.Options noWebhook = new AlertNotifier.Options(Identity.DEFAULT.name(), null);
        EmbeddedExchange exchange = Storage.open(
                data, partitions, clock, storage -> open(storage, settings, noWebhook, any -> ViewStore.inMemory()));
        CompletableFuture.anyOf(exchange.ready, exchange.halted).join();
        if (exchange.halted.isDone()) {
            exchange.close();
            throw exchange.halted.join();
        }
        return exchange;
    }

    /** Returns at once. Recovery goes on in the background, until {@link #ready}. Closing it closes the storage. */
    static EmbeddedExchange open(
            Storage storage, Settings settings, AlertNotifier.Options alerting, Function<Storage, ViewStore> views) {
        EmbeddedExchange exchange = new EmbeddedExchange(storage, settings, alerting, views);
        exchange.database.onBroken(exchange::halt);
        exchange.faultWatcher.start();
        exchange.workers.start();
        return exchange;
    }

    /** An API on these stores, whose tickets open {@link #sockets}. It also serves {@code /metrics}. */
    public Api api(ApiOptions options) {
        live.limitRates(options.rateLimit());
        RateLimiter limiter = newRateLimiter();
        Monitor monitor = new Monitor(prometheus.meters(), List.of(prometheus.route()), host);
        return new Api(commands(), views(), history(), live.tickets(), limiter, options.on(partitions), clock, monitor);
    }

    public Partitions partitions() {
        return partitions;
    }

    public SocketFront sockets() {
        return live.sockets();
    }

    public CommandLog commands() {
        return clockWatch == null ? database.commands() : clockWatch;
    }

    public Views views() {
        return viewStore.views();
    }

    public History history() {
        return database.history();
    }

    /** Opens what a feed's poller remembers. The caller closes it, before the exchange. */
    public SqliteWatermarks openWatermarks() {
        try {
            return SqliteWatermarks.open(storage.folder().resolve(DataFiles.WATERMARKS), database.commands());
        } catch (StoreException e) {
            throw Causes.explain(e);
        }
    }

    /** Completes, with the reason, if the exchange stops for good. It must still be closed. */
    public CompletableFuture<CommandFailure> halted() {
        return halted.copy();
    }

    /**
     * Applies what is in the log, writes a snapshot, completes history and the audit, and unlocks the folder. An exchange that has
     * halted only lets go of its files.
     */
    @Override
    public void close() {
        if (closed.getAndSet(true)) {
            return;
        }
        boolean haltedBefore = halted.isDone();
        try (storage;
                viewStore;
                toldAlerts;
                live;
                prometheus;
                alerts) {
            faultWatcher.stop();
            betLoader.close();
            workers.stop();
        } catch (StoreException e) {
            halt(e);
        }
        if (halted.isDone() && !haltedBefore) {
            throw halted.join();
        }
    }

    /** Completes when the exchange is first ready for orders. */
    CompletableFuture<Void> ready() {
        return ready.copy();
    }

    Gauges gauges() {
        return gauges;
    }

    /** The time that everything in the exchange must go by. */
    InstantSource clock() {
        return clock;
    }

    private RateLimiter newRateLimiter() {
        return new MemoryRateLimiter(() -> Instant.ofEpochMilli(uptime.getAsLong()));
    }

    private void lookAtClockAndDisk() {
        disk.look();
        if (clockWatch != null) {
            clockWatch.look(ready.isDone());
        }
    }

    void halt(Throwable cause) {
        workers.abandon();
        halted.complete(Causes.explain(cause));
    }

    /** Answers the API for this process. */
    private final class ThisHost implements Host {
        private static final Duration LOOK_EVERY = Duration.ofMillis(10);

        @Override
        public Optional<String> cannotStore() {
            return halted.isDone()
                    ? Optional.of("the exchange has halted")
                    : disk.cannotStore().or(database::cannotWrite);
        }

        @Override
        public boolean isShortOfMemory() {
            return heap.isFull();
        }

        @Override
        public void acceptTime() {
            if (clockWatch == null) {
                return;
            }
            clockWatch.clock().accept();
            clockWatch.look(ready.isDone());
            workers.wakeMatchers();
            long deadline = System.nanoTime() + ApiOptions.ANSWER_TIMEOUT.toNanos();
            while (isPausedByClock() && System.nanoTime() - deadline < 0) {
                LockSupport.parkNanos(LOOK_EVERY.toNanos());
            }
        }

        private boolean isPausedByClock() {
            return new StatusQueries(new ViewReader(views(), partitions))
                    .condition()
                    .filter(condition -> condition.faults().contains(Alert.Kind.CLOCK_LEAPT))
                    .isPresent();
        }
    }

    /** Passes what the matchers do on to the meters, the sockets, the alerts and whoever waits for the start. */
    private final class MatcherWatch implements Workers.Watcher {
        @Override
        public void recovered(int number, Partition partition) {
            Counter applied = prometheus.meters().ofPartition(number).counter(Measure.RECORDS_APPLIED);
            AlertNotifier.Subscription raised = alerts.follow(number);
            partition.onCommitted(records -> {
                applied.increment(records.size());
                live.follow(records);
                raised.accept(records);
            });
            gauges.watchSnapshots(number, partition);
        }

        @Override
        public void caughtUp(Partition partition) {
            partition.loadMissingBets(betLoader);
            if (clockWatch != null) {
                clockWatch.clock().keepUpWith(partition.time(), partition.nextTimer());
                if (!ready.isDone()) {
                    clockWatch.look(false);
                }
            }
        }

        /** Catching up is not enough: a partition's first record and its settings may still be on their way round. */
        @Override
        public void attended() {
            if (!ready.isDone() && new ViewReader(views(), partitions).isReady()) {
                ready.complete(null);
            }
        }

        @Override
        public boolean hasStarted() {
            return ready.isDone();
        }

        @Override
        public void died(Throwable cause) {
            halt(cause);
        }
    }
}
