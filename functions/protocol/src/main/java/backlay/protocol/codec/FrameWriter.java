package backlay.protocol.codec;

import backlay.engine.update.Update;
import backlay.protocol.log.Frame;
import backlay.protocol.log.RunningHash;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.store.AvroOutput;
import backlay.protocol.store.Codec;
import backlay.protocol.store.StoredSchema;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import org.apache.avro.io.BinaryEncoder;
import org.jspecify.annotations.Nullable;

/** Puts updates in frames, which are the schema's {@code log.Frame}. It is for one thread. */
public final class FrameWriter {
    static final Codec<Update> UPDATES = StoredSchema.PROTOCOL.codec(Update.class);
    static final int MAX_CHANNELS = 2;

    /** A long command gives several frames, so that one and its names always fit in a record of Kinesis. */
    private static final int MAX_UPDATES = 256;

    private static final int FULL_BYTES = 64 << 10;

    /** One record's frames, and the running hash after them if there is one. */
    public record Written(List<Frame> frames, @Nullable RunningHash hash) {
        public List<UpdateRecord> updates() {
            return frames.size() == 1
                    ? frames.get(0).updates()
                    : frames.stream().flatMap(frame -> frame.updates().stream()).toList();
        }
    }

    private final ByteArrayOutputStream entries = new ByteArrayOutputStream();
    private final AvroOutput entriesOut = AvroOutput.withoutNames(entries);
    private final ByteArrayOutputStream frame = new ByteArrayOutputStream();
    private final AvroOutput frameOut = AvroOutput.withoutNames(frame);

    /**
     * Encodes the updates that one record gave.
     *
     * @param before null under rules 1, whose updates are not chained
     */
    public Written write(List<UpdateRecord> updates, @Nullable RunningHash before) {
        List<Frame> frames = new ArrayList<>(1);
        RunningHash hash = before;
        try {
            for (int from = 0; from < updates.size(); ) {
                List<UpdateRecord> framed = writeEntries(updates, from);
                byte[] bytes = enclose(framed);
                if (hash != null) {
                    int hashed = bytes.length - Long.BYTES;
                    hash = hash.next(framed.get(0).at(), bytes, hashed);
                    ByteBuffer.wrap(bytes).putLong(hashed, hash.high());
                    framed.add(framed.remove(framed.size() - 1).withHash(hash.high()));
                }
                frames.add(new Frame(framed, bytes));
                from += framed.size();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Written(frames, hash);
    }

    /** Writes the next frame's updates, and returns them. */
    private List<UpdateRecord> writeEntries(List<UpdateRecord> updates, int from) throws IOException {
        entries.reset();
        entriesOut.forgetShared();
        BinaryEncoder avro = entriesOut.avro();
        UpdateRecord first = updates.get(from);
        int to = from;
        do {
            UpdateRecord record = updates.get(to++);
            List<Long> sequences = record.sequences();
            if (sequences.size() > MAX_CHANNELS) {
                throw new IllegalArgumentException("a frame has no room for the channels of "
                        + record.update().kind());
            }
            UPDATES.write(record.update(), entriesOut);
            for (int channel = 0; channel < MAX_CHANNELS; channel++) {
                avro.writeLong(channel < sequences.size() ? sequences.get(channel) : 0);
            }
        } while (to < updates.size()
                && to - from < MAX_UPDATES
                && entries.size() + avro.bytesBuffered() < FULL_BYTES
                && updates.get(to).at() == first.at()
                && Objects.equals(updates.get(to).request(), first.request()));
        avro.flush();
        return new ArrayList<>(updates.subList(from, to));
    }

    /** The whole frame, with a hash of 0. */
    private byte[] enclose(List<UpdateRecord> framed) throws IOException {
        frame.reset();
        BinaryEncoder avro = frameOut.avro();
        UpdateRecord first = framed.get(0);
        avro.writeLong(first.number());
        avro.writeLong(first.at());
        avro.writeIndex(first.request() == null ? 0 : 1);
        if (first.request() != null) {
            avro.writeFixed(HexFormat.of().parseHex(first.request()), 0, PacketReader.REQUEST_BYTES);
        }
        avro.setItemCount(framed.size());
        avro.flush();
        entries.writeTo(frame);
        avro.writeArrayEnd();
        frameOut.writeBits(0);
        avro.flush();
        return frame.toByteArray();
    }
}
