package backlay.server.feed;

import static backlay.feeds.poll.LoopbackVendor.NFL;
import static backlay.feeds.poll.LoopbackVendor.scoreboard;
import static java.time.Duration.ZERO;
import static java.time.Duration.ofDays;
import static java.time.Duration.ofHours;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import backlay.feeds.FeedIds;
import backlay.feeds.poll.LoopbackVendor;
import backlay.feeds.poll.LoopbackVendor.Game;
import backlay.server.fixture.Client;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How games are followed from their start to their payment. */
class EspnFeedTest extends OnPolledExchange {
    @Override
    String feed() {
        return FeedIds.ESPN;
    }

    @Test
    void aWeekGoesFromScheduleToPaymentThroughARestartInMidGame() throws InterruptedException, IOException {
        Game sunday = Game.scheduled("1", in(ofHours(5)));
        Game monday = Game.scheduled("2", in(ofHours(36)));
        Game thursday = Game.scheduled("3", in(ofHours(108)));
        vendor.list(NFL, sunday, monday, thursday);
        pollAfter(ZERO);
        List<String> backers = Stream.of("1", "2", "3").map(this::backHome).toList();

        sunday = sunday.now("IN_PROGRESS", 7, 0);
        vendor.list(NFL, sunday, monday, thursday);
        pollAfter(ofHours(5));
        askedDuring(ofMinutes(1), NFL);
        event("1").expect("/status", "LIVE").expect("/markets/0/status", "OPEN");

        restartAllAfter(ofSeconds(20));
        event("1").expect("/markets/0/status", "SUSPENDED");
        askedDuring(ofSeconds(31), NFL);
        event("1").expect("/markets/0/status", "OPEN");

        sunday = sunday.now("FINAL", 21, 20);
        finishAfter(ofHours(3), sunday, monday, thursday);
        monday = monday.now("FINAL", 3, 10);
        finishAfter(ofHours(31), sunday, monday, thursday);
        finishAfter(ofHours(72), sunday, monday, thursday.now("FINAL", 17, 17));

        assertThat(backers)
                .map(id -> exchange.operator().get("/v1/accounts/" + id).text("/available"))
                .containsExactly("1009.80", "990.00", "1000.00");
        assertThat(alerts()).isEmpty();
    }

    @Test
    void aLateGameIsAskedForUnderItsOwnDayPastMidnight() throws InterruptedException {
        Game game = Game.scheduled("1", in(ofHours(12)));
        vendor.list(NFL, game);
        pollAfter(ZERO);
        assertThat(askedDuring(ofMinutes(29), NFL)).isZero();

        pollAfter(ofHours(11).plusMinutes(27));
        assertThat(askedDuring(ofMinutes(1), NFL)).isEqualTo(5);
        assertThat(timesSent("1")).isEqualTo(1);

        vendor.list(NFL, game.now("IN_PROGRESS", 7, 0));
        pollAfter(ofHours(4).plusMinutes(10));
        vendor.list(NFL, game.now("FINAL", 21, 20));
        pollAfter(ofSeconds(12));

        event("1").expect("/status", "FINAL").expect("/markets/0/status", "CLOSED");
        assertThat(vendor.datesAsked(NFL)).endsWith("20300901");
    }

    @Test
    void aGameThatStartsUpToAnHourEarlyIsSeenWithinAMinute() throws InterruptedException {
        Game game = Game.scheduled("1", in(ofMinutes(55)));
        vendor.list(NFL, game);
        pollAfter(ZERO);
        vendor.list(NFL, game.now("IN_PROGRESS", 7, 0));
        pollAfter(ofMinutes(1));

        event("1").expect("/status", "LIVE");
    }

    @Test
    void aLiveGameIsSentAtEachLookAndAScheduledOneOnceThoughThePollerRestarts() throws InterruptedException {
        vendor.list(NFL, Game.scheduled("1", in(ZERO)).now("HALFTIME", 3, 3), Game.scheduled("2", in(ofHours(3))));

        for (int second = 0; second <= 48; second += 6) {
            restart();
            pollAfter(ofSeconds(6));
        }

        assertThat(vendor.datesAsked(NFL)).filteredOn("20300901"::equals).hasSize(4);
        assertThat(List.of(timesSent("1"), timesSent("2"))).containsExactly(5L, 1L);
    }

    @Test
    void aResultThatCameDuringAWeeksOutageIsCaughtUpOnAndCheckedBeforeItIsPaid() throws InterruptedException {
        Game game = Game.scheduled("1", in(ofDays(1)));
        vendor.list(NFL, game);
        pollAfter(ZERO);
        backHome("1");

        vendor.list(NFL, game.now("FINAL", 3, 0));
        restart();
        pollAfter(ofDays(7));
        event("1").expect("/status", "FINAL").expect("/score/home", "3");

        vendor.list(NFL, game.now("FINAL", 3, 7));
        pollAfter(ofMinutes(1));
        event("1").expect("/score/away", "7").expect("/markets/0/status", "CLOSED");
    }

    @ParameterizedTest
    @ValueSource(strings = {"FINAL", "CANCELED", "POSTPONED"})
    void aGameThatHasStoppedIsWatchedCloselyAtFirstAndThenFor6Hours(String status) throws InterruptedException {
        vendor.list(NFL, Game.scheduled("1", in(ofHours(-3))).now(status, 3, 0));
        pollAfter(ZERO);

        assertThat(askedDuring(ofMinutes(4), NFL)).isEqualTo(20);
        assertThat(timesSent("1")).isEqualTo(1 + 4);
        pollAfter(ofMinutes(2));
        assertThat(askedDuring(ofMinutes(5), NFL)).isEqualTo(5);
        pollAfter(ofHours(5));
        assertThat(askedDuring(ofMinutes(20), NFL)).isEqualTo(4);
        pollAfter(ofHours(1));
        assertThat(askedDuring(ofMinutes(20), NFL)).isZero();
    }

    @ParameterizedTest
    @CsvSource({"0, IN_PROGRESS", "9, SCHEDULED"})
    void oneCancelledAnswerVoidsNothingWhetherTheGameIsLiveOrDaysAway(int days, String status)
            throws InterruptedException {
        String path = scoreboard("soccer/eng.2");
        putLeague("mine", "{'enabled': true, 'espn': 'soccer/eng.2'}");
        Game game = Game.scheduled("1", in(ofDays(days))).now(status, 0, 0);
        vendor.list(path, game);
        pollAfter(ZERO);
        backHome("1");
        vendor.list(path, game.now("CANCELED", 0, 0));
        pollAfter(ofMinutes(30));
        event("1").expect("/markets/0/status", "SUSPENDED");

        vendor.list(path, game);
        askedDuring(ofMinutes(11), path);

        event("1").expect("/markets/0/status", "OPEN");
    }

    @Test
    void aFinalThatCameBeforeItsStartIsRepeatedOnceTheStartHasPassed() throws InterruptedException {
        vendor.list(NFL, Game.scheduled("1", in(ofMinutes(20))));
        pollAfter(ZERO);
        vendor.list(NFL, Game.scheduled("1", in(ofMinutes(20))).now("FINAL", 3, 0));
        pollAfter(ofMinutes(16));
        event("1").expect("/status", "SCHEDULED");

        askedDuring(ofMinutes(5), NFL);

        event("1").expect("/status", "FINAL");
    }

    @Test
    void aRepeatedFinalSuspendsAGameThatTheOperatorReopened() throws InterruptedException {
        vendor.list(NFL, Game.scheduled("1", in(ofHours(-3))).now("FINAL", 3, 0));
        pollAfter(ZERO);
        event("1").expect("/status", "FINAL");
        exchange.operator()
                .patch("/v1/events/espn-1", "{'status': 'LIVE'}")
                .expect(200)
                .expect("/markets/0/status", "OPEN");

        askedDuring(ofMinutes(1), NFL);

        event("1").expect("/markets/0/status", "SUSPENDED");
    }

    @Test
    void aGameWithNoTimeIsHeardAtTheLivePaceAllItsDayAndStaysOpen() throws InterruptedException {
        Game game = Game.scheduled("1", in(ofHours(16))).withNoTime();
        vendor.list(NFL, game);
        pollAfter(ZERO);
        pollAfter(ofHours(15).plusMinutes(56));
        askedDuring(ofMinutes(11), NFL);
        event("1").expect("/status", "SCHEDULED").expect("/markets/0/status", "OPEN");

        pollAfter(ofHours(22));
        long before = timesSent("1");
        assertThat(askedDuring(ofMinutes(1), NFL)).isEqualTo(5);
        assertThat(timesSent("1") - before).isEqualTo(5);
        event("1").expect("/markets/0/status", "OPEN");
    }

    @ParameterizedTest
    @CsvSource({"ABDUCTED, 7, STATUS_ABDUCTED", "IN_PROGRESS, -1, its home score is"})
    void aLiveGameThatCannotBeUnderstoodIsSuspendedAndLoggedOnce(String status, int home, String logged)
            throws InterruptedException {
        Game game = Game.scheduled("1", in(ZERO)).now("IN_PROGRESS", 7, 0);
        Game other = Game.scheduled("2", in(ZERO)).now("IN_PROGRESS", 0, 0);
        vendor.list(NFL, game, other);
        pollAfter(ZERO);
        vendor.list(NFL, game.now(status, home, 0), other);
        pollAfter(ofSeconds(12));
        restart();

        assertThat(askedDuring(ofSeconds(24), NFL)).isEqualTo(2);
        assertThat(log()).containsOnlyOnce(logged);
        event("1").expect("/status", "INTERRUPTED").expect("/markets/0/status", "SUSPENDED");
        event("2").expect("/markets/0/status", "OPEN");
    }

    @Test
    void aGameWhoseTeamsCanNoLongerBeReadIsSuspendedUntilTheyCan() throws InterruptedException {
        Game game = Game.scheduled("1", in(ofSeconds(120)));
        vendor.list(NFL, game);
        pollAfter(ZERO);

        vendor.on(NFL, LoopbackVendor.reply(200, "{\"leagues\": [], \"events\": [{\"id\": \"1\"}]}"));
        pollAfter(ofSeconds(12));
        event("1").expect("/markets/0/suspendedReason", "INTERRUPTED");

        vendor.list(NFL, game);
        pollAfter(ofSeconds(12));
        event("1").expect("/status", "SCHEDULED").expect("/markets/0/status", "OPEN");
    }

    @Test
    void soccersExtraTimeSuspendsWhatIsDecidedAfter90Minutes() throws InterruptedException {
        Game game = Game.scheduled("1", in(ZERO));
        vendor.list(LoopbackVendor.scoreboard("soccer/eng.1"), game.now("END_OF_REGULATION", 1, 1));
        vendor.list(NFL, game.again("2", in(ZERO)).now("OVERTIME", 7, 7));
        enable("EPL", true);

        askedDuring(ofSeconds(12), NFL);

        event("1").expect("/status", "LIVE").expect("/markets/0/suspendedReason", "EXTRA_TIME");
        event("2").expect("/markets/0/status", "OPEN");
    }

    /** Matches 10.00 on the home team at evens, and returns the backer's account. */
    private String backHome(String game) {
        String market = event(game).text("/markets/0/id");
        var backer = exchange.bettor();
        Client layer = exchange.bettor().client();
        backer.client().back(market, "home", "10.00", "2.0").expect(201);
        layer.lay(market, "home", "10.00", "2.0").expect(201);
        return backer.id();
    }

    private void finishAfter(Duration time, Game... games) throws InterruptedException {
        vendor.list(NFL, games);
        pollAfter(time);
        askedDuring(ofMinutes(6), NFL);
        catchUp();
    }
}
