package backlay.exchange.api;

import static java.util.Objects.requireNonNullElse;

import backlay.engine.command.Answer;
import backlay.engine.command.Request;
import backlay.engine.id.Partitions;
import backlay.exchange.api.problem.Problem;
import backlay.exchange.api.route.Action;
import backlay.exchange.secret.Digest;
import backlay.exchange.secret.Secrets;
import backlay.exchange.view.Slot;
import backlay.exchange.view.Tables;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/**
 * All that is needed to find a write's answer. Written out, it is the request's id, so nothing is stored about a
 * request but its answer. The id leaves the caller out: whoever presents it supplies that part of the token.
 */
final class Receipt {
    private static final int MAX_KEY_CHARACTERS = 255;
    private static final int KEY_DIGEST_BYTES = 16;
    private static final int ID_BYTES = Short.BYTES + Long.BYTES + KEY_DIGEST_BYTES + Long.BYTES + Integer.BYTES;

    private final int partition;
    private final long submittedAt;
    private final byte[] keyDigest;
    private final long hash;
    private final Request.Token token;

    private Receipt(Caller caller, int partition, long submittedAt, byte[] keyDigest, long hash) {
        this.partition = partition;
        this.submittedAt = submittedAt;
        this.keyDigest = keyDigest;
        this.hash = hash;
        ByteBuffer bits = new Digest().add(caller.identity()).add(keyDigest).finish();
        this.token = new Request.Token(bits.getLong(), bits.getLong());
    }

    static void checkKey(ApiRequest request) {
        String key = request.header(ApiRequest.IDEMPOTENCY_KEY);
        if (key != null && (key.isBlank() || key.length() > MAX_KEY_CHARACTERS)) {
            throw Problem.invalid(ApiRequest.IDEMPOTENCY_KEY + " must be 1 to " + MAX_KEY_CHARACTERS
                    + " characters, such as a UUID.");
        }
    }

    static Receipt of(ApiRequest request, Caller caller, int partition, long now) {
        String key = request.header(ApiRequest.IDEMPOTENCY_KEY);
        // Visitors cannot be told apart, so one's key must not clash with another's: only the very same request
        // repeats.
        byte[] scope = caller.key() == null ? request.body() : new byte[0];
        byte[] keyDigest = key == null
                ? Secrets.randomBytes(KEY_DIGEST_BYTES)
                : Arrays.copyOf(new Digest().add(key).add(scope).finish().array(), KEY_DIGEST_BYTES);
        long hash = new Digest()
                .add(request.method())
                .add(request.path())
                .add(request.rawQuery())
                .add(requireNonNullElse(request.header(Gate.ON_BEHALF_OF), ""))
                .add(request.body())
                .finish()
                .getLong();
        return new Receipt(caller, partition, now, keyDigest, hash);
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
        Receipt receipt = new Receipt(caller, partition, submittedAt, keyDigest, bytes.getLong());
        boolean theirs = bytes.getInt() == receipt.callerCheck()
                && (partitions.has(partition) || partition == Action.Submit.EVERYWHERE);
        return theirs ? Optional.of(receipt) : Optional.empty();
    }

    String id() {
        ByteBuffer bytes = ByteBuffer.allocate(ID_BYTES)
                .putShort((short) partition)
                .putLong(submittedAt)
                .put(keyDigest)
                .putLong(hash)
                .putInt(callerCheck());
        return HexFormat.of().formatHex(bytes.array());
    }

    long submittedAt() {
        return submittedAt;
    }

    Request request(Caller caller, boolean keyed) {
        return new Request(caller.keyId(), token, hash, keyed);
    }

    /** One for each partition that the request went to. */
    List<Slot<Answer>> slots(Partitions partitions) {
        return partition == Action.Submit.EVERYWHERE
                ? partitions.all().stream().map(this::slot).toList()
                : List.of(slot(partition));
    }

    private Slot<Answer> slot(int within) {
        return new Tables(within).answer(token, hash);
    }

    /** Another caller would look in another slot anyway. This lets them be told so at once, and not kept waiting. */
    private int callerCheck() {
        return (int) token.low();
    }
}
