package backlay.protocol.log;

import backlay.engine.Engine;
import backlay.engine.account.AccountSettings;
import backlay.engine.account.ApiKey;
import backlay.engine.account.Invite;
import backlay.engine.account.Transfer;
import backlay.engine.command.Command;
import backlay.engine.command.Request;
import backlay.engine.command.Settings;
import backlay.engine.event.EventChange;
import backlay.engine.event.EventStatus;
import backlay.engine.event.Line;
import backlay.engine.event.Lines;
import backlay.engine.event.Report;
import backlay.engine.event.Score;
import backlay.engine.event.SourceId;
import backlay.engine.id.AlertId;
import backlay.engine.id.MarketId;
import backlay.engine.id.OrderId;
import backlay.engine.league.League;
import backlay.engine.market.MarketKind;
import backlay.engine.market.Outcome;
import backlay.engine.money.Rate;
import backlay.engine.odds.Ladder;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Side;
import backlay.engine.order.Conditions;
import backlay.engine.order.OrderFilter;
import backlay.engine.order.OrderTerms;
import backlay.engine.order.OrderType;
import backlay.engine.order.SelfTrade;
import backlay.engine.order.TimeInForce;
import backlay.engine.update.Update;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** A seeded stream of records that uses every command: a few accounts trading on games that start, end and retire. */
public final class Script {
    public static final long START = Instant.parse("2030-01-05T12:00:00Z").toEpochMilli();
    public static final List<String> ACCOUNTS = List.of("a", "b", "c");

    private static final List<Odds> PRICES =
            List.of(new Odds(10, 11), new Odds(91, 100), Odds.EVENS, new Odds(11, 10), new Odds(63, 37));
    private static final long HOUR = 3_600_000;
    private static final int GUEST_ARRIVES = 25;

    private final Random random;
    private final List<LogEntry> entries = new ArrayList<>();
    private long now = START;
    private int games;
    private long markets;
    private long orders;
    private long alerts;

    /** Follows the script, which so knows the ids that its commands were given. */
    private final Engine engine = new Engine(0);

    private Script(long seed) {
        random = new Random(seed);
    }

    public static List<LogEntry> of(long seed, int length) {
        Script script = new Script(seed);
        script.begin();
        while (script.entries.size() < length) {
            script.step();
            if (script.entries.size() == GUEST_ARRIVES) {
                script.welcomeAGuest();
                script.correctTheFirstMarket();
            }
        }
        return script.entries;
    }

    public static Request request(long number) {
        return new Request(ApiKey.ROOT_ID, new Request.Token(0, number), number, number % 2 == 0);
    }

    private void begin() {
        send(new Command.Open(1));
        send(new Command.Configure(new Settings(60, "UTC")));
        for (String account : ACCOUNTS) {
            send(new Command.OpenAccount(account, AccountSettings.Change.NONE, key("first-" + account)));
            send(new Command.MoveMoney(account, Transfer.Kind.DEPOSIT, 50_000, "opening"));
        }
        send(newGame());
        // Chance alone would hardly ever line up a cash-out.
        send(new Command.PlaceOrder(
                "a", market(), "home", OrderTerms.limit(Side.LAY, 500, Odds.EVENS, TimeInForce.GTC)));
        send(new Command.PlaceOrder(
                "b", market(), "home", OrderTerms.limit(Side.BACK, 500, Odds.EVENS, TimeInForce.GTC)));
        send(new Command.PlaceOrder(
                "c", market(), "away", OrderTerms.limit(Side.LAY, 900, Odds.EVENS, TimeInForce.GTC)));
        send(new Command.CashOut("b", market(), null));
    }

    private void welcomeAGuest() {
        send(new Command.IssueInvite(new Invite.Draft("i1", "hash-of-i1", 2, 1_000, null)));
        send(new Command.SignUp("guest", "hash-of-i1", key("first-guest")));
        send(new Command.IssueOwnKey("guest", key("guests-bot")));
        send(new Command.RevokeOwnKey("guest", "guests-bot"));
        send(new Command.Exclude("guest", now + HOUR));
        send(new Command.RevokeInvite("i1"));
    }

    private void correctTheFirstMarket() {
        send(new Command.SettleMarket(new MarketId(0, 1), List.of("home"), null));
        send(new Command.SettleMarket(new MarketId(0, 1), List.of("away"), "a correction"));
    }

    private void step() {
        // Arrival times go back a little now and then, and once in a while days pass.
        now += random.nextInt(150) == 0 ? 80 * HOUR : random.nextInt(-500, 5_000);
        int dice = random.nextInt(100);
        if (dice < 2) {
            add("not a record".getBytes(StandardCharsets.UTF_8));
        } else if (dice < 5) {
            add(pick(entries).bytes());
        } else {
            send(dice < 75 ? trading() : operating());
        }
    }

    private Command trading() {
        String account = pick(ACCOUNTS);
        Command.Amendment amendment = new Command.Amendment(recentOrder(), random.nextLong(100, 3_000), pick(PRICES));
        return switch (random.nextInt(24)) {
            case 0, 1 -> new Command.CancelOrder(account, recentOrder());
            case 2 -> new Command.CancelOrders(account, new OrderFilter(market(), null, null, null));
            case 3, 4 -> new Command.AmendOrder(account, amendment);
            case 5 -> new Command.Batch(account, List.of(recentOrder()), List.of(amendment), List.of(placement()));
            case 6 -> new Command.CashOut(account, market(), null);
            case 7 -> new Command.Heartbeat(account, null, random.nextInt(3) * 100);
            default -> {
                Command.Placement order = placement();
                yield new Command.PlaceOrder(account, order.market(), order.outcome(), order.terms());
            }
        };
    }

    private Command.Placement placement() {
        TimeInForce lasting = pick(List.of(TimeInForce.values()));
        boolean stop = random.nextInt(10) == 0;
        Conditions conditions = new Conditions(
                stop ? pick(PRICES) : null,
                lasting == TimeInForce.GTD ? now + 60_000 : null,
                random.nextInt(10) == 0,
                false,
                pick(List.of(SelfTrade.values())),
                null,
                false);
        OrderType type = stop ? OrderType.STOP_LIMIT : OrderType.LIMIT;
        OrderTerms terms = new OrderTerms(
                pick(List.of(Side.values())),
                random.nextInt(100, 3_000),
                pick(PRICES),
                type,
                lasting,
                null,
                null,
                conditions);
        return new Command.Placement(market(), pick(List.of("home", "away", "home", "away", "draw")), terms, null, 0);
    }

    private Command operating() {
        String account = pick(ACCOUNTS);
        String game = "feed-" + recentGame();
        return switch (random.nextInt(22)) {
            case 0 -> new Command.Tick();
            case 1 ->
                new Command.ChangeAccount(account, AccountSettings.Change.commission(new Rate(random.nextInt(500))));
            case 2 -> new Command.IssueKey(account, key("key-" + random.nextInt(4)));
            case 3 -> new Command.RevokeKey(account, "key-" + random.nextInt(4));
            case 4 -> new Command.MoveMoney(account, pick(List.of(Transfer.Kind.values())), 999, "at-" + now);
            case 5 -> new Command.SuspendMarket(market(), random.nextInt(4) == 0);
            case 6 -> new Command.SettleMarket(market(), List.of(pick(List.of("home", "away"))), "by decision");
            case 7 -> new Command.ChangeEvent(game, game(recentGame(), EventStatus.FINAL), List.of());
            case 8 -> new Command.PutEvent(game, game(recentGame(), EventStatus.LIVE));
            case 9 -> report(recentGame(), pick(List.of(EventStatus.values())));
            case 15 -> new Command.Polled("feed", now, List.of(new Report("" + games, game(games, EventStatus.LIVE))));
            case 10 -> new Command.AddScoreMarket(game, MarketKind.THREE_WAY, null, null);
            case 11 ->
                new Command.AddWinnerMarket(
                        game,
                        "First to score",
                        List.of(new Outcome("home", "H"), new Outcome("away", "A")),
                        Ladder.PERCENT);
            case 12 ->
                new Command.PutLeague(
                        "test",
                        new League.Change(
                                null,
                                null,
                                null,
                                random.nextInt(6),
                                null,
                                new TreeMap<>(Map.of("Hosts 1", "The hosts")),
                                null));
            case 13 ->
                new Command.Adjust(
                        account, random.nextInt(4) == 0 ? -90_000 : 45_000, "at-" + now, "a bonus or a fee", null);
            case 14 -> new Command.DismissAlert(new AlertId(0, Math.max(1, alerts - random.nextInt(3))));
            case 18 -> new Command.Ready();
            case 19 ->
                new Command.FeedChecked(
                        "feed", "NFL", random.nextBoolean() ? null : "HTTP " + random.nextInt(500, 504));
            case 21 -> new Command.GameUnreadable(new SourceId("feed", "" + recentGame()), now, "it has no teams");
            case 20 -> new Command.Preview(new Command.ChangeEvent(game, game(recentGame(), EventStatus.FINAL), null));
            default -> newGame();
        };
    }

    private Command newGame() {
        return report(++games, EventStatus.SCHEDULED);
    }

    private Command report(int game, EventStatus status) {
        return new Command.ReportGames("feed", List.of(new Report(Integer.toString(game), game(game, status))), null);
    }

    private EventChange game(int number, EventStatus status) {
        Score score = status == EventStatus.SCHEDULED ? null : new Score(random.nextInt(3), random.nextInt(3));
        Lines lines = new Lines(new Line(-14), null);
        return new EventChange(
                "TEST",
                "Hosts " + number,
                "Invités " + number,
                status == EventStatus.FINAL ? now : now + HOUR,
                status,
                score,
                lines);
    }

    private int recentGame() {
        return Math.max(1, games - random.nextInt(2));
    }

    private MarketId market() {
        return new MarketId(0, Math.max(1, markets - random.nextInt(2)));
    }

    private OrderId recentOrder() {
        return new OrderId(0, Math.max(1, orders - random.nextInt(5)));
    }

    private static ApiKey.Draft key(String id) {
        return new ApiKey.Draft(id, id, ApiKey.Scope.WRITE, "hash-of-" + id);
    }

    private <T> T pick(List<T> from) {
        return from.get(random.nextInt(from.size()));
    }

    private void send(Command command) {
        Request request = command instanceof Command.Internal ? null : request(entries.size());
        add(CommandCodec.encode(new CommandRecord(0, request, command)));
        engine.apply(now, request, command, (at, update) -> {
            if (update instanceof Update.MarketChanged changed) {
                markets = Math.max(markets, changed.market().id().number());
            } else if (update instanceof Update.OrderChanged changed) {
                orders = Math.max(orders, changed.order().id().number());
            } else if (update instanceof Update.AlertRaised raised) {
                alerts = raised.alert().id().number();
            }
        });
    }

    private void add(byte[] bytes) {
        entries.add(new LogEntry(new LogOffset("script", Integer.toString(entries.size() + 1)), now, bytes));
    }
}
