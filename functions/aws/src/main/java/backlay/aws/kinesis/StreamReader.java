package backlay.aws.kinesis;

import backlay.protocol.log.LogEntry;
import backlay.protocol.log.LogOffset;
import backlay.protocol.store.StoreException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.kinesis.KinesisClient;
import software.amazon.awssdk.services.kinesis.model.GetRecordsResponse;
import software.amazon.awssdk.services.kinesis.model.GetShardIteratorRequest;
import software.amazon.awssdk.services.kinesis.model.InvalidArgumentException;
import software.amazon.awssdk.services.kinesis.model.ListShardsResponse;
import software.amazon.awssdk.services.kinesis.model.ResourceNotFoundException;
import software.amazon.awssdk.services.kinesis.model.Shard;
import software.amazon.awssdk.services.kinesis.model.ShardIteratorType;

/** Reads a stream without KCL, from any place. Its methods throw {@link StoreException} when Kinesis fails. */
public record StreamReader(KinesisClient client, String stream) {
    private static final Logger LOG = LoggerFactory.getLogger(StreamReader.class);

    /** A shard allows five reads a second, to all its readers together. */
    private static final Duration BETWEEN_READS = Duration.ofMillis(250);

    private static final int EMPTY_PAGES_A_REPORT = 40;

    public ShardMap shards() {
        List<Shard> shards = new ArrayList<>();
        ListShardsResponse page = call(() -> client.listShards(request -> request.streamName(stream)));
        shards.addAll(page.shards());
        while (page.nextToken() != null) {
            String token = page.nextToken();
            page = call(() -> client.listShards(request -> request.nextToken(token)));
            shards.addAll(page.shards());
        }
        return new ShardMap(shards);
    }

    /** From the oldest record that the shard still has. */
    public Cursor fromOldest(String shard) {
        return new Cursor(shard, call(() -> iterator(request(shard, ShardIteratorType.TRIM_HORIZON))));
    }

    /** From this record. If the shard does not have it, Kinesis starts at another without saying so. */
    public Cursor from(LogOffset offset) {
        GetShardIteratorRequest.Builder at =
                request(offset.shard(), ShardIteratorType.AT_SEQUENCE_NUMBER).startingSequenceNumber(offset.sequence());
        try {
            return new Cursor(offset.shard(), call(() -> iterator(at)));
        } catch (StoreException e) {
            // These are the answers to a number from an earlier stream of the same name.
            if (e.getCause() instanceof InvalidArgumentException || e.getCause() instanceof ResourceNotFoundException) {
                return fromOldest(offset.shard());
            }
            throw e;
        }
    }

    /**
     * Whether the shard still has this record. Reading from one that expired long ago can give empty pages for a long
     * while, so after the first of them the shard's oldest record is asked for instead.
     */
    public boolean has(LogOffset offset) {
        Cursor cursor = from(offset);
        List<StreamRecord> found = cursor.records(cursor.page(1));
        if (found.isEmpty()) {
            List<StreamRecord> oldest = fromOldest(offset.shard()).nextPaced(1);
            if (oldest.isEmpty() || !oldest.get(0).offset().isAtOrBefore(offset)) {
                return false;
            }
            found = cursor.nextPaced(1);
        }
        return !found.isEmpty() && found.get(0).offset().equals(offset);
    }

    /** A place in one shard. It lasts five minutes between reads. */
    public final class Cursor {
        private final String shard;
        private @Nullable String iterator;

        private Cursor(String shard, String iterator) {
            this.shard = shard;
            this.iterator = iterator;
        }

        /** The next records, and none only at the shard's end or when there are no more yet. */
        public List<StreamRecord> next(int limit) {
            for (int pages = 1; iterator != null; pages++) {
                GetRecordsResponse page = page(limit);
                // An empty page proves nothing while it is behind: it only covers a stretch with no records.
                if (!page.records().isEmpty() || iterator == null || page.millisBehindLatest() == 0) {
                    return records(page);
                }
                if (pages % EMPTY_PAGES_A_REPORT == 0) {
                    Duration behind = Duration.ofMillis(page.millisBehindLatest());
                    LOG.info(
                            "{} of {} has given {} empty pages, and has {} minutes left to search",
                            shard,
                            stream,
                            pages,
                            behind.toMinutes());
                }
                LockSupport.parkNanos(BETWEEN_READS.toNanos());
            }
            return List.of();
        }

        /** As {@link #next}, after a pause that keeps one read after another within the shard's allowance. */
        public List<StreamRecord> nextPaced(int limit) {
            LockSupport.parkNanos(BETWEEN_READS.toNanos());
            return next(limit);
        }

        /** Whether the shard is closed, and all of it has been read. */
        public boolean hasEnded() {
            return iterator == null;
        }

        private GetRecordsResponse page(int limit) {
            GetRecordsResponse page = call(() ->
                    client.getRecords(request -> request.shardIterator(iterator).limit(limit)));
            iterator = page.nextShardIterator();
            return page;
        }

        private List<StreamRecord> records(GetRecordsResponse page) {
            return page.records().stream()
                    .map(record -> new StreamRecord(
                            record.partitionKey(),
                            new LogEntry(
                                    new LogOffset(shard, record.sequenceNumber()),
                                    record.approximateArrivalTimestamp().toEpochMilli(),
                                    record.data().asByteArrayUnsafe())))
                    .toList();
        }
    }

    private GetShardIteratorRequest.Builder request(String shard, ShardIteratorType type) {
        return GetShardIteratorRequest.builder()
                .streamName(stream)
                .shardId(shard)
                .shardIteratorType(type);
    }

    private String iterator(GetShardIteratorRequest.Builder request) {
        return client.getShardIterator(request.build()).shardIterator();
    }

    private <T> T call(Supplier<T> request) {
        try {
            return request.get();
        } catch (SdkException e) {
            throw new StoreException("cannot read the stream " + stream + ": " + e.getMessage(), e);
        }
    }
}
