package backlay.server.audit;

import backlay.audit.AuditLines;
import backlay.audit.AuditStream;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.store.StoreException;
import backlay.server.store.Database;
import backlay.server.store.LogReader;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** Copies one log of one partition into audit files. After a {@link StoreException} any call may be made again. */
public final class Export {
    private static final int BATCH_RECORDS = 4_096;

    /** Each partition holds two drafts in memory, so a small heap gets small files. */
    private static final int FILE_BYTES =
            (int) Math.min(8 << 20, Runtime.getRuntime().maxMemory() / 256);

    private final AuditStream stream;
    private final int partition;
    private final LogReader log;
    private final AuditFolder folder;
    private final long end;

    /** The last record that is in a file or in the draft. */
    private long taken;

    private volatile long exported;
    private @Nullable Draft draft;

    /** Starts after the record numbered {@code cursor}, or with the first one that the log still has. */
    Export(AuditStream stream, int partition, LogReader log, AuditFolder folder, long cursor) {
        this(stream, partition, log, folder, cursor, Long.MAX_VALUE);
    }

    private Export(AuditStream stream, int partition, LogReader log, AuditFolder folder, long cursor, long end) {
        this.end = end;
        this.stream = stream;
        this.partition = partition;
        this.log = log;
        this.folder = folder;
        taken = Math.max(cursor, span(stream, partition, log).first() - 1);
        exported = taken;
    }

    /**
     * Carries on where a folder's files end. No other process may be writing there.
     *
     * @throws StoreException if they go further than the log, which would then give their numbers to other records
     */
    public static Export resume(AuditStream stream, int partition, LogReader log, AuditFolder folder) {
        folder.removeUnfinished(stream);
        long cursor = AuditFolder.cursor(folder.files(stream), partition);
        LogReader.Span span = span(stream, partition, log);
        if (cursor > span.last()) {
            throw new StoreException("%s has %d %s, and %s only %d: restore both from one backup"
                    .formatted(folder.root(), cursor, stream.folder(), Database.FILE, span.last()));
        }
        return new Export(stream, partition, log, folder, cursor);
    }

    /** Writes as much of a gap as a frozen log has. */
    static void refill(Gap gap, LogReader log, AuditFolder folder) {
        new Export(gap.stream(), gap.partition(), log, folder, gap.first() - 1, gap.last()).complete();
    }

    /** The records of a stream that the log has. */
    public static LogReader.Span span(AuditStream stream, int partition, LogReader log) {
        return stream == AuditStream.COMMANDS ? log.commandSpan(partition) : log.updateSpan(partition);
    }

    /** The number of the last record that is safe in a file. Any thread may ask. */
    public long exported() {
        return exported;
    }

    /** Takes the next records, and writes any file that they fill. Returns whether that was all that the log had. */
    public boolean takeBatch() {
        long before = taken;
        long last = Math.min(end, span(stream, partition, log).last());
        if (stream == AuditStream.COMMANDS) {
            for (LogEntry entry : log.commands(partition, taken + 1, BATCH_RECORDS)) {
                take(
                        Long.parseLong(entry.offset().sequence()),
                        entry.arrivedAt(),
                        AuditLines.command(partition, entry));
            }
        } else {
            for (UpdateRecord update : log.updates(partition, taken, BATCH_RECORDS)) {
                take(taken + 1, update.at(), AuditLines.update(update));
            }
        }
        return taken >= last || taken == before;
    }

    /** Writes all that has been taken, however little. */
    public void flush() {
        if (draft != null) {
            folder.write(stream, draft.day(), new AuditFolder.Range(partition, draft.first(), taken), draft.finish());
            draft = null;
            exported = taken;
        }
    }

    /** Writes all that the log has. */
    public void complete() {
        boolean caughtUp;
        do {
            caughtUp = takeBatch();
        } while (!caughtUp);
        flush();
    }

    private void take(long number, long at, byte[] line) {
        if (number > end) {
            return;
        }
        LocalDate day = LocalDate.ofInstant(Instant.ofEpochMilli(at), ZoneOffset.UTC);
        if (draft != null && (!draft.takes(day) || draft.size() >= FILE_BYTES)) {
            flush();
        }
        if (draft == null) {
            draft = new Draft(day, number);
        }
        draft.add(line);
        taken = number;
    }
}
