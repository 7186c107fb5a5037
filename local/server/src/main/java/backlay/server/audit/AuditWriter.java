package backlay.server.audit;

import backlay.audit.AuditLines;
import backlay.audit.AuditStream;
import backlay.audit.LineBuffer;
import backlay.core.partition.Applied;
import backlay.protocol.log.Frame;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.store.StoreException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Writes one stream of one partition to audit files. It takes only the record that comes next, so it may be given any
 * record at any time. After a {@link StoreException} any call may be made again.
 */
public final class AuditWriter {
    /** Each partition holds two drafts in memory, so a small heap gets small files. */
    private static final int FILE_BYTES =
            (int) Math.min(8 << 20, Runtime.getRuntime().maxMemory() / 256);

    private static final long DAY_MILLIS = Duration.ofDays(1).toMillis();

    private final AuditStream stream;
    private final int partition;
    private final AuditFolder folder;
    private final Runnable beforeEachFile;
    private long taken;
    private volatile long written;
    private @Nullable Draft draft;

    /** Starts after the record numbered {@code cursor}. */
    public AuditWriter(AuditStream stream, int partition, AuditFolder folder, long cursor, Runnable beforeEachFile) {
        this.stream = stream;
        this.partition = partition;
        this.folder = folder;
        this.beforeEachFile = beforeEachFile;
        taken = cursor;
        written = cursor;
    }

    /** The number of the last record that is in a file or waiting for one. */
    long taken() {
        return taken;
    }

    /** The number of the last record that is safe in a file. Any thread may ask. */
    public long written() {
        return written;
    }

    /** Takes what a record has for this stream. */
    public void add(Applied record) {
        if (stream == AuditStream.COMMANDS) {
            add(record.entry());
            return;
        }
        for (Frame frame : record.frames()) {
            frame.updates().forEach(this::add);
        }
    }

    void add(LogEntry entry) {
        if (Long.parseLong(entry.offset().sequence()) == taken + 1) {
            AuditLines.writeCommand(partition, entry, nextLine(entry.arrivedAt()));
        }
    }

    void add(UpdateRecord update) {
        if (update.number() == taken + 1) {
            AuditLines.writeUpdate(update, nextLine(update.at()));
        }
    }

    /** Writes all that has been taken, however little. */
    public void flush() {
        if (draft != null) {
            beforeEachFile.run();
            folder.write(stream, new AuditFolder.Range(partition, draft.first(), taken), draft);
            draft = null;
            written = taken;
        }
    }

    private LineBuffer nextLine(long at) {
        long day = Math.floorDiv(at, DAY_MILLIS);
        if (draft != null && (!draft.takes(day) || draft.size() >= FILE_BYTES)) {
            flush();
        }
        if (draft == null) {
            draft = new Draft(day, taken + 1);
        }
        taken++;
        return draft.next();
    }
}
