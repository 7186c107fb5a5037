package backlay.bench.size;

import backlay.bench.betting.Population;
import backlay.engine.command.Command;
import backlay.engine.id.OrderId;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Side;
import backlay.engine.order.OrderTerms;
import backlay.engine.order.TimeInForce;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Bettors who keep 200 orders resting in each game: 50 of them with 4 each, over 20 prices a side.
 * Nothing trades, so the orders' ids are known without reading the answers.
 */
final class Crowd {
    static final int FULL_GAMES = 5_000;
    static final int ORDERS_A_GAME = 200;

    private static final int ORDERS_A_BETTOR = 4;
    private static final int PRICES_A_SIDE = 20;

    final Population population;
    private final int accounts;
    private final SplittableRandom random = new SplittableRandom(1);

    /** The number of the order in each seat. A seat's game and account never change. */
    private final int[] seats;

    private int lastOrder;
    private int lastSeat;

    /** With two accounts for each game. */
    Crowd(int games) {
        this(games, 2 * games);
    }

    /** As it stands once it has {@linkplain #arrive arrived}. */
    Crowd(int games, int accounts) {
        this.accounts = accounts;
        population = new Population(accounts, games);
        seats = IntStream.rangeClosed(1, games * ORDERS_A_GAME).toArray();
        lastOrder = seats.length;
        lastSeat = seats.length - 1;
    }

    int orders() {
        return seats.length;
    }

    /** Fills the books of an exchange that has the population, and has had no order. */
    void arrive(Consumer<Command> exchange) {
        for (int first = 0; first < seats.length; first += ORDERS_A_BETTOR) {
            int seat = first;
            List<Command.Placement> orders = Stream.generate(() ->
                            new Command.Placement(population.market(gameOf(seat)), Population.HOME, terms(), null, 0))
                    .limit(ORDERS_A_BETTOR)
                    .toList();
            exchange.accept(new Command.Batch(accountOf(seat), List.of(), List.of(), orders));
        }
    }

    /** Sends so many commands: by turns, a cancel of any order, and a new order in its place. */
    void churn(int commands, Consumer<Command> exchange) {
        for (int sent = 0; sent < commands; sent += 2) {
            replace(random.nextInt(seats.length), exchange);
        }
    }

    void replaceNewest(Consumer<Command> exchange) {
        replace(lastSeat, exchange);
    }

    private void replace(int seat, Consumer<Command> exchange) {
        exchange.accept(new Command.CancelOrder(accountOf(seat), new OrderId(0, seats[seat])));
        exchange.accept(
                new Command.PlaceOrder(accountOf(seat), population.market(gameOf(seat)), Population.HOME, terms()));
        seats[seat] = ++lastOrder;
        lastSeat = seat;
    }

    private static int gameOf(int seat) {
        return seat / ORDERS_A_GAME;
    }

    private String accountOf(int seat) {
        return population.account(seat / ORDERS_A_BETTOR % accounts);
    }

    /** Each has odds of its own, as it would if it had been read from the log. */
    private OrderTerms terms() {
        Side side = random.nextBoolean() ? Side.BACK : Side.LAY;
        int away = 1 + random.nextInt(PRICES_A_SIDE);
        Odds odds = new Odds(side == Side.BACK ? 100 + away : 100 - away, 100);
        return OrderTerms.limit(side, random.nextLong(100, 10_000), odds, TimeInForce.GTC);
    }
}
