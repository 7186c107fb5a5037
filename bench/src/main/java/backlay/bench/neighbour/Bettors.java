package backlay.bench.neighbour;

import backlay.bench.betting.Population;
import backlay.core.view.Query;
import backlay.core.view.ReplyKey;
import backlay.core.view.Tables;
import backlay.engine.account.ApiKey;
import backlay.engine.command.Answer;
import backlay.engine.command.Code;
import backlay.engine.command.Command;
import backlay.engine.command.Refusals;
import backlay.engine.command.Request;
import backlay.engine.event.EventChange;
import backlay.engine.event.EventStatus;
import backlay.engine.id.MarketId;
import backlay.engine.id.OrderId;
import backlay.engine.market.Outcome;
import backlay.engine.order.OrderState;
import backlay.protocol.log.CommandCodec;
import backlay.protocol.log.CommandRecord;
import backlay.server.EmbeddedExchange;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The account that sends a load, and those whose orders it finds in the books. Each waits out a budget, as a bot would. */
final class Bettors {
    static final int ACCOUNTS = 24;

    /** Account 0 is the neighbour's. */
    static final int BUSY = 1;

    static final int FIRST_OTHER = 2;

    /** As many writes as the API lets one caller have waiting. */
    private static final int IN_FLIGHT = 8;

    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final EmbeddedExchange exchange;
    private final Population population = new Population(ACCOUNTS, 1);
    private int events;

    Bettors(EmbeddedExchange exchange) {
        this.exchange = exchange;
    }

    String name(int account) {
        return population.account(account);
    }

    /** On an event of its own. Its outcomes are named by their numbers. */
    MarketId market(int outcomes) {
        return market(outcomes, null);
    }

    /** As {@link #market}, but in play, with a bet delay of a second. */
    MarketId marketInPlay() {
        return market(2, EventStatus.LIVE);
    }

    /** Places orders that all must get in, and gives their ids. */
    List<OrderId> place(int account, int count, IntFunction<Command.Placement> order) {
        List<OrderId> placed = new ArrayList<>();
        while (placed.size() < count) {
            int size = Math.min(Command.Batch.MAX_ITEMS, count - placed.size());
            Command batch = batch(account, size, index -> order.apply(placed.size() + index));
            for (Answer item : ((Answer.OfBatch) ask(batch)).place()) {
                if (item instanceof Answer.OfOrder of) {
                    placed.add(of.order().id());
                } else if (!item.equals(Refusals.tooMuchWork())) {
                    throw new IllegalStateException("an order was refused: " + item);
                }
            }
        }
        return placed;
    }

    Command batch(int account, int count, IntFunction<Command.Placement> order) {
        return new Command.Batch(
                name(account),
                List.of(),
                List.of(),
                IntStream.range(0, count).mapToObj(order).toList());
    }

    /** A command that is refused for its sender's budget is sent again, and any other refusal is a fault. */
    Answer ask(Command command) {
        while (true) {
            ThreadLocalRandom random = ThreadLocalRandom.current();
            Request request =
                    new Request(ApiKey.ROOT_ID, new Request.Token(random.nextLong(), random.nextLong()), 0, false);
            // A record that is lost shows as an answer that never comes.
            var unused = exchange.commands().append(0, CommandCodec.encode(new CommandRecord(0, request, command)));
            Answer answer = exchange.views()
                    .replies()
                    .await(ReplyKey.of(0, request), PATIENCE)
                    .join()
                    .orElseThrow();
            if (!(answer instanceof Answer.Refused refused)) {
                return answer;
            } else if (refused.code() != Code.RATE_LIMITED) {
                throw new IllegalStateException("a command was refused: " + refused.detail());
            }
            pause(Duration.ofMillis(50));
        }
    }

    /** Sends them as fast as it may. */
    void send(List<Command> commands) {
        ExecutorService senders = Executors.newFixedThreadPool(IN_FLIGHT);
        try {
            commands.stream()
                    .map(command -> CompletableFuture.supplyAsync(() -> ask(command), senders))
                    .toList()
                    .forEach(CompletableFuture::join);
        } finally {
            senders.shutdown();
        }
    }

    /** Waits until the account has no live order left, which shows that the work that was put off is done. */
    void awaitNoLiveOrders(int account) {
        Query<OrderState> any = Tables.HOME.liveOrders(name(account)).first(1);
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (exchange.views().read(List.of(any)).first(any).isPresent()) {
            if (System.nanoTime() > deadline) {
                throw new IllegalStateException(name(account) + " still has live orders");
            }
            pause(Duration.ofMillis(20));
        }
    }

    private static void pause(Duration time) {
        LockSupport.parkNanos(time.toNanos());
    }

    private MarketId market(int outcomes, @Nullable EventStatus status) {
        String event = "event-" + events++;
        long startsAt = System.currentTimeMillis() + Duration.ofDays(1).toMillis();
        ask(new Command.PutEvent(event, new EventChange("RACING", null, null, startsAt, status, null, null, event, 1)));
        List<Outcome> runners = IntStream.range(0, outcomes)
                .mapToObj(n -> new Outcome(Integer.toString(n), "Runner " + n))
                .toList();
        return ((Answer.OfMarket) ask(new Command.AddWinnerMarket(event, "Winner", runners, null)))
                .market()
                .id();
    }
}
