package backlay.infra;

import static java.util.Objects.requireNonNull;

import backlay.aws.kinesis.UpdatePacket;
import backlay.engine.Engine;
import backlay.engine.account.AccountSettings;
import backlay.engine.account.ApiKey;
import backlay.engine.command.Code;
import backlay.engine.command.Command;
import backlay.engine.command.Request;
import backlay.engine.event.EventChange;
import backlay.engine.event.EventStatus;
import backlay.engine.event.Lines;
import backlay.engine.event.Score;
import backlay.engine.id.MarketId;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Side;
import backlay.engine.order.OrderTerms;
import backlay.engine.order.TimeInForce;
import backlay.engine.update.Update;
import backlay.engine.update.UpdateSink;
import backlay.protocol.log.CommandCodec;
import backlay.protocol.log.CommandRecord;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.LogOffset;
import backlay.protocol.log.Script;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.log.Updates;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Both logs of an exchange that has played a long script, and then one game with what the script leaves to chance. */
final class PlayedLogs {
    private static final long HOUR = 3_600_000;

    private final Engine engine = new Engine(0);
    private final List<LogEntry> commands = new ArrayList<>();
    private final List<LogEntry> packets = new ArrayList<>();
    private final List<UpdateRecord> updates = new ArrayList<>();
    private @Nullable MarketId newestMarket;

    PlayedLogs() {
        Script.of(1, 1_500).forEach(this::apply);
        append(new byte[] {(byte) 0xff, '\n', '"'});
        twoAccountsTradeOnlyWithEachOther();
    }

    List<LogEntry> commands() {
        return List.copyOf(commands);
    }

    /** One for each command that had any updates, as the matcher publishes them. */
    List<LogEntry> packets() {
        return List.copyOf(packets);
    }

    /** The price moves before the start, so the earlier bets have a closing line to be measured by. */
    private void twoAccountsTradeOnlyWithEachOther() {
        for (String account : List.of("d", "e")) {
            ApiKey.Draft key = new ApiKey.Draft(account, account, ApiKey.Scope.WRITE, "hash-of-" + account);
            send(ApiKey.ROOT_ID, new Command.OpenAccount(account, AccountSettings.Change.NONE, key));
            send(ApiKey.ROOT_ID, new Command.Adjust(account, 50_000, "opening", "a \"gift\" 🎁 from C:\\desk", null));
        }
        long startsAt = engine.now() + HOUR;
        send(ApiKey.ROOT_ID, game(startsAt, EventStatus.SCHEDULED, null));
        MarketId market = requireNonNull(newestMarket);
        for (int bet = 0; bet < 6; bet++) {
            Odds odds = new Odds(12 - bet, 7);
            send(
                    "d",
                    new Command.PlaceOrder(
                            "d", market, "home", OrderTerms.limit(Side.LAY, 701, odds, TimeInForce.GTC)));
            send(
                    "e",
                    new Command.PlaceOrder(
                            "e", market, "home", OrderTerms.limit(Side.BACK, 701, odds, TimeInForce.GTC)));
        }
        send(ApiKey.ROOT_ID, game(startsAt, EventStatus.LIVE, new Score(1, 0)));
        send(ApiKey.ROOT_ID, new Command.SettleMarket(market, List.of("home"), "by decision"));
        send(ApiKey.ROOT_ID, new Command.SettleMarket(market, List.of("away"), "on appeal"));
    }

    private static Command game(long startsAt, EventStatus status, @Nullable Score score) {
        Lines none = new Lines(null, null);
        return new Command.PutEvent("final", new EventChange("CUP", "東京", "O'Neill's", startsAt, status, score, none));
    }

    private void send(String keyId, Command command) {
        Request request = new Request(keyId, new Request.Token(1, commands.size()), commands.size(), false);
        append(CommandCodec.encode(new CommandRecord(0, request, command)));
    }

    private void append(byte[] record) {
        apply(new LogEntry(
                new LogOffset("script", Integer.toString(commands.size() + 1)), engine.now() + 1_001, record));
    }

    private void apply(LogEntry entry) {
        commands.add(entry);
        int first = updates.size();
        engine.advanceTo(entry.arrivedAt(), sink(null));
        try {
            CommandRecord record = CommandCodec.decode(entry.bytes());
            engine.apply(entry.arrivedAt(), record.request(), record.command(), sink(record.requestId()));
        } catch (CommandCodec.Malformed e) {
            sink(null).accept(engine.now(), new Update.Refused(Code.INVALID_REQUEST, e.toString()));
        }
        if (updates.size() > first) {
            byte[] packet = UpdatePacket.pack(Updates.packet(updates.subList(first, updates.size())));
            packets.add(new LogEntry(entry.offset(), entry.arrivedAt(), packet));
        }
    }

    private UpdateSink sink(@Nullable String request) {
        return (at, update) -> {
            updates.add(new UpdateRecord(0, updates.size() + 1L, at, request, update));
            if (update instanceof Update.MarketChanged changed) {
                newestMarket = changed.market().id();
            }
        };
    }
}
