package backlay.protocol.log;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/**
 * Chains a partition's commands and frames: each link is the first 128 bits of the SHA-256 of the link before, a time and
 * some bytes. So nothing can be changed, dropped or moved without changing every later link. It starts at the partition's
 * first record of format 2.
 */
public record RunningHash(long high, long low) {
    public static final RunningHash START = new RunningHash(0, 0);

    private static final ThreadLocal<MessageDigest> SHA_256 = ThreadLocal.withInitial(RunningHash::sha256);

    /** The link for the first {@code length} bytes. */
    public RunningHash next(long at, byte[] bytes, int length) {
        MessageDigest digest = SHA_256.get();
        digest.update(ByteBuffer.allocate(3 * Long.BYTES)
                .putLong(high)
                .putLong(low)
                .putLong(at)
                .array());
        digest.update(bytes, 0, length);
        ByteBuffer next = ByteBuffer.wrap(digest.digest());
        return new RunningHash(next.getLong(), next.getLong());
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }
}
