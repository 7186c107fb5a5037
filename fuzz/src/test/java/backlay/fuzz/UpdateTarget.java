package backlay.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import backlay.core.partition.Applier;
import backlay.engine.update.UpdateKind;
import backlay.protocol.codec.PacketReader;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.Script;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.log.Updates;
import backlay.protocol.store.StoreException;
import backlay.protocol.store.UnknownFormatException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A packet of updates, of either format, is called damaged or too new, or else is written and read again unchanged. */
final class UpdateTarget implements Target {
    @Override
    public List<byte[]> seeds() {
        Map<UpdateKind, UpdateRecord> byKind = new TreeMap<>();
        Applier applier = Applier.fromStart(0);
        for (LogEntry entry : Script.of(1, 300)) {
            applier.apply(entry)
                    .updates()
                    .forEach(record -> byKind.put(record.update().kind(), record));
        }
        List<byte[]> seeds = new ArrayList<>();
        byKind.values().forEach(record -> seeds.add(Updates.packet(List.of(record))));
        seeds.add(Updates.asFormat1(byKind.get(UpdateKind.ORDER_CHANGED)));
        return seeds;
    }

    @Override
    public boolean check(byte[] input) {
        UpdateRecord read;
        try {
            read = new PacketReader().read(input).get(0);
        } catch (StoreException | UnknownFormatException refusal) {
            return false;
        }
        UpdateRecord record = new UpdateRecord(0, 1, read.at(), null, read.update());
        byte[] packet = Updates.packet(List.of(record));
        assertThat(Updates.packet(new PacketReader().read(packet))).isEqualTo(packet);
        return true;
    }
}
