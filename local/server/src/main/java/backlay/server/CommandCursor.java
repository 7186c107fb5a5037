package backlay.server;

import backlay.core.partition.HaltedException;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.LogOffset;
import backlay.server.store.SqliteCommandLog;
import java.util.List;

/** Reads one partition's commands in order, and proves as it goes that none is missing. */
final class CommandCursor {
    private final SqliteCommandLog log;
    private final int partition;
    private long next = 1;

    /** Starts at the partition's first record. */
    CommandCursor(SqliteCommandLog log, int partition) {
        this.log = log;
        this.partition = partition;
    }

    /**
     * Moves past the record that a snapshot ends on. The log must still have it: a log that is older than the snapshot
     * would give its numbers to new commands, and those would be skipped.
     */
    void resumeAfter(LogOffset offset) {
        if (!offset.shard().equals(SqliteCommandLog.SHARD)) {
            throw hole(offset, "the log of shard " + SqliteCommandLog.SHARD);
        }
        next = Long.parseLong(offset.sequence());
        if (read(1).isEmpty()) {
            throw hole(offset, "that the log ends before it");
        }
    }

    /** The next records, up to {@code limit}. */
    List<LogEntry> read(int limit) {
        List<LogEntry> entries = log.follow(partition, next, limit);
        for (LogEntry entry : entries) {
            LogOffset expected = SqliteCommandLog.offset(next++);
            if (!entry.offset().equals(expected)) {
                throw hole(expected, entry.offset().toString());
            }
        }
        return entries;
    }

    private HaltedException hole(LogOffset expected, String found) {
        return new HaltedException(
                partition,
                "its command log has a hole (expected record %s, found %s): restore the data folder from a backup"
                        .formatted(expected, found));
    }
}
