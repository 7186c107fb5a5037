package backlay.protocol.codec;

import backlay.protocol.log.Frame;
import backlay.protocol.log.UpdateBatch;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.store.AvroOutput;
import backlay.protocol.store.StoredJson;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.io.BinaryEncoder;

/**
 * Puts one partition's frames in packets, which are the schema's {@code log.Packet}. It gives each subject's names once, and
 * again when they change. So a reader of a writer's first packet needs nothing else, and a reader of a later one needs the
 * names that came before. It is for one thread.
 */
public final class PacketWriter {
    /** A packet ends with the frame that takes it past this. With that frame it is still well within Kinesis's 1 MiB. */
    private static final int FULL_BYTES = 200_000;

    /** Past so many subjects it starts again, so that markets which are long gone are not remembered. */
    private static final int MAX_SUBJECTS = 100_000;

    /** A packet, with the numbers of its first and last updates, and the names that it gives. */
    @SuppressWarnings("ArrayRecordComponent") // Packets are never compared.
    public record Packet(long firstNumber, long lastNumber, List<Names.From> names, byte[] bytes) {}

    private final Map<Names.Subject, Names> given = new HashMap<>();

    /** The next packet of a batch, from the frame that holds the update after {@code number}. There must be one. */
    public Packet write(UpdateBatch batch, long number) {
        if (given.size() > MAX_SUBJECTS) {
            given.clear();
        }
        try {
            return pack(batch.framesAfter(number));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Packet pack(List<Frame> waiting) throws IOException {
        List<Names.From> names = new ArrayList<>();
        ByteArrayOutputStream heading = new ByteArrayOutputStream();
        AvroOutput out = AvroOutput.withNames(heading);
        int count = 0;
        int frameBytes = 0;
        while (count < waiting.size() && frameBytes + heading.size() < FULL_BYTES) {
            Frame frame = waiting.get(count++);
            frameBytes += frame.bytes().length;
            addNewNames(frame, names, out);
        }
        UpdateBatch packed = new UpdateBatch(waiting.subList(0, count));
        byte[] bytes = enclose(packed, frameBytes, names.size(), heading.toByteArray());
        return new Packet(packed.firstNumber(), packed.lastNumber(), names, bytes);
    }

    private void addNewNames(Frame frame, List<Names.From> names, AvroOutput heading) throws IOException {
        for (UpdateRecord record : frame.updates()) {
            Names own = Names.in(record.update());
            if (own != null && !own.equals(given.put(own.subject(), own))) {
                names.add(new Names.From(record.number(), own));
                heading.avro().writeLong(record.number());
                Names.CODEC.write(own, heading);
            }
        }
        heading.avro().flush();
    }

    private static byte[] enclose(UpdateBatch batch, int frameBytes, int nameCount, byte[] names) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(frameBytes + names.length + Long.SIZE);
        BinaryEncoder avro = AvroOutput.withNames(bytes).avro();
        avro.writeInt(StoredJson.FORMAT);
        avro.writeInt(batch.partition());
        avro.setItemCount(nameCount);
        avro.writeFixed(names);
        avro.writeArrayEnd();
        avro.setItemCount(batch.frames().size());
        for (Frame frame : batch.frames()) {
            avro.writeFixed(frame.bytes());
        }
        avro.writeArrayEnd();
        avro.flush();
        return bytes.toByteArray();
    }
}
