package backlay.protocol.log;

import org.jspecify.annotations.Nullable;

/**
 * A record as a reader of the command log gets it. The bytes can be anything.
 *
 * @param arrivedAt in epoch milliseconds, by the log's clock, which can go backwards
 * @param decoded what the bytes decode to, if that is known already
 */
@SuppressWarnings("ArrayRecordComponent") // Entries are never compared, and copying the bytes would buy nothing.
public record LogEntry(
        LogOffset offset,
        long arrivedAt,
        byte[] bytes,
        @Nullable CommandRecord decoded) {
    public LogEntry(LogOffset offset, long arrivedAt, byte[] bytes) {
        this(offset, arrivedAt, bytes, null);
    }

    /** As {@link CommandCodec#decode}. */
    public CommandRecord record() throws CommandCodec.Malformed {
        return decoded != null ? decoded : CommandCodec.decode(bytes);
    }
}
