package backlay.matcher;

import backlay.aws.kinesis.StreamReader;
import backlay.aws.kinesis.StreamRecord;
import backlay.core.partition.HaltedException;
import backlay.core.partition.Partition;
import backlay.engine.id.Partitions;
import backlay.protocol.log.LogOffset;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes a recovered partition to where KCL will start, and proves on the way that the log has no hole.
 *
 * <p>KCL never delivers from before its checkpoint, or from a shard that it has finished. The checkpoint stays behind
 * each partition's newest snapshot, so usually there is nothing to read but that snapshot's last record. When recovery had
 * to fall back to an older one, this reads what lies between, across any resharding. Of a merged shard's two parents only
 * one carried the partition, so its records are still in one line.
 */
record CatchUp(MatcherContext context, int number, Partition partition) {
    private static final Logger LOG = LoggerFactory.getLogger(CatchUp.class);
    private static final int BATCH_RECORDS = 2_000;

    /**
     * Applies all that comes before KCL's first delivery. After a {@link StoreException} it can be called again.
     *
     * @param lineage the shards that have carried the partition, oldest first, up to the one that KCL is reading
     * @param checkpoint the last record of that shard that KCL will not deliver, if there is one
     * @throws HaltedException if records are missing
     */
    void run(List<String> lineage, Optional<LogOffset> checkpoint) {
        Optional<LogOffset> start = partition.offset();
        start.ifPresent(last -> proveStillThere(last, lineage));
        String current = lineage.get(lineage.size() - 1);
        for (String shard : lineage.subList(0, lineage.size() - 1)) {
            if (start.isEmpty() || shard.compareTo(start.get().shard()) >= 0) {
                readToEnd(shard);
            }
        }
        checkpoint.ifPresent(this::readThrough);
        // Another partition may still be waiting for home to open it, and halts by itself at any other first record.
        boolean wouldOpenAgain = number == Partitions.HOME && lineage.size() > 1;
        if (partition.offset().isEmpty() && (wouldOpenAgain || checkpoint.isPresent())) {
            throw new HaltedException(
                    number, "its log has a hole: there is no snapshot, and " + current + " is not the log's beginning");
        }
    }

    private void proveStillThere(LogOffset last, List<String> lineage) {
        if (lineage.contains(last.shard()) && context.commands().has(last)) {
            return;
        }
        if (!isAcceptedHole(last)) {
            throw new HaltedException(
                    number,
                    "its log has a hole: expected the record %s, which is the snapshot's last, and the stream does not have it"
                            .formatted(last));
        }
        // The views may show what the lost records did. No replay would ever reach or agree with them.
        LOG.warn("Partition {} goes on past the hole after {}, and its views will be rebuilt", number, last);
        context.clearViews().accept(number);
    }

    private boolean isAcceptedHole(LogOffset offset) {
        return context.acceptedHoles().contains(offset.toString());
    }

    private void readToEnd(String shard) {
        StreamReader.Cursor cursor = resume(shard);
        while (!cursor.hasEnded()) {
            apply(cursor.nextPaced(BATCH_RECORDS));
        }
    }

    /** The record at the checkpoint may be another partition's. */
    private void readThrough(LogOffset checkpoint) {
        if (partition.offset().filter(checkpoint::isAtOrBefore).isPresent()) {
            return;
        }
        StreamReader.Cursor cursor = resume(checkpoint.shard());
        List<StreamRecord> records;
        do {
            records = cursor.nextPaced(BATCH_RECORDS);
            if (records.isEmpty()) {
                throw new HaltedException(
                        number, "its log has a hole: expected records up to " + checkpoint + ", and found no more");
            }
            apply(records);
        } while (!checkpoint.isAtOrBefore(records.get(records.size() - 1).offset()));
    }

    private void apply(List<StreamRecord> records) {
        partition.apply(StreamRecord.entriesOf(number, context.partitions(), records));
    }

    private StreamReader.Cursor resume(String shard) {
        return partition
                .offset()
                .filter(last -> last.shard().equals(shard) && !isAcceptedHole(last))
                .map(context.commands()::from)
                .orElseGet(() -> context.commands().fromOldest(shard));
    }
}
