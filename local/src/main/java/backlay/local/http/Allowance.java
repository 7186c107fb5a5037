package backlay.local.http;

import java.util.concurrent.atomic.AtomicLong;

/** Bytes that the server may hold for its clients, all together. It is thread-safe. */
final class Allowance {
    private final long most;
    private final AtomicLong held = new AtomicLong();

    Allowance(long most) {
        this.most = most;
    }

    /** Takes nothing unless it all fits. */
    boolean tryTake(long bytes) {
        return held.getAndUpdate(before -> before + bytes <= most ? before + bytes : before) + bytes <= most;
    }

    void take(long bytes) {
        held.addAndGet(bytes);
    }

    void giveBack(long bytes) {
        held.addAndGet(-bytes);
    }

    boolean isOverdrawn() {
        return held.get() > most;
    }
}
