package backlay.engine.model;

import static backlay.engine.fixture.Slip.back;
import static backlay.engine.fixture.Slip.lay;

import backlay.engine.command.Command;
import backlay.engine.event.EventChange;
import backlay.engine.event.EventState;
import backlay.engine.event.EventStatus;
import backlay.engine.event.FilePart;
import backlay.engine.event.Line;
import backlay.engine.event.Report;
import backlay.engine.event.Score;
import backlay.engine.fixture.Bettor;
import backlay.engine.fixture.Contest;
import backlay.engine.fixture.Game;
import backlay.engine.fixture.Scenario;
import backlay.engine.id.MarketId;
import backlay.engine.market.MarketKind;
import backlay.engine.order.TimeInForce;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A generated day of three real games, two of them a doubleheader, as told by sources that lie, repeat themselves, swap the
 * teams, go silent and come late, to an exchange that has outages.
 */
final class Matchday {

    static final Duration SETTLE_DELAY = Duration.ofMinutes(5);

    private static final long MINUTE = 60_000;
    private static final long LENGTH = 40 * MINUTE;

    /** What really happens. With no result, it is called off at half time. */
    record Truth(
            String name,
            String home,
            long startsAt,
            @Nullable Score result) {

        EventChange at(long now) {
            EventChange listed = new EventChange("MLB", home, "Guests", startsAt, EventStatus.SCHEDULED, null, null);
            if (now < startsAt) {
                return listed;
            }
            if (now < startsAt + LENGTH / 2 || (result != null && now < startsAt + LENGTH)) {
                return listed.withResult(EventStatus.LIVE, new Score(now < startsAt + LENGTH / 4 ? 0 : 1, 0));
            }
            return listed.withResult(result == null ? EventStatus.CANCELLED : EventStatus.FINAL, result);
        }
    }

    /** One source's habits: its clock is a little out, and it may have the teams the other way round. */
    private record Teller(String name, boolean polled, long skew, boolean swaps) {}

    final Scenario scenario = new Scenario();
    final List<Truth> games;
    final ResultChecks checks;

    private final Dice dice;
    private final List<Teller> tellers;
    private final boolean liesAreCorrected;
    private final List<Bettor> bettors;

    /** Old polls and files, which may come again. */
    private final List<Command> sent = new ArrayList<>();

    /** @param liesAreCorrected whether the truth follows each lie within the settle delay, with no operator to help */
    Matchday(long seed, boolean liesAreCorrected) {
        this.liesAreCorrected = liesAreCorrected;
        dice = new Dice(seed);
        games = List.of(truth("early", "Owls", 30), truth("late", "Owls", 330), truth("other", "Elms", 50));
        tellers = Stream.of("first", "second", "third")
                .map(name -> new Teller(
                        name,
                        name.equals("third") && dice.percent(50),
                        dice.between(-20, 20) * MINUTE,
                        !name.equals("first") && dice.percent(40)))
                .toList();
        scenario.send(new Command.ReportGames(
                "first",
                games.stream()
                        .map(game -> new Report(game.name, game.at(scenario.now())))
                        .toList(),
                null));
        checks =
                new ResultChecks(scenario, games.stream().map(Matchday::eventOf).toList());
        bettors = List.of(scenario.bettor("ann", "5000"), scenario.bettor("bob", "5000"));
        for (Truth game : games) {
            scenario.send(new Command.AddScoreMarket(eventOf(game), MarketKind.TOTAL, new Line(10), null));
            Contest.winner(scenario, eventOf(game), "a", "b");
            scenario.seen().events().get(eventOf(game)).markets().forEach(this::bet);
        }
    }

    static String eventOf(Truth game) {
        return "first-" + game.name;
    }

    void play() {
        long end = games.get(1).startsAt + 2 * LENGTH;
        while (scenario.now() < end) {
            step();
            boolean quiet =
                    games.stream().noneMatch(game -> Math.abs(game.startsAt + LENGTH / 2 - scenario.now()) < LENGTH);
            run(Duration.ofSeconds(quiet ? 1_800 : dice.oneOf(2, 10, 40, 200, 400)));
        }
    }

    /** The best source tells the truth about every game, and that has time to stand. */
    void finish() {
        games.forEach(game -> tell(tellers.get(2), game, game.at(scenario.now())));
        run(SETTLE_DELAY.multipliedBy(2));
    }

    private void step() {
        Truth game = dice.among(games);
        Teller teller = dice.among(tellers);
        int roll = dice.between(0, 99);
        if (roll < 40) {
            tell(teller, game, game.at(scenario.now()));
        } else if (roll < 60) {
            lie(teller, game);
        } else if (roll < 68 && !sent.isEmpty()) {
            scenario.send(dice.among(sent));
        } else if (roll < 74) {
            goDown();
        } else if (roll < 76) {
            scenario.send(new Command.FeedChecked("third", "MLB", dice.maybe(50, "HTTP 503")));
        } else if (roll < 88 || liesAreCorrected) {
            bet(dice.among(scenario.seen().events().get(eventOf(game)).markets()));
        } else {
            operate(game);
        }
        checks.check();
    }

    private void lie(Teller teller, Truth game) {
        EventStatus status = dice.oneOf(
                EventStatus.FINAL, EventStatus.FINAL, EventStatus.CANCELLED, dice.oneOf(EventStatus.values()));
        boolean scored = status == EventStatus.FINAL ? dice.percent(90) : status == EventStatus.LIVE;
        tell(teller, game, game.at(scenario.now()).withResult(status, scored ? score() : null));
        if (liesAreCorrected) {
            run(Duration.ofSeconds(dice.between(0, 140)));
            if (dice.percent(30)) {
                goDown();
            }
            run(Duration.ofSeconds(dice.between(1, 140)));
            tell(teller, game, game.at(scenario.now()), true);
        }
    }

    private void tell(Teller teller, Truth game, EventChange news) {
        tell(teller, game, news, false);
    }

    /** A correction has the right start, or it could itself be too early to be believed. */
    private void tell(Teller teller, Truth game, EventChange news, boolean corrects) {
        EventChange told = corrects ? news : news.withStart(game.startsAt + teller.skew, null);
        List<Report> reports = List.of(new Report(game.name, teller.swaps ? told.swapped() : told));
        Command command = teller.polled
                ? new Command.Polled(teller.name, scenario.now(), reports)
                : new Command.ReportGames(
                        teller.name,
                        reports,
                        new FilePart("file-" + scenario.log().size(), 0));
        if (command instanceof Command.ReportGames file) {
            checks.send(file);
            sent.add(command);
        } else {
            scenario.send(command);
            // By the time that it comes again, a newer poll has been heard.
            scenario.passUnnoticed(Duration.ofMillis(1));
            scenario.send(new Command.Polled(teller.name, scenario.now(), reports));
            sent.add(command);
        }
        checks.told(eventOf(game), told, teller.polled);
        checks.check();
    }

    private void operate(Truth game) {
        String event = eventOf(game);
        EventState state = scenario.seen().events().get(event);
        MarketId market = dice.among(state.markets());
        if (dice.percent(15)) {
            scenario.send(new Command.SuspendMarket(market, dice.percent(50)));
        }
        Command.ByOperator command = switch (dice.between(0, 5)) {
            case 0 ->
                new Command.SettleMarket(
                        market,
                        dice.upTo(
                                1,
                                () -> dice.among(scenario.seen()
                                        .markets()
                                        .get(market)
                                        .spec()
                                        .outcomeIds())),
                        null);
            case 1 -> new Command.ChangeEvent(event, EventChange.NONE, List.of());
            case 2 ->
                new Command.ChangeEvent(event, Game.startingAt(game.startsAt + dice.between(-30, 30) * MINUTE), null);
            default ->
                new Command.ChangeEvent(
                        event,
                        Game.news(
                                dice.maybe(70, dice.oneOf(EventStatus.LIVE, dice.oneOf(EventStatus.values()))),
                                dice.maybe(40, score())),
                        null);
        };
        checks.send(command);
    }

    private void bet(MarketId market) {
        Game.Pick pick = new Game.Pick(
                market,
                scenario.seen().markets().get(market).spec().outcomeIds().get(0));
        bettors.get(0).tries(lay(pick, "10").at("2").lasting(TimeInForce.GTC));
        bettors.get(1).tries(back(pick, "10").at("2").lasting(TimeInForce.GTC));
    }

    private void goDown() {
        scenario.isDownFor(Duration.ofSeconds(dice.oneOf(15, 60, 900)));
        checks.check();
    }

    private void run(Duration time) {
        scenario.run(time);
        checks.check();
    }

    private Truth truth(String name, String home, int minutes) {
        return new Truth(name, home, Scenario.OPENING + minutes * MINUTE, dice.maybe(85, score()));
    }

    private Score score() {
        return new Score(dice.between(0, 3), dice.between(0, 3));
    }
}
