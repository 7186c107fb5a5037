package backlay.protocol.codec;

import backlay.engine.update.Update;
import backlay.protocol.format1.Format1;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.store.AvroInput;
import backlay.protocol.store.StoreException;
import backlay.protocol.store.StoredJson;
import backlay.protocol.store.UnknownFormatException;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.io.BinaryDecoder;

/** Reads one partition's consecutive packets, of any released format, into whole updates. It is for one thread. */
public final class PacketReader {
    static final int REQUEST_BYTES = 16;

    /** The bytes are not a packet, so trying again will not help. */
    public static final class Damaged extends StoreException {
        Damaged(Exception cause) {
            super("a record of the update log is damaged", cause);
        }
    }

    /** Finds the names that were given before the first packet that is read. */
    @FunctionalInterface
    public interface EarlierNames {
        Optional<Names> at(Names.Subject subject, long number);
    }

    private final EarlierNames earlier;
    private final Map<Names.Subject, Names> known = new HashMap<>();

    /** For packets that give all their own names. */
    public PacketReader() {
        this((subject, number) -> Optional.empty());
    }

    public PacketReader(EarlierNames earlier) {
        this.earlier = earlier;
    }

    /**
     * The updates of a packet, in order. There is at least one.
     *
     * @throws UnknownFormatException if a later version wrote it
     * @throws Damaged if it is damaged
     */
    public List<UpdateRecord> read(byte[] packet) {
        try {
            return packet.length > 0 && packet[0] == Format1.FIRST_BYTE
                    ? Format1.updates(packet)
                    : read(AvroInput.of(packet));
        } catch (IOException | AvroRuntimeException e) {
            throw new Damaged(e);
        }
    }

    private List<UpdateRecord> read(AvroInput in) throws IOException {
        BinaryDecoder avro = in.avro();
        int format = avro.readInt();
        if (format > StoredJson.FORMAT) {
            throw new UnknownFormatException("a record of the update log", format);
        }
        int partition = avro.readInt();
        expect(format == StoredJson.FORMAT && partition >= 0);
        Queue<Names.From> names = new ArrayDeque<>();
        in.readItems(() -> names.add(new Names.From(avro.readLong(), Names.CODEC.read(in))));
        List<UpdateRecord> updates = new ArrayList<>();
        in.readItems(() -> readFrame(in, partition, names, updates));
        in.expectEnd();
        expect(!updates.isEmpty());
        return updates;
    }

    private void readFrame(AvroInput in, int partition, Queue<Names.From> names, List<UpdateRecord> updates)
            throws IOException {
        in.forgetShared();
        BinaryDecoder avro = in.avro();
        int start = updates.size();
        long first = avro.readLong();
        expect(start == 0 ? first > 0 : first == updates.get(start - 1).number() + 1);
        long at = avro.readLong();
        String request = avro.readIndex() == 0 ? null : readRequest(avro);
        in.readItems(() -> {
            long number = first + updates.size() - start;
            Update update = named(FrameWriter.UPDATES.read(in), number, names);
            updates.add(new UpdateRecord(partition, number, at, request, update, readSequences(avro)));
        });
        expect(updates.size() > start);
        updates.add(updates.remove(updates.size() - 1).withHash(in.readBits()));
    }

    private Update named(Update update, long number, Queue<Names.From> given) throws IOException {
        while (!given.isEmpty() && given.element().number() <= number) {
            Names names = given.remove().names();
            known.put(names.subject(), names);
        }
        Names empty = Names.in(update);
        if (empty == null) {
            return update;
        }
        Names names = known.get(empty.subject());
        if (names == null) {
            names = earlier.at(empty.subject(), number)
                    .orElseThrow(() -> new IOException("it lacks the names of " + empty.market()));
            known.put(empty.subject(), names);
        }
        return names.putIn(update);
    }

    private static String readRequest(BinaryDecoder avro) throws IOException {
        byte[] id = new byte[REQUEST_BYTES];
        avro.readFixed(id);
        return HexFormat.of().formatHex(id);
    }

    private static List<Long> readSequences(BinaryDecoder avro) throws IOException {
        List<Long> sequences = new ArrayList<>(FrameWriter.MAX_CHANNELS);
        for (int channel = 0; channel < FrameWriter.MAX_CHANNELS; channel++) {
            long sequence = avro.readLong();
            if (sequence != 0) {
                sequences.add(sequence);
            }
        }
        return List.copyOf(sequences);
    }

    private static void expect(boolean asWritten) throws IOException {
        if (!asWritten) {
            throw new IOException("it is not laid out as a packet");
        }
    }
}
