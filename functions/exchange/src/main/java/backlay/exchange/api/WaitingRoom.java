package backlay.exchange.api;

import backlay.exchange.api.problem.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Semaphore;

/** Bounds the writes that wait for the matcher. Each holds a thread, and a record that has yet to be applied. */
final class WaitingRoom {
    private static final int OPEN_SEATS = 512;

    /** Only cancels and the operator may take these, so that no flood of other writes keeps them out. */
    private static final int RESERVED_SEATS = 128;

    /** Cancels have no rate limit, so one caller's could otherwise take every seat. */
    private static final int RESERVED_SEATS_EACH = 8;

    /** Closing it gives it up. */
    interface Seat extends AutoCloseable {
        @Override
        void close();
    }

    private final Semaphore open = new Semaphore(OPEN_SEATS);
    private final List<String> inReservedSeats = new ArrayList<>();

    /** Refuses at once if there is no seat for this caller. */
    Seat enter(Caller caller) {
        if (open.tryAcquire()) {
            return open::release;
        }
        // An operator may send the cancels of many bettors, and each of those has seats of their own.
        String who = caller.actingFor() == null ? caller.identity() : "for:" + caller.actingFor();
        if ((caller.cancelling() || caller.isOperator()) && reserve(who)) {
            return () -> release(who);
        }
        throw Problem.unavailable("Too many writes are waiting for the matcher; try again shortly.");
    }

    private synchronized boolean reserve(String who) {
        return inReservedSeats.size() < RESERVED_SEATS
                && Collections.frequency(inReservedSeats, who) < RESERVED_SEATS_EACH
                && inReservedSeats.add(who);
    }

    private synchronized void release(String who) {
        inReservedSeats.remove(who);
    }
}
