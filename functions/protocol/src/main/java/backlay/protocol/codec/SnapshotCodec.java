package backlay.protocol.codec;

import backlay.protocol.format1.Format1;
import backlay.protocol.log.Snapshot;
import backlay.protocol.store.AvroInput;
import backlay.protocol.store.AvroOutput;
import backlay.protocol.store.Codec;
import backlay.protocol.store.QuickGzip;
import backlay.protocol.store.StoredJson;
import backlay.protocol.store.StoredSchema;
import backlay.protocol.store.UnknownFormatException;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.GZIPInputStream;

/** A snapshot's bytes: the schema's {@code snapshot.File}, gzipped. The checksum of gzip shows any damage. */
public final class SnapshotCodec {
    private static final Codec<Snapshot> SNAPSHOTS = StoredSchema.PROTOCOL.codec(Snapshot.class);
    private static final int BUFFER_BYTES = 64 << 10;

    private SnapshotCodec() {}

    /** Closes the stream. */
    public static void write(Snapshot snapshot, OutputStream file) throws IOException {
        try (OutputStream plain = new BufferedOutputStream(new QuickGzip(file), BUFFER_BYTES)) {
            AvroOutput out = AvroOutput.withNames(plain);
            out.avro().writeInt(StoredJson.FORMAT);
            SNAPSHOTS.write(snapshot, out);
            out.avro().flush();
        }
    }

    /**
     * Reads one of any released format, to the end of the stream.
     *
     * @throws IOException if it is damaged
     * @throws UnknownFormatException if it is sound, and a later version wrote it
     */
    public static Snapshot read(InputStream file, String name) throws IOException {
        try (InputStream plain = new BufferedInputStream(new GZIPInputStream(file, BUFFER_BYTES), BUFFER_BYTES)) {
            plain.mark(1);
            boolean released = plain.read() == Format1.FIRST_BYTE;
            plain.reset();
            if (released) {
                return Format1.snapshot(plain);
            }
            AvroInput in = AvroInput.of(plain);
            int format = in.avro().readInt();
            if (format > StoredJson.FORMAT) {
                plain.transferTo(OutputStream.nullOutputStream());
                throw new UnknownFormatException("the snapshot " + name, format);
            }
            if (format != StoredJson.FORMAT) {
                throw new IOException("it does not start with a format version");
            }
            Snapshot snapshot = SNAPSHOTS.read(in);
            in.expectEnd();
            // Avro takes a cut in gzip's checksum for the end, which would leave the content unchecked.
            plain.transferTo(OutputStream.nullOutputStream());
            return snapshot;
        }
    }
}
