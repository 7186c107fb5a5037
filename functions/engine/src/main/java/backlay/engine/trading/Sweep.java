package backlay.engine.trading;

import static java.util.Objects.requireNonNull;

import backlay.engine.book.PriceQueue;
import backlay.engine.money.Money;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Price;
import backlay.engine.order.SelfTrade;
import backlay.engine.runtime.Work;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a taker would get, worked out without touching anything. Orders with conditions look at it before they act, and
 * every order then trades exactly this, so there is one matching loop.
 */
final class Sweep {
    /** How many resting orders one order may meet. */
    static final int MAX_MET = 1000;

    enum End {
        FILLED,
        NO_MORE,
        OWN_ORDER,
        MET_TOO_MANY,
        /** Going on would be more {@link Work} than is allowed. */
        OUT_OF_STEPS
    }

    private final Taker taker;
    private final PriceQueue<Order> queue;
    private final @Nullable ImpliedMatch impliedMatch;
    private final List<MatchStep> steps = new ArrayList<>();
    private @Nullable Order maker;
    private @Nullable Price reached;
    private @Nullable End end;
    private long remainingMillionths;
    private int met;

    /** The steps that are left for looking further, once those for the trades so far are set aside. */
    private long spareSteps;

    private long lookingSteps;

    private Sweep(Taker taker, long maxSteps) {
        this.taker = taker;
        spareSteps = maxSteps;
        queue = taker.market().books.opposite(taker.outcome(), taker.side());
        maker = taker.limit() instanceof Odds limit
                ? taker.market().books.firstWithin(taker.outcome(), taker.side(), limit)
                : queue.first();
        impliedMatch = taker.market().books.isShared() ? null : new ImpliedMatch(taker);
        remainingMillionths = taker.remainingMillionths();
    }

    /** For an order that is known to get nothing. */
    private Sweep(Taker taker) {
        this.taker = taker;
        queue = taker.market().books.opposite(taker.outcome(), taker.side());
        impliedMatch = null;
        end = End.NO_MORE;
    }

    /** Looking is paid for here. It stops where looking and then trading would take more than so many steps. */
    static Sweep of(Taker taker, long maxSteps) {
        Sweep sweep = new Sweep(taker, maxSteps);
        while (sweep.end == null) {
            sweep.step();
        }
        taker.market().work.spend(sweep.lookingSteps);
        return sweep;
    }

    /** For an order that trades whole or not at all. Only whether it is filled can be told from the result. */
    static Sweep ofWhole(Taker taker, long maxSteps) {
        boolean hopeless = taker.limit() instanceof Odds limit
                && !Liquidity.mayFill(
                        taker.market(), taker.outcome(), taker.side(), limit, taker.remainingMillionths());
        return hopeless ? new Sweep(taker) : of(taker, maxSteps);
    }

    List<MatchStep> steps() {
        return steps;
    }

    End end() {
        return requireNonNull(end);
    }

    /** The worst odds that it came to, at its owner's orders too, or null if it came to none. */
    @Nullable
    Price reached() {
        return reached;
    }

    /** The better of direct and implied goes first, and direct on a tie. */
    private void step() {
        Odds direct = maker == null ? null : taker.oddsOf(maker);
        Price implied = impliedMatch == null ? null : impliedMatch.odds();
        boolean crosses = implied != null && (direct == null || implied.beats(direct, taker.side()));
        Price best = crosses ? implied : direct;
        long looking = impliedMatch == null ? 1 : impliedMatch.takeSteps();
        lookingSteps += looking;
        spareSteps -= looking;
        if (best == null || !taker.accepts(best)) {
            end = End.NO_MORE;
        } else if (spareSteps < 0) {
            end = End.OUT_OF_STEPS;
        } else if (crosses) {
            meet(requireNonNull(impliedMatch), best);
        } else {
            meet(requireNonNull(maker), best);
        }
    }

    private void meet(Order order, Price odds) {
        maker = queue.after(order);
        MatchStep.Match match = MatchStep.Match.direct(taker, remainingMillionths, order);
        if (!match.makers().get(0).share().suits(order.remainingMillionths(), order.isAllOrNone())) {
            return;
        }
        if (!reach(1, odds)) {
            return;
        }
        if (taker.owns(order)) {
            meetOwn(List.of(order));
        } else {
            take(match);
        }
    }

    private void meet(ImpliedMatch all, Price odds) {
        List<Order> own = all.takersOwn();
        if (!reach(own.isEmpty() ? all.count() : own.size(), odds)) {
            return;
        }
        if (own.isEmpty()) {
            take(all.match(remainingMillionths));
        } else {
            meetOwn(own);
            all.drop(own);
        }
    }

    /** Says whether it may meet so many more orders. */
    private boolean reach(int orders, Price odds) {
        met += orders;
        if (met > MAX_MET) {
            end = End.MET_TOO_MANY;
            return false;
        }
        reached = odds;
        return true;
    }

    private void meetOwn(List<Order> own) {
        if (taker.selfTrade() == SelfTrade.CANCEL_NEW) {
            end = End.OWN_ORDER;
        } else {
            steps.add(new MatchStep.Clear(own));
            own.forEach(order -> spareSteps -= Work.toTell(order.state()));
        }
    }

    private void take(MatchStep.Match match) {
        steps.add(match);
        spareSteps -= match.steps(steps.size());
        remainingMillionths -= match.taken().usedMillionths();
        if (remainingMillionths < Money.CENT) {
            end = End.FILLED;
        }
    }
}
