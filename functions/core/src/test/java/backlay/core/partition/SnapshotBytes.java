package backlay.core.partition;

import backlay.protocol.codec.SnapshotCodec;
import backlay.protocol.log.Script;
import backlay.protocol.log.Snapshot;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Snapshots as they are stored. */
final class SnapshotBytes {
    private SnapshotBytes() {}

    /** The snapshot after so many records of a script. */
    static Snapshot of(int records) {
        Applier applier = Applier.fromStart(0);
        Script.of(1, records).subList(0, records).forEach(applier::apply);
        return applier.snapshot();
    }

    static byte[] after(int records) {
        return bytes(of(records));
    }

    static Snapshot read(byte[] bytes) throws IOException {
        return SnapshotCodec.read(new ByteArrayInputStream(bytes), "fuzzed");
    }

    static byte[] bytes(Snapshot snapshot) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            SnapshotCodec.write(snapshot, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }
}
