package backlay.protocol.log;

import backlay.engine.update.Update;
import backlay.protocol.codec.FrameWriter;
import backlay.protocol.codec.PacketWriter;
import backlay.protocol.store.StoredJson;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Updates on their way to a log, with no running hash. */
public final class Updates {
    private Updates() {}

    /** How a packet or an unzipped snapshot of format 3 starts. */
    public static byte[] laterFormat() {
        return new byte[] {6, 1, 2, 3};
    }

    public static UpdateBatch batch(List<UpdateRecord> updates) {
        return new UpdateBatch(new FrameWriter().write(updates, null).frames());
    }

    public static List<UpdateRecord> of(UpdateBatch batch) {
        return batch.frames().stream()
                .flatMap(frame -> frame.updates().stream())
                .toList();
    }

    /** They must fit in one. */
    public static byte[] packet(List<UpdateRecord> updates) {
        UpdateBatch batch = batch(updates);
        PacketWriter.Packet packet = new PacketWriter().write(batch, 0);
        if (packet.lastNumber() != batch.lastNumber()) {
            throw new IllegalArgumentException("only " + packet.lastNumber() + " fit");
        }
        return packet.bytes();
    }

    /** The line that release 1 wrote for an update, with no line break. */
    public static byte[] asFormat1(UpdateRecord record) {
        return StoredJson.bytes(new Line(
                1,
                record.partition(),
                record.number(),
                record.at(),
                record.update(),
                record.sequences(),
                record.request()));
    }

    private record Line(
            int format,
            int partition,
            long number,
            long at,
            Update update,
            List<Long> sequences,
            @Nullable String request) {}
}
