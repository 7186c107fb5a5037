package backlay.cli.verify;

import backlay.audit.AuditStream;
import backlay.audit.verify.Audited;
import backlay.audit.verify.Origin;
import backlay.protocol.store.QuickGzip;
import backlay.server.store.DurableFiles;
import backlay.server.terminal.CommandFailure;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Lines that came in no order, sorted into a gzipped temporary file with their origins. */
final class Spill implements Merge.Cursor {
    private static final int BUFFER_BYTES = 16 << 10;

    private final AuditStream stream;
    private final DataInputStream in;

    private Spill(AuditStream stream, Path file) throws IOException {
        this.stream = stream;
        in = new DataInputStream(
                new BufferedInputStream(new GZIPInputStream(Files.newInputStream(file), BUFFER_BYTES)));
    }

    /** Takes lines of one stream and one partition, at least one. */
    static Merge.Run write(List<Audited> lines, Path folder) {
        lines.sort(Comparator.comparing(Audited::offset, Audited.ORDER));
        AuditStream stream = lines.get(0).stream();
        try {
            Path file = Files.createTempFile(folder, stream.folder(), ".gz");
            try (DataOutputStream out = new DataOutputStream(
                    new BufferedOutputStream(new QuickGzip(Files.newOutputStream(file)), BUFFER_BYTES))) {
                for (Audited line : lines) {
                    out.writeInt(line.line().length);
                    out.write(line.line());
                    out.writeUTF(line.origin().file());
                    out.writeLong(line.origin().line());
                }
                out.writeInt(-1);
            }
            return new Merge.Run(lines.get(0).offset(), () -> new Spill(stream, file));
        } catch (IOException e) {
            throw new CommandFailure(
                    "cannot sort the audit (%s): for more room, set BACKLAY_JAVA_OPTS=-Djava.io.tmpdir=FOLDER"
                            .formatted(DurableFiles.reason(e)),
                    e);
        }
    }

    @Override
    public @Nullable Audited next() throws IOException {
        int length = in.readInt();
        return length < 0 ? null : Audited.of(stream, in.readNBytes(length), new Origin(in.readUTF(), in.readLong()));
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
