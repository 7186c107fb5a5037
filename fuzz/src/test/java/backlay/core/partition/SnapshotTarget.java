package backlay.core.partition;

import static backlay.core.partition.SnapshotBytes.after;
import static backlay.core.partition.SnapshotBytes.bytes;
import static backlay.core.partition.SnapshotBytes.read;
import static org.assertj.core.api.Assertions.assertThat;

import backlay.fuzz.Edits;
import backlay.fuzz.Target;
import backlay.protocol.log.Snapshot;
import backlay.protocol.store.Gzip;
import backlay.protocol.store.StoreException;
import backlay.protocol.store.StoredJson;
import backlay.protocol.store.UnknownFormatException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;

/**
 * A snapshot is called damaged or too new, or halts the partition in so many words, or else gives an engine whose own
 * snapshot reads back. The checksum would turn away nearly every input, so any that is not gzip is packed first.
 */
public final class SnapshotTarget implements Target {
    /** Changes the values in a snapshot. */
    public static Target edits() {
        JsonNode sound = Edits.tree(StoredJson.text(SnapshotBytes.of(45)));
        return new Target() {
            @Override
            public List<byte[]> seeds() {
                return List.of(Edits.choosing(0));
            }

            @Override
            public boolean check(byte[] input) throws IOException {
                Snapshot edited;
                try {
                    edited = StoredJson.read(StoredJson.text(new Edits(input).applyTo(sound)), Snapshot.class);
                } catch (StoreException refusal) {
                    return false;
                }
                return edited != null && new SnapshotTarget().check(bytes(edited));
            }
        };
    }

    @Override
    public List<byte[]> seeds() {
        return List.of(after(1), Gzip.unpack(after(1)), Gzip.unpack(after(13)));
    }

    @Override
    public boolean check(byte[] input) throws IOException {
        Snapshot restored;
        try {
            boolean packed = input.length > 0 && input[0] == 0x1f;
            restored = Applier.from(0, read(packed ? input : Gzip.pack(input))).snapshot();
        } catch (IOException | UnknownFormatException | HaltedException refusal) {
            return false;
        }
        assertThat(read(bytes(restored))).isEqualTo(restored);
        return true;
    }
}
