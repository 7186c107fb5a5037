package backlay.server;

import backlay.core.partition.Applied;
import java.util.ArrayList;
import java.util.List;

/**
 * Hands what a matcher has committed to one job behind it, which so need not read the logs. The matcher never waits: if the
 * job falls behind, what it has not taken is dropped, and it finds the gap by the records' numbers and reads that from the
 * logs. A record here is durable, but its updates may not be yet.
 */
final class AppliedQueue {
    /** Of commands and frames. As objects they take about eight times as much. */
    private static final long MAX_BYTES = Runtime.getRuntime().maxMemory() / 1024;

    private final long maxBytes;
    private List<Applied> waiting = new ArrayList<>();
    private long bytes;

    /** One of so many that share the heap. */
    AppliedQueue(int partitions) {
        maxBytes = MAX_BYTES / partitions;
    }

    synchronized void offer(List<Applied> records) {
        for (Applied record : records) {
            bytes += record.entry().bytes().length + record.frameBytes();
        }
        waiting.addAll(records);
        if (bytes > maxBytes) {
            take();
        }
    }

    /** All that is waiting, oldest first, with no gap among them. */
    synchronized List<Applied> take() {
        List<Applied> taken = waiting;
        waiting = new ArrayList<>();
        bytes = 0;
        return taken;
    }
}
