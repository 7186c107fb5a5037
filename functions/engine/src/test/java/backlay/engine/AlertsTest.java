package backlay.engine;

import static backlay.engine.event.EventStatus.FINAL;
import static backlay.engine.event.EventStatus.LIVE;
import static backlay.engine.event.EventStatus.SCHEDULED;
import static backlay.engine.fixture.Game.AWAY_WIN;
import static backlay.engine.fixture.Game.HOME_WIN;
import static backlay.engine.fixture.Scenario.SETTLE_DELAY;
import static backlay.engine.fixture.Wager.WON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import backlay.engine.alert.Alert;
import backlay.engine.command.Command;
import backlay.engine.command.Settings;
import backlay.engine.event.EventChange;
import backlay.engine.event.FeedState;
import backlay.engine.event.Score;
import backlay.engine.fixture.Bettor;
import backlay.engine.fixture.Contest;
import backlay.engine.fixture.Game;
import backlay.engine.fixture.Scenario;
import backlay.engine.fixture.Source;
import backlay.engine.fixture.Wager;
import backlay.engine.league.League;
import backlay.engine.update.Update;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An alert is true for as long as it is listed. */
class AlertsTest {

    @RegisterExtension
    final Scenario exchange = new Scenario();

    private final Game game = exchange.reportedGame("401");
    private final Bettor ann = Wager.on(exchange, game.home());

    static Stream<Named<Consumer<Game>>> endsOfADispute() {
        return Stream.of(
                Named.of("the feed goes back", game -> game.isReported(FINAL, HOME_WIN)),
                Named.of("the score is accepted", game -> game.ends(1, 2)),
                Named.of("another score is sent", game -> game.ends(5, 5)),
                Named.of("the market is settled by hand", game -> game.isSettledFor("away")),
                Named.of("it is too late to correct", game -> game.scenario().pass(Duration.ofHours(72))));
    }

    @ParameterizedTest
    @MethodSource("endsOfADispute")
    void aDisputedScoreGoesByAnyRoute(Consumer<Game> route) {
        game.isReported(FINAL, HOME_WIN);
        exchange.pass(SETTLE_DELAY);
        game.isReported(FINAL, AWAY_WIN);
        new Source(exchange, Game.FEED)
                .reports("401", Game.listing("401", FINAL, null).withResult(SCHEDULED, null));
        assertThat(game.alerts()).map(Alert::proposedScore).containsExactly(AWAY_WIN);

        route.accept(game);

        assertThat(exchange.alerts()).isEmpty();
    }

    @Test
    void aGameWithNoResultIsListedUntilItHasOne() {
        exchange.pass(Scenario.UNTIL_KICK_OFF.plusHours(36));
        assertThat(game.alerts()).map(Alert::kind).containsExactly(Alert.Kind.NO_RESULT);

        game.isReported(FINAL, null);
        assertThat(game.alerts()).map(Alert::kind).containsExactly(Alert.Kind.NO_FINAL_SCORE);

        game.isSettledFor("home");
        assertThat(game.alerts()).isEmpty();
    }

    @Test
    void anAliasSettlesADoubtAboutTheTeamsAndTheReportIsThenRead() {
        EventChange respelt =
                new EventChange("NFL", "Hosts FC", "401 Visitors", Scenario.OPENING, FINAL, HOME_WIN, null);
        new Source(exchange, Game.FEED).reports("401", respelt);
        assertThat(game.alerts()).map(Alert::kind).containsExactly(Alert.Kind.TEAMS_CHANGED);

        exchange.send(new Command.PutLeague(
                "NFL",
                new League.Change(null, null, null, null, null, new TreeMap<>(Map.of("Hosts FC", "401 Hosts")), null)));
        assertThat(game.alerts()).isEmpty();

        exchange.pass(SETTLE_DELAY);
        assertThat(ann.balance()).isEqualTo(WON);
    }

    @Test
    void aClosedMarketWithBetsThatNoScoreDecidesIsListedUntilItIsSettled() {
        Contest scorer = Contest.winner(exchange, game.id(), "a", "b");
        Wager.on(exchange, scorer.on("a"));
        exchange.send(new Command.AddWinnerMarket(game.id(), "With no bets", Contest.named("a", "b"), null));

        game.ends(2, 1);
        assertThat(game.alerts())
                .map(Alert::kind, Alert::market)
                .containsExactly(tuple(Alert.Kind.AWAITING_SETTLEMENT, scorer.market()));

        scorer.isSettledFor("a");
        assertThat(game.alerts()).isEmpty();
    }

    @Test
    void aDismissedAlertStaysAwayWhileItsCauseLastsAndComesBackWithANewOne() {
        game.isReported(LIVE, Score.NIL);
        exchange.pass(Duration.ofMinutes(5));
        exchange.send(new Command.DismissAlert(game.alerts().get(0).id()));

        game.isSuspended(false);
        assertThat(game.alerts()).isEmpty();

        game.isReported(LIVE, Score.NIL);
        exchange.pass(Duration.ofMinutes(5));
        assertThat(game.alerts()).map(Alert::kind).containsExactly(Alert.Kind.FEED_SILENT);
    }

    @Test
    void aFailingFeedIsToldOnceAndGoesWhenItsLeagueOrItselfIsTurnedOff() {
        exchange.send(new Command.Configure(new Settings(300, "UTC", 1_000, "espn", null)));
        assertThat(exchange.engine().state().feeds()).containsExactly(new FeedState("espn", null, null));
        exchange.send(new Command.FeedChecked("espn", "NBA", "HTTP 500"));
        exchange.send(new Command.FeedChecked("espn", "NFL", "HTTP 500"));

        exchange.send(new Command.FeedChecked("espn", "NFL", "HTTP 403"));
        assertThat(exchange.last().updates(Update.AlertRaised.class)).isEmpty();
        assertThat(exchange.alerts().get(1).detail()).contains("403");

        exchange.send(new Command.PutLeague("NFL", new League.Change(null, null, null, null, false, null, null)));
        exchange.send(new Command.FeedChecked("espn", "NFL", "HTTP 403"));
        assertThat(exchange.alerts()).map(Alert::league).containsExactly("NBA");

        exchange.send(new Command.Configure(Settings.DEFAULT));
        assertThat(exchange.alerts()).isEmpty();
    }

    @Test
    void aFilesPrematureResultIsForgottenOnceTheGameIsPolled() {
        new Source(exchange, Game.FEED)
                .reports("401", Game.listing("401", SCHEDULED, null).withResult(FINAL, Score.NIL));
        assertThat(game.alerts()).hasSize(1);

        new Source(exchange, "espn").polls("1", Game.listing("401", SCHEDULED, null));

        assertThat(game.alerts()).isEmpty();
    }
}
