package backlay.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import backlay.core.history.HistoryReader;
import backlay.core.view.MarketQueries;
import backlay.core.view.ViewReader;
import backlay.engine.account.AccountSettings;
import backlay.engine.account.ApiKey;
import backlay.engine.account.Transfer;
import backlay.engine.command.Command;
import backlay.engine.command.Settings;
import backlay.engine.event.EventChange;
import backlay.engine.id.MarketId;
import backlay.engine.id.Partitions;
import backlay.engine.market.MarketState;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Side;
import backlay.engine.order.OrderTerms;
import backlay.engine.order.TimeInForce;
import backlay.protocol.log.CommandCodec;
import backlay.protocol.log.CommandRecord;
import backlay.protocol.log.Script;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class MissingBetsTest {
    private static final MarketId MARKET = new MarketId(0, 1);

    @TempDir
    Path data;

    private long requests;

    /** Each account has more than one read of history gives, and they take several records. */
    @Test
    void betsThatWereDroppedComeBackAfterARestartWithMoreMemory() {
        try (EmbeddedExchange exchange = start(10_000)) {
            for (String account : List.of("ann", "bob")) {
                ApiKey.Draft key = new ApiKey.Draft(account, account, ApiKey.Scope.WRITE, account);
                send(exchange, new Command.OpenAccount(account, AccountSettings.Change.NONE, key));
                send(exchange, new Command.MoveMoney(account, Transfer.Kind.DEPOSIT, 1_000_000, "opening"));
            }
            send(
                    exchange,
                    new Command.PutEvent(
                            "game", new EventChange("L", "H", "A", Long.MAX_VALUE >> 16, null, null, null)));
            for (int round = 0; round < 11; round++) {
                send(exchange, hundredOrders("ann", Side.BACK));
                send(exchange, hundredOrders("bob", Side.LAY));
                long volume = (round + 1) * 200_000_000L;
                await().until(() -> market(exchange)
                        .filter(state -> state.volumeMillionths().longValue() == volume)
                        .isPresent());
            }
            assertThat(market(exchange).orElseThrow().betsIncomplete()).isTrue();
        }

        try (EmbeddedExchange exchange = start(1_000_000)) {
            await().until(() -> market(exchange).orElseThrow().betsIncomplete() == null);
        }
    }

    private EmbeddedExchange start(long betBytes) {
        Settings settings = new Settings(300, "UTC", 1000, null, new Settings.Budgets(1 << 30, 1 << 30, betBytes));
        return EmbeddedExchange.start(data, settings, InstantSource.system());
    }

    private static Command hundredOrders(String account, Side side) {
        OrderTerms terms = OrderTerms.limit(side, 100, Odds.EVENS, TimeInForce.GTC);
        return new Command.Batch(
                account,
                List.of(),
                List.of(),
                Collections.nCopies(100, new Command.Placement(MARKET, "home", terms, null, 0)));
    }

    private void send(EmbeddedExchange exchange, Command command) {
        exchange.commands()
                .append(0, CommandCodec.encode(new CommandRecord(0, Script.request(++requests), command)))
                .join();
    }

    private static Optional<MarketState> market(EmbeddedExchange exchange) {
        return new MarketQueries(
                        new ViewReader(exchange.views(), Partitions.ONE), new HistoryReader(exchange.history()))
                .market(MARKET);
    }
}
