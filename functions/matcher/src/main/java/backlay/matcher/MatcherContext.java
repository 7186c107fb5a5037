package backlay.matcher;

import backlay.aws.deployment.Metrics;
import backlay.aws.kinesis.StreamReader;
import backlay.core.alert.AlertNotifier;
import backlay.core.partition.BetLoader;
import backlay.core.partition.PartitionOptions;
import backlay.core.partition.Stores;
import backlay.engine.id.Partitions;
import backlay.protocol.store.StoreException;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntConsumer;
import java.util.function.Predicate;

/**
 * What all the shards of one matcher share.
 *
 * @param clock the one that the options have
 * @param acceptedHoles see {@link Setting#ACCEPT_HOLE_AFTER}
 * @param clearViews deletes a partition's views and answers
 * @param allServed asks the views whether each partition has a matcher that is ready
 * @param timer runs each partition's attendance between deliveries
 * @param leaseHolders a processor for each shard that this matcher holds, from before its partitions have recovered
 * @param halted completes, with the reason, when the matcher must not go on
 */
record MatcherContext(
        Stores stores,
        PartitionOptions options,
        StreamClock clock,
        StreamReader commands,
        Set<String> acceptedHoles,
        IntConsumer clearViews,
        Predicate<Partitions> allServed,
        Metrics metrics,
        AlertNotifier alerts,
        BetLoader betLoader,
        ScheduledExecutorService timer,
        Set<ShardProcessor> leaseHolders,
        CompletableFuture<Throwable> halted,
        AtomicBoolean stopping) {
    Partitions partitions() {
        return options.partitions();
    }

    /** A matcher that holds no shard should take one that goes unserved. If that lasts, it is stuck. */
    boolean isIdleWhileNeeded() {
        return leaseHolders.isEmpty() && !areAllReady();
    }

    /** Whether every partition is being served, by this matcher or another. */
    boolean areAllReady() {
        try {
            return allServed.test(partitions());
        } catch (StoreException e) {
            return false;
        }
    }
}
