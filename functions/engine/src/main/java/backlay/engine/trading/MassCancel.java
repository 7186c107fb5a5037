package backlay.engine.trading;

import backlay.engine.order.CancelReason;
import backlay.engine.order.OrderFilter;
import backlay.engine.partition.PendingRequests;
import backlay.engine.risk.Account;
import backlay.engine.runtime.Configuration;
import backlay.engine.runtime.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Cancels many of one account's orders at once. */
public record MassCancel(
        Configuration config, Work work, PendingRequests pending, Deferred deferred, LiveOrders liveOrders) {
    /** Looking at an order, to see whether a filter picks it out, is a small part of a step. */
    private static final int LOOKS_A_STEP = 16;

    /** Whether some of the account's orders are as good as cancelled, and have yet to be told of. */
    public boolean isUnderWay(Account account) {
        return liveOrders.portfolioOf(account).deferredCancels > 0;
    }

    /**
     * Cancels the orders that the filter picks out, and those that are waiting for money to get in. The work of a large
     * number is {@link Deferred}.
     *
     * @return the orders, oldest first
     */
    public List<Order> cancel(Account account, OrderFilter filter, CancelReason reason) {
        pending.withdraw(account.id(), filter, config.recorded(reason));
        return cancel(find(account, filter), reason);
    }

    /** As {@link #cancel} does for each of these tags. */
    public void cancelTagged(Account account, Set<String> tags, CancelReason reason) {
        tags.stream()
                .sorted()
                .forEach(tag -> pending.withdraw(account.id(), new OrderFilter(null, null, tag, null), reason));
        List<Order> picked = find(account, OrderFilter.ALL);
        picked.removeIf(order ->
                order.terms().tag() == null || !tags.contains(order.terms().tag()));
        cancel(picked, reason);
    }

    private List<Order> cancel(List<Order> picked, CancelReason reason) {
        picked.removeIf(order -> order.cancelDeferred && reason.sparesPending());
        picked.sort(Order.BY_ARRIVAL);
        picked.forEach(order -> deferred.cancel(order, reason));
        return picked;
    }

    /** In no useful order. */
    List<Order> find(Account account, OrderFilter filter) {
        List<Order> picked = new ArrayList<>();
        for (Position position = liveOrders.portfolioOf(account).newestPosition;
                position != null;
                position = position.older) {
            if (position.market().isWithin(filter)) {
                work.spend(position.liveOrderCount() / LOOKS_A_STEP);
                position.forEachOrder(order -> {
                    if (filter.matches(order.state())) {
                        picked.add(order);
                    }
                });
            }
        }
        return picked;
    }
}
