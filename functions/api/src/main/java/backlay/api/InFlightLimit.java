package backlay.api;

import backlay.api.problem.Problem;
import backlay.core.rate.Holder;
import backlay.core.rate.Shares;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;

/** Bounds the writes that wait for the matcher. Each holds its request, and a record that has yet to be applied. */
final class InFlightLimit {
    private static final int OPEN_PERMITS = 512;

    /** Only the operator may take these, so that no flood of other writes keeps them out. */
    private static final int RESERVED_PERMITS = 128;

    /** A write, which is told whether it has a permit to wait for its answer. */
    interface Attempt {
        CompletableFuture<ApiResponse> start(boolean mayWait);
    }

    private final Shares open = new Shares(OPEN_PERMITS);
    private final Semaphore reserved = new Semaphore(RESERVED_PERMITS);

    /** Holds a permit, if there is one for this caller, until the write is over. */
    CompletableFuture<ApiResponse> during(Caller caller, Attempt write) {
        Holder holder = holderOf(caller);
        if (open.tryTake(holder, 1)) {
            return holding(write, () -> open.giveBack(holder, 1));
        }
        return caller.isOperator() && reserved.tryAcquire() ? holding(write, reserved::release) : write.start(false);
    }

    /** For a caller who got no permit. */
    Problem refusal(Caller caller) {
        return Problem.noRoom(open, holderOf(caller), "writes waiting for the matcher");
    }

    private static CompletableFuture<ApiResponse> holding(Attempt write, Runnable release) {
        try {
            return write.start(true).whenComplete((response, failure) -> release.run());
        } catch (RuntimeException | Error e) {
            release.run();
            throw e;
        }
    }

    /** An operator may send the writes of many bettors, and each of those has a share. */
    private static Holder holderOf(Caller caller) {
        return caller.actingFor() == null ? caller.holder() : Holder.ofAccount(caller.actingFor());
    }
}
