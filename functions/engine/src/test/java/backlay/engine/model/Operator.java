package backlay.engine.model;

import backlay.engine.account.AccountSettings;
import backlay.engine.account.Transfer;
import backlay.engine.command.Command;
import backlay.engine.event.EventChange;
import backlay.engine.event.EventStatus;
import backlay.engine.event.Report;
import backlay.engine.event.Score;
import backlay.engine.fixture.Game;
import backlay.engine.fixture.Scenario;
import backlay.engine.market.MarketKind;
import backlay.engine.market.MarketState;
import backlay.engine.market.SuspendedReason;
import backlay.engine.money.Rate;
import java.util.List;

/** Draws one command of the operator's, or of its feed's. */
final class Operator {
    private final Scenario scenario;
    private final Dice dice;
    private final String account;
    private final String game;

    Operator(Scenario scenario, Dice dice) {
        this.scenario = scenario;
        this.dice = dice;
        account = dice.among(Stage.ACCOUNTS);
        game = dice.percent(70) ? Stage.GAMES.get(0) : dice.among(Stage.GAMES);
    }

    Command money() {
        long cents = dice.oneOf(1, 909, 5_000, 12_345);
        String reference = dice.oneOf("a", "b", "c", "d");
        return dice.percent(30)
                ? new Command.Adjust(account, dice.oneOf(cents, -cents), reference, "A dispute", null)
                : new Command.MoveMoney(
                        account, dice.oneOf(Transfer.Kind.DEPOSIT, Transfer.Kind.WITHDRAWAL), cents, reference);
    }

    Command settings() {
        AccountSettings.Change change = new AccountSettings.Change(
                dice.maybe(30, new Rate(dice.oneOf(0, 225, 500))),
                dice.maybe(30, new AccountSettings.To(dice.maybe(60, dice.oneOf(1_000L, 3_000L)))),
                dice.maybe(30, new AccountSettings.To(dice.maybe(60, dice.oneOf(2_000L, 6_000L)))),
                dice.percent(10),
                dice.maybe(15, new AccountSettings.To(dice.maybe(90, scenario.now() + dice.oneOf(5_000, 30_000)))));
        return new Command.ChangeAccount(account, change);
    }

    /** A suspension is usually lifted at the next chance, or little would trade. */
    Command suspension() {
        return Stage.MARKETS.stream()
                .map(scenario.seen().markets()::get)
                .filter(market -> market != null && market.suspendedReason() == SuspendedReason.OPERATOR)
                .map(market -> new Command.SuspendMarket(market.id(), false))
                .findFirst()
                .orElseGet(() -> new Command.SuspendMarket(dice.among(Stage.MARKETS), dice.percent(60)));
    }

    Command kickOff() {
        Integer delaySeconds = dice.maybe(35, dice.oneOf(0, 0, 2));
        return change(new EventChange(null, null, null, null, EventStatus.LIVE, null, null, null, delaySeconds));
    }

    Command news() {
        if (dice.percent(15)) {
            return change(Game.startingAt(Scenario.KICK_OFF + dice.oneOf(-55, 60, 600) * 60_000L));
        }
        return dice.percent(3) ? result() : change(Game.news(dice.maybe(40, status()), dice.maybe(80, score())));
    }

    Command stoppage() {
        return change(Game.news(dice.oneOf(EventStatus.POSTPONED, EventStatus.INTERRUPTED), null));
    }

    Command result() {
        MarketState market =
                scenario.seen().markets().get(dice.percent(70) ? Stage.FEATURED : dice.among(Stage.MARKETS));
        if (market == null || dice.percent(market.spec().kind() == MarketKind.WINNER ? 30 : 80)) {
            return change(
                    Game.news(dice.percent(93) ? EventStatus.FINAL : EventStatus.CANCELLED, dice.maybe(90, score())));
        }
        List<String> winners = market.spec().outcomeIds().stream()
                .filter(outcome -> dice.percent(50))
                .toList();
        return new Command.SettleMarket(market.id(), winners, null);
    }

    Command report(EventStatus status) {
        Report report = new Report(game, Game.listing(game, status, dice.maybe(80, score())));
        return new Command.ReportGames(Game.FEED, List.of(report), null);
    }

    EventStatus status() {
        return dice.percent(75)
                ? dice.oneOf(EventStatus.LIVE, EventStatus.LIVE, EventStatus.SCHEDULED)
                : dice.oneOf(EventStatus.values());
    }

    private Score score() {
        return new Score(dice.between(0, 2), dice.between(0, 2));
    }

    private Command change(EventChange change) {
        return new Command.ChangeEvent(Stage.eventOf(game), change, dice.maybe(50, List.of()));
    }
}
