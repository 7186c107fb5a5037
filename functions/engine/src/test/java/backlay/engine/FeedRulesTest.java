package backlay.engine;

import static backlay.engine.event.EventStatus.CANCELLED;
import static backlay.engine.event.EventStatus.FINAL;
import static backlay.engine.event.EventStatus.LIVE;
import static backlay.engine.event.EventStatus.SCHEDULED;
import static backlay.engine.fixture.Scenario.INSTANT;
import static backlay.engine.fixture.Slip.back;
import static org.assertj.core.api.Assertions.assertThat;

import backlay.engine.alert.Alert;
import backlay.engine.command.Answer;
import backlay.engine.command.Code;
import backlay.engine.command.Command;
import backlay.engine.event.EventChange;
import backlay.engine.event.EventDetails;
import backlay.engine.event.EventState;
import backlay.engine.event.Report;
import backlay.engine.event.Score;
import backlay.engine.event.SourceId;
import backlay.engine.event.Teams;
import backlay.engine.fixture.Game;
import backlay.engine.fixture.Scenario;
import backlay.engine.market.MarketStatus;
import backlay.engine.market.SuspendedReason;
import backlay.engine.update.Update;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What a feed may not decide by itself. */
class FeedRulesTest {
    private static final Duration FIVE_MINUTES = Duration.ofMinutes(5);
    private static final Score HOME_WIN = new Score(24, 20);
    private static final Score AWAY_WIN = new Score(24, 27);

    @RegisterExtension
    final Scenario exchange = new Scenario();

    private final Game game = exchange.reportedGame("401");

    @Test
    void aLiveGameThatGoesUnreportedIsSuspendedUntilAnyReportNamesIt() {
        game.isReported(LIVE, Score.NIL);
        exchange.pass(FIVE_MINUTES.minus(INSTANT));
        game.isReported(LIVE, Score.NIL);
        exchange.pass(FIVE_MINUTES.minus(INSTANT));
        assertThat(game.moneyline().status()).isEqualTo(MarketStatus.OPEN);

        exchange.pass(INSTANT);
        assertThat(game.moneyline().suspendedReason()).isEqualTo(SuspendedReason.FEED_SILENT);
        assertThat(alerts()).map(Alert::kind).containsExactly(Alert.Kind.FEED_SILENT);

        game.isReported(LIVE, Score.NIL);
        assertThat(game.moneyline().status()).isEqualTo(MarketStatus.OPEN);
        assertThat(alerts()).isEmpty();
    }

    @Test
    void silenceIsCountedFromGoingLiveAndNeverForAGameThatTheOperatorKeeps() {
        Game own = exchange.game("own");
        Game byHand = exchange.reportedGame("402");
        exchange.pass(Duration.ofMinutes(30));
        own.becomes(LIVE);
        game.becomes(LIVE);
        byHand.changes(Game.news(LIVE, Score.NIL));
        assertThat(game.moneyline().status()).isEqualTo(MarketStatus.OPEN);

        exchange.pass(FIVE_MINUTES);

        assertThat(List.of(own, game, byHand))
                .map(each -> each.moneyline().status())
                .containsExactly(MarketStatus.OPEN, MarketStatus.SUSPENDED, MarketStatus.OPEN);
    }

    @Test
    void aPollOutranksFilesAndOlderPolls() {
        poll(2_000, new Score(7, 0));

        poll(1_999, Score.NIL);
        assertThat(game.isReported(FINAL, AWAY_WIN)).isEqualTo(new Answer.Reported(0, 0, 1));
        assertThat(send("another file", Game.listing("401", FINAL, AWAY_WIN))).isEqualTo(new Answer.Reported(0, 0, 1));
        assertThat(game.event().details().score()).isEqualTo(new Score(7, 0));
        assertThat(game.event().sources()).hasSize(1);

        poll(2_000, new Score(7, 3));
        assertThat(game.event().details().score()).isEqualTo(new Score(7, 3));
    }

    @Test
    void aFinalThatIsTakenBackRaisesAnAlertUntilTheNextAndAgainIfItHasBeenPaid() {
        game.isReported(FINAL, HOME_WIN);
        game.isReported(LIVE, HOME_WIN);
        assertThat(alerts()).map(Alert::kind).containsExactly(Alert.Kind.FINAL_RETRACTED);

        game.isReported(FINAL, HOME_WIN);
        assertThat(alerts()).isEmpty();
        exchange.pass(FIVE_MINUTES);
        game.isReported(LIVE, HOME_WIN);

        assertThat(alerts())
                .singleElement()
                .extracting(Alert::detail)
                .asString()
                .contains("has been paid");
        assertThat(game.moneyline().status()).isEqualTo(MarketStatus.SETTLED);
    }

    @Test
    void eachOtherScoreAfterSettlementIsProposedOnce() {
        game.isReported(FINAL, HOME_WIN);
        exchange.pass(FIVE_MINUTES);

        game.isReported(FINAL, AWAY_WIN);
        assertThat(alerts()).map(Alert::proposedScore).containsExactly(AWAY_WIN);
        dismissAll();
        game.isReported(FINAL, AWAY_WIN);
        assertThat(alerts()).isEmpty();

        game.isReported(FINAL, Score.NIL);
        assertThat(alerts()).map(Alert::proposedScore).containsExactly(Score.NIL);
        assertThat(game.event().details().score()).isEqualTo(HOME_WIN);
    }

    @Test
    void aReportThatContradictsAnOverriddenScoreChangesOnlyItsOtherFields() {
        game.isReported(LIVE, Score.NIL);
        game.changes(Game.news(null, HOME_WIN));

        send(Game.FEED, new EventChange("NFL", "401 Hosts", "401 Visitors", Scenario.OPENING, FINAL, AWAY_WIN, null));

        assertThat(game.event().details())
                .extracting(EventDetails::status, EventDetails::score, EventDetails::startsAt)
                .containsExactly(LIVE, HOME_WIN, Scenario.OPENING);
        assertThat(alerts()).map(Alert::proposedScore).containsExactly(AWAY_WIN);
    }

    @Test
    void aFinalWithNoScoreIsPutToTheOperatorOnce() {
        game.isReported(LIVE, HOME_WIN);

        game.isReported(FINAL, null);
        assertThat(alerts()).map(Alert::kind).containsExactly(Alert.Kind.NO_FINAL_SCORE);
        dismissAll();
        game.isReported(FINAL, null);
        exchange.pass(FIVE_MINUTES);

        assertThat(alerts()).isEmpty();
        assertThat(game.moneyline().status()).isEqualTo(MarketStatus.CLOSED);
    }

    @Test
    void otherTeamsSuspendAGameThatWasBetOnUntilAReportNamesTheOldOnes() {
        exchange.bettor("x", "100").places(back(game.home(), "10").at("2"));

        send(Game.FEED, Game.listing("402", FINAL, HOME_WIN));
        assertThat(game.moneyline().suspendedReason()).isEqualTo(SuspendedReason.TEAMS_CHANGED);
        assertThat(alerts()).map(Alert::kind).containsExactly(Alert.Kind.TEAMS_CHANGED);

        game.isReported(SCHEDULED, null);
        assertThat(game.moneyline().status()).isEqualTo(MarketStatus.OPEN);
    }

    @Test
    void resumingTakesTheNewNamesForTheSameTeamsWhicheverWayRound() {
        exchange.bettor("x", "100").places(back(game.home(), "10").at("2"));
        EventChange respelled =
                new EventChange("NFL", "401 Visitors", "Hosts FC", Scenario.OPENING, FINAL, HOME_WIN, null);
        send(Game.FEED, respelled);

        game.isSuspended(false);
        exchange.pass(FIVE_MINUTES);

        assertThat(game.event().details().teams()).isEqualTo(new Teams("401 Hosts", "401 Visitors"));
        assertThat(game.moneyline().settlement().result().winners()).containsExactly("away");
    }

    @Test
    void aVoidGameWithAStartToComeIsANewEventEvenAfterItHasRetired() {
        game.isReported(CANCELLED, null);
        exchange.pass(FIVE_MINUTES.plusHours(72));
        EventChange again =
                new EventChange("NFL", "401 Hosts", "401 Visitors", exchange.now() + 1, SCHEDULED, null, null);

        assertThat(send(Game.FEED, again)).isEqualTo(new Answer.Reported(1, 0, 0));

        EventState replacement =
                exchange.last().updates(Update.EventChanged.class).get(0).event();
        assertThat(replacement.replaces()).isEqualTo(game.id());
        assertThat(replacement.sources()).containsExactly(new SourceId(Game.FEED, "401"));
        assertThat(send(Game.FEED, again)).isEqualTo(new Answer.Reported(0, 0, 1));
    }

    @Test
    void aGameThatTheOperatorCalledOffComesBackOnlyWithAnotherStart() {
        game.becomes(CANCELLED);

        assertThat(game.isReported(SCHEDULED, null)).isEqualTo(new Answer.Reported(0, 0, 1));
        EventChange moved =
                new EventChange("NFL", "401 Hosts", "401 Visitors", Scenario.KICK_OFF + 1, null, null, null);
        assertThat(send(Game.FEED, moved)).isEqualTo(new Answer.Reported(1, 0, 0));
        assertThat(game.event().sources()).isEmpty();
    }

    @Test
    void resumingGuessesNoSidesWhenNeitherNameIsKnown() {
        exchange.bettor("x", "100").places(back(game.home(), "10").at("2"));
        send(Game.FEED, Game.listing("402", SCHEDULED, null));

        game.isSuspended(false);
        assertThat(game.moneyline().status()).isEqualTo(MarketStatus.OPEN);
        send(Game.FEED, Game.listing("402", FINAL, HOME_WIN));

        assertThat(game.moneyline().suspendedReason()).isEqualTo(SuspendedReason.TEAMS_CHANGED);
    }

    @Test
    void otherTeamsStopASettlementThatIsToCome() {
        exchange.bettor("x", "100").places(back(game.home(), "10").at("2"));
        game.isReported(FINAL, HOME_WIN);

        send(Game.FEED, Game.listing("402", FINAL, AWAY_WIN));
        exchange.pass(FIVE_MINUTES);

        assertThat(game.moneyline().status()).isEqualTo(MarketStatus.CLOSED);
    }

    @Test
    void theOperatorCannotSwapTeamsThatWereBetOn() {
        exchange.bettor("x", "100").places(back(game.home(), "10").at("2"));

        exchange.assertRefused(
                Code.INVALID_REQUEST,
                game.changes(Game.listing("401", null, null).swapped()));
    }

    @Test
    void aScoreWithNoStatusDoesNotRestartASettlementThatWasStopped() {
        game.isReported(FINAL, HOME_WIN);
        game.isReported(LIVE, HOME_WIN);

        game.isReported(null, AWAY_WIN);
        exchange.pass(FIVE_MINUTES);

        assertThat(game.moneyline().status()).isEqualTo(MarketStatus.CLOSED);
    }

    @Test
    void anEndThatAnOverriddenStatusHoldsBackIsPutToTheOperator() {
        game.becomes(LIVE);

        game.isReported(FINAL, HOME_WIN);

        assertThat(alerts()).map(Alert::kind).containsExactly(Alert.Kind.STATUS_DISPUTED);
    }

    @Test
    void aScoreStaysWithItsTeamWhenSidesAreSwappedBeforeAnyOrder() {
        game.isReported(LIVE, HOME_WIN);

        send(Game.FEED, Game.listing("401", LIVE, null).swapped());

        assertThat(game.event().details())
                .extracting(EventDetails::home, EventDetails::score)
                .containsExactly("401 Hosts", HOME_WIN);
    }

    private void poll(long fetchedAt, Score score) {
        exchange.send(
                new Command.Polled(Game.FEED, fetchedAt, List.of(new Report("401", Game.listing("401", LIVE, score)))));
    }

    private Answer send(String source, EventChange report) {
        return exchange.send(new Command.ReportGames(source, List.of(new Report("401", report)), null));
    }

    private List<Alert> alerts() {
        return exchange.alerts();
    }

    private void dismissAll() {
        alerts().forEach(alert -> exchange.send(new Command.DismissAlert(alert.id())));
    }
}
