package backlay.server.http;

import backlay.api.ApiRequest;
import java.io.ByteArrayOutputStream;
import java.util.Optional;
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

    /** One of these is called, once: on the first thread, or after a wait on one of {@code afterWait}. */
    interface Receiver {
        void arrived(byte[] body);

        void brokeOff();

        void foundNoRoom();
    }

    private final Request request;
    private final Executor afterWait;
    private final LongFunction<Optional<Runnable>> room;
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final Receiver receiver;
    private boolean booked;

    private Body(Request request, Executor afterWait, LongFunction<Optional<Runnable>> room, Receiver receiver) {
        this.request = request;
        this.afterWait = afterWait;
        this.room = room;
        this.receiver = receiver;
    }

    /** A large body books so many bytes of room, and gives them back when its request is complete. */
    static void gather(Request request, Executor afterWait, LongFunction<Optional<Runnable>> room, Receiver receiver) {
        new Body(request, afterWait, room, receiver).run();
    }

    @Override
    public void run() {
        for (Content.Chunk chunk = request.read(); chunk != null; chunk = request.read()) {
            if (Content.Chunk.isFailure(chunk)) {
                receiver.brokeOff();
                return;
            }
            byte[] piece = new byte[Math.min(chunk.remaining(), ENOUGH - bytes.size())];
            chunk.get(piece, 0, piece.length);
            bytes.writeBytes(piece);
            boolean last = chunk.isLast();
            chunk.release();
            if (!hasRoom()) {
                receiver.foundNoRoom();
                return;
            }
            if (last || bytes.size() == ENOUGH) {
                receiver.arrived(bytes.toByteArray());
                return;
            }
        }
        request.demand(Invocable.from(Invocable.InvocationType.NON_BLOCKING, () -> afterWait.execute(this)));
    }

    /** Room is booked only once a body has shown itself to be large: a small cancel may come in chunks of no known length. */
    private boolean hasRoom() {
        if (booked || bytes.size() <= SMALL_BYTES) {
            return true;
        }
        long most = request.getLength() < 0 ? ENOUGH : Math.min(request.getLength(), ENOUGH);
        Optional<Runnable> booking = room.apply(most);
        booking.ifPresent(giveBack -> Request.addCompletionListener(request, failure -> giveBack.run()));
        booked = booking.isPresent();
        return booked;
    }
}
