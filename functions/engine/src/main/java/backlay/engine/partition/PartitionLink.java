package backlay.engine.partition;

import backlay.engine.command.Command;
import backlay.engine.command.PartitionMessage;
import backlay.engine.money.BrokenInvariant;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The messages between this partition and one other. Each way they are numbered from 1. */
public final class PartitionLink {
    public record Saved(int peer, long read, long acknowledged, List<PartitionMessage> unacknowledged) {}

    private final int partition;
    private final int peer;
    private final NavigableMap<Long, PartitionMessage> unacknowledged = new TreeMap<>();
    private long read;
    private long acknowledged;

    /** The outbox's count of messages, as of this link's last. */
    long lastUsed;

    PartitionLink(int partition, Saved saved) {
        this.partition = partition;
        peer = saved.peer;
        read = saved.read;
        acknowledged = saved.acknowledged;
        saved.unacknowledged.forEach(this::send);
    }

    public int peer() {
        return peer;
    }

    /** The number of the last message sent. */
    public long sent() {
        return acknowledged + unacknowledged.size();
    }

    /** The number of the last of the peer's messages that has been read. */
    public long read() {
        return read;
    }

    /** The number of the last message that the peer is known to have read. */
    public long acknowledged() {
        return acknowledged;
    }

    /**
     * Up to so many of the messages that follow one. Only an envelope that reaches the last message acknowledges anything, so
     * whoever learns that a message was read has also had all that it caused.
     */
    public Command.Envelope envelopeAfter(long number, int most) {
        long after = Math.max(number, acknowledged);
        List<PartitionMessage> messages = List.copyOf(
                unacknowledged.subMap(after, false, after + most, true).values());
        return new Command.Envelope(partition, after + 1, after + messages.size() == sent() ? read : 0, messages);
    }

    void send(PartitionMessage message) {
        unacknowledged.put(sent() + 1, message);
    }

    /** Reads the messages that are new. An envelope that follows a gap is dropped, since its sender will send both again. */
    void receive(Command.Envelope envelope, Consumer<PartitionMessage> reader) {
        if (envelope.acknowledged() > sent()) {
            throw new BrokenInvariant("partition %d has read %d of this one's messages, and only %d were sent"
                    .formatted(peer, envelope.acknowledged(), sent()));
        }
        if (envelope.first() > read + 1) {
            return;
        }
        while (read + 1 - envelope.first() < envelope.messages().size()) {
            reader.accept(envelope.messages().get((int) (++read - envelope.first())));
        }
        acknowledged = Math.max(acknowledged, envelope.acknowledged());
        unacknowledged.headMap(acknowledged, true).clear();
    }

    Saved save() {
        return new Saved(peer, read, acknowledged, List.copyOf(unacknowledged.values()));
    }
}
