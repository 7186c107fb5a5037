package backlay.aws.kinesis;

import backlay.protocol.codec.PacketReader;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.store.StoreException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;

/**
 * One record of the update stream: a packet that gives all its own names, in zlib. Release 1 used gzip, and its Lambdas
 * would take gzipped bytes with no line break for an empty record. At zlib they fail, and are tried again once replaced.
 */
public final class UpdatePacket {
    private static final byte GZIP_FIRST_BYTE = (byte) GZIPInputStream.GZIP_MAGIC;

    /**
     * A record that deflates further is padded with zeros, which a reader never reaches. Firehose fills the audit's batches by
     * the size of their records, and all their lines must fit in one answer of a Lambda's.
     */
    private static final int MOST_COMPRESSION = 4;

    private UpdatePacket() {}

    public static byte[] pack(byte[] packet) {
        ByteArrayOutputStream record = new ByteArrayOutputStream();
        try (OutputStream zlib = new DeflaterOutputStream(record)) {
            zlib.write(packet);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Arrays.copyOf(record.toByteArray(), Math.max(record.size(), packet.length / MOST_COMPRESSION));
    }

    /**
     * The updates of a record of any released format, in order.
     *
     * @throws RuntimeException as {@link PacketReader#read} does
     */
    public static List<UpdateRecord> unpack(byte[] record) {
        InputStream in = new ByteArrayInputStream(record);
        boolean released = record.length > 0 && record[0] == GZIP_FIRST_BYTE;
        try (InputStream plain = released ? new GZIPInputStream(in) : new InflaterInputStream(in)) {
            return new PacketReader().read(plain.readAllBytes());
        } catch (IOException e) {
            throw new StoreException("a record of the update stream is not a compressed packet", e);
        }
    }
}
