package backlay.feeds;

import static backlay.feeds.Scoreboards.game;
import static backlay.feeds.Scoreboards.read;
import static backlay.feeds.Scoreboards.scoreboard;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import backlay.engine.event.EventChange;
import backlay.engine.event.EventStatus;
import backlay.engine.event.Lines;
import backlay.engine.event.Report;
import backlay.engine.event.Score;
import backlay.feeds.Scoreboards.Game;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EspnScoreboardTest {
    private static EventChange only(Game game) throws Exception {
        FeedBatch batch = read(scoreboard("nfl", game));
        assertThat(batch.badGames()).isEmpty();
        assertThat(batch.reports()).hasSize(1);
        return batch.reports().get(0).game();
    }

    @Test
    void aGameBecomesAReportUnderEspnsId() throws Exception {
        long start = Instant.parse("2031-03-02T19:30:00Z").toEpochMilli();
        EventChange game = new EventChange("NFL", "Otters", "Gulls", start, EventStatus.FINAL, new Score(24, 20), null);

        assertThat(read(scoreboard("nfl", game("7").status("FINAL").score("24", "20"))))
                .isEqualTo(new FeedBatch("espn", List.of(new Report("7", game)), List.of(), List.of()));
    }

    @ParameterizedTest
    @CsvSource({
        "SCHEDULED,         SCHEDULED,   false",
        "IN_PROGRESS,       LIVE,        true",
        "FIRST_HALF,        LIVE,        true",
        "HALFTIME,          LIVE,        true",
        "SECOND_HALF,       LIVE,        true",
        "END_PERIOD,        LIVE,        true",
        "END_OF_REGULATION, LIVE,        true",
        "OVERTIME,          LIVE,        true",
        "HALFTIME_ET,       LIVE,        true",
        "END_OF_EXTRATIME,  LIVE,        true",
        "SHOOTOUT,          LIVE,        true",
        "DELAYED,           INTERRUPTED, true",
        "RAIN_DELAY,        INTERRUPTED, true",
        "SUSPENDED,         INTERRUPTED, true",
        "POSTPONED,         POSTPONED,   false",
        "CANCELED,          CANCELLED,   false",
        "FINAL,             FINAL,       true",
        "FULL_TIME,         FINAL,       true",
    })
    void onlyAGameThatHasBegunHasAScore(String name, EventStatus status, boolean scored) throws Exception {
        EventChange game = only(game("7").status(name).score("3", "1"));

        assertThat(game.status()).isEqualTo(status);
        assertThat(game.score()).isEqualTo(scored ? new Score(3, 1) : null);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            # case                   | status    | end | goals                               | after 90
            a winner in extra time   | FINAL_AET | 2-1 | home 10',away 80',home 91'          | 1-1
            level in stoppage time   | FINAL_AET | 1-2 | home 45'+2',away 90'+4',away 120'+1' | 1-1
            both score in extra time | FINAL_PEN | 1-1 | home 95',away 118'                  | 0-0
            a goal is not listed     | FINAL_AET | 3-2 | home 10',away 80',home 100'         |
            a goal has no minute     | FINAL_AET | 2-1 | home 10',away 80',home late         |
            a goal has no known team | FINAL_AET | 1-2 | home 10',other 80',away 100'        |
            not level after 90       | FINAL_AET | 2-0 | home 10',home 100'                  |
            """)
    void afterExtraTimeTheScoreIsThatOf90MinutesOrNone(
            String name, String status, String end, String goals, String after90) throws Exception {
        Game game = game("7").status(status).score(end.split("-", 2)[0], end.split("-", 2)[1]);
        for (String goal : goals.split(",", -1)) {
            game.goal(goal.split(" ", 2)[0], goal.split(" ", 2)[1], false);
        }

        EventChange read = only(game);

        assertThat(read.status()).isEqualTo(EventStatus.FINAL);
        assertThat(
                        read.score() == null
                                ? null
                                : read.score().home() + "-" + read.score().away())
                .isEqualTo(after90);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2031-03-02T19:30:00.000Z",
                "2031-03-02 19:30+00:00",
                "2031-03-02T14:30-0500",
                "2031-03-02T20:30+01"
            })
    void aStartMayBeSpelledInAnyWayThatNamesItsZone(String start) throws Exception {
        assertThat(only(game("7").starting(start))).isEqualTo(only(game("7")));
    }

    @Test
    void aShootoutsKicksAreNotGoals() throws Exception {
        assertThat(only(game("7").status("FINAL_PEN").goal("home", "120'", true))
                        .score())
                .isEqualTo(Score.NIL);
    }

    @Test
    void aFourthPeriodIsExtraTimeInSoccerAlone() throws Exception {
        Game game = game("7").status("FINAL").score("2", "1").with("/status", "period", "4");

        assertThat(only(game.with("", "uid", "\"s:70~l:90~e:7\"")).score()).isEqualTo(new Score(2, 1));
        assertThat(only(game.with("", "uid", "\"s:600~l:700~e:7\"")).score()).isNull();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # odds                                                 | spread | total
            [{"spread": -7.0, "overUnder": 46.5}]                  | -7     | 46.5
            [{"spread": 0}]                                        | 0      |
            [{"spread": 1.3, "overUnder": 2.75}]                   |        | 2.75
            [{"spread": 1e9, "overUnder": "8"}]                    |        | 8
            [{"spread": 2.5, "overUnder": 0}]                      | 2.5    |
            [{"pointSpread": {"home": {"close": {"line": "+0.5"}}}}] | 0.5  |
            [null, {"details": "OTT -145"}, {"overUnder": 5.5}]    |        | 5.5
            """)
    void linesAreKeptWhereTheyAreMultiplesOfAQuarter(String odds, String spread, String total) throws Exception {
        Lines lines = only(game("7").with("/competitions/0", "odds", odds)).lines();

        assertThat(Objects.toString(lines.spread(), null)).isEqualTo(spread);
        assertThat(Objects.toString(lines.total(), null)).isEqualTo(total);
    }

    @ParameterizedTest
    @CsvSource({"nhl, NHL", "eng.1, EPL", "wnba, WNBA", "college-football, college-football", "eng.2, eng.2"})
    void theLeagueComesFromTheSlug(String slug, String league) throws Exception {
        assertThat(read(scoreboard(slug, game("7"))).reports())
                .extracting(report -> report.game().league())
                .containsExactly(league);
    }

    @Test
    void aScoreboardThatNamesNoLeagueNeedsOne() throws Exception {
        byte[] nameless = scoreboard("", game("7")).getBytes(UTF_8);

        assertThatThrownBy(() -> read(nameless)).hasMessageContaining("--league");
        assertThat(FeedReader.read(new String(nameless, UTF_8), "CUP").reports())
                .extracting(report -> report.game().league())
                .containsExactly("CUP");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ABANDONED", "FORFEIT", "FINAL_IN_A_NEW_WAY"})
    void anUnknownStatusInterruptsItsGameWithARemarkAndDecidesNothing(String status) throws Exception {
        FeedBatch batch = read(scoreboard(
                "nfl", game("7").status(status).score("2", "0"), game("8").teams("Ash", "Oak")));

        assertThat(batch.badGames()).isEmpty();
        assertThat(batch.reports())
                .extracting(
                        report -> report.game().status(),
                        report -> report.game().score(),
                        Report::unknownStatus)
                .containsExactly(
                        tuple(EventStatus.INTERRUPTED, null, "STATUS_" + status),
                        tuple(EventStatus.SCHEDULED, null, null));
        assertThat(batch.remarks()).singleElement().asString().contains("game 7", "STATUS_" + status);
    }

    @Test
    void aGameBetweenTeamsThatAreNotYetKnownIsPassedOverWithARemark() throws Exception {
        FeedBatch batch = read(scoreboard("nfl", game("7").teams("TBD", "TBD")));

        assertThat(batch.reports()).isEmpty();
        assertThat(batch.badGames()).isEmpty();
        assertThat(batch.remarks()).singleElement().asString().contains("game 7");
    }

    @ParameterizedTest
    @CsvSource({
        "2031-04-20T04:00Z, 2031-04-20T04:00:00Z",
        "2031-01-20T04:00Z, 2031-01-19T05:00:00Z",
        // The last hour of the day on which the clocks go back.
        "2031-11-03T04:30Z, 2031-11-02T05:00:00Z",
    })
    void aGameWithNoTimeHasTheStartOfItsUsEasternDay(String date, Instant day) throws Exception {
        Game game = game("7").starting(date);

        assertThat(only(game).dayStartsAt()).isNull();
        assertThat(only(game.with("/competitions/0", "timeValid", "false")).dayStartsAt())
                .isEqualTo(day.toEpochMilli());
    }

    @ParameterizedTest
    @CsvSource({
        "nba,   s:40~l:46,   1, true,",
        "nba,   s:40~l:46,   2,     ,",
        "eng.1,            , 1,     , soccer",
        "ned.1, s:600~l:725, 1,     , soccer",
    })
    void aSeasonOfType1IsPreseasonExceptInSoccer(String slug, String uid, String type, Boolean preseason, String sport)
            throws Exception {
        Game game = game("7").with("", "uid", "\"" + uid + "\"").with("/season", "type", type);

        assertThat(read(scoreboard(slug, game)).reports())
                .extracting(
                        report -> report.game().preseason(),
                        report -> report.game().sport())
                .containsExactly(tuple(preseason, sport));
    }

    static Stream<Arguments> badResults() throws IOException {
        return Stream.of(
                arguments(game("7").with("/status/type", "name", "null"), "its status is null"),
                arguments(game("7").with("/status/type", "name", "\"STATUS_FINAL\""), "two statuses"),
                arguments(game("7").status("FINAL").with("/status/type", "completed", "false"), "not completed"),
                arguments(game("7").status("HALFTIME").with("/status/type", "completed", "true"), "it is completed"),
                arguments(game("7").status("FINAL").score("", "3"), "its home score is \"\""),
                arguments(game("7").status("FINAL").score("3", "2.5"), "its away score is \"2.5\""),
                arguments(game("7").status("IN_PROGRESS").score("-1", "0"), "its home score is \"-1\""));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("badResults")
    void inAPollABadResultInterruptsItsGame(Game bad, String complaint) throws Exception {
        assertInterruptedInAPoll(complaint, bad);
    }

    @Test
    void inAPollAGameThatIsListedTwiceInTwoWaysIsInterrupted() throws Exception {
        assertInterruptedInAPoll(
                "listed twice", game("7").status("IN_PROGRESS"), game("7").status("FINAL"));
    }

    private static void assertInterruptedInAPoll(String complaint, Game... games) throws UnreadableException {
        FeedBatch batch = FeedGames.ofAnswer("espn", scoreboard("nfl", games).getBytes(UTF_8), "NFL")
                .readAsPoll();

        assertThat(batch.reports()).singleElement().satisfies(report -> {
            assertThat(report.game().status()).isEqualTo(EventStatus.INTERRUPTED);
            assertThat(report.game().score()).isNull();
            assertThat(report.unknownStatus()).contains(complaint);
        });
    }

    static Stream<Arguments> badGames() throws IOException {
        return Stream.of(
                arguments(game("7").starting("2031-03-02T19:30"), "expected a time with a zone"),
                arguments(game("7").starting("2031-02-30T19:30Z"), "its date is"),
                arguments(game("7").teams("Otters", " "), "its team.displayName is \" \""),
                arguments(game("7").teams("Ot\nters", "Gulls"), "\"Ot\\nters\""),
                arguments(game("7").teams("Oak", "Oak"), "both teams are named Oak"),
                arguments(game("7").with("/competitions/0/competitors/0", "homeAway", "\"home\""), "\"away\""),
                arguments(game("7").with("", "competitions", "[]"), "not one game between two teams"),
                arguments(game("7/8"), "events[0] \"Gulls at Otters\": its id is \"7/8\""));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource({"badGames", "badResults"})
    void aBadGameIsNamedAndTheOthersAreRead(Game bad, String complaint) throws Exception {
        FeedBatch batch = read(scoreboard("nfl", bad, game("8")));

        assertThat(batch.badGames())
                .singleElement()
                .asString()
                .contains(complaint)
                .hasLineCount(1);
        assertThat(batch.reports()).extracting(Report::id).containsExactly("8");
    }

    @Test
    void aGameListedTwiceCountsOnceIfTheTwoAgreeAndNotAtAllIfTheyDiffer() throws Exception {
        FeedBatch batch = read(
                scoreboard("nfl", game("7"), game("7"), game("8"), game("8").status("FINAL")));

        assertThat(batch.reports()).extracting(Report::id).containsExactly("7");
        assertThat(batch.badGames()).singleElement().asString().contains("game 8", "listed twice");
    }
}
