package backlay.audit.verify;

import backlay.audit.AuditStream;
import backlay.audit.ParsedLine;
import backlay.protocol.log.LogOffset;
import backlay.protocol.store.StoreException;
import java.util.Comparator;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A line of the audit, of which only the place has been read.
 *
 * @param offset a command's, or for an update {@link #offsetOf} its number
 */
@SuppressWarnings("ArrayRecordComponent") // The bytes are compared, and never the record.
public record Audited(AuditStream stream, int partition, LogOffset offset, byte[] line, Origin origin) {
    /** The order of one partition's records. Kinesis numbers its shards as it makes them, so parents come first. */
    public static final Comparator<LogOffset> ORDER = Comparator.comparing(LogOffset::shard, Audited::compareAsNumbers)
            .thenComparing(LogOffset::sequence, Audited::compareAsNumbers);

    private static final Pattern SHARD_SEQUENCE = Pattern.compile("0|[1-9]\\d*");
    private static final Pattern UPDATE_NUMBER = Pattern.compile("[1-9]\\d{0,17}");
    private static final Set<String> COMMAND_PLACE = Set.of("partition_id", "shard", "shard_sequence");
    private static final Set<String> UPDATE_PLACE = Set.of("partition_id", "sequence");

    /**
     * Finds a line's place.
     *
     * @throws StoreException if it has none
     */
    public static Audited of(AuditStream stream, byte[] line, Origin origin) {
        boolean command = stream == AuditStream.COMMANDS;
        String column = command ? "shard_sequence" : "sequence";
        ParsedLine start = ParsedLine.upTo(command ? COMMAND_PLACE : UPDATE_PLACE, line);
        if (!(command ? SHARD_SEQUENCE : UPDATE_NUMBER)
                .matcher(start.text(column))
                .matches()) {
            throw new StoreException("a line of the audit has a %s that is not a number".formatted(column));
        }
        LogOffset offset = new LogOffset(command ? start.text("shard") : "", start.text(column));
        return new Audited(stream, start.partition(), offset, line, origin);
    }

    /** An update's number as an offset, so that both streams are put in order alike. */
    public static LogOffset offsetOf(long update) {
        return new LogOffset("", Long.toString(update));
    }

    /** An update's. */
    long number() {
        return Long.parseLong(offset.sequence());
    }

    /** The record's own name, which its duplicates share. */
    String name() {
        return stream == AuditStream.COMMANDS ? "command " + offset : "update " + offset.sequence();
    }

    @Override
    public String toString() {
        return "%s of partition %d (%s)".formatted(name(), partition, origin);
    }

    private static int compareAsNumbers(String one, String other) {
        return one.length() == other.length() ? one.compareTo(other) : one.length() - other.length();
    }
}
