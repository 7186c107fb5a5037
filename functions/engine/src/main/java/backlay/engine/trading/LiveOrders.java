package backlay.engine.trading;

import backlay.engine.book.OrderIndex;
import backlay.engine.id.IdSequences;
import backlay.engine.id.OrderId;
import backlay.engine.money.Money;
import backlay.engine.order.Fills;
import backlay.engine.order.OrderState;
import backlay.engine.order.OrderStatus;
import backlay.engine.order.OrderTerms;
import backlay.engine.risk.Account;
import backlay.engine.risk.Accounts;
import backlay.engine.runtime.Configuration;
import backlay.engine.runtime.LogClock;
import backlay.engine.timer.Timers;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** A partition's live orders: where to find them, and where they come and go. */
public final class LiveOrders {
    private final int partition;
    private final LogClock clock;
    final Configuration config;
    final IdSequences ids;
    private final Timers timers;
    private final Accounts accounts;
    private final Deferred deferred;
    private final OrderIndex<Order> byNumber = new OrderIndex<>();
    private final Int2ObjectHashMap<Portfolio> portfolios = new Int2ObjectHashMap<>();
    private Consumer<Order> whenDue = order -> {};

    public LiveOrders(
            LogClock clock,
            Configuration config,
            IdSequences ids,
            Timers timers,
            Accounts accounts,
            Deferred deferred,
            int partition) {
        this.clock = clock;
        this.config = config;
        this.ids = ids;
        this.timers = timers;
        this.accounts = accounts;
        this.deferred = deferred;
        this.partition = partition;
    }

    @Nullable
    Order find(OrderId id) {
        return id.partition() == partition ? byNumber.get(id.number()) : null;
    }

    int count() {
        return byNumber.size();
    }

    /** Names the rule that sees to an order whose expiry, or the end of whose delay, has come. */
    void onDue(Consumer<Order> rule) {
        whenDue = rule;
    }

    /** Accepts an order. It is live, but has yet to trade or rest. */
    Order open(Position position, int outcome, OrderTerms terms) {
        Market market = position.market();
        OrderState state = new OrderState(
                ids.nextOrder(),
                position.account().id(),
                market.selection(outcome),
                terms.sharing(market.oddsPool),
                clock.now(),
                ids.nextArrival(),
                OrderStatus.OPEN,
                null,
                Money.toMillionths(terms.stakeCents()),
                Fills.NONE,
                null);
        Order order = add(position, outcome, state);
        market.event().noteOrder();
        market.changes.note(order);
        return order;
    }

    Portfolio portfolioOf(Account account) {
        return portfolios.computeIfAbsent(account.index(), first -> new Portfolio(account));
    }

    Order add(Position position, int outcome, OrderState state) {
        if (position.isEmpty()) {
            position.join();
        }
        Order order = new Order(position, outcome, state);
        byNumber.add(order);
        position.portfolio.liveOrderCount++;
        position.add(order);
        return order;
    }

    void closed(Order order) {
        byNumber.remove(order);
        order.position().portfolio.liveOrderCount--;
        if (order.cancelDeferred) {
            deferred.drop(order);
        }
        accounts.keepClosed(order.account(), order.state());
    }

    /** Replaces an order's timer with one for that time, if there is one. */
    Timers.@Nullable Timer retime(Order order, Timers.@Nullable Timer old, OptionalLong dueAt) {
        return timers.replace(old, dueAt, order.state().arrival(), () -> whenDue.accept(order));
    }
}
