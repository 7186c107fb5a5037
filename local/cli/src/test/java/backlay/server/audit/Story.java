package backlay.server.audit;

import static org.assertj.core.api.Assertions.assertThat;

import backlay.audit.AuditLines;
import backlay.engine.Engine;
import backlay.engine.account.AccountSettings;
import backlay.engine.account.ApiKey;
import backlay.engine.account.Transfer;
import backlay.engine.command.Answer;
import backlay.engine.command.Command;
import backlay.engine.command.Request;
import backlay.engine.command.Settings;
import backlay.engine.event.EventChange;
import backlay.engine.event.EventStatus;
import backlay.engine.event.Line;
import backlay.engine.event.Score;
import backlay.engine.id.MarketId;
import backlay.engine.league.League;
import backlay.engine.market.MarketKind;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Side;
import backlay.engine.order.OrderTerms;
import backlay.engine.order.TimeInForce;
import backlay.protocol.log.CommandCodec;
import backlay.protocol.log.CommandRecord;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.LogOffset;
import backlay.protocol.log.Script;
import backlay.protocol.log.UpdateRecord;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.zip.GZIPOutputStream;

/** Commands run through a real engine, and kept as a copy of the audit's bucket would have them: each line twice. */
final class Story {
    private final Engine engine = new Engine(0);
    private final List<byte[]> commands = new ArrayList<>();
    private final List<byte[]> updates = new ArrayList<>();
    private long now = Script.START;

    /** Each of these accounts has 1000.00, and a key named after it. */
    Story(String... accounts) {
        send(null, new Command.Open(1));
        send(null, new Command.Configure(new Settings(0, "UTC")));
        for (String account : accounts) {
            operator(new Command.OpenAccount(account, AccountSettings.Change.NONE, key(account)));
            operator(new Command.MoveMoney(account, Transfer.Kind.DEPOSIT, 100_000, "opening"));
        }
    }

    static ApiKey.Draft key(String id) {
        return new ApiKey.Draft(id, id, ApiKey.Scope.WRITE, "hash-of-" + id);
    }

    void pass(Duration time) {
        now += time.toMillis();
        send(null, new Command.Tick());
    }

    /** Makes a game with no bet delay that starts in a week, and returns its moneyline. */
    MarketId game(String event, String league) {
        operator(new Command.PutLeague(league, new League.Change(null, null, null, 0, null, null, null)));
        long startsAt = now + Duration.ofDays(7).toMillis();
        EventChange game = new EventChange(league, "Owls", "Foxes", startsAt, null, null, null);
        return ((Answer.OfEvent) operator(new Command.PutEvent(event, game)))
                .markets()
                .get(0)
                .id();
    }

    MarketId spread(String event, int quarters) {
        Command add = new Command.AddScoreMarket(event, MarketKind.SPREAD, new Line(quarters), null);
        return ((Answer.OfMarket) operator(add)).market().id();
    }

    void score(String event, EventStatus status, int home, int away) {
        EventChange change = new EventChange(null, null, null, null, status, new Score(home, away), null);
        operator(new Command.ChangeEvent(event, change, null));
    }

    /** The layer offers, and the backer takes it. */
    void trade(String backer, String layer, MarketId market, String outcome, long stakeCents, Odds odds) {
        order(layer, Side.LAY, market, outcome, stakeCents, odds);
        order(backer, Side.BACK, market, outcome, stakeCents, odds);
    }

    void order(String account, Side side, MarketId market, String outcome, long stakeCents, Odds odds) {
        OrderTerms terms = OrderTerms.limit(side, stakeCents, odds, TimeInForce.GTC);
        assertThat(send(account, new Command.PlaceOrder(account, market, outcome, terms)))
                .isInstanceOf(Answer.OfOrder.class);
    }

    Answer operator(Command command) {
        Answer answer = send(ApiKey.ROOT_ID, command);
        assertThat(answer).isNotInstanceOf(Answer.Refused.class);
        return answer;
    }

    Answer send(String keyId, Command command) {
        long sequence = commands.size() + 1L;
        Request request = keyId == null ? null : new Request(keyId, new Request.Token(0, sequence), sequence, false);
        CommandRecord record = new CommandRecord(0, request, command);
        LogOffset offset = new LogOffset("shard", Long.toString(sequence));
        commands.add(AuditLines.command(0, new LogEntry(offset, now, CommandCodec.encode(record))));
        return engine.apply(
                now,
                request,
                command,
                (at, update) -> updates.add(
                        AuditLines.update(new UpdateRecord(0, updates.size() + 1L, at, record.requestId(), update))));
    }

    Analyst audit(Path folder) throws IOException {
        return audit(folder, line -> line);
    }

    /** With each update's line first put through a change. One that comes back empty is left out. */
    Analyst audit(Path folder, UnaryOperator<String> change) throws IOException {
        write(folder.resolve("commands"), commands);
        write(
                folder.resolve("updates"),
                updates.stream()
                        .map(line -> change.apply(new String(line, StandardCharsets.UTF_8)))
                        .filter(line -> !line.isEmpty())
                        .map(line -> line.getBytes(StandardCharsets.UTF_8))
                        .toList());
        return new Analyst(folder);
    }

    private static void write(Path stream, List<byte[]> lines) throws IOException {
        for (String day : List.of("day=2030-01-05", "day=2030-01-06")) {
            Path file = Files.createDirectories(stream.resolve(day)).resolve("delivery.gz");
            try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
                for (byte[] line : lines) {
                    out.write(line);
                    out.write('\n');
                }
            }
        }
    }
}
