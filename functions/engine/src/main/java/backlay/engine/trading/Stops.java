package backlay.engine.trading;

import static java.util.Objects.requireNonNull;

import backlay.engine.book.PriceQueue;
import backlay.engine.odds.Price;
import backlay.engine.odds.Side;
import backlay.engine.order.OrderTerms;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A market's waiting stops. Each outcome and side has a queue with the nearest trigger first, so finding those that a
 * trade has set off looks at no others.
 */
final class Stops {
    private final Market market;

    /** By outcome, and then side. Each is made when its first stop comes. */
    private final Map<Integer, PriceQueue<Order>> queues = new TreeMap<>();

    private int count;

    Stops(Market market) {
        this.market = market;
    }

    /** A back is set off by odds at or below its trigger, and a lay by odds at or above. None is before the first trade. */
    static boolean isTriggered(OrderTerms stop, @Nullable Price lastTraded) {
        return lastTraded != null
                && !lastTraded.beats(requireNonNull(stop.conditions().triggerOdds()), stop.side());
    }

    boolean isEmpty() {
        return count == 0;
    }

    /** Takes out those that the last traded odds set off, oldest first. */
    List<Order> takeTriggered() {
        List<Order> triggered = new ArrayList<>();
        for (PriceQueue<Order> queue : queues.values()) {
            for (Order stop = queue.first(); stop != null && isTriggered(stop); stop = queue.first()) {
                remove(stop);
                triggered.add(stop);
            }
        }
        market.work.spend(triggered.size() / 2);
        triggered.sort(Order.BY_ARRIVAL);
        return triggered;
    }

    /** Also for one that was set off, and must wait for its turn. If the odds have come back by then, it waits on. */
    void add(Order stop) {
        queueOf(stop)
                .add(
                        stop,
                        stop.side()
                                .opposite()
                                .rank(requireNonNull(stop.terms().conditions().triggerOdds())));
        count++;
    }

    void remove(Order stop) {
        queueOf(stop).remove(stop);
        count--;
    }

    private boolean isTriggered(Order stop) {
        return isTriggered(stop.terms(), market.trades.lastOdds(stop.outcome()));
    }

    private PriceQueue<Order> queueOf(Order stop) {
        return queues.computeIfAbsent(
                2 * stop.outcome() + (stop.side() == Side.BACK ? 0 : 1), none -> new PriceQueue<>());
    }
}
