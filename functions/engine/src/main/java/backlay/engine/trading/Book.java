package backlay.engine.trading;

import static java.util.Objects.requireNonNull;

import backlay.engine.book.Level;
import backlay.engine.book.PriceQueue;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Side;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** The backs and lays that rest on one outcome. In a two-outcome market it serves both outcomes. */
public final class Book {
    private final Market market;
    public final int outcome;
    private final PriceQueue<Order> backs = new PriceQueue<>(this::levelFor);
    private final PriceQueue<Order> lays = new PriceQueue<>(this::levelFor);

    Book(Market market, int outcome) {
        this.market = market;
        this.outcome = outcome;
    }

    /** The orders on one side, as on the book's own outcome. */
    public PriceQueue<Order> queue(Side side) {
        return side == Side.BACK ? backs : lays;
    }

    void add(Order order) {
        Side side = sideOf(order);
        queue(side).add(order, side.rank(oddsOf(order)));
        resize(order, order.remainingMillionths());
        if (order.isAllOrNone()) {
            market.books.allOrNone.add(order);
        }
    }

    /** A resting order's remainder is changing by this much. One that trades only whole is left out of the depth. */
    void resize(Order order, long millionths) {
        for (int index = 0; index < market.books.allOrNone.size(); index++) {
            market.books.allOrNone.get(index).reconsider(order);
        }
        if (millionths != 0 && !order.isAllOrNone()) {
            PriceLevel priceLevel = requireNonNull(order.priceLevel());
            priceLevel.add(order.outcome() != outcome, millionths);
            market.depth.note(priceLevel);
        }
    }

    void remove(Order order) {
        resize(order, -order.remainingMillionths());
        queue(requireNonNull(order.priceLevel()).side).remove(order);

        if (order.isAllOrNone()) {
            market.books.allOrNone.remove(order);
        }
    }

    /** One side's levels, best first. */
    public Iterator<PriceLevel> priceLevels(Side side) {
        return new Iterator<>() {
            private @Nullable Level<Order> next = queue(side).bestLevel();

            @Override
            public boolean hasNext() {
                return next != null;
            }

            @Override
            public PriceLevel next() {
                PriceLevel priceLevel = (PriceLevel) requireNonNull(next);
                next = priceLevel.worse();
                return priceLevel;
            }
        };
    }

    /** The stake at these odds in a book that serves one outcome. */
    public long millionthsAt(Side side, Odds odds) {
        return queue(side).levelAt(side.rank(odds)) instanceof PriceLevel level ? level.directMillionths() : 0;
    }

    private PriceLevel levelFor(Order first) {
        Odds odds = oddsOf(first);
        return new PriceLevel(this, sideOf(first), odds, market.oddsPool.mirror(odds));
    }

    private Side sideOf(Order order) {
        return order.outcome() == outcome ? order.side() : order.side().opposite();
    }

    private Odds oddsOf(Order order) {
        return order.outcome() == outcome ? order.odds() : market.oddsPool.mirror(order.odds());
    }
}
