package backlay.matcher;

import backlay.aws.kinesis.StreamRecord;
import backlay.core.alert.AlertNotifier;
import backlay.core.meter.Measure;
import backlay.core.meter.Meters;
import backlay.core.partition.Partition;
import backlay.engine.command.Command;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.LogOffset;
import backlay.protocol.store.StoreException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A partition following one shard. Deliveries come on KCL's thread and attendance on the timer's, because with enhanced
 * fan-out an idle shard delivers only every five seconds, and the ready mark lasts three. The lock keeps them apart.
 */
final class Follower {
    private static final Logger LOG = LoggerFactory.getLogger(Follower.class);

    /** Under load a reader is always a moment behind, and that still counts as caught up. */
    private static final Duration CAUGHT_UP_WITHIN = Duration.ofSeconds(1);

    /** With no delivery for this long, even an empty one, nobody knows what is in the log. */
    private static final Duration LONGEST_SILENCE = Duration.ofSeconds(8);

    /**
     * A shard's checkpoint waits for its quietest partition, and a restart reads all that comes after it. So a partition
     * that has seen this many records go by, and none of its own, appends a tick for its next snapshot to stand on.
     */
    static final int QUIET_RECORDS = 20_000;

    private static final Duration PAUSE = Duration.ofMillis(250);
    private static final Duration REPORT_EVERY = Duration.ofSeconds(10);

    private final MatcherContext context;
    private final int number;
    private final Partition partition;
    private final AlertNotifier.Subscription alerts;
    private final StreamClock clock;
    private final long startedAt;

    private @Nullable Future<?> nextAttendance;
    private boolean stopped;
    private long lagMillis;
    private long heardAt;
    private long reportedAt;
    private long reportedRecords;
    private long othersSinceOwn;

    Follower(MatcherContext context, String shard, int number, Partition partition) {
        this.context = context;
        this.number = number;
        this.partition = partition;
        this.alerts = context.alerts().follow(number);
        partition.onCommitted(alerts::accept);
        this.clock = context.clock();
        this.reportedRecords = partition.records();
        this.startedAt = clock.millis();
        // A new shard needs a checkpoint soon. Until then KCL keeps its parent's lease, and counts that as a task's
        // work.
        boolean moved =
                partition.offset().filter(last -> !last.shard().equals(shard)).isPresent();
        this.othersSinceOwn = moved ? QUIET_RECORDS : 0;
    }

    /**
     * Applies its own share of a delivery.
     *
     * @throws StoreException if it must be given again
     */
    synchronized void apply(List<StreamRecord> delivery, long millisBehind) {
        List<LogEntry> entries = StreamRecord.entriesOf(number, context.partitions(), delivery);
        if (!delivery.isEmpty()) {
            clock.saw(delivery.get(delivery.size() - 1).entry().arrivedAt());
        }
        partition.apply(entries);
        lagMillis = millisBehind;
        heardAt = clock.uptimeMillis();
        attend();
        othersSinceOwn = entries.isEmpty() ? othersSinceOwn + delivery.size() : 0;
        if (othersSinceOwn >= QUIET_RECORDS && partition.isReady()) {
            othersSinceOwn = 0;
            tick();
        }
    }

    /** The place up to which this partition needs no record again. */
    synchronized Optional<LogOffset> snapshotOffset() {
        return partition.snapshotOffset();
    }

    /** Stops, and writes a last snapshot. */
    synchronized void finish() {
        abandon();
        partition.close();
    }

    synchronized void abandon() {
        stopped = true;
        alerts.close();
        cancelAttendance();
    }

    private synchronized void attend() {
        if (stopped || context.halted().isDone()) {
            return;
        }
        Duration rest = PAUSE;
        try {
            if (isCaughtUp()) {
                rest = partition.attend();
                partition.loadMissingBets(context.betLoader());
                if (partition.isReady() && clock.check(context.options().faults())) {
                    tick();
                }
            }
        } catch (StoreException e) {
            LOG.warn("The matcher is held up, and will keep trying: {}", e.getMessage());
        } catch (RuntimeException | Error e) {
            context.halted().complete(e);
            return;
        }
        report();
        cancelAttendance();
        nextAttendance = context.timer().schedule(this::attend, rest.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** One that is lost only leaves the checkpoint where it is, or the clock in doubt, until the next. */
    private void tick() {
        var unused = context.stores().commands().appendOwn(number, new Command.Tick());
    }

    private boolean isCaughtUp() {
        return lagMillis <= CAUGHT_UP_WITHIN.toMillis() && silenceMillis() == 0;
    }

    private long silenceMillis() {
        long silence = clock.uptimeMillis() - heardAt;
        return silence > LONGEST_SILENCE.toMillis() ? silence : 0;
    }

    private void cancelAttendance() {
        if (nextAttendance != null) {
            nextAttendance.cancel(false);
        }
    }

    private void report() {
        long now = clock.millis();
        if (Math.abs(now - reportedAt) < REPORT_EVERY.toMillis()) {
            return;
        }
        Meters meters = context.metrics().meters().ofPartition(number);
        meters.set(Measure.PARTITION_LAG, lagMillis + silenceMillis());
        meters.set(Measure.PARTITION_HALTED, 0);
        meters.set(Measure.PARTITION_READY, isCaughtUp() && partition.isReady() && context.areAllReady() ? 1 : 0);
        meters.set(
                Measure.SNAPSHOT_AGE, Math.max(0, now - partition.snapshotTime().orElse(startedAt)));
        meters.counter(Measure.RECORDS_APPLIED).increment((double) (partition.records() - reportedRecords));
        context.metrics().flush(number);
        context.metrics().flush();
        reportedAt = now;
        reportedRecords = partition.records();
    }
}
