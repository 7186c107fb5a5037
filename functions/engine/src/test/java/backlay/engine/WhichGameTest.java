package backlay.engine;

import static backlay.engine.event.EventStatus.FINAL;
import static backlay.engine.event.EventStatus.SCHEDULED;
import static backlay.engine.fixture.Game.AWAY_WIN;
import static backlay.engine.fixture.Game.HOME_WIN;
import static backlay.engine.fixture.Scenario.INSTANT;
import static backlay.engine.fixture.Scenario.SETTLE_DELAY;
import static backlay.engine.fixture.Wager.HOLDING;
import static backlay.engine.fixture.Wager.WON;
import static org.assertj.core.api.Assertions.assertThat;

import backlay.engine.alert.Alert;
import backlay.engine.command.Answer;
import backlay.engine.command.Command;
import backlay.engine.event.EventChange;
import backlay.engine.event.EventStatus;
import backlay.engine.event.Report;
import backlay.engine.event.Score;
import backlay.engine.fixture.Bettor;
import backlay.engine.fixture.Game;
import backlay.engine.fixture.Scenario;
import backlay.engine.fixture.Source;
import backlay.engine.fixture.Wager;
import backlay.engine.league.League;
import backlay.engine.market.MarketKind;
import backlay.engine.market.MarketStatus;
import backlay.engine.market.SuspendedReason;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No game is decided on another game's word, or before its start. */
class WhichGameTest {

    @RegisterExtension
    final Scenario exchange = new Scenario();

    private final Source source = new Source(exchange, "first");
    private final Source other = new Source(exchange, "second");

    @ParameterizedTest
    @CsvSource(delimiter = '|', useHeadersInDisplayName = true, textBlock = """
            status | starts in minutes | believed
            FINAL  | 1                 | false
            FINAL  | 0                 | true
            LIVE   | 61                | false
            LIVE   | 60                | true
            """)
    void aReportIsNotBelievedBeforeItsOwnStart(EventStatus status, int minutes, boolean believed) {
        EventChange listed = Source.game("NBA", Duration.ofMinutes(90));
        Game game = source.reports("1", listed);
        Wager.on(exchange, game.home());

        Answer.Reported counts = source.sends(
                new Report("1", Source.game("NBA", Duration.ofMinutes(minutes)).withResult(status, Score.NIL)));

        assertThat(counts.changed()).isEqualTo(believed ? 1 : 0);
        assertThat(game.event().details().status()).isEqualTo(believed ? status : SCHEDULED);
        assertThat(game.alerts())
                .map(Alert::kind)
                .isEqualTo(believed ? List.of() : List.of(Alert.Kind.PREMATURE_RESULT));
    }

    @Test
    void aPlaceholderResultPaysNothingAndItsAlertWaitsForBetsAndGoesAtThatSourcesNextSoundReport() {
        EventChange listed = Source.game("NBA", Duration.ofDays(60));
        Game game = source.reports("1", listed);

        Answer.Reported counts = source.sends(
                new Report("1", listed.withResult(FINAL, Score.NIL)),
                new Report("2", Source.game("NHL", Duration.ofDays(9)).withResult(FINAL, Score.NIL)));
        assertThat(counts.ignored()).isEqualTo(2);
        assertThat(counts.remarks()).map(remark -> remark.substring(0, 2)).containsExactly("1:", "2:");
        assertThat(exchange.seen().events()).hasSize(1);
        assertThat(game.alerts()).isEmpty();

        Bettor ann = Wager.on(exchange, game.home());
        other.reports("x", listed);
        exchange.pass(SETTLE_DELAY);
        assertThat(game.alerts()).map(Alert::kind).containsExactly(Alert.Kind.PREMATURE_RESULT);
        assertThat(ann.balance()).isEqualTo(HOLDING);

        source.reports("1", listed);
        assertThat(game.alerts()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', useHeadersInDisplayName = true, textBlock = """
            league | known as  | its start | reported as | that start | swapped | joins
            MLB    | SCHEDULED | 3         | FINAL       | -3         | false   | false
            MLB    | SCHEDULED | 3         | CANCELLED   | -3         | false   | false
            MLB    | SCHEDULED | 7         | CANCELLED   | 1          | false   | false
            NFL    | SCHEDULED | 1440      | CANCELLED   | -720       | false   | false
            NFL    | SCHEDULED | 1440      | POSTPONED   | -720       | false   | false
            MLB    | SCHEDULED | -1        | FINAL       | -4         | false   | true
            MLB    | SCHEDULED | -1        | FINAL       | -5         | false   | false
            MLB    | LIVE      | -1        | SCHEDULED   | 5          | false   | false
            MLB    | SCHEDULED | -1        | SCHEDULED   | 5          | false   | false
            MLB    | POSTPONED | -1        | SCHEDULED   | 5          | false   | true
            EPL    | SCHEDULED | -900      | FINAL       | -5         | false   | true
            EPL    | SCHEDULED | 5         | LIVE        | 0          | false   | false
            MLB    | SCHEDULED | 5         | SCHEDULED   | 8          | true    | true
            MLB    | SCHEDULED | 5         | SCHEDULED   | 9          | true    | false
            EPL    | SCHEDULED | 5         | SCHEDULED   | 900        | true    | false
            """)
    void aNewIdJoinsOnlyAGameThatItCanHardlyHelpBeing(
            String league,
            EventStatus known,
            int itsStart,
            EventStatus reported,
            int thatStart,
            boolean swapped,
            boolean joins) {
        Game game = source.reports(
                "1", Source.game(league, Duration.ofHours(itsStart)).withResult(known, null));
        EventChange report = Source.game(league, Duration.ofHours(thatStart)).withResult(reported, null);

        assertThat(other.reports("x", swapped ? report.swapped() : report).id().equals(game.id()))
                .isEqualTo(joins);
    }

    @Test
    void aPreseasonGameAndASeasonsFixtureAreNeverOneGameMoved() {
        Game fixture = source.reports("1", Source.game("NFL", Duration.ofDays(91)));
        Game friendly =
                other.reports("x", Source.game("NFL", Duration.ofDays(2)).inPreseason());

        assertThat(friendly.id()).isNotEqualTo(fixture.id());
        assertThat(new Source(exchange, "third")
                        .reports("y", Source.game("NFL", Duration.ofDays(20)))
                        .id())
                .isEqualTo(fixture.id());
    }

    @Test
    void aSourceThatSwapsTheTeamsIsReadByNameAndIsNotTakenForTheReturnGame() {
        Game game = source.reports("1", Source.game("EPL", Duration.ofHours(1)));
        Game returnGame =
                source.reports("2", Source.game("EPL", Duration.ofDays(100)).swapped());
        EventChange theirs = Source.game("EPL", Duration.ofHours(1)).swapped();

        assertThat(other.reports("x", theirs)).isEqualTo(game);
        Bettor ann = Wager.on(exchange, game.home());
        exchange.pass(Duration.ofHours(3));
        other.reports("x", theirs.withResult(FINAL, AWAY_WIN));
        exchange.pass(SETTLE_DELAY);

        assertThat(ann.balance()).isEqualTo(WON);
        assertThat(returnGame.event().details().status()).isEqualTo(SCHEDULED);
    }

    @Test
    void anAnswerThatListsBothWaysRoundHasTwoGames() {
        EventChange listed = Source.game("NHL", Duration.ofHours(1));
        Game game = source.reports("1", listed);

        assertThat(other.sends(new Report("swapped", listed.swapped(), List.of("straight"), null))
                        .created())
                .isOne();
        assertThat(other.reports("straight", listed)).isEqualTo(game);
    }

    @Test
    void aGameThatReturnsUnderANewIdDoesNotTakeTheOtherHalfOfItsDoubleheader() {
        EventChange late = Source.game("MLB", Duration.ofHours(7));
        Game early = source.reports("early", Source.game("MLB", Duration.ofHours(1)));
        source.reports("late", late);
        other.reports("late", late);

        assertThat(other.reports("late again", late).id()).isNotEqualTo(early.id());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', useHeadersInDisplayName = true, textBlock = """
            the day's games start at | joins
            -3                       | true
            3                        | false
            -8 -3                    | false
            -30                      | false
            """)
    void aResultWithNoTimeJoinsOnlyItsDaysOneGameAndOnlyOnceThatHasStarted(String hours, boolean joins) {
        source.sends(Stream.of(hours.split(" "))
                .map(hour -> new Report(hour, Source.game("NFL", Duration.ofHours(Integer.parseInt(hour)))))
                .toArray(Report[]::new));

        assertThat(other.sends(new Report("x", today().withResult(FINAL, HOME_WIN)))
                        .changed())
                .isEqualTo(joins ? 1 : 0);
    }

    @Test
    void aRowWithNoTimeNeitherMovesAKnownStartNorEndsTheGameBeforeIt() {
        Game game = source.reports("1", Source.game("NFL", Duration.ofHours(8)));
        other.reports("x", today());

        other.reports("x", today().withResult(FINAL, Score.NIL));

        assertThat(game.event().details().startsAt())
                .isEqualTo(Scenario.OPENING + Duration.ofHours(8).toMillis());
        assertThat(game.moneyline().status()).isEqualTo(MarketStatus.OPEN);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "TBD",
                "tba",
                "To be announced",
                "Semifinal 1 Winner",
                "Game 3 Loser",
                "Runner-up Group B",
                "2A",
                "W49",
                "Guests"
            })
    void aGameIsPassedOverUntilItHasTwoKnownTeams(String home) {
        EventChange unknown = new EventChange("MLB", home, "Guests", Scenario.KICK_OFF, null, null, null);

        Answer.Reported counts =
                source.sends(new Report("1", unknown), new Report("2", Source.game("NBA", Duration.ofHours(1))));

        assertThat(List.of(counts.created(), counts.ignored(), counts.remarks().size()))
                .containsOnly(1);
    }

    @Test
    void aPolledGameWithNoTimeIsOpenOnItsDayWhileItIsHeardOfAndNoLonger() {
        Game game = source.polls("1", today());
        exchange.pass(Duration.ofMinutes(5).minus(INSTANT));
        assertThat(game.moneyline().status()).isEqualTo(MarketStatus.OPEN);

        exchange.pass(INSTANT);
        assertThat(game.moneyline().suspendedReason()).isEqualTo(SuspendedReason.FEED_SILENT);
        source.polls("1", today().withResult(SCHEDULED, null));
        assertThat(game.moneyline().status()).isEqualTo(MarketStatus.OPEN);

        exchange.pass(Duration.ofHours(12));
        source.polls("1", today().withResult(SCHEDULED, null));
        assertThat(game.moneyline().suspendedReason()).isEqualTo(SuspendedReason.AWAITING_START);
    }

    @Test
    void aFilesGameWithNoTimeIsSuspendedWhenItsDayStarts() {
        long tomorrow = Scenario.OPENING + Duration.ofHours(12).toMillis();
        Game game = source.reports(
                "1", today().withStart(tomorrow + Duration.ofHours(12).toMillis(), tomorrow));

        exchange.pass(Duration.ofHours(12).minus(INSTANT));
        assertThat(game.moneyline().status()).isEqualTo(MarketStatus.OPEN);
        exchange.pass(INSTANT);
        assertThat(game.moneyline().suspendedReason()).isEqualTo(SuspendedReason.AWAITING_START);
    }

    @Test
    void soccerGetsAThreeWayMarketUnlessTheOperatorChoseOthers() {
        exchange.send(new Command.PutLeague(
                "chosen", new League.Change(null, List.of(MarketKind.MONEYLINE), null, null, null, null, null)));
        exchange.send(new Command.PutLeague("named", new League.Change("A cup", null, null, null, null, null, null)));

        assertThat(List.of("new", "named", "chosen"))
                .map(league -> source.reports(
                                league, Source.game(league, Duration.ofHours(1)).inSport("soccer"))
                        .moneyline()
                        .spec()
                        .kind())
                .containsExactly(MarketKind.THREE_WAY, MarketKind.THREE_WAY, MarketKind.MONEYLINE);
    }

    /** The opening is at noon. */
    private static EventChange today() {
        return Source.game("NFL", Duration.ZERO)
                .withStart(
                        Scenario.OPENING,
                        Scenario.OPENING - Duration.ofHours(12).toMillis());
    }

    @Test
    void lastSeasonsResultUnderTheSameIdPaysNothing() {
        Game game = source.reports("week1", Source.game("PUB", Duration.ofDays(3)));
        Bettor ann = Wager.on(exchange, game.home());

        source.reports("week1", Source.game("PUB", Duration.ofDays(-300)).withResult(FINAL, AWAY_WIN));
        exchange.pass(SETTLE_DELAY);

        assertThat(ann.balance()).isEqualTo(HOLDING);
        assertThat(game.alerts()).map(Alert::kind).containsExactly(Alert.Kind.PREMATURE_RESULT);
    }

    @Test
    void aFinalIsNotPaidWhileTheStartThatTheOperatorSetIsToCome() {
        Game game = source.reports("1", Source.game("PUB", Duration.ofHours(1)));
        Bettor ann = Wager.on(exchange, game.home());
        game.changes(Game.startingAt(Scenario.OPENING + Duration.ofDays(7).toMillis()));

        source.reports("1", Source.game("PUB", Duration.ZERO).withResult(FINAL, AWAY_WIN));
        exchange.pass(SETTLE_DELAY);

        assertThat(ann.balance()).isEqualTo(HOLDING);
        assertThat(game.moneyline().status()).isEqualTo(MarketStatus.CLOSED);
        assertThat(game.alerts()).map(Alert::kind).containsExactly(Alert.Kind.PREMATURE_RESULT);
    }
}
