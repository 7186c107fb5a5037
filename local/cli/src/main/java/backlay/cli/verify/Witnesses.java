package backlay.cli.verify;

import backlay.audit.verify.Checkpoint;
import backlay.audit.verify.Witness;
import backlay.server.audit.AuditFolder;
import backlay.server.store.DataFiles;
import backlay.server.store.Database;
import backlay.server.store.FileSnapshots;
import backlay.server.store.LogReader;
import backlay.server.store.PinnedSnapshots;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the exchange has saved beside the audit's lines: checkpoints, and in a data folder snapshots and logs too. */
final class Witnesses implements AutoCloseable {
    private final Path data;
    private final List<Checkpoint> checkpoints = new ArrayList<>();
    private final Map<Integer, Witness.Ends> before;
    private final PinnedSnapshots snapshots;

    /** Call this before gathering the audit, which then reaches all that is found here. */
    Witnesses(Path data) throws IOException {
        this.data = data;
        for (FileSnapshots.Named kept : FileSnapshots.in(AuditFolder.find(data).checkpoints())) {
            add(kept, true, () -> Files.newInputStream(kept.file()));
        }
        before = ends();
        snapshots = PinnedSnapshots.open(data.resolve(DataFiles.SNAPSHOTS));
        for (Path file : snapshots.files()) {
            FileSnapshots.Named.of(file).ifPresent(named -> add(named, false, () -> snapshots.read(file)));
        }
        checkpoints.sort(Comparator.comparingLong(Checkpoint::records));
    }

    /** Of every partition, in order. */
    List<Checkpoint> checkpoints() {
        return checkpoints;
    }

    /** Call this once the audit is gathered. It is empty for a bare copy of an audit. */
    Map<Integer, Witness> byPartition() {
        Map<Integer, Witness> witnesses = new HashMap<>();
        ends().forEach((partition, after) ->
                witnesses.put(partition, new Witness(before.getOrDefault(partition, Witness.Ends.NOTHING), after)));
        return witnesses;
    }

    @Override
    public void close() throws IOException {
        snapshots.close();
    }

    private void add(FileSnapshots.Named saved, boolean inAudit, Checkpoint.Source source) {
        String name = data.relativize(saved.file()).toString();
        checkpoints.add(new Checkpoint(saved.partition(), saved.records(), name, inAudit, source));
    }

    private Map<Integer, Witness.Ends> ends() {
        Map<Integer, Witness.Ends> ends = new HashMap<>();
        Path database = data.resolve(Database.FILE);
        if (Files.exists(database)) {
            try (LogReader log = LogReader.frozen(database)) {
                for (int partition : log.partitions()) {
                    long commands = log.commandSpan(partition).last();
                    ends.put(
                            partition,
                            new Witness.Ends(commands, log.updateSpan(partition).last()));
                }
            }
        }
        return ends;
    }
}
