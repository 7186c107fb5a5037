package backlay.api.route;

import backlay.core.rate.Bucket;
import backlay.core.rate.RateLimiter;
import backlay.core.view.OrderQueries;
import backlay.engine.id.OrderId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Looks up the ids in a cancel whose account is past a limit. Such a request pays nothing if it is refused, so the ids
 * have a budget of their own, without which only a few rows are read.
 */
public record CancelLookups(OrderQueries orders, RateLimiter limiter) {
    private static final int IDS_A_SECOND = 10_000;

    /** So many rows cost about as much as reading the request did. */
    private static final int FEW = 16;

    /**
     * Those that are live. Once the budget is spent, an account with many live orders has only the ends of a long list
     * looked up. A live order there pays for the rest, once a minute, so a real cancel still gets in whole.
     */
    public OrderQueries.Found live(String account, List<OrderId> ids) {
        if (ids.size() <= FEW) {
            return orders.findLive(account, ids);
        }
        Optional<OrderQueries.Found> amongFew = orders.findLiveIfFewer(account, ids, FEW);
        if (amongFew.isPresent()) {
            return amongFew.get();
        }
        if (tryPay(account, ids)) {
            return orders.findLive(account, ids);
        }
        OrderQueries.Found ends = orders.findLive(
                account,
                Stream.concat(ids.stream().limit(FEW / 2), ids.stream().skip(ids.size() - FEW / 2))
                        .toList());
        boolean paid = ends.orders().keySet().stream().anyMatch(id -> limiter.allows(new Bucket("lookup:" + id, 0, 1)));
        return paid ? orders.findLive(account, ids) : ends;
    }

    /** Those that are live or closed, unless the budget is spent. */
    public Optional<OrderQueries.Found> liveOrClosed(String account, List<OrderId> ids) {
        return ids.size() <= FEW || tryPay(account, ids) ? Optional.of(orders.find(account, ids)) : Optional.empty();
    }

    private boolean tryPay(String account, List<OrderId> ids) {
        return limiter.tryTake(new Bucket("lookups:" + account, IDS_A_SECOND, IDS_A_SECOND), ids.size())
                .isZero();
    }
}
