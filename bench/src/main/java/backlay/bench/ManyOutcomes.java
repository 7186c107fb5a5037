package backlay.bench;

import static java.util.Objects.requireNonNull;

import backlay.engine.Engine;
import backlay.engine.account.AccountSettings;
import backlay.engine.account.ApiKey;
import backlay.engine.account.Transfer;
import backlay.engine.command.Answer;
import backlay.engine.command.Command;
import backlay.engine.command.Request;
import backlay.engine.event.EventChange;
import backlay.engine.id.MarketId;
import backlay.engine.id.OrderId;
import backlay.engine.market.Outcome;
import backlay.engine.odds.ImpliedOdds;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Side;
import backlay.engine.order.OrderTerms;
import backlay.engine.order.TimeInForce;
import backlay.engine.update.UpdateSink;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/**
 * One command in a market of 64 outcomes with 50 levels on each side of each, from the engine's door to its last update,
 * so with the implied depth of every outcome worked out again. The field runs from a favourite at about 4.7 to outsiders
 * at about 300, and every price is a two-place decimal of its own, which is the hard case for exact sums.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 2)
@Measurement(iterations = 3, time = 2)
@Fork(value = 1, jvmArgs = "-XX:+UseParallelGC")
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class ManyOutcomes {
    private static final int OUTCOMES = 64;
    private static final int LEVELS = 50;
    private static final MarketId MARKET = new MarketId(0, 1);
    private static final String TAKER = "taker";

    /** Each request takes a millisecond of the engine's time, and the market is suspended once it is due to start. */
    private static final long STARTS_AT = Duration.ofDays(365).toMillis();

    private final int[] fairHundredths = new int[OUTCOMES];
    private Engine engine;
    private UpdateSink sink;
    private Random random;
    private long requests;
    private @Nullable OrderId resting;

    @Setup(Level.Iteration)
    public void fillTheBooks(Blackhole updates) {
        engine = new Engine(0);
        sink = (at, update) -> updates.consume(update);
        random = new Random(64);
        resting = null;
        engine.apply(0, null, new Command.Open(1), sink);
        send(new Command.PutEvent(
                "cup", new EventChange("GOLF", null, null, STARTS_AT, null, null, null, "The cup", null)));
        List<Outcome> field = IntStream.range(0, OUTCOMES)
                .mapToObj(n -> new Outcome("r" + n, "Runner " + n))
                .toList();
        send(new Command.AddWinnerMarket("cup", "Winner", field, null));
        fund(TAKER);

        double harmonic =
                IntStream.rangeClosed(1, OUTCOMES).mapToDouble(n -> 1.0 / n).sum();
        for (int outcome = 0; outcome < OUTCOMES; outcome++) {
            fairHundredths[outcome] = (int) (100 * harmonic * (outcome + 1));
            fund("maker-" + outcome);
        }
        // Outcome by outcome, so that there is no implied depth to work out until the last one.
        for (int outcome = 0; outcome < OUTCOMES; outcome++) {
            for (int level = 2; level < 2 + LEVELS; level++) {
                for (Side side : Side.values()) {
                    // In proportion to the chance, as quotes are, and large enough to outlast an iteration.
                    long stakeCents = random.nextLong(200, 1_000) * 40_000_000 / fairHundredths[outcome];
                    place(
                            "maker-" + outcome,
                            outcome,
                            OrderTerms.limit(side, stakeCents, away(outcome, side, level), TimeInForce.GTC));
                }
            }
        }
    }

    /** By turns, an order that becomes the best on its side, and its cancel. */
    @Benchmark
    public Answer quote() {
        if (resting != null) {
            Command cancel = new Command.CancelOrder(TAKER, resting);
            resting = null;
            return send(cancel);
        }
        int outcome = random.nextInt(OUTCOMES);
        Side side = random.nextBoolean() ? Side.BACK : Side.LAY;
        Answer.OfOrder placed = place(
                TAKER,
                outcome,
                OrderTerms.limit(side, random.nextLong(100, 10_000), away(outcome, side, 1), TimeInForce.GTC));
        resting = placed.order().id();
        return placed;
    }

    /** An order that trades with an order on each of the other 63 outcomes. */
    @Benchmark
    public Answer crossMatch() {
        // Only on the favourite are the implied odds better than the direct ones, once those are out of the way.
        Answer.OfOrder placed =
                place(TAKER, 0, OrderTerms.limit(Side.BACK, random.nextLong(100, 200), Odds.EVENS, TimeInForce.FOK));
        if (!(placed.order().fills().recent().get(0).odds() instanceof ImpliedOdds)) {
            throw new IllegalStateException("the order did not cross-match: " + placed);
        }
        return placed;
    }

    /** So many steps of 0.4% from the fair price. The favourite's lays start far off, so that its backs cross-match. */
    private Odds away(int outcome, Side side, int steps) {
        int fair = fairHundredths[outcome];
        int step = Math.max(1, fair / 250);
        int lays = fair - step * steps - (outcome == 0 ? fair / 10 : 0);
        return new Odds((side == Side.BACK ? fair + step * steps : lays) - 100, 100);
    }

    private void fund(String account) {
        send(new Command.OpenAccount(
                account, AccountSettings.Change.NONE, new ApiKey.Draft(account, account, ApiKey.Scope.WRITE, account)));
        send(new Command.MoveMoney(account, Transfer.Kind.DEPOSIT, 100_000_000_000L, "opening"));
    }

    private Answer.OfOrder place(String account, int outcome, OrderTerms terms) {
        return (Answer.OfOrder) send(new Command.PlaceOrder(account, MARKET, "r" + outcome, terms));
    }

    private Answer send(Command command) {
        Request request = new Request(ApiKey.ROOT_ID, new Request.Token(0, ++requests), 0, false);
        Answer answer = requireNonNull(engine.apply(requests, request, command, sink));
        if (answer instanceof Answer.Refused refused) {
            throw new IllegalStateException(refused.detail());
        }
        return answer;
    }
}
