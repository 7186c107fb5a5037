package backlay.engine.risk;

import static java.util.Objects.requireNonNull;

import backlay.engine.id.OrderId;
import backlay.engine.order.OrderState;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An account's latest closed orders. A cancel that comes too late searches them, and the oldest goes with each new one, so
 * their numbers and sizes lie in an array of their own. Neither then has to visit an order that has long left the cache.
 */
final class ClosedOrders {
    private static final int LEAST_CAPACITY = 4;

    /** What an order's rows in the views take. */
    private static final int ROW_BYTES = 300;

    private @Nullable OrderState[] orders = new OrderState[0];
    /** For each order, its number and then its bytes. */
    private long[] numbers = new long[0];

    private int size;

    /** The arrays are a ring, which starts here. */
    private int oldest;

    private int bytes;

    int size() {
        return size;
    }

    int bytes() {
        return bytes;
    }

    void add(OrderState order) {
        if (size == orders.length) {
            resize(Math.max(LEAST_CAPACITY, 2 * size));
        }
        int slot = slotOf(size++);
        orders[slot] = order;
        int charge = ROW_BYTES + order.bytes();
        numbers[2 * slot] = order.id().number();
        numbers[2 * slot + 1] = charge;
        bytes += charge;
    }

    /** There must be one. Returns its number. */
    long removeOldest() {
        long number = numbers[2 * oldest];
        bytes -= (int) numbers[2 * oldest + 1];
        orders[oldest] = null;
        oldest = slotOf(1);
        if (--size < orders.length / 4 && orders.length > LEAST_CAPACITY) {
            resize(orders.length / 2);
        }
        return number;
    }

    Optional<OrderState> find(OrderId id) {
        for (int age = 0; age < size; age++) {
            if (numbers[2 * slotOf(age)] == id.number() && get(age).id().equals(id)) {
                return Optional.of(get(age));
            }
        }
        return Optional.empty();
    }

    List<OrderState> oldestFirst() {
        OrderState[] inOrder = new OrderState[size];
        Arrays.setAll(inOrder, this::get);
        return List.of(inOrder);
    }

    private OrderState get(int age) {
        return requireNonNull(orders[slotOf(age)]);
    }

    private int slotOf(int age) {
        return (oldest + age) & (orders.length - 1);
    }

    private void resize(int capacity) {
        @Nullable OrderState[] moved = new OrderState[capacity];
        long[] movedNumbers = new long[2 * capacity];
        for (int age = 0; age < size; age++) {
            moved[age] = get(age);
            System.arraycopy(numbers, 2 * slotOf(age), movedNumbers, 2 * age, 2);
        }
        orders = moved;
        numbers = movedNumbers;
        oldest = 0;
    }
}
