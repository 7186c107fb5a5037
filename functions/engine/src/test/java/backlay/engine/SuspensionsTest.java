package backlay.engine;

import static backlay.engine.event.EventStatus.CANCELLED;
import static backlay.engine.event.EventStatus.FINAL;
import static backlay.engine.event.EventStatus.INTERRUPTED;
import static backlay.engine.event.EventStatus.LIVE;
import static backlay.engine.event.EventStatus.SCHEDULED;
import static backlay.engine.fixture.Game.AWAY_WIN;
import static backlay.engine.fixture.Game.HOME_WIN;
import static backlay.engine.fixture.Scenario.INSTANT;
import static backlay.engine.fixture.Scenario.SETTLE_DELAY;
import static backlay.engine.fixture.Wager.LOST;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import backlay.engine.alert.Alert;
import backlay.engine.command.Command;
import backlay.engine.event.EventChange;
import backlay.engine.event.EventStatus;
import backlay.engine.event.Report;
import backlay.engine.event.Score;
import backlay.engine.fixture.Bettor;
import backlay.engine.fixture.Contest;
import backlay.engine.fixture.Game;
import backlay.engine.fixture.Scenario;
import backlay.engine.fixture.Source;
import backlay.engine.fixture.Wager;
import backlay.engine.market.MarketStatus;
import backlay.engine.market.SuspendedReason;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Betting is never open on a game that may be decided. */
class SuspensionsTest {

    @RegisterExtension
    final Scenario exchange = new Scenario();

    private final Game game = exchange.reportedGame("401");
    private final Bettor ann = Wager.on(exchange, game.home());

    @Test
    void aFinalAgainstTheOperatorsScoreSuspendsAtOnceAndAcceptingItEndsTheGame() {
        game.changes(Game.news(null, new Score(1, 0)));

        game.isReported(FINAL, AWAY_WIN);
        assertThat(game.moneyline().suspendedReason()).isEqualTo(SuspendedReason.RESULT_DISPUTED);
        assertThat(game.alerts())
                .map(Alert::proposedStatus, Alert::proposedScore)
                .containsExactly(tuple(FINAL, AWAY_WIN));
        assertThat(game.alerts().get(0).detail()).contains("has ended");

        game.changes(Game.news(null, new Score(1, 1)));
        assertThat(game.moneyline().suspendedReason()).isEqualTo(SuspendedReason.RESULT_DISPUTED);

        game.changes(Game.news(null, AWAY_WIN));
        assertThat(ann.balance()).isEqualTo(LOST);
        assertThat(game.alerts()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"SCHEDULED, LIVE", "SCHEDULED, FINAL", "LIVE, INTERRUPTED", "LIVE, FINAL", "LIVE, CANCELLED"})
    void aSourceThatIsAheadOfTheOperatorsStatusSuspendsUntilTheOperatorAnswers(EventStatus kept, EventStatus reported) {
        game.becomes(kept);

        game.isReported(reported, null);
        exchange.pass(SETTLE_DELAY.minus(INSTANT));
        assertThat(game.moneyline().suspendedReason()).isEqualTo(SuspendedReason.RESULT_DISPUTED);
        assertThat(game.alerts())
                .map(Alert::kind, Alert::proposedStatus)
                .containsExactly(tuple(Alert.Kind.STATUS_DISPUTED, reported));

        game.changes(new EventChange(null, null, null, Scenario.KICK_OFF, kept, null, null));
        assertThat(game.moneyline().status()).isEqualTo(MarketStatus.OPEN);
        assertThat(game.alerts()).isEmpty();
    }

    @Test
    void aStatusThatIsNotUnderstoodInterruptsTheGameWithAnAlert() {
        exchange.send(new Command.ReportGames(
                Game.FEED,
                List.of(new Report("401", Game.listing("401", INTERRUPTED, HOME_WIN), null, "STATUS_FORFEIT")),
                null));

        assertThat(game.moneyline().suspendedReason()).isEqualTo(SuspendedReason.INTERRUPTED);
        assertThat(game.alerts())
                .singleElement()
                .extracting(Alert::detail)
                .asString()
                .contains("STATUS_FORFEIT");
    }

    @Test
    void anOldFixtureListNeitherReopensAGameThatHasAScoreNorKeepsItsFeedAlive() {
        game.isReported(LIVE, HOME_WIN);
        exchange.pass(Duration.ofMinutes(5));

        game.isReported(null, null);
        assertThat(game.moneyline().suspendedReason()).isEqualTo(SuspendedReason.FEED_SILENT);

        game.isReported(SCHEDULED, null);
        assertThat(game.moneyline().suspendedReason()).isEqualTo(SuspendedReason.AWAITING_START);
    }

    @Test
    void aScoreWithNoStatusMakesAScheduledGameLiveWhoeverGivesIt() {
        Game own = exchange.game("own");

        own.changes(Game.news(null, Score.NIL));
        game.isReported(null, HOME_WIN);

        assertThat(List.of(own, game))
                .map(each -> each.moneyline().betDelaySeconds())
                .containsOnly(5);
    }

    @Test
    void aFailingLeaguesPolledGamesAreSuspendedUntilEachIsReportedAgain() {
        Source feed = new Source(exchange, "espn");
        Game live = feed.polls("1", Game.listing("1", LIVE, HOME_WIN));
        Game ahead = feed.polls("2", Game.listing("2", SCHEDULED, null));
        game.isReported(LIVE, HOME_WIN);

        exchange.send(new Command.FeedChecked("espn", "nfl", "HTTP 503"));
        assertThat(List.of(live, ahead, game))
                .map(each -> each.moneyline().status())
                .containsExactly(MarketStatus.SUSPENDED, MarketStatus.OPEN, MarketStatus.OPEN);
        assertThat(exchange.alerts())
                .map(Alert::kind, Alert::league)
                .containsExactly(tuple(Alert.Kind.FEED_FAILING, "NFL"));

        exchange.send(new Command.FeedChecked("espn", "NFL", null));
        assertThat(exchange.alerts()).isEmpty();
        assertThat(live.moneyline().status()).isEqualTo(MarketStatus.SUSPENDED);
        feed.polls("1", Game.listing("1", LIVE, HOME_WIN));
        assertThat(live.moneyline().status()).isEqualTo(MarketStatus.OPEN);
    }

    @Test
    void anOutrightIsSuspendedAtItsStartUntilItIsMovedOrLive() {
        Contest cup = exchange.outright("cup", "a", "b");
        exchange.pass(Scenario.UNTIL_KICK_OFF);
        assertThat(cup.state().suspendedReason()).isEqualTo(SuspendedReason.AWAITING_START);

        exchange.send(new Command.ChangeEvent("cup", Game.startingAt(exchange.now() + 1), null));
        assertThat(cup.state().status()).isEqualTo(MarketStatus.OPEN);

        exchange.pass(INSTANT);
        exchange.send(new Command.ChangeEvent("cup", Game.news(LIVE, null), null));
        assertThat(List.of(cup.state().status(), cup.state().betDelaySeconds())).containsExactly(MarketStatus.OPEN, 5);
    }

    @Test
    void theOperatorsScoreDoesNotReopenWhatExtraTimeOrACancellationHasSuspended() {
        Game cancelled = exchange.reportedGame("402");
        cancelled.isReported(CANCELLED, null);
        new Source(exchange, Game.FEED)
                .reports("401", Game.listing("401", LIVE, Score.NIL).inExtraTime());

        cancelled.changes(Game.news(null, HOME_WIN));
        game.changes(Game.news(LIVE, HOME_WIN));

        assertThat(List.of(cancelled, game))
                .map(each -> each.moneyline().suspendedReason())
                .containsExactly(SuspendedReason.CANCELLATION_REPORTED, SuspendedReason.EXTRA_TIME);
    }

    @Test
    void resumingDoesNotReopenAGameThatHasEndedUnderTwoNewNames() {
        new Source(exchange, Game.FEED).reports("401", Game.listing("402", FINAL, AWAY_WIN));

        game.isSuspended(false);
        assertThat(game.moneyline().suspendedReason()).isEqualTo(SuspendedReason.TEAMS_CHANGED);

        game.becomes(LIVE);
        assertThat(game.moneyline().status()).isEqualTo(MarketStatus.OPEN);
    }

    @Test
    void aFixtureListInTheWrongZoneDoesNotTurnALiveGameBackIntoOneToCome() {
        game.isReported(LIVE, HOME_WIN);

        new Source(exchange, Game.FEED)
                .reports(
                        "401",
                        Game.listing("401", SCHEDULED, null)
                                .withStart(
                                        Scenario.KICK_OFF + Duration.ofHours(10).toMillis(), null));

        assertThat(game.moneyline().suspendedReason()).isEqualTo(SuspendedReason.AWAITING_START);
    }
}
