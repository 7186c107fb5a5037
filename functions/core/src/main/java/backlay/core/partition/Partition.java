package backlay.core.partition;

import static java.util.Objects.requireNonNull;

import backlay.engine.Engine;
import backlay.engine.alert.Alert;
import backlay.engine.command.Command;
import backlay.engine.command.Rules;
import backlay.engine.id.Partitions;
import backlay.engine.monitoring.Outages;
import backlay.protocol.log.CommandRecord;
import backlay.protocol.log.Frame;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.LogOffset;
import backlay.protocol.log.Snapshot;
import backlay.protocol.log.UpdateBatch;
import backlay.protocol.store.StoreException;
import backlay.protocol.store.UnknownFormatException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One engine at work on its log. Records are applied, their updates are published, and only then do the views show them.
 *
 * <p>It is for one thread, and has none of its own: whoever reads the log calls {@link #apply} with what it read, and
 * {@link #attend} whenever it has caught up. That reader must also prove that the log has no hole after {@link #offset}.
 * After a {@link HaltedException} nothing more is applied or stored.
 */
public final class Partition implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Partition.class);
    private static final Duration READY_RENEWAL = Duration.ofSeconds(1);

    /** How long one of the matcher's own records may take to come round before another is sent. */
    private static final Duration ROUND_TRIP = Duration.ofSeconds(2);

    /** These two bound the replay after a crash. */
    private static final Duration SNAPSHOT_INTERVAL = Duration.ofMinutes(3);

    private static final long SNAPSHOT_RECORDS = 500_000;

    private static final Duration SNAPSHOT_RETRY = Duration.ofSeconds(15);

    /** A log forgets old records, so even an idle partition needs a snapshot whose last record is still there. */
    private static final Duration IDLE_SNAPSHOT_INTERVAL = Duration.ofHours(1);

    /**
     * A batch is published in pieces of about this many updates, or replaying many settlements could fill the heap. A
     * row is written once for each piece that changes it, so a piece has room for a thousand orders.
     */
    private static final int UPDATES_A_PIECE = 10_000;

    private final int number;
    private final Stores stores;
    private final PartitionOptions options;
    private final SnapshotManager snapshots;
    private final Applier applier;
    private final Engine engine;
    private final ViewWriter views;
    private final MessageRelay relay;
    private final List<Applied> unpublished = new ArrayList<>();
    private final Map<Alert.Kind, Command.Fault> toldFaults = new EnumMap<>(Alert.Kind.class);

    /** Settings are put in force once for each start, so that two matchers cannot take turns at it. */
    private boolean configured;

    /** Messages are sent only once it has caught up: a replay would send again many that were acknowledged since. */
    private boolean posting;

    /** Whether a record of its own is needed, and the last try failed. The log may say so on another thread. */
    private volatile boolean cannotAppend;

    /** Whether a record has been applied since it caught up, and so the engine knows of any outage before this start. */
    private boolean upToDate;

    /** When to tell the engine again that it is ready. A failed append makes that due at once, perhaps on another thread. */
    private volatile long sayReadyAt = Long.MIN_VALUE;

    private int unpublishedUpdates;
    private long snapshotAt;
    private long snapshotRecords;
    private long readyDueAt = Long.MIN_VALUE;
    private long appendNotBefore = Long.MIN_VALUE;
    private @Nullable HaltedException halted;

    private Partition(int number, Stores stores, PartitionOptions options) {
        this.number = number;
        this.stores = stores;
        this.options = options;
        snapshots = new SnapshotManager(number, stores.snapshots(), options.snapshotWriter());
        applier = snapshots
                .newest()
                .map(snapshot -> Applier.from(number, snapshot))
                .orElseGet(() -> Applier.fromStart(number));
        engine = applier.engine();
        views = new ViewWriter(number, stores.views(), applier, options.clock());
        relay = new MessageRelay(number, engine, stores.commands());
        checkPartitions();
        snapshotAt = options.clock().millis();
        snapshotRecords = applier.progress().records();
    }

    /** Starts from the newest sound snapshot, or with none from nothing. The caller then replays the log. */
    public static Partition recover(int number, Stores stores, PartitionOptions options) {
        try {
            return new Partition(number, stores, options);
        } catch (UnknownFormatException e) {
            throw new HaltedException(number, requireNonNull(e.getMessage()), e);
        }
    }

    /** Adds a follower, who is handed each batch once the views have it. It runs on this thread, so it must not wait. */
    public void onCommitted(Consumer<List<Applied>> next) {
        views.onCommitted(next);
    }

    /** Has the loader see to any bets that the engine lacks. It is for a partition that has caught up. */
    public void loadMissingBets(BetLoader loader) {
        loader.attend(engine);
    }

    /** The place of the last record applied. */
    public Optional<LogOffset> offset() {
        return Optional.ofNullable(applier.progress().last());
    }

    /** The place of the last record in the newest snapshot that is known to be stored and sound. */
    public Optional<LogOffset> snapshotOffset() {
        return Optional.ofNullable(snapshots.stored().last());
    }

    /** The log's time, in epoch milliseconds, at that snapshot's last record. */
    public OptionalLong snapshotTime() {
        return snapshots.storedTime();
    }

    /** Whether its last snapshot could not be written. Any thread may ask. */
    public boolean areSnapshotsFailing() {
        return snapshots.isFailing();
    }

    /** The log's time, in epoch milliseconds, which is the latest of its stamps. */
    public long time() {
        return engine.now();
    }

    /** When, by the log's time, something is next due to happen. */
    public OptionalLong nextTimer() {
        return engine.nextTimer();
    }

    /** The count of records applied, ever. */
    public long records() {
        return applier.progress().records();
    }

    /** Whether the last attempt to mark the views ready worked. None is made while its own appends fail. */
    public boolean isReady() {
        return readyDueAt != Long.MIN_VALUE;
    }

    /**
     * Applies, publishes and commits records, skipping those that it has had.
     *
     * @throws StoreException if their updates could not be published; call again with the same records
     */
    public void apply(List<LogEntry> entries) {
        apply(entries, false);
    }

    /**
     * As the other, for a reader that knows whether it is behind.
     *
     * @param moreFollow lets the views take these records while the next are applied. The caller must soon call this
     *     again, or {@link #attend} or {@link #close}, since only then are the followers handed them.
     */
    public void apply(List<LogEntry> entries, boolean moreFollow) {
        unlessHalted(() -> {
            for (LogEntry entry : entries) {
                if (unpublishedUpdates >= UPDATES_A_PIECE) {
                    publish(true);
                }
                if (!applier.progress().includes(entry.offset())) {
                    Applied applied = applier.apply(entry);
                    CommandRecord record = applied.entry().decoded();
                    if (record != null
                            && record.command() instanceof Command.Envelope envelope
                            && !envelope.messages().isEmpty()) {
                        relay.heardFrom(envelope.from());
                    }
                    unpublished.add(applied);
                    unpublishedUpdates += applied.emitted().size();
                    appendNotBefore = Long.MIN_VALUE;
                    upToDate |= posting;
                }
            }
            publish(moreFollow);
            if (posting) {
                relay.deliver(options.clock().millis());
            }
            snapshotIfDue();
        });
    }

    /**
     * Does what a partition does once it has caught up with its log: sends messages, ticks, renews the ready mark, takes a snapshot.
     *
     * @return how soon to call again, if no record comes first
     */
    public Duration attend() {
        long now = options.clock().millis();
        long uptime = options.uptimeMillis().getAsLong();
        unlessHalted(() -> {
            publish(false);
            posting = true;
            relay.deliver(now);
            configured |= engine.isOpen()
                    && engine.rules() == Rules.CURRENT
                    && engine.settings().equals(options.settings())
                    && untoldFault().isEmpty()
                    && (upToDate || !engine.wouldFindOutage(now));
            if (isDue(appendNotBefore, ROUND_TRIP, now)) {
                ownCommand(now).ifPresentOrElse(command -> append(command, now), () -> cannotAppend = false);
            }
            if (cannotAppend) {
                readyDueAt = Long.MIN_VALUE;
            } else if (configured && relay.hasOpenedAll() && isDue(readyDueAt, READY_RENEWAL, uptime)) {
                readyDueAt = views.renewReady() ? uptime + READY_RENEWAL.toMillis() : Long.MIN_VALUE;
            }
            snapshotIfDue();
        });
        long renewAt = now + (readyDueAt > uptime ? readyDueAt - uptime : READY_RENEWAL.toMillis());
        long neededAt = Math.min(engine.nextTimer().orElse(Long.MAX_VALUE), owesReady() ? sayReadyAt : Long.MAX_VALUE);
        long tickAt = Math.max(Math.max(neededAt, appendNotBefore), now);
        return Duration.ofMillis(Math.max(1, Math.min(renewAt, tickAt) - now));
    }

    /** Sends no more messages unless it is attended to again, and waits for those on their way to reach the logs. */
    public void stopPosting() {
        posting = false;
        relay.awaitDeliveries();
    }

    /** Writes a last snapshot, unless the partition has halted. */
    @Override
    public void close() {
        snapshots.awaitWriting();
        if (halted != null) {
            return;
        }
        unlessHalted(() -> publish(false));
        if (applier.progress().records() > snapshots.stored().records()) {
            snapshots.write(capture());
        }
    }

    private void publish(boolean moreFollow) {
        if (unpublished.isEmpty()) {
            views.finishCommit();
            return;
        }
        checkPartitions();
        List<Frame> frames = new ArrayList<>();
        unpublished.forEach(record -> frames.addAll(record.frames()));
        if (!frames.isEmpty()) {
            stores.updates().publish(new UpdateBatch(frames));
        }
        if (moreFollow) {
            views.startCommit(List.copyOf(unpublished));
        } else {
            views.commit(List.copyOf(unpublished));
        }
        unpublished.clear();
        unpublishedUpdates = 0;
    }

    private void checkPartitions() {
        Partitions logged = engine.partitions().orElse(options.partitions());
        if (!logged.equals(options.partitions())) {
            throw new HaltedException(number, logged.cannotBecome(options.partitions()));
        }
    }

    private Optional<Command.Internal> ownCommand(long now) {
        if (!engine.isOpen() && snapshots.metDamage()) {
            throw new HaltedException(
                    number,
                    "every snapshot is damaged, and the log no longer has its first record: restore a snapshot");
        }
        if (!engine.isOpen()) {
            // The others wait to be opened by home, so a matcher with the wrong number of them writes nothing.
            return number == Partitions.HOME
                    ? Optional.of(new Command.Open(options.partitions().count()))
                    : Optional.empty();
        }
        Command.Fault fault = untoldFault().orElse(null);
        if (fault != null) {
            toldFaults.put(fault.kind(), fault);
            return Optional.of(fault);
        }
        if (!configured) {
            return Optional.of(new Command.Configure(options.settings()));
        }
        if (owesReady() && isDue(sayReadyAt, Outages.READY_EVERY, now)) {
            // Every report comes by way of home, so while that is away this partition is as good as down.
            boolean hearsSources = number == Partitions.HOME || views.isHomeReady();
            sayReadyAt = now + (hearsSources ? Outages.READY_EVERY : READY_RENEWAL).toMillis();
            if (hearsSources) {
                return Optional.of(new Command.Ready());
            }
        }
        boolean timerDue = engine.nextTimer().orElse(Long.MAX_VALUE) <= now;
        boolean longIdle = now - engine.now() >= IDLE_SNAPSHOT_INTERVAL.toMillis();
        return timerDue || longIdle ? Optional.of(new Command.Tick()) : Optional.empty();
    }

    private Optional<Command.Fault> untoldFault() {
        return options.faults().untold(number, engine.faults(), toldFaults);
    }

    /** A log that has failed keeps the partition from being ready, and is tried with this record as with any other. */
    private boolean owesReady() {
        return engine.isWatchingForOutages() && (isReady() || cannotAppend);
    }

    /** The record comes back through the log like any other. If it was lost, the need for it is still there. */
    private void append(Command.Internal command, long now) {
        appendNotBefore = now + ROUND_TRIP.toMillis();
        var unused = stores.commands().appendOwn(number, command).whenComplete((stored, failure) -> {
            boolean isNews = !cannotAppend;
            cannotAppend = failure != null;
            if (failure != null) {
                sayReadyAt = Long.MIN_VALUE;
            }
            if (failure != null && isNews) {
                LOG.warn(
                        "Partition {} cannot append to its log, and is not ready until it can: {}",
                        number,
                        failure.getMessage());
            }
        });
    }

    private void snapshotIfDue() {
        long now = options.clock().millis();
        long newRecords = applier.progress().records() - snapshotRecords;
        long waited = now - snapshotAt;
        boolean due = snapshots.isFailing()
                ? waited >= SNAPSHOT_RETRY.toMillis()
                : newRecords >= SNAPSHOT_RECORDS || (newRecords > 0 && waited >= SNAPSHOT_INTERVAL.toMillis());
        if (due && !snapshots.isWriting()) {
            snapshots.writeInBackground(capture());
            snapshotAt = now;
            snapshotRecords = applier.progress().records();
        }
    }

    /** Nothing before a snapshot is ever published again, so all of that must be safe first. */
    private Snapshot capture() {
        stores.updates().flush();
        return applier.snapshot();
    }

    /** A time that is further off than it was ever set means that the clock has gone back. */
    private static boolean isDue(long dueAt, Duration longestWait, long now) {
        return dueAt <= now || dueAt > now + longestWait.toMillis();
    }

    private void unlessHalted(Runnable work) {
        if (halted != null) {
            throw halted;
        }
        try {
            work.run();
        } catch (HaltedException e) {
            halted = e;
            throw e;
        }
    }
}
