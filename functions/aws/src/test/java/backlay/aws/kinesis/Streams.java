package backlay.aws.kinesis;

import static org.awaitility.Awaitility.await;

import backlay.engine.id.Partitions;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.UpdateRecord;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import software.amazon.awssdk.services.kinesis.KinesisClient;

/** Looks into the emulator's streams. */
public final class Streams {
    private Streams() {}

    /** A new stream of two shards, on which partitions 0 and 1 have one each. */
    static String twoShards(KinesisClient kinesis) {
        String name = "test-" + UUID.randomUUID();
        kinesis.createStream(request -> request.streamName(name).shardCount(2));
        awaitActive(kinesis, name);
        return name;
    }

    public static void awaitActive(KinesisClient kinesis, String stream) {
        await().atMost(Duration.ofMinutes(1))
                .until(() -> kinesis.describeStreamSummary(request -> request.streamName(stream))
                        .streamDescriptionSummary()
                        .streamStatusAsString()
                        .equals("ACTIVE"));
    }

    /** The shard that carries a partition now. */
    public static String shardOf(KinesisClient kinesis, String stream, int partition) {
        List<String> lineage = new StreamReader(kinesis, stream).shards().lineage(partition);
        return lineage.get(lineage.size() - 1);
    }

    /** Splits home's shard, so that this partition is the first of the other child. */
    public static void split(KinesisClient kinesis, String stream, int partition) {
        kinesis.splitShard(request -> request.streamName(stream)
                .shardToSplit(shardOf(kinesis, stream, 0))
                .newStartingHashKey(HashKeys.of(partition).toString()));
        awaitActive(kinesis, stream);
    }

    /** Undoes a {@link #split}. */
    public static void merge(KinesisClient kinesis, String stream, int partition) {
        kinesis.mergeShards(request -> request.streamName(stream)
                .shardToMerge(shardOf(kinesis, stream, 0))
                .adjacentShardToMerge(shardOf(kinesis, stream, partition)));
        awaitActive(kinesis, stream);
    }

    /** All of a partition's records, across any resharding. */
    public static List<LogEntry> entries(KinesisClient kinesis, String stream, int partition) {
        StreamReader reader = new StreamReader(kinesis, stream);
        List<LogEntry> entries = new ArrayList<>();
        for (String shard : reader.shards().lineage(partition)) {
            StreamReader.Cursor cursor = reader.fromOldest(shard);
            for (List<StreamRecord> page = cursor.next(1000); !page.isEmpty(); page = cursor.next(1000)) {
                entries.addAll(StreamRecord.entriesOf(partition, new Partitions(Partitions.MAX), page));
            }
        }
        return entries;
    }

    /** All of a partition's updates as they were published, repeats included. */
    public static List<UpdateRecord> updates(KinesisClient kinesis, String stream, int partition) {
        return entries(kinesis, stream, partition).stream()
                .flatMap(entry -> UpdatePacket.unpack(entry.bytes()).stream())
                .toList();
    }
}
