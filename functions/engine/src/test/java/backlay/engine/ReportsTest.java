package backlay.engine;

import static backlay.engine.event.EventStatus.FINAL;
import static backlay.engine.event.EventStatus.LIVE;
import static backlay.engine.event.EventStatus.POSTPONED;
import static backlay.engine.event.EventStatus.SCHEDULED;
import static backlay.engine.fixture.Balance.available;
import static backlay.engine.fixture.Progress.cancelled;
import static backlay.engine.fixture.Scenario.INSTANT;
import static backlay.engine.fixture.Scenario.SETTLE_DELAY;
import static backlay.engine.fixture.Slip.back;
import static backlay.engine.fixture.Slip.lay;
import static backlay.engine.order.CancelReason.EVENT_ENDED;
import static backlay.engine.order.TimeInForce.GTC;
import static org.assertj.core.api.Assertions.assertThat;

import backlay.engine.command.Answer;
import backlay.engine.command.Code;
import backlay.engine.command.Command;
import backlay.engine.command.Settings;
import backlay.engine.event.EventChange;
import backlay.engine.event.EventField;
import backlay.engine.event.EventState;
import backlay.engine.event.Report;
import backlay.engine.event.Score;
import backlay.engine.fixture.Bettor;
import backlay.engine.fixture.Game;
import backlay.engine.fixture.Scenario;
import backlay.engine.market.MarketState;
import backlay.engine.market.MarketStatus;
import backlay.engine.market.Settlement;
import backlay.engine.update.Update;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportsTest {
    private static final Answer CHANGED = new Answer.Reported(0, 1, 0);
    private static final Answer IGNORED = new Answer.Reported(0, 0, 1);
    private static final Score HOME_WIN = new Score(24, 20);
    private static final Score AWAY_WIN = new Score(24, 27);

    @RegisterExtension
    final Scenario exchange = new Scenario();

    private final Game game = exchange.reportedGame("401");

    private void assertSettlesAfter(Duration delay, String winner) {
        exchange.pass(delay.minus(INSTANT));
        assertThat(game.moneyline().status()).isEqualTo(MarketStatus.CLOSED);
        exchange.pass(INSTANT);
        assertThat(game.moneyline().settlement().result().winners()).containsExactly(winner);
    }

    @Test
    void reportsAreCountedByTheirEffect() {
        assertThat(exchange.last().answer()).isEqualTo(new Answer.Reported(1, 0, 0));
        assertThat(game.isReported(LIVE, Score.NIL)).isEqualTo(CHANGED);

        assertThat(game.isReported(LIVE, Score.NIL)).isEqualTo(IGNORED);
        assertThat(exchange.last().updates()).isEmpty();
    }

    @Test
    void aFinalReportCancelsOrdersAtOnceAndPaysWhenTheScoreHasStood() {
        Bettor ann = exchange.bettor("ann", "100");
        exchange.bettor("bob", "100").places(lay(game.home(), "40").at("2"));
        var order = ann.places(back(game.home(), "100").at("2").lasting(GTC));

        game.isReported(FINAL, HOME_WIN);
        assertThat(order.progress()).isEqualTo(cancelled(EVENT_ENDED));
        assertThat(ann.balance()).isEqualTo(available("60").held("40"));

        assertSettlesAfter(SETTLE_DELAY, "home");
        assertThat(ann.balance()).isEqualTo(available("139.20"));
        assertThat(game.moneyline().settlement().source()).isEqualTo(Settlement.Source.FEED);
    }

    @Test
    void theSameFinalScoreAgainDoesNotRestartTheDelay() {
        game.isReported(FINAL, HOME_WIN);
        exchange.pass(Duration.ofMinutes(4));

        game.isReported(FINAL, HOME_WIN);

        assertSettlesAfter(Duration.ofMinutes(1), "home");
    }

    @Test
    void anotherFinalScoreRestartsTheDelay() {
        game.isReported(FINAL, HOME_WIN);
        exchange.pass(Duration.ofMinutes(4));

        game.isReported(FINAL, AWAY_WIN);

        assertSettlesAfter(SETTLE_DELAY, "away");
    }

    @Test
    void aFinalThatIsTakenBackIsNotPaidUntilTheNextOneHasStood() {
        game.isReported(FINAL, HOME_WIN);
        game.isReported(LIVE, HOME_WIN);
        exchange.pass(Duration.ofHours(1));
        assertThat(game.event().details().status()).isEqualTo(FINAL);

        game.isReported(FINAL, HOME_WIN);

        assertSettlesAfter(SETTLE_DELAY, "home");
    }

    @Test
    void theDelayIsTheOneInTheLog() {
        exchange.send(new Command.Configure(new Settings(10, "UTC")));

        game.isReported(FINAL, HOME_WIN);

        assertSettlesAfter(Duration.ofSeconds(10), "home");
    }

    @Test
    void noDelaySettlesInTheSameCommand() {
        exchange.send(new Command.Configure(new Settings(0, "UTC")));

        game.isReported(FINAL, HOME_WIN);

        assertThat(game.moneyline().status()).isEqualTo(MarketStatus.SETTLED);
    }

    @Test
    void aFeedCannotChangeASettledScore() {
        game.isReported(FINAL, HOME_WIN);
        exchange.pass(SETTLE_DELAY);

        game.isReported(FINAL, AWAY_WIN);
        exchange.pass(SETTLE_DELAY);

        assertThat(game.event().details().score()).isEqualTo(HOME_WIN);
        assertThat(game.moneyline().settlement().revision()).isEqualTo(1);
    }

    @Test
    void theOperatorsScoreIsPaidAtOnceAndTheFeedsIsDropped() {
        game.isReported(FINAL, HOME_WIN);

        game.changes(Game.news(null, AWAY_WIN));
        Settlement settlement = game.moneyline().settlement();
        exchange.pass(SETTLE_DELAY);

        assertThat(settlement.result().winners()).containsExactly("away");
        assertThat(settlement.source()).isEqualTo(Settlement.Source.OPERATOR);
        assertThat(game.moneyline().settlement()).isEqualTo(settlement);
    }

    @Test
    void anOperatorWhoChangesSomethingElseDoesNotCutTheDelayShort() {
        game.isReported(FINAL, HOME_WIN);

        game.changes(Game.startingAt(Scenario.OPENING));

        assertSettlesAfter(SETTLE_DELAY, "home");
    }

    @Test
    void aFeedLeavesTheOperatorsFieldsAloneUntilTheyAreReleased() {
        game.becomes(POSTPONED);
        assertThat(game.event().overrides()).containsExactly(EventField.STATUS);

        game.isReported(LIVE, HOME_WIN);
        assertThat(game.event().details().status()).isEqualTo(POSTPONED);
        assertThat(game.event().details().score()).isEqualTo(HOME_WIN);

        exchange.send(new Command.ChangeEvent(game.id(), EventChange.NONE, List.of()));
        game.isReported(LIVE, HOME_WIN);
        assertThat(game.event().details().status()).isEqualTo(LIVE);
    }

    @Test
    void theLastLiveScoreIsNotTakenForAFinalOne() {
        game.isReported(LIVE, HOME_WIN);

        game.isReported(FINAL, null);
        exchange.pass(Duration.ofHours(1));

        assertThat(game.moneyline().status()).isEqualTo(MarketStatus.CLOSED);
    }

    @Test
    void onceSomebodyHasBetSwappedTeamsAreReadByName() {
        exchange.bettor("ann", "100").places(back(game.home(), "10").at("2"));
        Report swapped = new Report("401", Game.listing("401", FINAL, HOME_WIN).swapped());

        exchange.send(new Command.ReportGames(Game.FEED, List.of(swapped), null));

        assertSettlesAfter(SETTLE_DELAY, "home");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', useHeadersInDisplayName = true, textBlock = """
            operator's home | operator's away | feed swaps | winner
            401 Hosts       | 401 Visitors    | true       | home
            Eagles          | Cowboys         | false      | home
            Eagles          | Cowboys         | true       | home
            """)
    void theTeamThatWonIsPaidWhateverTheOperatorCallsTheTeams(String home, String away, boolean swaps, String winner) {
        exchange.bettor("ann", "100").places(back(game.home(), "10").at("2"));
        game.isRenamed(home, away);
        EventChange hostsWin = Game.listing("401", FINAL, HOME_WIN);

        exchange.send(new Command.ReportGames(
                Game.FEED, List.of(new Report("401", swaps ? hostsWin.swapped() : hostsWin)), null));

        assertSettlesAfter(SETTLE_DELAY, winner);
    }

    @Test
    void aScoreBetweenOtherTeamsSettlesNothingEvenWhenBothNamesAreOverridden() {
        exchange.bettor("ann", "100").places(back(game.home(), "10").at("2"));
        game.isRenamed("Eagles", "Cowboys");
        Report others = new Report("401", Game.listing("402", FINAL, HOME_WIN));

        exchange.send(new Command.ReportGames(Game.FEED, List.of(others), null));
        exchange.pass(SETTLE_DELAY);

        assertThat(game.moneyline().status()).isEqualTo(MarketStatus.SUSPENDED);
    }

    @Test
    void whenTheOperatorSwapsTheTeamsEachKeepsItsScore() {
        game.isReported(LIVE, new Score(7, 0));

        game.changes(new EventChange(null, "401 Visitors", "401 Hosts", null, null, null, null));

        assertThat(game.event().details().score()).isEqualTo(new Score(0, 7));
    }

    @Test
    void aSettledEventRetiresAfterSeventyTwoHoursAndNothingReopensIt() {
        game.ends(24, 20);
        EventState ended = game.event();
        MarketState settled = game.moneyline();
        exchange.pass(Duration.ofHours(72).minus(INSTANT));
        assertThat(exchange.engine().market(game.market())).isPresent();

        exchange.pass(INSTANT);
        assertThat(exchange.last().updates()).containsExactly(new Update.EventRetired(ended, List.of(settled)));
        assertThat(exchange.engine().market(game.market())).isEmpty();

        Report again = new Report("401", Game.listing("401", SCHEDULED, null));
        assertThat(exchange.send(new Command.ReportGames(Game.FEED, List.of(again), null)))
                .isEqualTo(IGNORED);
        assertThat(exchange.last().updates()).isEmpty();
        exchange.assertRefused(Code.EVENT_ENDED, exchange.send(new Command.PutEvent(game.id(), again.game())));
    }
}
