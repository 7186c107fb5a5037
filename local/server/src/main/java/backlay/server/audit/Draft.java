package backlay.server.audit;

import backlay.audit.LineBuffer;
import backlay.protocol.store.QuickGzip;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.commons.io.function.Uncheck;

/** The next file of a stream, which gathers in memory, compressed. */
final class Draft {
    private static final int BUFFER_BYTES = 48 << 10;

    private final long day;
    private final long first;
    private final LineBuffer lines = new LineBuffer();
    private final ByteArrayOutputStream compressed = new ByteArrayOutputStream();
    private final OutputStream gzip;
    private boolean finished;

    /** The day is counted from 1970. */
    Draft(long day, long first) {
        this.day = day;
        this.first = first;
        gzip = Uncheck.get(() -> new QuickGzip(compressed));
    }

    long day() {
        return day;
    }

    long first() {
        return first;
    }

    int size() {
        return compressed.size();
    }

    /** Whether a line of this day can still go in. */
    boolean takes(long lineDay) {
        return !finished && day == lineDay;
    }

    /** Where to write the next line. */
    LineBuffer next() {
        if (lines.size() >= BUFFER_BYTES) {
            Uncheck.run(() -> lines.drainTo(gzip));
        }
        return lines;
    }

    /** Writes the file's bytes. It can be asked again, if they could not be written. */
    void writeTo(OutputStream file) throws IOException {
        if (!finished) {
            finished = true;
            lines.drainTo(gzip);
            gzip.close();
        }
        compressed.writeTo(file);
    }
}
