package backlay.engine.model;

import backlay.engine.fixture.Balance;
import backlay.engine.fixture.Observer;
import backlay.engine.fixture.Progress;
import backlay.engine.fixture.Scenario;
import backlay.engine.id.MarketId;
import backlay.engine.id.OrderId;
import backlay.engine.market.Depth;
import backlay.engine.market.MarketState;
import backlay.engine.market.MarketStatus;
import backlay.engine.money.Fraction;
import backlay.engine.odds.Price;
import backlay.engine.odds.Side;
import backlay.engine.order.KeptBet;
import backlay.engine.order.OrderState;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All that the engine and the model must agree on. */
record Picture(
        Map<String, Balance> balances,
        Map<OrderId, Order> orders,
        Map<MarketId, Market> markets,
        Map<Observer.Holding, Payment> payments,
        long houseCents) {

    /** The rules give a waiting cash-out no remainder, so it is left out. */
    record Order(Progress progress, List<Slice> fills) {
        static Order of(OrderState order) {
            List<Slice> fills = order.fills().recent().stream()
                    .map(fill -> new Slice(fill.odds().fraction(), fill.stakeMillionths(), fill.profitMillionths()))
                    .toList();
            boolean cashingOut = order.delay() != null && order.delay().isCashOut();
            return new Order(cashingOut ? new Progress(order.status(), null, 0) : Progress.of(order), fills);
        }
    }

    /** A fill, on its order's own outcome. */
    record Slice(Fraction odds, long stakeMillionths, long profitMillionths) {}

    /** A bet that its market keeps. */
    record Wager(String account, String outcome, Side side, Slice fill) {
        static Wager of(KeptBet bet, MarketState market) {
            Slice fill = new Slice(bet.odds().fraction(), bet.stakeMillionths(), bet.profitMillionths());
            return new Wager(bet.account(), market.spec().outcomeIds().get(bet.outcome()), bet.side(), fill);
        }
    }

    /** The version is 0 once trading is over, when no order can name it. */
    record Market(
            MarketStatus status,
            long version,
            Set<Depth> depth,
            Map<String, Fraction> lastOdds,
            long volumeMillionths,
            Map<OrderId, List<Wager>> bets) {
        static Market of(MarketState market, Set<Depth> depth, List<KeptBet> kept) {
            Map<String, Fraction> lastOdds = new HashMap<>();
            for (int index = 0; index < market.quotes().size(); index++) {
                Price last = market.quotes().get(index).lastTraded();
                if (last != null) {
                    lastOdds.put(market.spec().outcomes().get(index).id(), last.fraction());
                }
            }
            long version = market.status().isTrading() ? market.version() : 0;
            return new Market(
                    market.status(),
                    version,
                    depth,
                    lastOdds,
                    market.volumeMillionths().longValueExact(),
                    kept.stream()
                            .collect(Collectors.groupingBy(
                                    bet -> new OrderId(0, bet.order()),
                                    Collectors.mapping(bet -> Wager.of(bet, market), Collectors.toList()))));
        }
    }

    record Payment(int revision, long resultCents, long commissionCents) {
        long netCents() {
            return resultCents - commissionCents;
        }
    }

    /** The engine's: from its updates, but for the figures that a market is asked for. */
    static Picture of(Scenario scenario) {
        Observer seen = scenario.seen();
        return new Picture(
                mapValues(seen.accounts(), account -> new Balance(account.availableCents(), account.heldCents())),
                mapValues(seen.orders(), Order::of),
                mapValues(
                        seen.markets(),
                        told -> Market.of(
                                scenario.engine().market(told.id()).orElseThrow(),
                                seen.depth(told.id()),
                                scenario.engine().bets(told.id()))),
                mapValues(
                        seen.payouts(),
                        payout -> new Payment(payout.revision(), payout.resultCents(), payout.commissionCents())),
                seen.ledger().houseCents());
    }

    /** One line for each thing that stands otherwise in the model, since a whole picture is too long to read. */
    List<String> differencesFrom(Picture model) {
        return Stream.of(
                        differences(balances, model.balances),
                        differences(orders, model.orders),
                        differences(markets, model.markets),
                        differences(payments, model.payments),
                        differences(Map.of("house", houseCents), Map.of("house", model.houseCents)))
                .flatMap(lines -> lines)
                .toList();
    }

    private static <K, V> Stream<String> differences(Map<K, V> engine, Map<K, V> model) {
        return Stream.concat(engine.keySet().stream(), model.keySet().stream())
                .filter(key -> !Objects.equals(engine.get(key), model.get(key)))
                .distinct()
                .map(key -> "%s is %s, but in the model %s".formatted(key, engine.get(key), model.get(key)));
    }

    static <K, A, B> Map<K, B> mapValues(Map<K, A> map, Function<A, B> function) {
        return map.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, entry -> function.apply(entry.getValue())));
    }
}
