package backlay.core.secret;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** SHA-256 over several parts. Each goes in with its length, so that no two lists of parts run together alike. */
public final class Digest {
    private final MessageDigest sha256 = sha256();
    private final ByteBuffer length = ByteBuffer.allocate(Integer.BYTES);

    public static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }

    public Digest add(String part) {
        return add(part.getBytes(StandardCharsets.UTF_8));
    }

    public Digest add(byte[] part) {
        sha256.update(length.putInt(0, part.length).array());
        sha256.update(part);
        return this;
    }

    /** All 256 bits, of which the caller takes as many as it needs. */
    public ByteBuffer finish() {
        return ByteBuffer.wrap(sha256.digest());
    }
}
