package backlay.server.store;

import backlay.protocol.codec.Names;
import backlay.protocol.codec.PacketReader;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.store.StoreException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import net.jpountz.lz4.LZ4DecompressorWithLength;
import net.jpountz.lz4.LZ4Exception;
import net.jpountz.lz4.LZ4Factory;

/** One connection's reading of the two logs. It sees only what is on the disk. */
public final class LogReader implements AutoCloseable {
    /**
     * A server's read stops once it has this much. After a restart each reader has a backlog, where it usually has a few records, and
     * a count alone would let those take more of the heap than the exchange itself.
     */
    static final long READ_BYTES = Runtime.getRuntime().maxMemory() / 256;

    /** About how many times its bytes a packet takes, once it is read into objects. */
    private static final int PACKET_GROWTH = 8;

    private static final LZ4DecompressorWithLength EXPANDER =
            new LZ4DecompressorWithLength(LZ4Factory.fastestInstance().safeDecompressor());

    private static final String COMMANDS = """
            SELECT sequence, arrived_at, record FROM commands
            WHERE partition = ? AND sequence >= ? ORDER BY sequence LIMIT ?""";
    private static final String UPDATES = """
            SELECT first_number, last_number, lines FROM updates
            WHERE partition = ?1 AND last_number > ?2 AND last_number <= (
                SELECT coalesce(min(last_number), ?3) FROM updates WHERE partition = ?1 AND last_number >= ?3)
            ORDER BY last_number""";
    /** The names that a partition's market and outcome had at an update. */
    static final String NAMES = """
            SELECT names FROM names WHERE partition = ?1 AND market = ?2 AND outcome = ?3 AND first_number <= ?4
            ORDER BY first_number DESC LIMIT 1""";

    private static final String COMMAND_SPAN = """
            SELECT
                coalesce((SELECT min(sequence) FROM commands WHERE partition = ?1), 1),
                coalesce((SELECT max(sequence) FROM commands WHERE partition = ?1), 0)""";
    private static final String UPDATE_SPAN = """
            SELECT
                coalesce((SELECT first_number FROM updates WHERE partition = ?1 ORDER BY last_number LIMIT 1), 1),
                coalesce((SELECT max(last_number) FROM updates WHERE partition = ?1), 0)""";
    private static final String NEXT_PARTITION =
            "SELECT partition FROM commands WHERE partition > ? ORDER BY partition LIMIT 1";

    /** The numbers of the first and last records that a log still has. An empty log spans 1 to 0. */
    public record Span(long first, long last) {}

    @SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
    private record Row(long firstNumber, long lastNumber, byte[] packet) {}

    private final Readers readers;
    private final DatabaseFailures failures;
    private final long readBytes;

    LogReader(Path file, DatabaseFailures failures) {
        this(new Readers(file, failures, 1), failures, READ_BYTES);
    }

    LogReader(Readers readers, DatabaseFailures failures, long readBytes) {
        this.readBytes = readBytes;
        this.readers = readers;
        this.failures = failures;
    }

    /**
     * Reads a file that a server may be writing, without changing it. Every answer is as of the first one's moment, so
     * close it soon: until then the server's write-ahead log can only grow.
     */
    public static LogReader frozen(Path file) {
        SqliteLibrary.load();
        DatabaseFailures failures = new DatabaseFailures(file);
        if (file.toFile().isFile() && file.toFile().length() == 0) {
            throw failures.damaged("it is empty");
        }
        return new LogReader(new Readers(() -> Sql.openFrozen(file), failures, 1), failures, Long.MAX_VALUE);
    }

    /** Whether a server's read, which asked for up to {@code limit} records and got these, reached the end of the log. */
    public static boolean reachedEnd(List<byte[]> records, int limit) {
        return records.size() < limit
                && records.stream().mapToLong(record -> record.length).sum() < READ_BYTES;
    }

    /** The partitions that have a log, in order. */
    public List<Integer> partitions() {
        List<Integer> partitions = new ArrayList<>();
        List<Integer> next = readers.query(NEXT_PARTITION, row -> row.getInt(1), -1);
        while (partitions.addAll(next)) {
            next = readers.query(NEXT_PARTITION, row -> row.getInt(1), next.get(0));
        }
        return partitions;
    }

    public Span commandSpan(int partition) {
        return span(COMMAND_SPAN, partition);
    }

    public Span updateSpan(int partition) {
        return span(UPDATE_SPAN, partition);
    }

    /** As {@link SqliteCommandLog#read}. */
    public List<LogEntry> commands(int partition, long first, int limit) {
        return readers.queryUntil(
                fillsARead(entry -> entry.bytes().length),
                COMMANDS,
                row -> new LogEntry(SqliteCommandLog.offset(row.getLong(1)), row.getLong(2), row.getBytes(3)),
                partition,
                first,
                limit);
    }

    /** As {@link SqliteUpdateLog#read}. */
    public List<UpdateRecord> updates(int partition, long after, int enough) {
        List<Row> rows = readers.queryUntil(
                fillsARead(row -> PACKET_GROWTH * (long) row.packet.length),
                UPDATES,
                row -> new Row(row.getLong(1), row.getLong(2), expand(row.getBytes(3))),
                partition,
                after,
                after + enough);
        PacketReader packets = new PacketReader((subject, number) -> names(partition, subject, number));
        List<UpdateRecord> updates = new ArrayList<>();
        for (Row row : rows) {
            // Release 1 may have stopped in the middle of what is now one frame, so rows can overlap.
            for (UpdateRecord update : read(packets, row)) {
                long next = after + updates.size() + 1;
                if (update.number() > next) {
                    throw gap(partition, next, update.number());
                } else if (update.number() == next) {
                    updates.add(update);
                }
            }
        }
        return updates;
    }

    @Override
    public void close() {
        readers.close();
    }

    StoreException gap(int partition, long expected, long found) {
        return failures.damaged("the updates of partition %d have a gap: expected number %d, found %d"
                .formatted(partition, expected, found));
    }

    private List<UpdateRecord> read(PacketReader packets, Row row) {
        try {
            return packets.read(row.packet);
        } catch (PacketReader.Damaged e) {
            throw failures.damaged("updates %d to %d cannot be read".formatted(row.firstNumber, row.lastNumber));
        }
    }

    private Optional<Names> names(int partition, Names.Subject of, long number) {
        long market = of.market().number();
        return readers.first(NAMES, row -> Names.CODEC.read(row.getBytes(1)), partition, market, of.outcome(), number);
    }

    private <T> Predicate<T> fillsARead(ToLongFunction<T> bytes) {
        AtomicLong read = new AtomicLong();
        return row -> read.addAndGet(bytes.applyAsLong(row)) >= readBytes;
    }

    private Span span(String query, int partition) {
        return readers.query(query, row -> new Span(row.getLong(1), row.getLong(2)), partition)
                .get(0);
    }

    private byte[] expand(byte[] row) {
        try {
            return EXPANDER.decompress(row);
        } catch (LZ4Exception e) {
            throw failures.damaged("a row of updates cannot be expanded");
        }
    }

    Optional<SqliteCommandLog.Stamp> lastCommand(int partition) {
        String last = "SELECT sequence, arrived_at FROM commands WHERE partition = ? ORDER BY sequence DESC LIMIT 1";
        return readers.first(last, row -> new SqliteCommandLog.Stamp(row.getLong(1), row.getLong(2)), partition);
    }
}
