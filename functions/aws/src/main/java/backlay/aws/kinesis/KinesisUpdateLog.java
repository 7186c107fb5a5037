package backlay.aws.kinesis;

import backlay.protocol.codec.PacketWriter;
import backlay.protocol.log.UpdateBatch;
import backlay.protocol.log.UpdateLog;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import software.amazon.awssdk.services.kinesis.KinesisClient;

/** The update log on a Kinesis stream: one put at a time, each durable before the next is sent. */
public final class KinesisUpdateLog implements UpdateLog {
    /** The last packet that was put for a partition. */
    private record Sent(long lastNumber, String sequence) {}

    private final KinesisStream stream;
    private final Map<Integer, Sent> sent = new ConcurrentHashMap<>();

    public KinesisUpdateLog(KinesisClient client, String stream) {
        this.stream = new KinesisStream(client, stream);
    }

    /** A batch that comes again after a failure goes on where it stopped, or a throttled one might never get through. */
    @Override
    public void publish(UpdateBatch batch) {
        Sent last = sent.get(batch.partition());
        while (last == null || last.lastNumber < batch.lastNumber()) {
            // The stream's readers keep no state, so each packet has a new writer, and gives its own names.
            PacketWriter.Packet packet = new PacketWriter().write(batch, last == null ? 0 : last.lastNumber);
            String sequence = stream.put(
                    batch.partition(), UpdatePacket.pack(packet.bytes()), last == null ? null : last.sequence);
            last = new Sent(packet.lastNumber(), sequence);
            sent.put(batch.partition(), last);
        }
    }

    @Override
    public void flush() {
        // Kinesis has stored a record in three zones by the time that its put returns.
    }
}
