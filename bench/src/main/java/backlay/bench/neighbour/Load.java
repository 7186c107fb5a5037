package backlay.bench.neighbour;

import static backlay.bench.neighbour.Bettors.BUSY;
import static backlay.bench.neighbour.Bettors.FIRST_OTHER;
import static backlay.engine.odds.Side.BACK;
import static backlay.engine.odds.Side.LAY;
import static backlay.engine.order.TimeInForce.FOK;
import static backlay.engine.order.TimeInForce.GTC;
import static backlay.engine.order.TimeInForce.IOC;

import backlay.engine.command.Command;
import backlay.engine.id.MarketId;
import backlay.engine.id.OrderId;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Side;
import backlay.engine.order.Conditions;
import backlay.engine.order.OrderFilter;
import backlay.engine.order.OrderTerms;
import backlay.engine.order.OrderType;
import backlay.engine.order.SelfTrade;
import backlay.engine.order.TimeInForce;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The ways in which one account can make the most work for the matcher. */
enum Load {
    /** Each order of a batch gives a hundred all-or-none orders cause to look at 63 books again. */
    ALL_OR_NONE(bettors -> {
        MarketId market = field(bettors, 64, 15);
        Conditions whole = new Conditions(null, null, true, false, SelfTrade.CANCEL_NEW, null, false);
        for (int account = FIRST_OTHER + 1; account <= FIRST_OTHER + 10; account++) {
            bettors.place(account, 10, n -> order(market, 0, BACK, 10_000_000, Odds.SHORTEST, GTC, whole));
        }
        return batches(bettors, 5, n -> order(market, 1 + n % 63, BACK, 100, Odds.LONGEST, GTC, null));
    }),
    /** Market orders, which must walk the books to find that they cannot fill. */
    FILL_OR_KILL(bettors -> {
        MarketId market = field(bettors, 64, 15);
        return batches(bettors, 16, n -> order(market, 0, BACK, 10_000_000, null, FOK, null));
    }),
    /** Orders that each meet a thousand others. */
    SWEEPS(bettors -> {
        MarketId market = bettors.market(2);
        for (int account = FIRST_OTHER; account < FIRST_OTHER + 12; account++) {
            bettors.place(account, 1000, n -> order(market, 0, LAY, 100, hundredths(100 + n), GTC, null));
        }
        return batches(bettors, 12, n -> order(market, 0, BACK, 100_000, Odds.SHORTEST, IOC, null));
    }),
    /** Cross-matches at hundreds of different odds, whose exact sum grows long. */
    THREE_WAY_SWEEPS(bettors -> sweeps(bettors, field(bettors, 3, 1000))),
    /** Cross-matches with 63 legs each. */
    WIDE_SWEEPS(bettors -> sweeps(bettors, field(bettors, 64, 100))),
    /** Single orders, after each of which the implied depth of 64 deep books is worked out again. */
    DEPTH(bettors -> {
        MarketId market = field(bettors, 64, 100);
        Command one = bettors.batch(BUSY, 1, n -> order(market, 1, BACK, 100, Odds.LONGEST, GTC, null));
        return () -> bettors.send(Collections.nCopies(200, one));
    }),
    /** Cancels of orders whose every update repeats a hundred fills. */
    LONG_ORDERS(bettors -> {
        MarketId market = bettors.market(2);
        List<OrderId> orders = new ArrayList<>();
        for (int count = 0; count < 400; count++) {
            Odds better = hundredths(100 + count);
            orders.addAll(bettors.place(BUSY, 1, n -> order(market, 0, LAY, 20_000, better, GTC, null)));
            bettors.place(FIRST_OTHER + count % 20, 100, n -> order(market, 0, BACK, 100, better, IOC, null));
        }
        return () -> bettors.send(Stream.of(orders.subList(0, 200), orders.subList(200, 400))
                .<Command>map(ids -> new Command.Batch(bettors.name(BUSY), ids, List.of(), List.of()))
                .toList());
    }),
    /** One trade sets off a thousand stops, each of which walks a thousand orders in vain. */
    STOPS(bettors -> {
        MarketId market = bettors.market(2);
        bettors.place(FIRST_OTHER, 1000, n -> order(market, 0, LAY, 100, Odds.EVENS, GTC, null));
        bettors.place(FIRST_OTHER + 1, 1000, n -> order(market, 0, LAY, 100, Odds.EVENS, GTC, null));
        Conditions stop = new Conditions(Odds.EVENS, null, false, false, SelfTrade.CANCEL_NEW, null, false);
        bettors.place(BUSY, 1000, n -> order(market, 0, BACK, 150_000, Odds.EVENS, FOK, stop));
        return () -> {
            bettors.place(BUSY, 1, n -> order(market, 0, BACK, 100, Odds.EVENS, IOC, null));
            bettors.awaitNoLiveOrders(BUSY);
        };
    }),
    /** Sweeps that all leave the bet delay at once. */
    BET_DELAY(bettors -> {
        MarketId market = bettors.marketInPlay();
        Conditions postOnly = new Conditions(null, null, false, true, SelfTrade.CANCEL_NEW, null, false);
        for (int account = FIRST_OTHER; account < FIRST_OTHER + 12; account++) {
            bettors.place(account, 1000, n -> order(market, 0, LAY, 100, Odds.EVENS, GTC, postOnly));
        }
        return () -> {
            bettors.place(BUSY, 12, n -> order(market, 0, BACK, 100_000, Odds.EVENS, IOC, null));
            bettors.awaitNoLiveOrders(BUSY);
        };
    }),
    /** As many orders as an account may have are placed with the longest labels, and cancelled by one request. */
    CANCEL_ALL(bettors -> {
        List<MarketId> markets =
                Stream.generate(() -> bettors.market(2)).limit(60).toList();
        return () -> {
            markets.forEach(market -> bettors.place(BUSY, 1000, n -> labelled(market, hundredths(100 + n))));
            bettors.ask(new Command.CancelOrders(bettors.name(BUSY), OrderFilter.ALL));
        };
    }),
    /** 30,000 orders expire in the same millisecond. */
    EXPIRY(bettors -> {
        long expiresAt = System.currentTimeMillis() + 10_000;
        Conditions expiring = new Conditions(null, expiresAt, false, false, SelfTrade.CANCEL_NEW, null, false);
        Stream.generate(() -> bettors.market(2))
                .limit(30)
                .forEach(market -> bettors.place(
                        BUSY, 1000, n -> order(market, 0, LAY, 100, Odds.EVENS, TimeInForce.GTD, expiring)));
        return () -> bettors.awaitNoLiveOrders(BUSY);
    });

    /** Sets the books up, and gives what is to be watched. */
    @SuppressWarnings("ImmutableEnumChecker") // None of them holds any state.
    final Function<Bettors, Runnable> preparation;

    Load(Function<Bettors, Runnable> preparation) {
        this.preparation = preparation;
    }

    /** A market with so many small backs on every outcome but the first, all at different odds, which leave that one a price. */
    private static MarketId field(Bettors bettors, int outcomes, int backsEach) {
        MarketId market = bettors.market(outcomes);
        int backs = (outcomes - 1) * backsEach;
        for (int first = 0; first < backs; first += 1000) {
            int from = first;
            bettors.place(FIRST_OTHER + first / 1000, Math.min(1000, backs - first), n -> {
                int back = from + n;
                Odds odds = hundredths(outcomes == 3 ? 900 + back : 99_000 - back);
                return order(market, 1 + back % (outcomes - 1), BACK, 100 + back % 97, odds, GTC, null);
            });
        }
        return market;
    }

    private static Runnable sweeps(Bettors bettors, MarketId market) {
        return batches(bettors, 12, n -> order(market, 0, BACK, 10_000_000, Odds.SHORTEST, IOC, null));
    }

    private static Runnable batches(Bettors bettors, int count, IntFunction<Command.Placement> order) {
        return () -> bettors.send(Collections.nCopies(count, bettors.batch(BUSY, Command.Batch.MAX_ITEMS, order)));
    }

    private static Odds hundredths(int profit) {
        return new Odds(profit, 100);
    }

    private static Command.Placement labelled(MarketId market, Odds odds) {
        String label = "x".repeat(200);
        return new Command.Placement(
                market, "0", new OrderTerms(LAY, 100, odds, OrderType.LIMIT, GTC, label, label, null), null, 0);
    }

    private static Command.Placement order(
            MarketId market,
            int outcome,
            Side side,
            long stakeCents,
            @Nullable Odds odds,
            TimeInForce lasting,
            @Nullable Conditions conditions) {
        boolean stop = conditions != null && conditions.triggerOdds() != null;
        OrderType type = stop ? OrderType.STOP_LIMIT : odds == null ? OrderType.MARKET : OrderType.LIMIT;
        OrderTerms terms = new OrderTerms(side, stakeCents, odds, type, lasting, null, null, conditions);
        return new Command.Placement(market, Integer.toString(outcome), terms, null, 0);
    }
}
