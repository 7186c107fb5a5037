package backlay.server.simulation;

import backlay.core.partition.Partition;
import backlay.core.partition.PartitionOptions;
import backlay.protocol.log.LogEntry;
import backlay.protocol.store.StoreException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;

/** One process running one partition. After a crash it starts again, from what the stores have. */
final class SimulatedMatcher {
    private final int number;
    private final World world;
    private final Chance chance;
    private final Queue<Runnable> background = new ArrayDeque<>();
    private Partition partition;
    private int next;

    SimulatedMatcher(int number, World world) {
        this.number = number;
        this.world = world;
        chance = world.chance;
    }

    void step() {
        chance.inMatcher = true;
        try {
            if (partition == null) {
                recover();
            } else if (chance.faulty && chance.oneIn(150)) {
                stopCleanly();
            } else {
                follow();
            }
        } catch (Chance.Crash crash) {
            partition = null;
            background.clear();
        } catch (StoreException failure) {
            // It is tried again at the next step, as by every reader of the log.
        } finally {
            chance.inMatcher = false;
        }
    }

    boolean isCaughtUp() {
        return partition != null && next == world.log.of(number).size();
    }

    private void recover() {
        PartitionOptions options = new PartitionOptions(world.partitions, world.settings, chance::now, background::add);
        partition = Partition.recover(number, world.stores, options);
        List<LogEntry> log = world.log.of(number);
        next = (int) partition.records();
        // As from a checkpoint, a few records that the snapshot has may come again, but only from its own shard.
        while (next > 0
                && log.get(next - 1)
                        .offset()
                        .shard()
                        .equals(partition.offset().orElseThrow().shard())
                && !chance.oneIn(3)) {
            next--;
        }
    }

    private void follow() {
        List<LogEntry> log = world.log.of(number);
        int end = next;
        int most = next + chance.oneOf(1, 3, 50, 1_000);
        while (end < Math.min(most, log.size())
                && log.get(end).offset().shard().equals(log.get(next).offset().shard())) {
            end++;
        }
        partition.apply(List.copyOf(log.subList(next, end)));
        next = end;
        if (isCaughtUp()) {
            partition.attend();
        }
        if (chance.oneIn(3)) {
            finishWriting();
        }
    }

    private void stopCleanly() {
        finishWriting();
        Partition stopping = partition;
        partition = null;
        stopping.close();
    }

    private void finishWriting() {
        while (!background.isEmpty()) {
            background.remove().run();
        }
    }
}
