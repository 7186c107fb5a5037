package backlay.aws.redis;

import static org.assertj.core.api.Assertions.assertThat;

import backlay.core.channel.Channel;
import backlay.core.channel.Message;
import backlay.core.view.Change;
import backlay.core.view.ProjectedEngine;
import backlay.core.view.Tables;
import backlay.engine.command.Code;
import backlay.engine.command.Command;
import backlay.engine.event.EventChange;
import backlay.engine.event.EventStatus;
import backlay.engine.event.Score;
import backlay.engine.id.MarketId;
import backlay.engine.market.Outcome;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Side;
import backlay.engine.order.OrderTerms;
import backlay.engine.order.OrderType;
import backlay.engine.order.TimeInForce;
import backlay.engine.update.Update;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What Redis keeps, by its own account. */
class RedisGrowthTest extends OnRedis {
    private static final long BUDGET_BYTES = 1 << 20;

    @ParameterizedTest
    @ValueSource(ints = {10, 200, 5_000})
    void fewReplayBuffersOrManyTakeNoMoreThanTheirBudget(int buffers) {
        rebuild(views);
        Random random = new Random(1);
        long[] last = new long[buffers];
        for (int commit = 0; commit < 30; commit++) {
            Stream<Change> appends = random.ints(100, 0, buffers).mapToObj(n -> {
                Channel channel = Channel.ofAccount("bettor-" + n);
                Update update = new Update.Refused(Code.NOT_FOUND, "x".repeat(random.nextInt(20, 400)));
                return new Change.Append(
                        channel,
                        Stream.generate(() -> new Message(channel, 0, ++last[n], 0, update))
                                .limit(1 + random.nextInt(12))
                                .toList());
            });
            Stream<Change> trim = Stream.of(new Change.Trim(0, BUDGET_BYTES, 0));
            views.commit(0, offset(0), offset(0), Stream.concat(appends, trim).toList());
        }

        long bytes = admin.keys(HOME.everyTable()).stream()
                .mapToLong(key -> admin.memoryUsage(key, 0))
                .sum();
        assertThat(bytes).isBetween(BUDGET_BYTES / 2, BUDGET_BYTES);
    }

    @Test
    void aGameThatHasRetiredLeavesOnlyItsBettorsClosedOrders() {
        ProjectedEngine engine = new ProjectedEngine(views);
        List.of("ann", "bob").forEach(engine::openAccount);
        engine.addGame("game", "NFL", "Owls", "Foxes", ProjectedEngine.KICK_OFF);
        List<Outcome> runners = List.of(new Outcome("home", "H"), new Outcome("x", "X"), new Outcome("y", "Y"));
        engine.apply(new Command.AddWinnerMarket("game", "First to score", runners, null));
        for (MarketId market : List.of(new MarketId(0, 1), new MarketId(0, 2))) {
            engine.apply(new Command.PlaceOrder("ann", market, "home", order(Side.BACK, 500, "ann-" + market)));
            engine.apply(new Command.PlaceOrder("bob", market, "home", order(Side.LAY, 200, "bob-" + market)));
        }
        engine.commit();
        assertThat(admin.hgetAll("backlay:0:table:book:m0-1:home:back:rows"))
                .as("the book, as the manual shows it")
                .containsExactly(Map.entry("0000000000000002", """
        {"order":"o0-1","account":"ann","outcome":"home","side":"BACK","odds":"1/1",\
        "remainingMillionths":3000000,"allOrNone":false}"""));
        assertThat(tables()).contains("live-orders:ann:terms:tag:bot", "events:terms:text:owl");

        engine.pass(Duration.ofHours(27));
        EventChange over = new EventChange(null, null, null, null, EventStatus.FINAL, new Score(1, 0), null);
        engine.apply(new Command.ChangeEvent("game", over, null));
        engine.apply(new Command.SettleMarket(new MarketId(0, 2), List.of("x"), null));
        engine.commit();
        engine.pass(Duration.ofDays(4));
        engine.commit();

        assertThat(tables())
                .allMatch(key -> key.matches("(accounts|keys|ledger|leagues|sequences|replay|closed-orders):.*"
                        + "|messages:(account:.*|events|operator)"));
        assertThat(tables()).noneMatch(key -> key.startsWith("sequences:EVENT:"));
        assertThat(admin.hkeys(HOME.rows(Tables.HOME.sequences(Channel.Kind.ACCOUNT))))
                .containsExactlyInAnyOrder("ann", "bob");
        assertThat(admin.zcard(HOME.budget() + ":bytes")).isEqualTo(4);
    }

    private List<String> tables() {
        return admin.keys(HOME.everyTable()).stream()
                .map(key -> key.substring("backlay:0:table:".length()))
                .toList();
    }

    private static OrderTerms order(Side side, long cents, String clientOrderId) {
        return new OrderTerms(side, cents, Odds.EVENS, OrderType.LIMIT, TimeInForce.GTC, clientOrderId, "bot", null);
    }
}
