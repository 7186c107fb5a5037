package backlay.bench.size;

import backlay.bench.betting.Population;
import backlay.bench.fork.Fork;
import backlay.core.history.HistoryReader;
import backlay.core.view.MarketQueries;
import backlay.core.view.ViewReader;
import backlay.engine.command.Answer;
import backlay.engine.command.Command;
import backlay.engine.command.Request;
import backlay.engine.command.Settings;
import backlay.engine.id.MarketId;
import backlay.engine.id.Partitions;
import backlay.engine.money.Money;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Side;
import backlay.engine.order.OrderTerms;
import backlay.engine.order.TimeInForce;
import backlay.server.EmbeddedExchange;
import backlay.server.store.ScratchFolder;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.math.BigInteger;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;

/**
 * {@code settle}: the longest that an order in another market waits while the embedded exchange settles 100,000 bets. The
 * work is by account, so it is measured with ten bets to each, and with one.
 */
public final class Settling {
    record Measured(double pauseMillis) {}

    private static final int BETS = 100_000;
    private static final int STAKE_CENTS = 1_000;

    /** History and the audit go on with the payments after the engine has done. */
    private static final Duration WATCHED = Duration.ofSeconds(3);

    private Settling() {}

    public static void run(List<String> arguments, ObjectNode line) throws IOException, InterruptedException {
        line.put("bets", BETS).put("pauseMs", pauseMillis(BETS / 10)).put("oneBetEachPauseMs", pauseMillis(BETS));
    }

    public static void main(String[] args) throws IOException {
        int accounts = Integer.parseInt(args[0]);
        Population population = new Population(accounts, 2);
        try (ScratchFolder data = ScratchFolder.create();
                EmbeddedExchange exchange =
                        EmbeddedExchange.start(data.path(), Settings.DEFAULT, InstantSource.system())) {
            Sender sender = new Sender(exchange, population);
            population.introduce(System.currentTimeMillis(), sender::post);
            for (int bet = 0; bet < BETS; bet++) {
                Side side = bet % 2 == 0 ? Side.BACK : Side.LAY;
                OrderTerms terms = OrderTerms.limit(side, STAKE_CENTS, Odds.EVENS, TimeInForce.GTC);
                sender.post(new Command.PlaceOrder(
                        population.account(bet % accounts), population.market(0), Population.HOME, terms));
            }
            watch(sender);

            Request settle =
                    sender.append(new Command.SettleMarket(population.market(0), List.of(Population.HOME), null));
            double pauseMillis = watchPayments(exchange, sender, population.market(0));
            BigInteger volume =
                    ((Answer.OfMarket) sender.await(settle)).market().volumeMillionths();
            if (volume.longValueExact() != Money.toMillionths((long) BETS * STAKE_CENTS)) {
                throw new IllegalStateException("not every bet was matched: the volume is " + volume);
            }
            Fork.answer(new Measured(pauseMillis));
        }
    }

    private static long pauseMillis(int accounts) throws IOException, InterruptedException {
        System.err.printf("Settling %,d bets of %,d accounts%n", BETS, accounts);
        return Math.round(
                Fork.run(Settling.class, Size.JVM_OPTIONS, List.of(Integer.toString(accounts)), Measured.class)
                        .pauseMillis);
    }

    /** The payments are spread over some seconds, and the watch lasts until after the last. */
    private static double watchPayments(EmbeddedExchange exchange, Sender sender, MarketId market) {
        MarketQueries markets = new MarketQueries(
                new ViewReader(exchange.views(), Partitions.ONE), new HistoryReader(exchange.history()));
        double whilePaying = sender.longestWaitMillis(
                1,
                () -> markets.market(market)
                        .filter(state -> state.settlement() != null && state.paying() == null)
                        .isPresent());
        return Math.max(whilePaying, watch(sender));
    }

    private static double watch(Sender sender) {
        long end = System.nanoTime() + WATCHED.toNanos();
        return sender.longestWaitMillis(1, () -> System.nanoTime() > end);
    }
}
