package backlay.engine.trading;

import static java.util.Objects.requireNonNull;

import backlay.engine.id.MarketId;
import backlay.engine.id.OrderId;
import backlay.engine.market.MarketStatus;
import backlay.engine.order.CancelReason;
import backlay.engine.order.OrderState;
import backlay.engine.risk.Account;
import backlay.engine.runtime.LogClock;
import backlay.engine.runtime.Work;
import backlay.engine.timer.Timers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Work that would have held up the other markets, and is done in slices between their commands instead. A cancel counts from
 * when it was asked for all the same, since those that wait for a market are finished before anything can trade there.
 */
public final class Deferred {
    /** An order that is as good as cancelled. */
    public record Cancel(OrderId order, CancelReason reason) {}

    /** What is waiting as immutable values, each list oldest first. */
    public record Saved(
            long dueAt,
            int turn,
            List<Cancel> cancels,
            List<MarketId> triggerings,
            List<OrderId> releases,
            List<MarketId> payments) {}

    /** Slices are spaced so that they take about half of the matcher's time. */
    private static final int STEPS_A_MILLISECOND = 500;

    /** The most cancels of a lapse that the market's next order is made to finish. One account can leave as many. */
    private static final int MOST_BEFORE_A_TRADE = PreTradeChecks.MAX_LIVE_ORDERS;

    /** No order or event has it. */
    private static final long TIMER_SERIAL = Long.MAX_VALUE;

    private final LogClock clock;
    private final Timers timers;
    private final Work work;
    private final Map<Market, Map<Order, CancelReason>> cancels = new LinkedHashMap<>();
    private final Set<MarketId> triggerings = new LinkedHashSet<>();
    private final Set<OrderId> releases = new LinkedHashSet<>();
    private final Set<MarketId> payments = new LinkedHashSet<>();
    private Consumer<MarketId> payment = market -> {};
    private Consumer<Account> paymentOutOfTurn = account -> {};
    private Consumer<MarketId> triggering = market -> {};
    private Consumer<OrderId> release = order -> {};
    private Timers.@Nullable Timer timer;

    /** Which kind of work had the last turn. */
    private int turn;

    /** The time of the record in hand. The next slice comes after it, however far behind its timers are. */
    private long recordAt;

    public Deferred(LogClock clock, Timers timers, Work work) {
        this.clock = clock;
        this.timers = timers;
        this.work = work;
    }

    /** Names the rules that run a market's stops and all-or-none orders, and that bring in an order whose delay is over. */
    void handOver(Consumer<MarketId> triggerRule, Consumer<OrderId> releaseRule) {
        triggering = triggerRule;
        release = releaseRule;
    }

    /** Names the rules that make some more of a market's payments, and all of one account's. */
    public void handOverPayments(Consumer<MarketId> marketRule, Consumer<Account> accountRule) {
        payment = marketRule;
        paymentOutOfTurn = accountRule;
    }

    /** To be called before an account's money is checked in another's command. */
    void finishPayments(Account account) {
        paymentOutOfTurn.accept(account);
    }

    public void beginRecord(long at) {
        recordAt = at;
    }

    /** Cancels an order now, if the work in hand has room for it, and otherwise soon. */
    void cancel(Order order, CancelReason reason) {
        if (!order.cancelDeferred && !order.isCancellable() && reason.sparesPending()) {
            return;
        }
        if (order.cancelDeferred || !work.hasRoomForMore()) {
            cancelSoon(order, reason);
        } else {
            order.cancel(reason);
        }
    }

    /** Cancels those of a market's orders that are picked, oldest first: now while the record has room, and the rest soon. */
    public void cancel(Market market, Predicate<OrderState> picked, CancelReason reason) {
        int putOff = 0;
        for (Order order : market.positions.liveOrders()) {
            if (!picked.test(order.state())) {
                continue;
            }
            if (work.hasRoomInRecord()) {
                order.cancel(reason);
            } else {
                cancelSoon(order, reason);
                putOff++;
            }
        }
        market.lifecycle.lapsing |= putOff > MOST_BEFORE_A_TRADE;
    }

    public boolean hasCancels(Market market) {
        return cancels.containsKey(market);
    }

    /** To be called before anything trades in a market, or changes an order there. Nothing can unless it is open. */
    void finishCancels(Market market) {
        boolean due = !cancels.isEmpty() && market.lifecycle.status() == MarketStatus.OPEN;
        Map<Order, CancelReason> orders = due ? cancels.remove(market) : null;
        if (orders != null) {
            orders.forEach(this::finish);
        }
    }

    public void paySoon(Market market) {
        payments.add(market.id());
        wakeSoon();
    }

    /** Runs the next slice without waiting for its time, and says whether there was one. */
    public boolean runSliceEarly() {
        if (timer == null) {
            return false;
        }
        timers.cancel(timer);
        runSlice();
        return true;
    }

    void triggerSoon(Market market) {
        triggerings.add(market.id());
        wakeSoon();
    }

    boolean willTrigger(Market market) {
        return !triggerings.isEmpty() && triggerings.contains(market.id());
    }

    void releaseSoon(Order order) {
        releases.add(order.state().id());
        wakeSoon();
    }

    /** Whether the order's turn is to come, so that its timer has nothing to do. */
    boolean has(Order order) {
        return order.cancelDeferred
                || (!releases.isEmpty() && releases.contains(order.state().id()));
    }

    private void cancelSoon(Order order, CancelReason reason) {
        if (!order.cancelDeferred) {
            order.cancelDeferred = true;
            order.position().portfolio.deferredCancels++;
        }
        cancels.computeIfAbsent(order.market(), none -> new LinkedHashMap<>())
                .merge(order, reason, (first, next) -> first.sparesPending() && !next.sparesPending() ? next : first);
        wakeSoon();
    }

    /** Null if nothing is waiting. */
    public @Nullable Saved save() {
        if (timer == null) {
            return null;
        }
        List<Cancel> all = new ArrayList<>();
        cancels.values()
                .forEach(orders -> orders.forEach(
                        (order, reason) -> all.add(new Cancel(order.state().id(), reason))));
        return new Saved(
                timer.dueAt(),
                turn,
                List.copyOf(all),
                List.copyOf(triggerings),
                List.copyOf(releases),
                List.copyOf(payments));
    }

    public void restore(Saved saved, LiveOrders orders) {
        timer = timers.set(saved.dueAt, TIMER_SERIAL, this::runSlice);
        saved.cancels.forEach(each -> cancelSoon(requireNonNull(orders.find(each.order)), each.reason));
        turn = saved.turn;
        triggerings.addAll(saved.triggerings);
        releases.addAll(saved.releases);
        payments.addAll(saved.payments);
    }

    /** For an order that has closed before its turn. */
    void drop(Order order) {
        unmark(order);
        Market market = order.market();
        Map<Order, CancelReason> orders = cancels.get(market);
        if (orders != null && orders.remove(order) != null && orders.isEmpty()) {
            cancels.remove(market);
            if (market.lifecycle.lapsing) {
                market.lifecycle.lapsing = false;
                market.event().reviewSoon();
            }
        }
    }

    /** The four kinds take turns, so that none waits for all of another. */
    private void runSlice() {
        long steps = 0;
        while (steps < Work.SLICE_STEPS && !isEmpty()) {
            turn = (turn + 1) % 4;
            steps += switch (turn) {
                case 0 -> cancelSome();
                case 1 -> runFirst(triggerings, triggering);
                case 2 -> runFirst(releases, release);
                default -> runFirst(payments, payment);
            };
        }
        timer = null;
        if (!isEmpty()) {
            wakeAfter(steps);
        } else {
            turn = 0;
        }
    }

    /** Markets take turns too, so that a bettor's cancel does not wait for the whole of a large lapse. */
    private long cancelSome() {

        work.begin(null);
        if (!cancels.isEmpty()) {
            Market market = cancels.keySet().iterator().next();
            Map<Order, CancelReason> orders = requireNonNull(cancels.remove(market));
            cancels.put(market, orders);
            while (!orders.isEmpty() && work.hasRoomForMore()) {
                Map.Entry<Order, CancelReason> first =
                        orders.entrySet().iterator().next();
                Order order = first.getKey();
                CancelReason reason = first.getValue();
                drop(order);
                order.cancel(reason);
            }
        }
        return work.used();
    }

    private <T> long runFirst(Set<T> queue, Consumer<T> action) {
        if (queue.isEmpty()) {
            return 0;
        }
        T first = queue.iterator().next();
        queue.remove(first);
        work.begin(null);
        action.accept(first);
        return 1 + work.all();
    }

    private boolean isEmpty() {
        return cancels.isEmpty() && triggerings.isEmpty() && releases.isEmpty() && payments.isEmpty();
    }

    private void wakeSoon() {
        if (timer == null) {
            wakeAfter(Work.SLICE_STEPS);
        }
    }

    private void wakeAfter(long steps) {
        long dueAt = Math.max(recordAt, clock.now()) + 1 + steps / STEPS_A_MILLISECOND;
        timer = timers.set(dueAt, TIMER_SERIAL, this::runSlice);
    }

    private void finish(Order order, CancelReason reason) {
        long before = work.used();
        unmark(order);
        order.cancel(reason);
        work.waiveUnlessFor(order.account(), work.used() - before);
    }

    private static void unmark(Order order) {
        order.cancelDeferred = false;
        order.position().portfolio.deferredCancels--;
    }
}
