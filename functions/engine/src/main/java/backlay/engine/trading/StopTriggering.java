package backlay.engine.trading;

import static java.util.Objects.requireNonNull;

import backlay.engine.command.Answer;
import backlay.engine.command.Code;
import backlay.engine.command.FundsWait;
import backlay.engine.id.MarketId;
import backlay.engine.id.OrderId;
import backlay.engine.market.MarketStatus;
import backlay.engine.monitoring.Outages;
import backlay.engine.order.CancelReason;
import backlay.engine.order.OrderStatus;
import backlay.engine.partition.FundsClient;
import backlay.engine.runtime.LogClock;
import backlay.engine.runtime.Work;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an accepted order sets off. Triggered stops run one by one, each perhaps triggering more; with none left, the
 * oldest all-or-none order that can now fill does so; and this repeats until nothing changes. A stop whose money is in
 * another partition stalls all that, until home has answered.
 *
 * <p>A stop's owner pays for its {@link Work}, and loses it as {@code LIMIT_EXCEEDED} once far over budget. An all-or-none
 * order's pays only when it trades, since anybody can make it look again and again. What does not fit
 * into the command in hand is {@link Deferred}, so nobody's order is refused or cancelled for another's work.
 */
public final class StopTriggering {
    /** A stop that has been set off. If it is amended it has another arrival, and waits for its trigger again. */
    public record Triggered(OrderId order, long arrival) {}

    /** A market's queue of stops, whose first is waiting for the funds request with this ticket. */
    public record Stall(MarketId market, long ticket, List<Triggered> queue) {}

    private enum Turn {
        DONE,
        /** An all-or-none order still cannot fill. */
        BLOCKED,
        NEEDS_MONEY,
        NEEDS_STEPS
    }

    /** What one command may spend on other people's orders. */
    private static final int MOST_STEPS = 12_000;

    /** So much of each turn is paid for by whoever set it off, who could otherwise use up the owner's budget. */
    private static final int CALLERS_STEPS = 30;

    /** What one command may spend on an all-or-none order, and on all those that turn out not to fill. */
    private static final int LOOKING_STEPS = 4_000;

    private final LogClock clock;
    private final Work work;
    private final Outages outages;
    private final Deferred deferred;
    private final LiveOrders liveOrders;
    private final Markets markets;
    private final Execution execution;
    private final FundsClient fundsClient;

    /** By ticket. */
    private final Map<Long, Stall> stalls = new TreeMap<>();

    StopTriggering(
            LogClock clock,
            Work work,
            Outages outages,
            Deferred deferred,
            LiveOrders liveOrders,
            Markets markets,
            Execution execution,
            FundsClient fundsClient,
            List<Stall> saved) {
        this.clock = clock;
        this.work = work;
        this.outages = outages;
        this.deferred = deferred;
        this.liveOrders = liveOrders;
        this.markets = markets;
        this.execution = execution;
        this.fundsClient = fundsClient;
        for (Stall stall : saved) {
            stalls.put(stall.ticket, stall);
            stopsIn(stall).forEach(stop -> stop.market().stops.remove(stop));
        }
    }

    public List<Stall> save() {
        return List.copyOf(stalls.values());
    }

    /** Returns the ticket that a stop which it set off is left waiting on, if any is. */
    long run(Market market) {
        boolean any = !market.stops.isEmpty() || !market.books.allOrNone.isEmpty();
        return any && !deferred.willTrigger(market) ? start(market, false) : FundsWait.NO_TICKET;
    }

    /** Goes on where the steps ran out. The first order has all that any order may, so it is never deferred again. */
    void runDeferred(Market market) {
        if (mayTrade(market)) {
            deferred.finishCancels(market);
            start(market, true);
        }
    }

    /** Goes on with the stall that waited for this grant, if one did. Returns whether requests that wait for it may go on. */
    public boolean resume(long ticket) {
        Stall stall = stalls.remove(ticket);
        if (stall == null) {
            return true;
        }
        Market market = markets.find(stall.market);
        if (market == null || !mayTrade(market)) {
            // Nothing may trade now, so those that outlived the suspension wait for a trigger again.
            stopsIn(stall).forEach(Order::park);
            return true;
        }
        deferred.finishCancels(market);
        return new Run(market, stall.queue, false).proceed(ticket) == FundsWait.NO_TICKET;
    }

    private boolean mayTrade(Market market) {
        return market.lifecycle.status() == MarketStatus.OPEN && !outages.isPaused();
    }

    private long start(Market market, boolean wasDeferred) {
        for (Stall stall : stalls.values()) {
            if (stall.market.equals(market.id())) {
                return join(stall, takeTriggered(market));
            }
        }
        return new Run(market, List.of(), wasDeferred).proceed(FundsWait.NO_TICKET);
    }

    private long join(Stall stall, List<Triggered> more) {
        if (more.isEmpty()) {
            return FundsWait.NO_TICKET;
        }
        List<Triggered> queue =
                Stream.concat(stall.queue.stream(), more.stream()).toList();
        stalls.put(stall.ticket, new Stall(stall.market, stall.ticket, queue));
        return stall.ticket;
    }

    /** One go at a market's orders, until none can trade or one must wait. */
    private final class Run {

        private final Market market;
        private final Deque<Triggered> queue;

        /** Whether the next order has all the steps that it will ever get. */
        private boolean fullAllowance;

        Run(Market market, List<Triggered> queued, boolean wasDeferred) {
            this.market = market;
            queue = new ArrayDeque<>(queued);
            fullAllowance = wasDeferred;
        }

        /** With a ticket, the first in the queue has had its grant, and this try is its last. */
        long proceed(long ticket) {
            boolean lastTry = ticket != FundsWait.NO_TICKET;
            while (true) {
                queue.addAll(takeTriggered(market));
                Order stop = queue.isEmpty() ? null : stopOf(queue.element());
                Turn turn = queue.isEmpty() ? fillAllOrNone() : stop == null ? Turn.DONE : take(stop, lastTry);
                if (turn == Turn.NEEDS_MONEY) {
                    return stall(requireNonNull(stop), queue, ticket);
                } else if (turn == Turn.NEEDS_STEPS) {
                    queue.stream()
                            .map(StopTriggering.this::stopOf)
                            .filter(Objects::nonNull)
                            .forEach(market.stops::add);
                    deferred.triggerSoon(market);
                }
                if (turn != Turn.DONE) {
                    return FundsWait.NO_TICKET;
                }
                queue.poll();
                lastTry = false;
            }
        }

        private Turn fillAllOrNone() {
            for (Order order : market.books.allOrNone) {
                Turn turn = order.blocked ? Turn.BLOCKED : take(order, false);
                if (turn != Turn.BLOCKED) {
                    return turn;
                }
            }
            return Turn.BLOCKED;
        }

        private Turn take(Order order, boolean lastTry) {
            boolean stop = order.state().status() == OrderStatus.WAITING;
            long steps = fullAllowance ? Work.COMMAND_STEPS : work.leftForOthers(MOST_STEPS);
            if (!stop && !fullAllowance) {
                steps = Math.min(steps, work.leftForLooking(LOOKING_STEPS));
            }
            if (steps <= 0) {
                return Turn.NEEDS_STEPS;
            }
            long before = work.used();
            Turn turn = stop ? runStop(order, lastTry, steps) : fill(order, steps);
            long spent = work.used() - before;
            if (!stop && turn != Turn.DONE) {
                work.countAsLooking(spent);
            } else {
                work.pass(spent, order.account(), CALLERS_STEPS);
            }
            fullAllowance = false;
            return turn;
        }

        /** A stop held nothing while it waited, so its money is checked now. */
        private Turn runStop(Order stop, boolean lastTry, long steps) {
            if (work.isFarOverBudget(stop.account())) {
                stop.cancel(CancelReason.LIMIT_EXCEEDED);
                return Turn.DONE;
            }
            deferred.finishPayments(stop.account());
            IncomingOrder incoming =
                    IncomingOrder.of(stop.position(), stop.outcome(), stop.terms(), stop.remainingMillionths(), steps);
            if (incoming.sweep().end() == Sweep.End.OUT_OF_STEPS && !fullAllowance) {
                return Turn.NEEDS_STEPS;
            }
            Answer.Refused refusal = PreTradeChecks.of(incoming, stop);
            if (refusal == null) {
                stop.arriveAgain(stop.terms());
                incoming.enter(stop, execution, clock.now());
            } else if (!lastTry && fundsClient.mayCure(refusal)) {
                return Turn.NEEDS_MONEY;
            } else {
                stop.cancel(
                        refusal.code() == Code.INSUFFICIENT_FUNDS
                                ? CancelReason.INSUFFICIENT_FUNDS
                                : CancelReason.LIMIT_EXCEEDED);
            }
            return Turn.DONE;
        }

        private Turn fill(Order order, long steps) {
            Sweep sweep = Sweep.ofWhole(
                    Taker.of(order, order.odds(), order.terms().conditions().selfTrade()), steps);
            if (sweep.end() == Sweep.End.FILLED) {
                execution.take(order, sweep.steps());
            } else if (sweep.end() != Sweep.End.OUT_OF_STEPS) {
                order.blocked = true;
                return Turn.BLOCKED;
            } else if (fullAllowance) {
                order.cancel(CancelReason.LIMIT_EXCEEDED);
            } else {
                return Turn.NEEDS_STEPS;
            }
            return Turn.DONE;
        }
    }

    /** A stall keeps one ticket to its end, since that is what requests wait on. */
    private long stall(Order stop, Deque<Triggered> queue, long earlier) {
        long ticket = earlier;
        if (ticket == FundsWait.NO_TICKET) {
            ticket = fundsClient.request(stop.account(), Cost.cents(stop.terms()));
        } else {
            fundsClient.requestAgain(ticket, stop.account(), Cost.cents(stop.terms()));
        }
        stalls.put(ticket, new Stall(stop.market().id(), ticket, List.copyOf(queue)));
        return ticket;
    }

    private static List<Triggered> takeTriggered(Market market) {
        return market.stops.takeTriggered().stream()
                .map(stop -> new Triggered(stop.state().id(), stop.state().arrival()))
                .toList();
    }

    /** Null if it has been cancelled or amended since. */
    private @Nullable Order stopOf(Triggered triggered) {
        Order stop = liveOrders.find(triggered.order);
        return stop != null && stop.state().arrival() == triggered.arrival ? stop : null;
    }

    private List<Order> stopsIn(Stall stall) {
        return stall.queue.stream().map(this::stopOf).filter(Objects::nonNull).toList();
    }
}
