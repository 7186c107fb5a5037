package backlay.server.audit;

import backlay.audit.AuditStream;
import backlay.audit.Gap;
import backlay.core.partition.Applied;
import backlay.core.view.ViewOffset;
import backlay.protocol.store.StoreException;
import backlay.server.store.Database;
import backlay.server.store.LogReader;
import java.util.List;

/** Copies one log of one partition into audit files. After a {@link StoreException} any call may be made again. */
public final class Export {
    private static final int BATCH_RECORDS = 4_096;

    private final AuditStream stream;
    private final int partition;
    private final LogReader log;
    private final Runnable syncLog;
    private final AuditWriter writer;

    /** From a frozen log, after the record numbered {@code cursor}, or from the first one that the log still has. */
    Export(AuditStream stream, int partition, LogReader log, AuditFolder folder, long cursor) {
        this(stream, partition, log, () -> {}, folder, cursor);
    }

    private Export(
            AuditStream stream, int partition, LogReader log, Runnable syncLog, AuditFolder folder, long cursor) {
        this.stream = stream;
        this.partition = partition;
        this.log = log;
        this.syncLog = syncLog;
        long after = Math.max(cursor, span(stream, partition, log).first() - 1);
        // The matcher hands over updates before they are on the disk, and a file must never go further than the log.
        writer = new AuditWriter(stream, partition, folder, after, syncLog);
    }

    /**
     * Carries on where a folder's files end. No other process may be writing there.
     *
     * @throws StoreException if they go further than the log, which would then give their numbers to other records
     */
    public static Export resume(AuditStream stream, int partition, Database database, AuditFolder folder) {
        folder.removeUnfinished(stream);
        long cursor = AuditFolder.cursor(folder.files(stream), partition);
        LogReader.Span span = span(stream, partition, database.auditReader());
        if (cursor > span.last()) {
            throw new StoreException("%s has %d %s, and %s only %d: restore both from one backup"
                    .formatted(folder.root(), cursor, stream.folder(), Database.FILE, span.last()));
        }
        Runnable syncLog = stream == AuditStream.UPDATES ? database.updates()::flush : () -> {};
        return new Export(stream, partition, database.auditReader(), syncLog, folder, cursor);
    }

    /** Writes as much of a gap as a frozen log has. */
    static void refill(Gap gap, LogReader log, AuditFolder folder) {
        new Export(gap.stream(), gap.partition(), log, folder, gap.first() - 1).completeTo(gap.last());
    }

    /** The records of a stream that the log has. */
    public static LogReader.Span span(AuditStream stream, int partition, LogReader log) {
        return stream == AuditStream.COMMANDS ? log.commandSpan(partition) : log.updateSpan(partition);
    }

    /** The number of the last record that is safe in a file. Any thread may ask. */
    public long exported() {
        return writer.written();
    }

    /**
     * Takes consecutive records from the matcher, at least one. If some are missing before them, it reads a batch of the
     * log. Returns whether it has then got as far as they go.
     */
    public boolean follow(List<Applied> records) {
        ViewOffset last = records.get(records.size() - 1).offset();
        long end = stream == AuditStream.COMMANDS ? last.records() : last.updates();
        records.forEach(writer::add);
        if (writer.taken() < end) {
            if (takeBatch()) {
                syncLog.run();
                takeBatch();
            }
            records.forEach(writer::add);
        }
        return writer.taken() >= end;
    }

    /** Takes the next records from the log, and writes any file that they fill. Returns whether that was all it had. */
    public boolean takeBatch() {
        return takeBatch(Long.MAX_VALUE);
    }

    /** Writes all that has been taken, however little. */
    public void flush() {
        writer.flush();
    }

    /** Writes all that the log has. */
    public void complete() {
        syncLog.run();
        completeTo(Long.MAX_VALUE);
    }

    private void completeTo(long end) {
        boolean caughtUp;
        do {
            caughtUp = takeBatch(end);
        } while (!caughtUp);
        flush();
    }

    private boolean takeBatch(long end) {
        long before = writer.taken();
        long last = Math.min(end, span(stream, partition, log).last());
        if (before >= last) {
            return true;
        }
        if (stream == AuditStream.COMMANDS) {
            log.commands(partition, before + 1, BATCH_RECORDS).stream()
                    .limit(last - before)
                    .forEach(writer::add);
        } else {
            log.updates(partition, before, BATCH_RECORDS).stream()
                    .limit(last - before)
                    .forEach(writer::add);
        }
        if (writer.taken() == before) {
            throw new StoreException("%s has a hole in the %s of partition %d, after number %d"
                    .formatted(Database.FILE, stream.folder(), partition, before));
        }
        return writer.taken() >= last;
    }
}
