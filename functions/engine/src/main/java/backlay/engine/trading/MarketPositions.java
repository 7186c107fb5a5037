package backlay.engine.trading;

import static java.util.Objects.requireNonNull;

import backlay.engine.risk.Account;
import backlay.engine.risk.Exposure;
import backlay.engine.risk.Payoff;
import java.util.AbstractCollection;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A market's positions, in the order in which they were opened, which is the order in which they are paid. They are linked
 * through themselves and found by number. A linked map would add an entry to each, to be missed in the cache and collected.
 */
public final class MarketPositions extends AbstractCollection<Position> {
    final Payoff payoff;
    private final Market market;
    private final Int2ObjectHashMap<Position> byAccount = new Int2ObjectHashMap<>();
    private @Nullable Position first;
    private @Nullable Position last;
    boolean haveBets;

    MarketPositions(Market market) {
        this.market = market;
        payoff = Payoff.of(market.spec());
    }

    public @Nullable Position find(Account account) {
        return byAccount.get(account.index());
    }

    public boolean haveBets() {
        return haveBets;
    }

    /** Oldest first. */
    public List<Order> liveOrders() {
        List<Order> live = new ArrayList<>();
        forEach(position -> position.forEachOrder(live::add));
        live.sort(Order.BY_ARRIVAL);
        return live;
    }

    @Override
    public int size() {
        return byAccount.size();
    }

    @Override
    public Iterator<Position> iterator() {
        return new Iterator<>() {
            private @Nullable Position next = first;

            @Override
            public boolean hasNext() {
                return next != null;
            }

            @Override
            public Position next() {
                Position position = requireNonNull(next);
                next = position.openedAfter;
                return position;
            }
        };
    }

    /** The account's position, or an empty one that joins the market with its first order. */
    Position of(Account account) {
        Position position = find(account);
        return position != null ? position : new Position(market.orders.portfolioOf(account), market);
    }

    Exposure newExposure() {
        return new Exposure(payoff.cases(market.outcomeCount()));
    }

    /** One that is here already keeps its place. */
    void join(Position position) {
        if (byAccount.put(position.account().index(), position) != null) {
            return;
        }
        position.openedBefore = last;
        if (last == null) {
            first = position;
        } else {
            last.openedAfter = position;
        }
        last = position;
    }

    void leave(Position position) {
        if (byAccount.remove(position.account().index()) == null) {
            return;
        }
        if (position.openedBefore == null) {
            first = position.openedAfter;
        } else {
            position.openedBefore.openedAfter = position.openedAfter;
        }
        if (position.openedAfter == null) {
            last = position.openedBefore;
        } else {
            position.openedAfter.openedBefore = position.openedBefore;
        }
        position.openedBefore = null;
        position.openedAfter = null;
    }

    /** Some alerts wait until there is money at stake. */
    void noteBet() {
        if (!haveBets) {
            haveBets = true;
            market.event().reviewSoon();
        }
    }
}
