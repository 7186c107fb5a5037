package backlay.matcher;

import static java.util.Objects.requireNonNullElse;

import backlay.aws.kinesis.ShardMap;
import backlay.aws.kinesis.StreamRecord;
import backlay.core.meter.Measure;
import backlay.core.partition.Partition;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.LogOffset;
import backlay.protocol.store.StoreException;
import dev.failsafe.Failsafe;
import dev.failsafe.FailsafeException;
import dev.failsafe.RetryPolicy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import software.amazon.kinesis.exceptions.InvalidStateException;
import software.amazon.kinesis.exceptions.KinesisClientLibRetryableException;
import software.amazon.kinesis.exceptions.ShutdownException;
import software.amazon.kinesis.lifecycle.events.InitializationInput;
import software.amazon.kinesis.lifecycle.events.LeaseLostInput;
import software.amazon.kinesis.lifecycle.events.ProcessRecordsInput;
import software.amazon.kinesis.lifecycle.events.ShardEndedInput;
import software.amazon.kinesis.lifecycle.events.ShutdownRequestedInput;
import software.amazon.kinesis.processor.RecordProcessorCheckpointer;
import software.amazon.kinesis.processor.ShardRecordProcessor;
import software.amazon.kinesis.retrieval.KinesisClientRecord;

/**
 * One shard's lease, as KCL sees it, with a {@link Follower} for each partition that the shard carries.
 *
 * <p>If a call from KCL throws, KCL skips that batch and carries on. So none does: a
 * store's failure is waited out, and anything else halts the matcher, after which nothing is applied or checkpointed.
 */
final class ShardProcessor implements ShardRecordProcessor {
    private static final Logger LOG = LoggerFactory.getLogger(ShardProcessor.class);
    private static final Duration FIRST_PAUSE = Duration.ofMillis(100);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(5);

    private final MatcherContext context;
    private String shard = "";
    private Optional<LogOffset> checkpoint = Optional.empty();
    private final Set<Integer> carried = new HashSet<>();

    /** A partition that is carried has none if its snapshot is already past this shard. */
    private final List<Follower> followers = new ArrayList<>();

    /** Set once some work was left undone. Whatever KCL delivers after that would follow a gap. */
    private boolean gaveUp;

    ShardProcessor(MatcherContext context) {
        this.context = context;
    }

    @Override
    public void initialize(InitializationInput input) {
        shard = input.shardId();
        context.leaseHolders().add(this);
        if (!input.extendedSequenceNumber().isSentinelCheckpoint()) {
            checkpoint = Optional.of(
                    new LogOffset(shard, input.extendedSequenceNumber().sequenceNumber()));
        }
        withRetries(() -> {
            ShardMap shards = context.commands().shards();
            for (int partition : context.partitions().all()) {
                List<String> lineage = shards.lineage(partition);
                if (lineage.contains(shard)) {
                    carried.add(partition);
                    withRetries(() -> recover(partition, lineage));
                }
            }
        });
    }

    @Override
    public void processRecords(ProcessRecordsInput input) {
        withRetries(() -> {
            List<StreamRecord> delivery =
                    input.records().stream().map(this::read).toList();
            long behind = requireNonNullElse(input.millisBehindLatest(), 0L);
            followers.forEach(follower -> follower.apply(delivery, behind));
            reportStrays(delivery);
            checkpoint(input.checkpointer());
        });
    }

    @Override
    public void leaseLost(LeaseLostInput input) {
        LOG.info("This matcher no longer has the lease on {}", shard);
        context.leaseHolders().remove(this);
        followers.forEach(Follower::abandon);
    }

    /** KCL starts the children only after this checkpoint, and they then find the closing snapshots. */
    @Override
    public void shardEnded(ShardEndedInput input) {
        withRetries(() -> {
            followers.forEach(Follower::finish);
            try {
                input.checkpointer().checkpoint();
            } catch (ShutdownException e) {
                LOG.info("Another matcher will end {}", shard);
            } catch (InvalidStateException | KinesisClientLibRetryableException e) {
                throw new StoreException("cannot record the end of " + shard + ": " + e.getMessage(), e);
            }
        });
        context.leaseHolders().remove(this);
    }

    @Override
    public void shutdownRequested(ShutdownRequestedInput input) {
        withRetries(() -> {
            followers.forEach(Follower::finish);
            checkpoint(input.checkpointer());
        });
        context.leaseHolders().remove(this);
    }

    private void recover(int number, List<String> lineage) {
        Partition partition = Partition.recover(number, context.stores(), context.options());
        int here = lineage.indexOf(shard);
        if (partition
                .offset()
                .filter(last -> lineage.indexOf(last.shard()) > here)
                .isPresent()) {
            return;
        }
        CatchUp catchUp = new CatchUp(context, number, partition);
        if (withRetries(() -> catchUp.run(lineage.subList(0, here + 1), checkpoint))) {
            LOG.info("Partition {} follows {}, after {} records", number, shard, partition.records());
            followers.add(new Follower(context, shard, number, partition));
        }
    }

    /**
     * The exchange's own writers put no record on a shard that does not carry its partition. Such a record has no place
     * in that partition's order, so it cannot be applied, and halting would let anything that can put stop the exchange.
     */
    private void reportStrays(List<StreamRecord> delivery) {
        long strays = 0;
        for (StreamRecord record : delivery) {
            int partition = record.partition(context.partitions());
            if (!carried.contains(partition)) {
                LOG.error(
                        "The record {} is not applied: its shard does not carry partition {}",
                        record.offset(),
                        partition);
                strays++;
            }
        }
        if (strays > 0) {
            context.metrics().meters().counter(Measure.STRAY_RECORDS).increment((double) strays);
            context.metrics().flush();
        }
    }

    /** Goes as far as the earliest of the partitions' snapshots, once each of them has one that ends in this shard. */
    private void checkpoint(RecordProcessorCheckpointer checkpointer) {
        List<LogOffset> offsets = followers.stream()
                .flatMap(follower -> follower.snapshotOffset().stream())
                .filter(offset -> offset.shard().equals(shard))
                .toList();
        if (offsets.size() == followers.size()) {
            offsets.stream()
                    .reduce((one, other) -> one.isAtOrBefore(other) ? one : other)
                    .ifPresent(earliest -> checkpoint(checkpointer, earliest));
        }
    }

    /** A checkpoint only saves the next start some reading, so one that fails is simply tried again later. */
    private void checkpoint(RecordProcessorCheckpointer checkpointer, LogOffset offset) {
        if (checkpoint.filter(offset::isAtOrBefore).isPresent()) {
            return;
        }
        try {
            checkpointer.checkpoint(offset.sequence());
            checkpoint = Optional.of(offset);
        } catch (IllegalArgumentException notYetDelivered) {
            LOG.debug("KCL has yet to deliver {}, which the snapshot has", offset);
        } catch (ShutdownException | InvalidStateException | KinesisClientLibRetryableException e) {
            LOG.warn("The checkpoint at {} failed: {}", offset, e.getMessage());
        }
    }

    /** Does the work, waiting out the stores, and says whether it was done. While stopping it is tried only once. */
    private boolean withRetries(Runnable work) {
        RetryPolicy<Boolean> waitingOut = RetryPolicy.<Boolean>builder()
                .handle(StoreException.class)
                .abortIf((done, failure) -> context.stopping().get())
                .onFailedAttempt(tried -> LOG.warn(
                        "{} is held up: {}", shard, tried.getLastException().getMessage()))
                .withBackoff(FIRST_PAUSE, LONGEST_PAUSE)
                .withMaxAttempts(-1)
                .build();
        try {
            if (Failsafe.with(waitingOut).get(() -> runUnlessOver(work))) {
                return true;
            }
        } catch (StoreException | FailsafeException stoppingOrInterrupted) {
            gaveUp = true;
        } catch (RuntimeException | Error e) {
            context.halted().complete(e);
        }
        followers.forEach(Follower::abandon);
        return false;
    }

    private boolean runUnlessOver(Runnable work) {
        boolean over = gaveUp || context.halted().isDone();
        if (!over) {
            work.run();
        }
        return !over;
    }

    private StreamRecord read(KinesisClientRecord record) {
        byte[] bytes = new byte[record.data().remaining()];
        record.data().duplicate().get(bytes);
        long arrivedAt = record.approximateArrivalTimestamp().toEpochMilli();
        LogOffset offset = new LogOffset(shard, record.sequenceNumber());
        return new StreamRecord(record.partitionKey(), new LogEntry(offset, arrivedAt, bytes));
    }
}
