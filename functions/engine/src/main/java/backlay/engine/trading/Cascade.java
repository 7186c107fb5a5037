package backlay.engine.trading;

import backlay.engine.command.Answer;
import backlay.engine.command.Code;
import backlay.engine.command.Pause;
import backlay.engine.funding.Branch;
import backlay.engine.id.MarketId;
import backlay.engine.id.OrderId;
import backlay.engine.market.MarketStatus;
import backlay.engine.order.CancelReason;
import backlay.engine.state.Floor;
import backlay.engine.state.Market;
import backlay.engine.state.Order;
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
 */
public final class Cascade {
    /** A stop that has been set off. If it is amended it has another arrival, and waits for its trigger again. */
    public record Triggered(OrderId order, long arrival) {}

    /** A market's queue of stops, whose first is waiting for the claim with this ticket. */
    public record Stall(MarketId market, long ticket, List<Triggered> queue) {}

    private final Floor floor;
    private final Execution execution;
    private final Branch branch;

    /** By ticket. */
    private final Map<Long, Stall> stalls = new TreeMap<>();

    Cascade(Floor floor, Execution execution, Branch branch, List<Stall> saved) {
        this.floor = floor;
        this.execution = execution;
        this.branch = branch;
        for (Stall stall : saved) {
            stalls.put(stall.ticket, stall);
            stopsIn(stall).forEach(stop -> stop.market().stops().takeTriggered(stop));
        }
    }

    List<Stall> save() {
        return List.copyOf(stalls.values());
    }

    /** Returns the ticket that a stop which it set off is left waiting on, if any is. */
    long run(Market market) {
        if (!market.hasConditionalOrders()) {
            return Pause.NO_TICKET;
        }
        for (Stall stall : stalls.values()) {
            if (stall.market.equals(market.id())) {
                return join(stall, takeTriggered(market));
            }
        }
        return proceed(market, new ArrayDeque<>(), Pause.NO_TICKET);
    }

    /** Goes on with the stall that waited for this grant, if one did. Returns whether the ticket is done with. */
    boolean resume(long ticket) {
        Stall stall = stalls.remove(ticket);
        if (stall == null) {
            return true;
        }
        Market market = floor.market(stall.market);
        if (market == null || market.standing().status() != MarketStatus.OPEN) {
            // Nothing may trade now, so those that outlived the suspension wait for a trigger again.
            stopsIn(stall).forEach(Order::park);
            return true;
        }
        return proceed(market, new ArrayDeque<>(stall.queue), ticket) == Pause.NO_TICKET;
    }

    private long join(Stall stall, List<Triggered> more) {
        if (more.isEmpty()) {
            return Pause.NO_TICKET;
        }
        List<Triggered> queue =
                Stream.concat(stall.queue.stream(), more.stream()).toList();
        stalls.put(stall.ticket, new Stall(stall.market, stall.ticket, queue));
        return stall.ticket;
    }

    /** With a ticket, the first in the queue has had its grant, and this try is its last. */
    private long proceed(Market market, Deque<Triggered> queue, long ticket) {
        boolean lastTry = ticket != Pause.NO_TICKET;
        do {
            queue.addAll(takeTriggered(market));
            Order stop = queue.isEmpty() ? null : stopOf(queue.element());
            if (stop != null && !runStop(stop, lastTry)) {
                return stall(stop, queue, ticket);
            }
            lastTry = false;
        } while (queue.poll() != null || fillAllOrNone(market));
        return Pause.NO_TICKET;
    }

    /** A stall keeps one ticket to its end, since that is what requests wait on. */
    private long stall(Order stop, Deque<Triggered> queue, long earlier) {
        long ticket = earlier;
        if (ticket == Pause.NO_TICKET) {
            ticket = branch.claim(stop.account(), Cost.cents(stop.terms()));
        } else {
            branch.claimAgain(ticket, stop.account(), Cost.cents(stop.terms()));
        }
        stalls.put(ticket, new Stall(stop.market().id(), ticket, List.copyOf(queue)));
        return ticket;
    }

    /** A stop held nothing while it waited, so its money is checked now. Returns false if it must wait for more. */
    private boolean runStop(Order stop, boolean lastTry) {
        Arrival arrival = Arrival.of(stop.position(), stop.outcome(), stop.terms(), stop.remainingMillionths());
        Answer.Refused refusal = Admission.of(arrival, stop);
        if (refusal == null) {
            stop.arriveAgain(stop.terms());
            arrival.enter(stop, execution, floor.now());
        } else if (!lastTry && branch.mayCure(refusal)) {
            return false;
        } else {
            stop.cancel(
                    refusal.code() == Code.INSUFFICIENT_FUNDS
                            ? CancelReason.INSUFFICIENT_FUNDS
                            : CancelReason.LIMIT_EXCEEDED);
        }
        return true;
    }

    private static List<Triggered> takeTriggered(Market market) {
        return market.stops().takeTriggered().stream()
                .map(stop -> new Triggered(stop.state().id(), stop.state().arrival()))
                .toList();
    }

    /** Null if it has been cancelled or amended since. */
    private @Nullable Order stopOf(Triggered triggered) {
        Order stop = floor.liveOrder(triggered.order);
        return stop != null && stop.state().arrival() == triggered.arrival ? stop : null;
    }

    private List<Order> stopsIn(Stall stall) {
        return stall.queue.stream().map(this::stopOf).filter(Objects::nonNull).toList();
    }

    private boolean fillAllOrNone(Market market) {
        for (Order order : market.allOrNone()) {
            if (order.isBlocked()) {
                continue;
            }
            Sweep sweep = Sweep.of(
                    Taker.of(order, order.odds(), order.terms().conditions().selfTrade()));
            if (sweep.end() == Sweep.End.FILLED) {
                execution.take(order, sweep.steps());
                return true;
            }
            order.block();
        }
        return false;
    }
}
