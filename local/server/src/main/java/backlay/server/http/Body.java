package backlay.server.http;

import backlay.api.ApiRequest;
import backlay.api.problem.Problem;
import java.io.ByteArrayOutputStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.LongFunction;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.thread.Invocable;

/** Gathers a request's body as it arrives, so that a slow client holds no thread. */
final class Body implements Runnable {
    /** Every connection has room for this much, which holds a batch of 200 cancels. */
    static final int SMALL_BYTES = 8 * 1024;

    /** One byte past the limit is enough for the API to refuse it, so no more is ever held. */
    private static final int ENOUGH = ApiRequest.MAX_BODY_BYTES + 1;

    private final Request request;
    private final Executor afterWait;
    private final LongFunction<Runnable> room;
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final CompletableFuture<byte[]> whole = new CompletableFuture<>();
    private boolean booked;

    private Body(Request request, Executor afterWait, LongFunction<Runnable> room) {
        this.request = request;
        this.afterWait = afterWait;
        this.room = room;
    }

    /**
     * Completes at once, or after a wait on a thread of {@code afterWait}. It fails with a {@link Problem} if the body breaks off.
     *
     * @param room books so many bytes for a large body, or throws. What it returns is run when the request is complete.
     */
    static CompletableFuture<byte[]> gather(Request request, Executor afterWait, LongFunction<Runnable> room) {
        Body body = new Body(request, afterWait, room);
        body.run();
        return body.whole;
    }

    @Override
    public void run() {
        try {
            readWhatHasCome();
        } catch (RuntimeException | Error e) {
            whole.completeExceptionally(e);
        }
    }

    private void readWhatHasCome() {
        for (Content.Chunk chunk = request.read(); chunk != null; chunk = request.read()) {
            if (Content.Chunk.isFailure(chunk)) {
                throw Problem.invalid("The body did not arrive whole; send the request again.");
            }
            byte[] piece = new byte[Math.min(chunk.remaining(), ENOUGH - bytes.size())];
            chunk.get(piece, 0, piece.length);
            bytes.writeBytes(piece);
            boolean last = chunk.isLast();
            chunk.release();
            bookRoom();
            if (last || bytes.size() == ENOUGH) {
                whole.complete(bytes.toByteArray());
                return;
            }
        }
        request.demand(Invocable.from(Invocable.InvocationType.NON_BLOCKING, () -> afterWait.execute(this)));
    }

    /** Room is booked only once a body has shown itself to be large: a small cancel may come in chunks of no known length. */
    private void bookRoom() {
        if (!booked && bytes.size() > SMALL_BYTES) {
            Runnable giveBack = room.apply(request.getLength() < 0 ? ENOUGH : Math.min(request.getLength(), ENOUGH));
            Request.addCompletionListener(request, failure -> giveBack.run());
            booked = true;
        }
    }
}
