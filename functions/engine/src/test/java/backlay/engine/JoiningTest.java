package backlay.engine;

import static org.assertj.core.api.Assertions.assertThat;

import backlay.engine.command.Answer;
import backlay.engine.command.Command;
import backlay.engine.event.EventChange;
import backlay.engine.event.EventStatus;
import backlay.engine.event.Report;
import backlay.engine.event.Score;
import backlay.engine.event.SourceId;
import backlay.engine.fixture.Scenario;
import backlay.engine.league.League;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How a report whose id is new finds a game that is already known. */
class JoiningTest {
    private static final long HOUR = 3_600_000;

    @RegisterExtension
    final Scenario exchange = new Scenario();

    @ParameterizedTest
    @CsvSource(delimiter = '|', useHeadersInDisplayName = true, textBlock = """
            league | known as  | starts in hours | reported in hours | joins
            NBA    | SCHEDULED | 24              | 36                | true
            NBA    | SCHEDULED | 24              | 12                | true
            NBA    | SCHEDULED | 24              | 37                | false
            NBA    | FINAL     | -5              | -4                | true
            NFL    | SCHEDULED | 24              | 2904              | true
            NFL    | SCHEDULED | 24              | 2905              | false
            EPL    | POSTPONED | -1              | 900               | true
            EPL    | SCHEDULED | -900            | -30               | true
            EPL    | FINAL     | -5              | 900               | false
            NFL    | SCHEDULED | 24              | -2000             | false
            NFL    | CANCELLED | 2               | 3                 | false
            """)
    void byLeagueTeamsAndTime(String league, EventStatus status, int known, int reported, boolean joins) {
        report("first", "1", league, "Hosts", known, status);

        Answer.Reported counts = report("second", "x", league.toLowerCase(Locale.ROOT), "Hosts", reported, null);

        assertThat(counts).isEqualTo(joins ? new Answer.Reported(0, 1, 0) : new Answer.Reported(1, 0, 0));
    }

    @Test
    void eachGameOfADoubleheaderTakesOneIdFromASourceNearestFirst() {
        report("first", "early", "MLB", "Hosts", 1, null);
        report("first", "late", "MLB", "Hosts", 6, null);

        report("second", "b", "MLB", "Hosts", 5, null);
        report("second", "a", "MLB", "Hosts", 4, null);

        assertThat(sourcesOf("first-late")).containsExactly("late", "b");
        assertThat(sourcesOf("first-early")).containsExactly("early", "a");
    }

    @Test
    void anAliasJoinsGamesThatWereKnownBeforeItAndLeavesTheirNames() {
        report("first", "1", "PUB", "Northfield Rovers", 1, null);
        SortedMap<String, String> aliases = new TreeMap<>(Map.of("Northfield Rovers", "N.F.R."));
        exchange.send(new Command.PutLeague("pub", new League.Change(null, null, null, null, null, aliases, null)));

        report("second", "x", "PUB", "nfr", 1, null);

        assertThat(sourcesOf("first-1")).containsExactly("1", "x");
        assertThat(exchange.seen().events().get("first-1").details().home()).isEqualTo("Northfield Rovers");
    }

    @Test
    void aGameIsNoLongerFoundByTeamsThatItOnceHad() {
        report("first", "1", "NBA", "Wanderers", 1, null);
        report("first", "1", "NBA", "Hosts", 1, null);

        assertThat(report("second", "x", "NBA", "Wanderers", 1, null).created()).isOne();
        assertThat(report("second", "y", "NBA", "Hosts", 1, null).changed()).isOne();
    }

    @Test
    void anotherSourceCannotOpenARetiredGameAgain() {
        report("first", "1", "NBA", "Hosts", -3, EventStatus.FINAL);
        exchange.pass(Duration.ofHours(80));
        assertThat(exchange.seen().events()).isEmpty();

        assertThat(report("second", "x", "NBA", "Hosts", -3, EventStatus.FINAL))
                .isEqualTo(new Answer.Reported(0, 0, 1));
    }

    @Test
    void theFirstGameOfADoubleheaderDoesNotTakeThePlaceOfTheSecond() {
        report("first", "late", "MLB", "Hosts", 5, null);
        EventChange played = new EventChange(
                "MLB", "Hosts", "Guests", Scenario.OPENING - 3 * HOUR, EventStatus.FINAL, Score.NIL, null);
        EventChange toCome = new EventChange("MLB", "Hosts", "Guests", Scenario.OPENING + 5 * HOUR, null, null, null);

        exchange.send(
                new Command.ReportGames("second", List.of(new Report("1", played), new Report("2", toCome)), null));

        assertThat(sourcesOf("first-late")).containsExactly("late", "2");
    }

    @Test
    void aNewGamesIdIsMadeSafeCutToLengthAndNumberedOnIfItIsTaken() {
        String longId = "x".repeat(64);
        report("first", "a:b", "NBA", "Hosts 1", 1, null);
        report("first", "a/b", "NBA", "Hosts 2", 1, null);
        report("first", longId + "1", "NBA", "Hosts 3", 1, null);
        report("first", longId + "2", "NBA", "Hosts 4", 1, null);

        assertThat(exchange.seen().events().keySet())
                .containsExactlyInAnyOrder(
                        "first-a_b", "first-a_b.2", "first-" + "x".repeat(58), "first-" + "x".repeat(56) + ".2");
    }

    private Answer.Reported report(
            String source, String id, String league, String home, int hours, EventStatus status) {
        Score score = status == EventStatus.FINAL ? new Score(2, 1) : null;
        EventChange game =
                new EventChange(league, home, "Guests", Scenario.OPENING + hours * HOUR, status, score, null);
        return (Answer.Reported) exchange.send(new Command.ReportGames(source, List.of(new Report(id, game)), null));
    }

    private List<String> sourcesOf(String event) {
        return exchange.seen().events().get(event).sources().stream()
                .map(SourceId::id)
                .toList();
    }
}
