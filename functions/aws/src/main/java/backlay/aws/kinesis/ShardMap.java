package backlay.aws.kinesis;

import backlay.engine.id.Partitions;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import software.amazon.awssdk.services.kinesis.model.Shard;

/** A stream's shards at one moment: the open ones, and the closed ones whose records have not yet expired. */
public record ShardMap(List<Shard> oldestFirst) {
    /** Kinesis numbers shards as it makes them, so a child comes after its parents. */
    public ShardMap {
        oldestFirst = oldestFirst.stream()
                .sorted(Comparator.comparing(Shard::shardId))
                .toList();
    }

    /** The shards that carry a partition or once did, oldest first, so each is a parent of the next. */
    public List<String> lineage(int partition) {
        return oldestFirst.stream()
                .filter(shard -> HashKeys.carries(shard.hashKeyRange(), partition))
                .map(Shard::shardId)
                .toList();
    }

    /** The partitions that each open shard carries, in the order of the shards' ids. */
    public SortedMap<String, List<Integer>> spread(Partitions partitions) {
        SortedMap<String, List<Integer>> spread = new TreeMap<>();
        for (Shard shard : oldestFirst) {
            if (shard.sequenceNumberRange().endingSequenceNumber() == null) {
                spread.put(
                        shard.shardId(),
                        partitions.all().stream()
                                .filter(partition -> HashKeys.carries(shard.hashKeyRange(), partition))
                                .toList());
            }
        }
        return spread;
    }

    /** The shards to read once these have been read to their ends. The child of a merge waits for both its parents. */
    public List<String> readableAfter(Set<String> finished) {
        List<String> unfinished = oldestFirst.stream()
                .map(Shard::shardId)
                .filter(shard -> !finished.contains(shard))
                .toList();
        return oldestFirst.stream()
                .filter(shard -> Stream.of(shard.parentShardId(), shard.adjacentParentShardId())
                        .noneMatch(parent -> parent != null && unfinished.contains(parent)))
                .map(Shard::shardId)
                .filter(unfinished::contains)
                .toList();
    }
}
