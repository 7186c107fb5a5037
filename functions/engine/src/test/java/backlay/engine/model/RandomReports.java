package backlay.engine.model;

import static backlay.engine.fixture.Slip.back;
import static backlay.engine.fixture.Slip.lay;

import backlay.engine.alert.Alert;
import backlay.engine.command.Command;
import backlay.engine.event.EventChange;
import backlay.engine.event.EventField;
import backlay.engine.event.EventState;
import backlay.engine.event.EventStatus;
import backlay.engine.event.Report;
import backlay.engine.event.Score;
import backlay.engine.event.SourceId;
import backlay.engine.fixture.Bettor;
import backlay.engine.fixture.Game;
import backlay.engine.fixture.Scenario;
import backlay.engine.id.MarketId;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reports and operator's changes with no truth behind them: any ids, names, dates and statuses, in any order. */
final class RandomReports {

    private static final long HOUR = 3_600_000;

    final Scenario scenario = new Scenario();

    private final Dice dice;
    private final boolean oneAtATime;
    private final List<Bettor> bettors = List.of(scenario.bettor("ann", "5000"), scenario.bettor("bob", "5000"));

    /** @param oneAtATime whether each delivery has one report, and the exchange no outage */
    RandomReports(long seed, boolean oneAtATime) {
        this.oneAtATime = oneAtATime;
        dice = new Dice(seed);
    }

    void step() {
        List<EventState> events = scenario.seen().events().values().stream()
                .sorted(Comparator.comparing(EventState::id))
                .toList();
        int roll = dice.between(0, 99);
        if (roll < 40 || events.isEmpty()) {
            report();
        } else if (roll < 52) {
            scenario.run(Duration.ofSeconds(dice.oneOf(1, 40, 301)));
        } else if (roll < 56 && !oneAtATime) {
            scenario.isDownFor(Duration.ofMinutes(dice.oneOf(1, 90, 40 * 60, 75 * 60)));
        } else if (roll < 72) {
            Game.Pick pick = new Game.Pick(dice.among(events).markets().get(0), "home");
            bettors.get(0).tries(lay(pick, "10").at("2"));
            bettors.get(1).tries(back(pick, "10").at("2"));
        } else {
            scenario.send(operate(dice.among(events)));
        }
    }

    private void report() {
        String source = dice.oneOf("file", "file", "other", "poll");
        List<Report> reports = Stream.generate(() -> new Report(dice.oneOf("1", "1", "2", "3"), game()))
                .limit(oneAtATime ? 1 : dice.oneOf(1, 1, 2))
                .toList();
        if (!source.equals("poll")) {
            scenario.send(new Command.ReportGames(source, reports, null));
        } else if (dice.percent(85)) {
            scenario.send(new Command.Polled(source, scenario.now() - dice.oneOf(0, 0, 20_000), reports));
        } else {
            scenario.send(dice.oneOf(
                    new Command.GameUnreadable(new SourceId(source, "1"), scenario.now(), "no teams"),
                    new Command.FeedChecked(source, "NFL", dice.maybe(50, "HTTP 503"))));
        }
    }

    private EventChange game() {
        long start = scenario.now() + dice.oneOf(-30, -2, 0, 0, 1, 1, 1, 6, 70) * HOUR;
        EventStatus status =
                dice.maybe(80, dice.oneOf(EventStatus.SCHEDULED, EventStatus.LIVE, dice.oneOf(EventStatus.values())));
        EventChange game = new EventChange(
                        "NFL",
                        dice.percent(92) ? "Owls" : "Owls FC",
                        dice.percent(95) ? "Foxes" : "Elms",
                        start,
                        status,
                        dice.maybe(40, score()),
                        null)
                .withStart(start, dice.maybe(10, start - 12 * HOUR));
        return dice.percent(15) ? game.swapped() : dice.percent(5) ? game.inExtraTime() : game;
    }

    private Command operate(EventState event) {
        MarketId market = event.markets().get(0);
        Optional<Alert> duplicate = scenario.alerts().stream()
                .filter(alert -> alert.otherEvent() != null)
                .findFirst();
        if (duplicate.isPresent() && dice.percent(50)) {
            String other = duplicate.get().otherEvent();
            Command.Assertions answer = dice.percent(75)
                    ? new Command.Assertions(null, false, other, null)
                    : new Command.Assertions(null, false, null, other);
            return new Command.ChangeEvent(duplicate.get().event(), EventChange.NONE, null, answer);
        }
        return switch (dice.between(0, 7)) {
            case 0 -> new Command.SuspendMarket(market, dice.percent(40));
            case 1 -> new Command.SettleMarket(market, dice.upTo(1, () -> "home"), null);
            case 2 -> new Command.PutEvent("own-" + dice.between(1, 3), game().without(List.of(EventField.SCORE)));
            case 3 ->
                new Command.ChangeEvent(
                        event.id(),
                        EventChange.NONE,
                        dice.maybe(50, List.of()),
                        new Command.Assertions(null, dice.percent(50), null, null));
            case 4 -> new Command.ChangeEvent(event.id(), Game.startingAt(game().startsAt()), null);
            default ->
                new Command.ChangeEvent(
                        event.id(),
                        Game.news(dice.maybe(70, dice.oneOf(EventStatus.values())), dice.maybe(40, score())),
                        null);
        };
    }

    private Score score() {
        return new Score(dice.between(0, 2), dice.between(0, 2));
    }
}
