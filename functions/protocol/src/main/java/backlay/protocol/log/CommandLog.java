package backlay.protocol.log;

import backlay.engine.command.Command;
import java.util.concurrent.CompletableFuture;

/** The writing end of the command log. Implementations are thread-safe. */
public interface CommandLog {
    /**
     * Appends a record to its partition's log, which stamps it with its arrival time.
     *
     * <p>A record may be stored more than once; the engine drops repeats. One that is appended after another is durable
     * comes after it.
     *
     * @return completes once the record is durable, or with a {@link StoreException} if it may not be. An
     *     implementation may return before that, so that its caller waits once, for the answer.
     */
    CompletableFuture<Void> append(int partition, byte[] record);

    /** As the other, for a log that can spare its reader the decoding. */
    default CompletableFuture<Void> append(EncodedCommand command) {
        return append(command.record().partition(), command.bytes());
    }

    /** Appends a command of the exchange's own, which no request stands behind. */
    default CompletableFuture<Void> appendOwn(int partition, Command command) {
        return append(partition, CommandCodec.encode(new CommandRecord(partition, null, command)));
    }
}
