package backlay.core.partition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import backlay.engine.command.Code;
import backlay.engine.command.Command;
import backlay.engine.id.FillId;
import backlay.engine.id.OrderId;
import backlay.engine.order.Fill;
import backlay.engine.order.Fills;
import backlay.engine.update.Update;
import backlay.protocol.codec.FrameWriter;
import backlay.protocol.codec.PacketReader;
import backlay.protocol.codec.PacketWriter;
import backlay.protocol.codec.SnapshotCodec;
import backlay.protocol.log.CommandCodec;
import backlay.protocol.log.CommandRecord;
import backlay.protocol.log.Frame;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.RunningHash;
import backlay.protocol.log.Script;
import backlay.protocol.log.UpdateBatch;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.store.Gzip;
import backlay.protocol.store.StoreException;
import backlay.protocol.store.StoredSchema;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.junit.jupiter.api.Test;

/** What a seeded day of trading puts in its frames. */
class FramesTest {
    private static final List<LogEntry> LOG = Script.of(1, 1_500);
    private static final Applier APPLIER = Applier.fromStart(0);
    private static final List<Applied> DAY = LOG.stream().map(APPLIER::apply).toList();
    private static final UpdateBatch FRAMES = new UpdateBatch(
            DAY.stream().flatMap(record -> record.frames().stream()).toList());

    @Test
    void packetsReadBackWithTheirNamesAndHashes() {
        PacketWriter writer = new PacketWriter();
        PacketReader reader = new PacketReader();
        List<UpdateRecord> read = new ArrayList<>();
        while (read.size() < FRAMES.lastNumber()) {
            read.addAll(reader.read(writer.write(FRAMES, read.size()).bytes()));
        }

        assertThat(read)
                .isEqualTo(DAY.stream()
                        .flatMap(record -> record.updates().stream())
                        .toList());
    }

    @Test
    void avrosOwnReaderReadsAPacketAndASnapshotByTheSchemaAlone() throws IOException {
        PacketWriter.Packet packet = new PacketWriter().write(FRAMES, 0);
        ByteArrayOutputStream snapshot = new ByteArrayOutputStream();
        SnapshotCodec.write(APPLIER.snapshot(), snapshot);

        List<?> frames = (List<?>) generic("log.Packet", packet.bytes()).get("frames");
        GenericRecord last = (GenericRecord) frames.get(frames.size() - 1);

        assertThat((Long) last.get("firstNumber") + ((List<?>) last.get("updates")).size() - 1)
                .isEqualTo(packet.lastNumber());
        assertThat(generic("snapshot.File", Gzip.unpack(snapshot.toByteArray())).toString())
                .contains("\"records\": " + LOG.size());
    }

    @Test
    void aLiveOrderListsEachFillOnceAndAClosedOneListsThemAll() {
        Map<OrderId, List<FillId>> struck = new HashMap<>();
        Map<OrderId, List<FillId>> listed = new HashMap<>();
        int shortened = 0;
        for (Applied record : DAY) {
            for (int index = 0; index < record.emitted().size(); index++) {
                Update logged = record.updates().get(index).update();
                if (logged instanceof Update.BetStruck bet) {
                    struck.computeIfAbsent(bet.bet().order(), id -> new ArrayList<>())
                            .add(bet.bet().fill().id());
                } else if (logged instanceof Update.OrderChanged changed) {
                    Fills fills = changed.order().fills();
                    Fills whole = ((Update.OrderChanged) record.emitted().get(index))
                            .order()
                            .fills();
                    if (!changed.order().status().isLive()) {
                        assertThat(fills).isEqualTo(whole);
                        listed.remove(changed.order().id());
                    }
                    for (Fill fill : fills.recent()) {
                        listed.computeIfAbsent(changed.order().id(), id -> new ArrayList<>())
                                .add(fill.id());
                    }
                    assertThat(fills.matchedMillionths()).isEqualTo(whole.matchedMillionths());
                    assertThat(fills.averageOdds()).isEqualTo(whole.averageOdds());
                    shortened += fills.recent().size() < whole.recent().size() ? 1 : 0;
                }
            }
        }

        assertThat(listed).isEqualTo(struck);
        assertThat(shortened).isPositive();
    }

    @Test
    void aCommandThatIsSlippedInChangesEveryLaterHashThoughItGivesNoUpdate() {
        Applier other = Applier.fromStart(0);
        LOG.subList(0, 20).forEach(other::apply);
        byte[] tick = CommandCodec.encode(new CommandRecord(0, null, new Command.Tick()));

        assertThat(other.apply(new LogEntry(LOG.get(19).offset(), LOG.get(19).arrivedAt(), tick))
                        .frames())
                .isEmpty();

        for (int index = 20; index < 70; index++) {
            Applied applied = other.apply(LOG.get(index));
            assertThat(applied.emitted()).isEqualTo(DAY.get(index).emitted());
            assertThat(applied.offset().hash())
                    .isNotEqualTo(DAY.get(index).offset().hash());
        }
    }

    @Test
    void aFrameHasNoNames() {
        List<String> names = new PacketWriter()
                .write(FRAMES, 0).names().stream()
                        .map(from -> from.names().eventName())
                        .distinct()
                        .toList();

        assertThat(names).isNotEmpty();
        for (Frame frame : FRAMES.frames()) {
            if (frame.updates().stream().anyMatch(record -> record.update() instanceof Update.BetStruck)
                    && frame.updates().stream().noneMatch(record -> record.update() instanceof Update.EventChanged)) {
                assertThat(new String(frame.bytes(), StandardCharsets.UTF_8)).doesNotContain(names);
            }
        }
    }

    @Test
    void aLongCommandIsSplitByCountAndBySize() {
        assertThat(framesOf(600, 1)).containsExactly(256, 256, 88);
        assertThat(framesOf(5, 40_000)).containsExactly(2, 2, 1);
    }

    @Test
    void aPacketThatIsCutShortOrLacksItsNamesIsDamaged() {
        UpdateBatch opening = new UpdateBatch(FRAMES.frames().subList(0, 12));
        PacketWriter writer = new PacketWriter();
        PacketWriter.Packet packet = writer.write(opening, 0);
        assertThat(packet.names()).isNotEmpty();

        for (int length = 0; length < packet.bytes().length; length += 7) {
            byte[] cut = Arrays.copyOf(packet.bytes(), length);
            assertThatThrownBy(() -> new PacketReader().read(cut)).isInstanceOf(StoreException.class);
        }
        assertThatThrownBy(
                        () -> new PacketReader().read(writer.write(opening, 0).bytes()))
                .hasRootCauseMessage("it lacks the names of m0-1");
    }

    private static List<Integer> framesOf(int count, int bytes) {
        Update update = new Update.Refused(Code.INVALID_REQUEST, "x".repeat(bytes));
        List<UpdateRecord> updates = LongStream.rangeClosed(1, count)
                .mapToObj(number -> new UpdateRecord(0, number, 1, null, update))
                .toList();
        return new FrameWriter()
                .write(updates, RunningHash.START).frames().stream()
                        .map(frame -> frame.updates().size())
                        .toList();
    }

    private static GenericRecord generic(String type, byte[] bytes) throws IOException {
        Schema schema = StoredSchema.PROTOCOL.types().stream()
                .filter(each -> each.getFullName().equals(type))
                .findFirst()
                .orElseThrow();
        BinaryDecoder decoder = DecoderFactory.get().binaryDecoder(bytes, null);
        GenericRecord record = new GenericDatumReader<GenericRecord>(schema).read(null, decoder);
        assertThat(decoder.isEnd()).isTrue();
        return record;
    }
}
