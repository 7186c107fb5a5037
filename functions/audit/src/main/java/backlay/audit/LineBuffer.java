package backlay.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import backlay.protocol.store.StoredJson;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HexFormat;

/** Lines of the audit as they are written. It is for one thread. */
public final class LineBuffer {
    private static final int LONG_DIGITS = 20;

    private byte[] bytes = new byte[1_024];
    private int size;

    public int size() {
        return size;
    }

    /** Writes all that it holds, and is then empty. */
    public void drainTo(OutputStream out) throws IOException {
        out.write(bytes, 0, size);
        size = 0;
    }

    /** The one line that it holds, without the line break. */
    byte[] line() {
        return Arrays.copyOf(bytes, size - 1);
    }

    static byte[] utf8(String text) {
        return text.getBytes(UTF_8);
    }

    LineBuffer add(byte[] piece) {
        return add(piece, 0);
    }

    LineBuffer add(byte[] piece, int from) {
        makeRoom(piece.length);
        System.arraycopy(piece, from, bytes, size, piece.length - from);
        size += piece.length - from;
        return this;
    }

    LineBuffer add(char ascii) {
        makeRoom(1);
        bytes[size++] = (byte) ascii;
        return this;
    }

    LineBuffer number(long value) {
        makeRoom(LONG_DIGITS);
        size = NumberOutput.outputLong(value, bytes, size);
        return this;
    }

    /** A string of the line's own. */
    LineBuffer text(String value) {
        int start = size;
        if (add('"').addIfPlain(value)) {
            return add('"');
        }
        size = start;
        return add(StoredJson.bytes(value));
    }

    /** A string of the JSON that is inside one of the line's strings. */
    LineBuffer innerText(String value) {
        int start = size;
        if (add('\\').add('"').addIfPlain(value)) {
            return add('\\').add('"');
        }
        size = start;
        return escaped(StoredJson.bytes(value));
    }

    /** UTF-8, as it must be inside a string. */
    LineBuffer escaped(byte[] utf8) {
        makeRoom(2 * utf8.length);
        for (byte each : utf8) {
            if (each >= 0 && each < ' ') {
                add(utf8("\\u" + HexFormat.of().toHexDigits((short) each))).makeRoom(2 * utf8.length);
                continue;
            }
            if (each == '"' || each == '\\') {
                bytes[size++] = '\\';
            }
            bytes[size++] = each;
        }
        return this;
    }

    /** Nearly every string is an id, which is printable ASCII and needs no escapes. */
    private boolean addIfPlain(String value) {
        makeRoom(value.length());
        for (int index = 0; index < value.length(); index++) {
            char each = value.charAt(index);
            if (each < ' ' || each > '~' || each == '"' || each == '\\') {
                return false;
            }
            bytes[size + index] = (byte) each;
        }
        size += value.length();
        return true;
    }

    private void makeRoom(int more) {
        if (more > bytes.length - size) {
            bytes = Arrays.copyOf(bytes, Math.max(2 * bytes.length, size + more));
        }
    }
}
