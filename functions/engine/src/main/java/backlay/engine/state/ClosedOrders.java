package backlay.engine.state;

import backlay.engine.id.OrderId;
import backlay.engine.order.OrderState;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An account's latest closed orders. A cancel that comes too late searches them, and cancels have no rate limit, so their
 * numbers lie in an array of their own, where a search need not visit each order.
 */
final class ClosedOrders {
    private static final int LEAST_CAPACITY = 4;

    private OrderState[] orders = new OrderState[0];
    private long[] numbers = new long[0];
    private int size;

    /** It moves on only once the arrays are full, which makes them a ring. */
    private int oldest;

    /** Returns the order that had to make room, if one did. */
    @Nullable
    OrderState add(OrderState order) {
        if (size < Account.CLOSED_ORDERS_KEPT) {
            growIfFull();
            put(size++, order);
            return null;
        }
        OrderState forgotten = orders[oldest];
        put(oldest, order);
        oldest = (oldest + 1) % size;
        return forgotten;
    }

    Optional<OrderState> find(OrderId id) {
        for (int slot = 0; slot < size; slot++) {
            if (numbers[slot] == id.number() && orders[slot].id().equals(id)) {
                return Optional.of(orders[slot]);
            }
        }
        return Optional.empty();
    }

    List<OrderState> oldestFirst() {
        OrderState[] inOrder = new OrderState[size];
        Arrays.setAll(inOrder, age -> orders[(oldest + age) % size]);
        return List.of(inOrder);
    }

    private void put(int slot, OrderState order) {
        orders[slot] = order;
        numbers[slot] = order.id().number();
    }

    private void growIfFull() {
        if (size == orders.length) {
            int capacity = Math.min(Account.CLOSED_ORDERS_KEPT, Math.max(LEAST_CAPACITY, 2 * size));
            orders = Arrays.copyOf(orders, capacity);
            numbers = Arrays.copyOf(numbers, capacity);
        }
    }
}
