package backlay.api;

import static java.util.Objects.requireNonNullElse;

import backlay.api.problem.Problem;
import backlay.api.route.Action;
import backlay.core.secret.Digest;
import backlay.core.secret.Pepper;
import backlay.core.secret.Secrets;
import backlay.core.view.ReplyKey;
import backlay.engine.command.Request;
import backlay.engine.id.Partitions;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/**
 * All that is needed to find a write's answer. Written out, it is the request's id, so nothing is stored about a
 * request but its answer. The id leaves the caller out: whoever presents it supplies that part of the token.
 */
@SuppressWarnings("ArrayRecordComponent") // Receipts are never compared.
record Receipt(int partition, long submittedAt, byte[] keyDigest, Request request) {
    private static final int MAX_KEY_CHARACTERS = 255;
    private static final int KEY_DIGEST_BYTES = 16;
    private static final int ID_BYTES = Short.BYTES + Long.BYTES + KEY_DIGEST_BYTES + Long.BYTES + 2 * Integer.BYTES;

    /** The attempt of a request that has no idempotency key. */
    private static final int UNKEYED = 0;

    private static Receipt of(
            Caller caller, int partition, long submittedAt, byte[] keyDigest, long hash, int attempt) {
        ByteBuffer bits = new Digest().add(caller.identity()).add(keyDigest).finish();
        Request.Token token = new Request.Token(bits.getLong(), bits.getLong());
        Request request =
                new Request(caller.keyId(), token, hash, attempt != UNKEYED, attempt == UNKEYED ? null : attempt);
        return new Receipt(partition, submittedAt, keyDigest, request);
    }

    static void checkKey(ApiRequest request) {
        String key = request.header(ApiRequest.IDEMPOTENCY_KEY);
        if (key != null && (key.isBlank() || key.length() > MAX_KEY_CHARACTERS)) {
            throw Problem.invalid(ApiRequest.IDEMPOTENCY_KEY + " must be 1 to " + MAX_KEY_CHARACTERS
                    + " characters, such as a UUID.");
        }
    }

    static Receipt of(ApiRequest request, Caller caller, int partition, long now, Pepper pepper) {
        String key = request.header(ApiRequest.IDEMPOTENCY_KEY);
        byte[] keyDigest = key == null ? Secrets.randomBytes(KEY_DIGEST_BYTES) : digestOf(key, request, caller, pepper);
        int attempt = key == null
                ? UNKEYED
                : ByteBuffer.wrap(Secrets.randomBytes(Integer.BYTES)).getInt() | 1;
        long hash = new Digest()
                .add(request.method())
                .add(request.path())
                .add(request.rawQuery())
                .add(requireNonNullElse(request.header(Authenticator.ON_BEHALF_OF), ""))
                .add(request.body())
                .finish()
                .getLong();
        return of(caller, partition, now, keyDigest, hash, attempt);
    }

    /**
     * Visitors cannot be told apart, so one's key must not clash with another's: only the very same request repeats. A
     * visitor's key is also a secret, which must not be found by trying guesses against the token in the audit.
     */
    private static byte[] digestOf(String key, ApiRequest request, Caller caller, Pepper pepper) {
        Digest digest = caller.key() == null
                ? new Digest().add(pepper.value()).add(key).add(request.body())
                : new Digest().add(key).add(new byte[0]);
        return Arrays.copyOf(digest.finish().array(), KEY_DIGEST_BYTES);
    }

    /** Empty unless this is the id of a request by this very caller. */
    static Optional<Receipt> parse(String id, Caller caller, Partitions partitions) {
        if (id.length() != 2 * ID_BYTES || !id.chars().allMatch(HexFormat::isHexDigit)) {
            return Optional.empty();
        }
        ByteBuffer bytes = ByteBuffer.wrap(HexFormat.of().parseHex(id));
        int partition = bytes.getShort();
        long submittedAt = bytes.getLong();
        byte[] keyDigest = new byte[KEY_DIGEST_BYTES];
        bytes.get(keyDigest);
        Receipt receipt = of(caller, partition, submittedAt, keyDigest, bytes.getLong(), bytes.getInt());
        boolean theirs = bytes.getInt() == receipt.callerCheck()
                && (partitions.has(partition) || partition == Action.Submit.EVERYWHERE);
        return theirs ? Optional.of(receipt) : Optional.empty();
    }

    String id() {
        ByteBuffer bytes = ByteBuffer.allocate(ID_BYTES)
                .putShort((short) partition)
                .putLong(submittedAt)
                .put(keyDigest)
                .putLong(request.hash())
                .putInt(requireNonNullElse(request.attempt(), UNKEYED))
                .putInt(callerCheck());
        return HexFormat.of().formatHex(bytes.array());
    }

    /** Those that the request went to. */
    List<Integer> partitions(Partitions all) {
        return partition == Action.Submit.EVERYWHERE ? all.all() : List.of(partition);
    }

    /**
     * Where a partition answers every try under this idempotency key, and then, if there can be other tries, where it
     * refuses this one alone for a budget.
     */
    List<ReplyKey> replyKeys(int within) {
        ReplyKey anyTry = ReplyKey.of(within, request);
        return request.keyed() ? List.of(anyTry, ReplyKey.of(within, request.ofAttempt())) : List.of(anyTry);
    }

    /** Another caller would look under another reply key anyway. This lets them be told so at once, and not kept waiting. */
    private int callerCheck() {
        return (int) request.token().low();
    }
}
