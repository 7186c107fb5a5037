package backlay.server;

import backlay.api.route.Host;
import backlay.core.meter.Measure;
import backlay.core.meter.Meters;
import backlay.core.partition.Faults;
import backlay.core.partition.Partition;
import backlay.core.view.StatusQueries;
import backlay.engine.event.FeedState;
import backlay.server.store.Database;
import java.time.InstantSource;
import java.util.Objects;
import java.util.function.BooleanSupplier;

/**
 * The embedded exchange's gauges. Each asks the stores when it is read, so it costs the matcher nothing, and stays true
 * of a matcher that is stuck.
 */
record Gauges(Meters meters, StatusQueries status, Database database, InstantSource clock) {
    /** Those that mean something even before the partition has recovered. */
    void watchPartition(int number, BooleanSupplier halted) {
        Meters own = meters.ofPartition(number);
        own.watch(Measure.PARTITION_HALTED, () -> halted.getAsBoolean() ? 1 : 0);
        own.watch(Measure.PARTITION_READY, () -> pace(number).ready() ? 1 : 0);
        own.watch(Measure.PARTITION_LAG, () -> {
            Long lag = pace(number).lagMillis();
            return lag == null ? Double.NaN : lag.doubleValue();
        });
        own.watch(Measure.HISTORY_BACKLOG, () -> {
            long recorded = database.lastRecorded(number);
            return Math.max(0, database.updates().lastStored(number) - recorded);
        });
    }

    /** With no snapshot yet, the age is the time since this call. */
    void watchSnapshots(int number, Partition partition) {
        long startedAt = clock.millis();
        meters.ofPartition(number)
                .watch(
                        Measure.SNAPSHOT_AGE,
                        () -> since(partition.snapshotTime().orElse(startedAt)));
    }

    void watchHost(Host host, DiskWatch disk, Faults faults) {
        meters.watch(Measure.LOG_WRITABLE, () -> host.cannotStore().isEmpty() ? 1 : 0);
        meters.watch(Measure.DISK_FREE, disk::freeBytes);
        meters.watch(Measure.FAULTS, faults::count);
        if (clock instanceof SteadyClock steady) {
            meters.watch(Measure.CLOCK_SKEW, steady::skewMillis);
        }
    }

    void watchFeed(String source) {
        meters.watch(
                Measure.FEED_AGE,
                () -> status.feeds().stream()
                        .filter(feed -> feed.source().equals(source))
                        .map(FeedState::fetchedAt)
                        .filter(Objects::nonNull)
                        .mapToDouble(this::since)
                        .findFirst()
                        .orElse(Double.NaN));
    }

    private long since(long time) {
        return Math.max(0, clock.millis() - time);
    }

    private StatusQueries.Pace pace(int partition) {
        return status.pace(partition, clock.millis());
    }
}
