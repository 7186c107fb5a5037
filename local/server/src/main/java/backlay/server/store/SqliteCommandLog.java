package backlay.server.store;

import backlay.engine.command.Command;
import backlay.engine.id.Partitions;
import backlay.protocol.log.CommandCodec;
import backlay.protocol.log.CommandLog;
import backlay.protocol.log.CommandRecord;
import backlay.protocol.log.EncodedCommand;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.LogOffset;
import backlay.protocol.store.UnknownFormatException;
import java.sql.SQLException;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The command log in SQLite. Each partition's records are numbered from 1 with no gaps, and each is stored once. */
public final class SqliteCommandLog implements CommandLog {
    /** The shard of every {@link LogOffset} in this log. */
    public static final String SHARD = "sqlite";

    private static final String APPEND =
            "INSERT INTO commands (partition, sequence, arrived_at, record) VALUES (?, ?, ?, ?)";

    private static final String LAST = "SELECT coalesce(max(sequence), 0) FROM commands WHERE partition = ?";

    private static final String TRIM = "DELETE FROM commands WHERE partition = ? AND sequence < ?";

    /** Tells a record from any that another copy of the log has under the same number. */
    record Stamp(long sequence, long arrivedAt) {}

    private record Appended(int partition, long sequence, LogEntry entry) {}

    private final RecentCommands recent = new RecentCommands(LogReader.READ_BYTES);

    // Only the writer's thread uses these two.
    private final Map<Integer, Long> lastSequences = new HashMap<>();
    private final List<Appended> uncommitted = new ArrayList<>();

    private final WriteQueue writes;
    private final LogReader reader;
    private final InstantSource clock;

    SqliteCommandLog(WriteQueue writes, LogReader reader, InstantSource clock) {
        this.writes = writes;
        this.reader = reader;
        this.clock = clock;
    }

    @Override
    public CompletableFuture<Void> append(int partition, byte[] record) {
        return writes.submit(sql -> insert(sql, partition, clock.millis(), record, null));
    }

    /**
     * A bettor's command reaches the matcher as the object that it is. The others are few, and their sets, maps and feeds' words
     * are safest decoded, exactly as a replay will.
     */
    @Override
    public CompletableFuture<Void> append(EncodedCommand command) {
        CommandRecord record = command.record();
        CommandRecord same = record.command() instanceof Command.ByBettor && record.request() != null ? record : null;
        return writes.submit(sql -> insert(sql, record.partition(), clock.millis(), command.bytes(), same));
    }

    /** Appends a record with a stamp from before the partition's last, so that no timer falls due before it is applied. */
    public CompletableFuture<Void> appendBeforeTimers(int partition, byte[] record) {
        long at = last(partition).orElseThrow().arrivedAt() - 1;
        return writes.submit(sql -> insert(sql, partition, at, record, null));
    }

    /** Starts an empty log with a record that keeps its number and its time, as if all before it had been trimmed. */
    public CompletableFuture<Void> startAt(int partition, LogEntry entry) {
        long sequence = Long.parseLong(entry.offset().sequence());
        return writes.submit(sql -> sql.update(APPEND, partition, sequence, entry.arrivedAt(), entry.bytes()));
    }

    /** A partition has none until it is opened, and can take no other record first. */
    public boolean hasRecords(int partition) {
        return last(partition).isPresent();
    }

    /** Up to {@code limit} durable records, in order, from the one numbered {@code first}. See {@link LogReader#reachedEnd}. */
    public List<LogEntry> read(int partition, long first, int limit) {
        return reader.commands(partition, first, limit);
    }

    /** As {@link #read}, for the partition's matcher alone. While that keeps up, the records come straight from the committer. */
    public List<LogEntry> follow(int partition, long first, int limit) {
        return recent.take(partition, first, limit).orElseGet(() -> read(partition, first, limit));
    }

    /** Forgets the records before one that is in the log. That one stays, so the numbering goes on. */
    public CompletableFuture<Void> trimBefore(int partition, long sequence) {
        return writes.submit(sql -> sql.update(TRIM, partition, sequence));
    }

    /** How many partitions the exchange has, if it has begun. Its first record goes only once all of them have records. */
    public Optional<Partitions> partitions() {
        for (LogEntry first : read(Partitions.HOME, 1, 1)) {
            if (commandIn(first).orElse(null) instanceof Command.Open open) {
                return Optional.of(new Partitions(open.partitions()));
            }
        }
        return reader.partitions().stream().max(Integer::compare).map(last -> new Partitions(last + 1));
    }

    /** Empty if the record cannot be read. The matcher will say what is wrong with it. */
    public static Optional<Command> commandIn(LogEntry entry) {
        try {
            return Optional.of(entry.record().command());
        } catch (CommandCodec.Malformed | UnknownFormatException unreadable) {
            return Optional.empty();
        }
    }

    /** The writer says how each of its transactions ended. One that fails uses up no numbers, unless the table has them. */
    void transactionEnded(boolean committed) {
        if (committed) {
            uncommitted.forEach(each -> recent.add(each.partition, each.sequence, each.entry));
        } else {
            lastSequences.clear();
            recent.clear();
        }
        uncommitted.clear();
    }

    private void insert(Sql sql, int partition, long at, byte[] bytes, @Nullable CommandRecord decoded)
            throws SQLException {
        Long last = lastSequences.get(partition);
        long sequence = 1
                + (last != null
                        ? last
                        : sql.query(LAST, row -> row.getLong(1), partition).get(0));
        sql.update(APPEND, partition, sequence, at, bytes);
        lastSequences.put(partition, sequence);
        uncommitted.add(new Appended(partition, sequence, new LogEntry(offset(sequence), at, bytes, decoded)));
    }

    Optional<Stamp> last(int partition) {
        return reader.lastCommand(partition);
    }

    /** The place of a partition's record with this number. */
    public static LogOffset offset(long sequence) {
        return new LogOffset(SHARD, Long.toString(sequence));
    }
}
