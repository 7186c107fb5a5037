package backlay.engine.trading;

import static java.util.Collections.unmodifiableList;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import backlay.engine.id.OrderId;
import backlay.engine.market.MarketState;
import backlay.engine.order.OrderState;
import backlay.engine.risk.Account;
import backlay.engine.risk.Accounts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@link Market} as immutable values, with its live orders position by position. Sorting them is left to the restore, which pauses nobody. */
public record SavedMarket(
        MarketState state,
        long openedAt,
        boolean settledEarly,
        @Nullable Boolean settledByHand,
        @Nullable Boolean suspendedByOperator,
        List<SavedPosition> positions,
        List<OrderState> orders,
        @Nullable List<OrderId> blocked,
        MarketBets.@Nullable Saved bets,
        @Nullable Boolean lapsing) {

    /** A position, with its result in each of its payoff's cases, if it has bets. */
    public record SavedPosition(
            String account, boolean hasBets, List<Long> resultsMillionths, Position.@Nullable Settled settled) {}

    public static SavedMarket of(Market market) {
        List<SavedPosition> positions = new ArrayList<>(market.positions.size());
        List<OrderState> orders = new ArrayList<>();
        for (Position position : market.positions) {
            positions.add(save(position));
            position.forEachOrder(order -> orders.add(order.state()));
        }
        List<OrderId> blocked = market.books.allOrNone.stream()
                .filter(order -> order.blocked)
                .map(order -> order.state().id())
                .toList();
        return new SavedMarket(
                market.state(),
                market.lifecycle.openedAt,
                market.lifecycle.settledEarly,
                market.lifecycle.settledByHand,
                market.lifecycle.isSuspendedByOperator(),
                unmodifiableList(positions),
                unmodifiableList(orders),
                blocked.isEmpty() ? null : blocked,
                market.bets.save(),
                market.lifecycle.lapsing);
    }

    /** Builds the market again, and takes its positions' holds from the accounts. */
    public Market restore(ParentEvent event, Markets markets, Accounts accounts) {
        Market market = markets.add(event, state);
        market.lifecycle.openedAt = openedAt;
        market.lifecycle.settledEarly = settledEarly;
        market.lifecycle.settledByHand = requireNonNullElse(settledByHand, false);
        market.lifecycle.suspendByOperator(
                requireNonNullElse(suspendedByOperator, market.lifecycle.isSuspendedByOperator()));
        positions.forEach(position -> restore(market, requireNonNull(accounts.find(position.account)), position));
        for (OrderState order : orders) {
            Account account = requireNonNull(accounts.find(order.account()));
            market.orders.add(
                    market.positions.of(account),
                    market.indexOf(order.selection().outcome()),
                    order);
        }
        market.positions.liveOrders().forEach(Order::resume);
        market.lifecycle.lapsing = requireNonNullElse(lapsing, false);
        if (bets != null) {
            market.bets.restore(bets, accounts);
        }
        requireNonNullElse(blocked, List.<OrderId>of())
                .forEach(id -> requireNonNull(market.orders.find(id)).blocked = true);
        return market;
    }

    private static SavedPosition save(Position position) {
        Long[] results = new Long[position.hasBets ? position.exposure.cases() : 0];
        Arrays.setAll(results, position::resultMillionths);
        return new SavedPosition(position.account().id(), position.hasBets, List.of(results), position.settled());
    }

    private static void restore(Market market, Account account, SavedPosition saved) {
        Position position = market.positions.of(account);
        position.join();
        position.hasBets = saved.hasBets;
        market.positions.haveBets |= saved.hasBets;
        for (int winner = 0; winner < saved.resultsMillionths.size(); winner++) {
            position.exposure.addResult(winner, saved.resultsMillionths.get(winner));
        }
        if (saved.settled == null) {
            position.told = true;
            position.rehold();
        } else {
            position.settle(saved.settled);
        }
    }
}
