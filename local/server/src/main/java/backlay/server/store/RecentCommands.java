package backlay.server.store;

import backlay.protocol.log.LogEntry;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;

/**
 * The end of each partition's log, on its way from the committer to the matcher. It has only durable records, with no gap,
 * and may forget them at any time: the matcher then reads the log itself.
 */
final class RecentCommands {
    /** What an entry takes beyond its bytes and the command that they stand for. */
    private static final int ENTRY_BYTES = 200;

    private static final class Tail {
        final Queue<LogEntry> entries = new ArrayDeque<>();

        /** The number of the first entry, or with none of the next to come. */
        long first;

        Tail(long first) {
            this.first = first;
        }
    }

    private final Map<Integer, Tail> tails = new HashMap<>();
    private long freeBytes;

    /** The budget is for all partitions together. */
    RecentCommands(long budgetBytes) {
        freeBytes = budgetBytes;
    }

    /** Takes a partition's next record. Since the last {@link #clear} none may have been left out. */
    synchronized void add(int partition, long sequence, LogEntry entry) {
        Tail tail = tails.computeIfAbsent(partition, first -> new Tail(sequence));
        tail.entries.add(entry);
        freeBytes -= weightOf(entry);
        while (freeBytes < 0) {
            remove(tail);
        }
    }

    /** After a failed commit, which may have stored its records all the same. */
    synchronized void clear() {
        tails.values().forEach(tail -> tail.entries.forEach(entry -> freeBytes += weightOf(entry)));
        tails.clear();
    }

    /** Gives out up to so many records from the one numbered {@code first}, once. Empty if only the log can tell. */
    synchronized Optional<List<LogEntry>> take(int partition, long first, int limit) {
        Tail tail = tails.get(partition);
        if (tail == null || first < tail.first) {
            return Optional.empty();
        }
        List<LogEntry> taken = new ArrayList<>(Math.min(limit, tail.entries.size()));
        while (!tail.entries.isEmpty() && taken.size() < limit) {
            // The log shows a commit a moment before this does, so the matcher may have had some already.
            boolean wanted = tail.first >= first;
            LogEntry entry = remove(tail);
            if (wanted) {
                taken.add(entry);
            }
        }
        return Optional.of(taken);
    }

    private LogEntry remove(Tail tail) {
        LogEntry entry = tail.entries.remove();
        tail.first++;
        freeBytes += weightOf(entry);
        return entry;
    }

    private static long weightOf(LogEntry entry) {
        return ENTRY_BYTES + 2L * entry.bytes().length;
    }
}
