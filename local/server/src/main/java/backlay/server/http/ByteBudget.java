package backlay.server.http;

import backlay.api.ApiRequest;
import backlay.api.problem.Problem;
import backlay.core.rate.Holder;
import backlay.core.rate.Shares;
import java.time.Duration;
import java.util.Optional;

/**
 * Something that the server holds for its clients, in {@link Shares}. A request draws on its address's share, which costs
 * no look-up. Once that is spent a valid key has a share of its own, so a neighbour at the same address cannot keep it out.
 */
final class ByteBudget {
    private final Shares shares;
    private final Callers callers;
    private final String what;

    /** What it holds is such as "reads waiting". */
    ByteBudget(long capacity, Callers callers, String what) {
        this.shares = new Shares(capacity);
        this.callers = callers;
        this.what = what;
    }

    /** Returns what gives it back, or nothing if there is no room. */
    Optional<Runnable> tryTake(ApiRequest request, long amount) {
        return tryTake(Holder.ofAddress(request.from()), amount, Duration.ZERO)
                .or(() -> tryTake(request, amount, Duration.ZERO));
    }

    /** As the other, waiting for so long. */
    Optional<Runnable> tryTake(ApiRequest request, long amount, Duration patience) {
        return tryTake(callers.of(request), amount, patience);
    }

    /** For what cannot be refused. */
    Runnable take(ApiRequest request, long amount) {
        Holder holder = callers.of(request);
        shares.take(holder, amount);
        return () -> shares.giveBack(holder, amount);
    }

    /** Before work whose result cannot be refused: the request, marked as past a limit if its caller has had its share. */
    ApiRequest check(ApiRequest request) {
        if (!shares.isHalfTaken()) {
            return request;
        }
        Holder holder = callers.of(request);
        return shares.isPastItsShare(holder) ? request.pastLimit(Problem.noRoom(shares, holder, what)) : request;
    }

    Problem refusal(ApiRequest request) {
        return Problem.noRoom(shares, callers.of(request), what);
    }

    private Optional<Runnable> tryTake(Holder holder, long amount, Duration patience) {
        return shares.tryTake(holder, amount, patience)
                ? Optional.of(() -> shares.giveBack(holder, amount))
                : Optional.empty();
    }
}
