package backlay.core.partition;

import backlay.protocol.store.StoreException;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Snapshots, some of which are also kept for good in the audit, as its checkpoints. One is kept once the audit has grown
 * by at least its size since the last, so together they never outweigh the audit's lines. A snapshot follows from the log
 * alone, so a stale matcher can only add a true one.
 */
public final class Checkpoints implements Snapshots {
    /** Their folder under the audit's root. */
    public static final String FOLDER = "checkpoints";

    private static final Logger LOG = LoggerFactory.getLogger(Checkpoints.class);

    /** A file takes a block of the disk, however small it is. */
    private static final long SMALLEST_BYTES = 4_096;

    private final Snapshots snapshots;
    private final Supplier<Snapshots> audit;
    private final int auditBytesARecord;

    /** By partition, the count of records in the newest. Listing them all is too slow to do for each snapshot. */
    private final Map<Integer, Long> newest = new HashMap<>();

    /**
     * The audit is opened for each use, since a failure there must not stop a snapshot.
     *
     * @param auditBytesARecord the least that a record adds to the audit
     */
    public Checkpoints(Snapshots snapshots, Supplier<Snapshots> audit, int auditBytesARecord) {
        this.snapshots = snapshots;
        this.audit = audit;
        this.auditBytesARecord = auditBytesARecord;
    }

    @Override
    public void write(int partition, long records, Content content) {
        AtomicLong bytes = new AtomicLong();
        snapshots.write(partition, records, out -> content.writeTo(counting(out, bytes)));
        try {
            keepIfDue(partition, records, Math.max(SMALLEST_BYTES, bytes.get()));
        } catch (StoreException e) {
            LOG.warn("Partition {} could not add a checkpoint to the audit: {}", partition, e.getMessage());
        }
    }

    @Override
    public List<Long> list(int partition) {
        return snapshots.list(partition);
    }

    @Override
    public InputStream read(int partition, long records) {
        return snapshots.read(partition, records);
    }

    @Override
    public void delete(int partition, long records) {
        snapshots.delete(partition, records);
    }

    @Override
    public String describe(int partition, long records) {
        return snapshots.describe(partition, records);
    }

    private synchronized void keepIfDue(int partition, long records, long bytes) {
        long needed = bytes / auditBytesARecord;
        if (records < needed) {
            return;
        }
        long last = newest.computeIfAbsent(
                partition,
                first -> audit.get().list(partition).stream().findFirst().orElse(0L));
        if (records - last >= needed) {
            audit.get().write(partition, records, out -> {
                try (InputStream in = snapshots.read(partition, records)) {
                    in.transferTo(out);
                }
            });
            newest.put(partition, records);
        }
    }

    private static OutputStream counting(OutputStream file, AtomicLong bytes) {
        return new FilterOutputStream(file) {
            @Override
            public void write(byte[] some, int offset, int length) throws IOException {
                out.write(some, offset, length);
                bytes.addAndGet(length);
            }
        };
    }
}
