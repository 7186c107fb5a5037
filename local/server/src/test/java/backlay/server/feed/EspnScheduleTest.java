package backlay.server.feed;

import static backlay.feeds.poll.LoopbackVendor.NBA;
import static backlay.feeds.poll.LoopbackVendor.NFL;
import static backlay.feeds.poll.LoopbackVendor.reply;
import static backlay.feeds.poll.LoopbackVendor.scoreboard;
import static java.time.Duration.ZERO;
import static java.time.Duration.ofDays;
import static java.time.Duration.ofHours;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import backlay.feeds.FeedIds;
import backlay.feeds.poll.LoopbackVendor.Game;
import java.time.Duration;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which days and months ESPN is asked for, and which games come of it. */
class EspnScheduleTest extends OnPolledExchange {
    @Override
    String feed() {
        return FeedIds.ESPN;
    }

    @ParameterizedTest
    @CsvSource({"soccer/eng.2, 2", "football/cfl, 2", "baseball/college-baseball, 18"})
    void theScheduleRunsFrom3DaysAgoTo14Ahead(String path, int requests) throws InterruptedException {
        putLeague("mine", "{'enabled': true, 'espn': '%s'}".formatted(path));
        vendor.list(
                scoreboard(path),
                Game.scheduled("old", in(ofDays(-4))).now("FINAL", 1, 0),
                Game.scheduled("late", in(ofDays(-3))),
                Game.scheduled("near", in(ofDays(14))),
                Game.scheduled("far", in(ofDays(15))));
        pollAfter(ZERO);

        assertThat(gamesSent()).containsExactlyInAnyOrder("late", "near");
        assertThat(vendor.asked(scoreboard(path))).hasSize(requests);
        event("near").expect("/league", "mine");
    }

    @ParameterizedTest
    @CsvSource({"basketball/wnba", "football/college-football", "basketball/womens-college-basketball"})
    void aDayOfMoreThan100GamesComesWhole(String path) throws InterruptedException {
        putLeague("mine", "{'enabled': true, 'espn': '%s'}".formatted(path));
        vendor.list(scoreboard(path), games(130, n -> ofDays(2)));
        pollAfter(ZERO);

        assertThat(gamesSent()).hasSize(130);
    }

    @Test
    void aFullMonthIsAskedForAgainByDay() throws InterruptedException {
        vendor.list(NFL, games(510, n -> ofDays(1 + n % 10)));
        pollAfter(ZERO);

        assertThat(gamesSent()).hasSize(510).doesNotHaveDuplicates();
    }

    @Test
    void aMonthThatIsTooLargeIsAskedForByDay() throws InterruptedException {
        vendor.list(NFL, Game.scheduled("1", in(ofDays(5))));
        vendor.onDates(NFL, "203009", reply(200, new byte[(32 << 20) + 1]));
        pollAfter(ZERO);

        assertThat(gamesSent()).containsExactly("1");
        assertThat(poller.troubles()).isZero();
    }

    @Test
    void aFullDayIsUsedAsItCameAndSaidToBeFullOnce() throws InterruptedException {
        enable("NBA", true);
        vendor.list(NBA, games(501, n -> ofDays(2)));
        pollAfter(ZERO);
        pollAfter(ofMinutes(30));

        assertThat(gamesSent()).hasSize(500);
        assertThat(log()).containsOnlyOnce("espn NBA: the answer for 20300903 has as many games");
    }

    @Test
    void aDayThatFailsKeepsOutNoOtherAndIsAloneAskedForAgain() throws InterruptedException {
        enable("NBA", true);
        vendor.list(NBA, games(3, n -> ofDays(n + 1)));
        vendor.onDates(NBA, "20300903", reply(500, "sorry"));
        pollAfter(ZERO);
        restart();

        askedDuring(ofSeconds(10), NBA);
        assertThat(gamesSent()).containsExactly("0", "2");
        assertThat(vendor.asked(NBA)).hasSize(17 + 4);

        askedDuring(ofMinutes(40), NBA);
        assertThat(checks)
                .filteredOn(check -> check.league().equals("NBA"))
                .map(check -> check.problem() != null)
                .as("once the problem is told, the good days of a later round do not take it back")
                .isSorted()
                .endsWith(true);
    }

    @Test
    void aSlowScheduleIsLeftUnfinishedSoThatLiveScoresGetTheirTurn() throws InterruptedException {
        enable("NFL", false);
        enable("NBA", true);
        vendor.list(NBA, Game.scheduled("1", in(ZERO)).now("IN_PROGRESS", 2, 0), Game.scheduled("2", in(ofDays(14))));
        vendor.onDates(NBA, "20300831", call -> {
            exchange.clock().advance(ofSeconds(12));
            reply(200, "{\"leagues\": [], \"events\": []}").handle(call);
        });
        pollAfter(ZERO);
        assertThat(vendor.datesAsked(NBA)).containsExactly("20300901", "20300831", "20300901");

        restart();
        pollAfter(ZERO);
        assertThat(gamesSent()).containsExactly("1", "1", "2");
    }

    @Test
    void aGameThatIsMovedBeyondThe14DaysIsFollowedThere() throws InterruptedException {
        vendor.list(NFL, Game.scheduled("1", in(ofDays(2))));
        pollAfter(ZERO);
        vendor.list(NFL, Game.scheduled("1", in(ofDays(20))));
        pollAfter(ofMinutes(30));

        event("1").expect("/startsAt", "2030-09-21T12:00:00Z");
    }

    @Test
    void aDoubleheadersSecondGameNamesTheFirstThoughItIsSentAlone() throws InterruptedException {
        Game first = Game.scheduled("1", in(ofHours(2)));
        Game second = first.again("2", in(ofHours(6)));
        vendor.list(NFL, first, second);
        pollAfter(ZERO);
        vendor.list(NFL, first, second.now("DELAYED", 0, 0));
        pollAfter(ofMinutes(30));

        assertThat(gamesSent()).containsExactly("1", "2", "2");
        assertThat(lastReport("2").distinctFrom()).isEqualTo(List.of("1"));
    }

    @Test
    void aChangedPathIsPolledAtOnce() throws InterruptedException {
        pollAfter(ZERO);
        vendor.list(scoreboard("football/ufl"), Game.scheduled("1", in(ofDays(1))));
        putLeague("NFL", "{'espn': 'football/ufl'}");
        pollAfter(ofSeconds(10));

        event("1").expect("/league", "NFL");
        assertThat(askedDuring(ofMinutes(31), NFL)).isZero();
    }

    @Test
    void reportsThatTheLogDidNotTakeAreSentAgainInRecordsOf200() throws InterruptedException {
        vendor.list(NFL, games(201, n -> ofDays(2)));
        logIsDown = true;
        pollAfter(ZERO);
        logIsDown = false;
        pollAfter(ofSeconds(2));

        assertThat(sent).map(record -> record.reports().size()).containsExactly(200, 1, 0);
    }

    private Game[] games(int count, IntFunction<Duration> startsIn) {
        return IntStream.range(0, count)
                .mapToObj(n -> Game.scheduled("" + n, in(startsIn.apply(n))))
                .toArray(Game[]::new);
    }
}
