package backlay.server.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import backlay.audit.verify.Checkpoint;
import backlay.core.partition.Snapshots;
import backlay.protocol.codec.SnapshotCodec;
import backlay.protocol.log.Snapshot;
import backlay.server.simulation.Chance.Fault;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.eclipse.jetty.io.Content;

/** Snapshots in memory, any of which may be found cut short. */
final class SimulatedSnapshots implements Snapshots {

    private final Chance chance;
    private final SimulatedUpdates updates;
    private final Map<Integer, NavigableMap<Long, byte[]>> stored = new HashMap<>();

    private final List<Checkpoint> written = new ArrayList<>();

    SimulatedSnapshots(Chance chance, SimulatedUpdates updates) {
        this.chance = chance;
        this.updates = updates;
    }

    @Override
    public List<Long> list(int partition) {
        return chance.across(() -> List.copyOf(of(partition).descendingKeySet()));
    }

    @Override
    public void write(int partition, long records, Content content) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            content.writeTo(bytes);
            Snapshot snapshot = SnapshotCodec.read(new ByteArrayInputStream(bytes.toByteArray()), "new");
            assertThat(snapshot.progress().updates())
                    .as("the updates in a snapshot, which no replay will publish again")
                    .isLessThanOrEqualTo(updates.flushed(partition));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        written.add(new Checkpoint(
                partition,
                records,
                describe(partition, records),
                true,
                () -> new ByteArrayInputStream(bytes.toByteArray())));
        chance.across(() -> of(partition).put(records, bytes.toByteArray()));
    }

    @Override
    public InputStream read(int partition, long records) {
        if (chance.strikes(Fault.DAMAGED_SNAPSHOT, 6)) {
            of(partition).compute(records, (same, bytes) -> Arrays.copyOf(bytes, bytes.length / 2));
        }
        return chance.across(() -> new ByteArrayInputStream(of(partition).get(records)));
    }

    @Override
    public void delete(int partition, long records) {
        chance.across(() -> of(partition).remove(records));
    }

    @Override
    public String describe(int partition, long records) {
        return partition + "/" + records;
    }

    /** In order, whether or not they have been deleted or damaged since. */
    List<Checkpoint> everWritten(int partition) {
        return written.stream()
                .filter(each -> each.partition() == partition)
                .sorted(Comparator.comparingLong(Checkpoint::records))
                .toList();
    }

    private NavigableMap<Long, byte[]> of(int partition) {
        return stored.computeIfAbsent(partition, none -> new TreeMap<>());
    }
}
