package backlay.server.store;

import static java.util.Objects.requireNonNullElseGet;

import backlay.protocol.codec.Names;
import backlay.protocol.codec.PacketWriter;
import backlay.protocol.log.UpdateBatch;
import backlay.protocol.log.UpdateLog;
import backlay.protocol.log.UpdateRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import net.jpountz.lz4.LZ4CompressorWithLength;
import net.jpountz.lz4.LZ4Factory;

/**
 * The update log in SQLite: a row for each packet, in LZ4. Names are given once for each run of the server, and are also kept
 * in a table of their own, for a reader that starts at a later row. Publishing only queues the row for the next commit, so
 * the matcher does not wait for the disk. What a crash loses, the replay publishes again.
 */
public final class SqliteUpdateLog implements UpdateLog {
    private static final LZ4Factory LZ4 = LZ4Factory.fastestInstance();

    private static final LZ4CompressorWithLength COMPRESSOR = new LZ4CompressorWithLength(LZ4.fastCompressor());

    private static final String INSERT =
            "INSERT OR IGNORE INTO updates (partition, first_number, last_number, lines) VALUES (?, ?, ?, ?)";

    private static final String INSERT_NAMES = """
            INSERT OR IGNORE INTO names (partition, market, outcome, first_number, names)
            SELECT ?1, ?2, ?3, ?4, ?5 WHERE ?5 IS NOT (%s)""".formatted(LogReader.NAMES);

    private static final String TRIM = "DELETE FROM updates WHERE partition = ? AND last_number < ?";

    private final WriteQueue writes;
    private final LogReader reader;

    /** By partition, the number of the last update that is stored or queued. */
    private final Map<Integer, Long> lastTaken = new ConcurrentHashMap<>();

    private final Map<Integer, PacketWriter> writers = new ConcurrentHashMap<>();

    SqliteUpdateLog(WriteQueue writes, LogReader reader) {
        this.writes = writes;
        this.reader = reader;
    }

    @Override
    public void publish(UpdateBatch batch) {
        int partition = batch.partition();
        long taken = lastTaken.computeIfAbsent(partition, this::lastStored);
        if (batch.firstNumber() > taken + 1) {
            throw reader.gap(partition, taken + 1, batch.firstNumber());
        }
        // It is put back only if all goes well, or it would count the names of a refused packet as given.
        PacketWriter writer = requireNonNullElseGet(writers.remove(partition), PacketWriter::new);
        while (taken < batch.lastNumber()) {
            PacketWriter.Packet packet = writer.write(batch, taken);
            store(partition, packet);
            taken = packet.lastNumber();
            lastTaken.put(partition, taken);
        }
        writers.put(partition, writer);
    }

    /** Starts an empty log with a batch, as if all before it had been trimmed. */
    public void startAt(UpdateBatch batch) {
        lastTaken.put(batch.partition(), batch.firstNumber() - 1);
        publish(batch);
    }

    @Override
    public void flush() {
        writes.flush();
    }

    /**
     * The stored updates that follow the one numbered {@code after}, in order.
     *
     * @param enough reading stops at the end of the row that brings this many, or sooner if they are large
     */
    public List<UpdateRecord> read(int partition, long after, int enough) {
        return reader.updates(partition, after, enough);
    }

    /** Forgets the rows before the one that holds this update. That one stays, so the numbering goes on. */
    public CompletableFuture<Void> trimBefore(int partition, long number) {
        return writes.submit(sql -> sql.update(TRIM, partition, number));
    }

    /** The number of the first update that has not been trimmed. */
    public long firstStored(int partition) {
        return reader.updateSpan(partition).first();
    }

    /** The number of the last update that is on the disk. */
    public long lastStored(int partition) {
        return reader.updateSpan(partition).last();
    }

    private void store(int partition, PacketWriter.Packet packet) {
        byte[] row = COMPRESSOR.compress(packet.bytes());
        long first = packet.firstNumber();
        long last = packet.lastNumber();
        List<Object[]> nameRows = new ArrayList<>();
        for (Names.From from : packet.names()) {
            // A row must be readable alone, whereas the packet's names share their text with each other.
            Names names = from.names();
            byte[] alone = Names.CODEC.bytes(names);
            nameRows.add(new Object[] {partition, names.market().number(), names.outcome(), from.number(), alone});
        }
        Write write = sql -> {
            sql.update(INSERT, partition, first, last, row);
            for (Object[] names : nameRows) {
                sql.update(INSERT_NAMES, names);
            }
        };
        writes.defer(write, row.length);
    }
}
