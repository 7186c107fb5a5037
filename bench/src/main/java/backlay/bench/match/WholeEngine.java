package backlay.bench.match;

import backlay.bench.betting.BareEngine;
import backlay.bench.betting.Population;
import backlay.bench.flow.Flow;
import backlay.bench.flow.Instruction;
import backlay.engine.command.Command;
import backlay.engine.id.OrderId;
import backlay.engine.money.Money;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Side;
import backlay.engine.order.Bet;
import backlay.engine.order.OrderTerms;
import backlay.engine.order.TimeInForce;
import backlay.engine.update.Update;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.agrona.collections.Long2LongHashMap;

/**
 * The product's engine, from a request to its last update. A book is a market, a buyer lays and a seller backs, a size is
 * a stake, and the flow's prices become the decimal odds 1.01, 1.02 and so on.
 */
final class WholeEngine implements Venue {
    /** As the rules limit it. */
    static final int MOST_ORDERS_MET = 1_000;

    private static final int HUNDRED = 100;

    private final List<Instruction> instructions;
    private final long[] prices;
    private final Odds[] odds;

    /** For each instruction: its price's place among the prices, and the number that the engine gives its order. */
    private final int[] ranks;

    private final int[] numbers;

    /** For each of the engine's numbers: the flow's id, and the stake as it was last asked for. */
    private final long[] ids;

    private final long[] stakeCents;

    private final Population population;
    private final BareEngine engine;
    private final Tape tape = new Tape();

    /** Every update is put here, or the compiler could leave out the making of those that nobody reads. */
    private final Update[] latest = new Update[64];

    private int updates;

    WholeEngine(Flow flow) {
        instructions = flow.instructions();
        prices = pricesOf(flow);
        odds = IntStream.rangeClosed(1, prices.length)
                .mapToObj(hundredths -> new Odds(hundredths, HUNDRED))
                .toArray(Odds[]::new);
        ranks = instructions.stream()
                .mapToInt(instruction -> Arrays.binarySearch(prices, instruction.price()))
                .toArray();
        numbers = new int[instructions.size()];
        ids = new long
                [1 + (int) instructions.stream().filter(Instruction::places).count()];
        stakeCents = new long[ids.length];
        numberTheOrders();
        population = new Population(flow.accounts(), flow.books());
        engine = new BareEngine(population, (at, update) -> hear(update));
    }

    /** Whether the stakes, odds and liabilities that the flow needs are all within the rules' limits. */
    static boolean canExpress(Flow flow) {
        long longestOdds = pricesOf(flow).length / HUNDRED + 1L;
        long largestCents = HUNDRED
                * flow.instructions().stream()
                        .mapToLong(Instruction::size)
                        .max()
                        .orElse(0);
        return longestOdds <= Odds.LONGEST.numerator()
                && largestCents <= OrderTerms.MAX_STAKE_CENTS
                && largestCents * longestOdds <= Money.MAX_CENTS / flow.accounts();
    }

    @Override
    public void play(int from, int to) {
        for (int index = from; index < to; index++) {
            play(instructions.get(index), numbers[index], ranks[index]);
        }
    }

    @Override
    public Tape.Outcome outcome() {
        return tape.outcome(engine.liveOrders());
    }

    private void play(Instruction instruction, int number, int rank) {
        String account = population.account(instruction.account());
        OrderId order = new OrderId(0, number);
        switch (instruction.kind()) {
            case LIMIT, IOC -> {
                stakeCents[number] = HUNDRED * instruction.size();
                OrderTerms terms = OrderTerms.limit(
                        instruction.buys() ? Side.LAY : Side.BACK,
                        stakeCents[number],
                        odds[rank],
                        instruction.kind() == Instruction.Kind.IOC ? TimeInForce.IOC : TimeInForce.GTC);
                engine.insist(
                        new Command.PlaceOrder(account, population.market(instruction.book()), Population.HOME, terms));
            }
            case CANCEL -> engine.send(new Command.CancelOrder(account, order));
            case MOVE -> engine.send(new Command.AmendOrder(account, new Command.Amendment(order, null, odds[rank])));
            case REDUCE -> {
                stakeCents[number] -= HUNDRED * instruction.size();
                engine.send(
                        stakeCents[number] <= 0
                                ? new Command.CancelOrder(account, order)
                                : new Command.AmendOrder(
                                        account, new Command.Amendment(order, stakeCents[number], null)));
            }
        }
    }

    private void hear(Update update) {
        latest[updates++ & (latest.length - 1)] = update;
        if (update instanceof Update.BetStruck struck && struck.bet().role() == Bet.Role.MAKER) {
            Bet bet = struck.bet();
            long hundredths = bet.fill().odds().profit(HUNDRED);
            tape.trade(
                    ids[(int) bet.order().number()],
                    prices[(int) hundredths - 1],
                    bet.fill().stakeMillionths() / Money.toMillionths(HUNDRED));
        }
    }

    /** An order that has not been placed gets 0, which the engine never gives. */
    private void numberTheOrders() {
        Long2LongHashMap byId = new Long2LongHashMap(0);
        for (int index = 0; index < numbers.length; index++) {
            Instruction instruction = instructions.get(index);
            if (instruction.places()) {
                ids[byId.size() + 1] = instruction.order();
                byId.put(instruction.order(), byId.size() + 1L);
            }
            numbers[index] = (int) byId.get(instruction.order());
        }
    }

    private static long[] pricesOf(Flow flow) {
        return flow.instructions().stream()
                .mapToLong(Instruction::price)
                .filter(price -> price > 0)
                .distinct()
                .sorted()
                .toArray();
    }
}
