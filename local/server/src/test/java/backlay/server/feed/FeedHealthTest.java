package backlay.server.feed;

import static backlay.feeds.poll.LoopbackVendor.NBA;
import static backlay.feeds.poll.LoopbackVendor.NFL;
import static backlay.feeds.poll.LoopbackVendor.reply;
import static java.time.Duration.ZERO;
import static java.time.Duration.ofDays;
import static java.time.Duration.ofHours;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import backlay.engine.command.Command;
import backlay.feeds.FeedIds;
import backlay.feeds.poll.LoopbackVendor.Game;
import org.junit.jupiter.api.Test;

/** What a failing feed does to the betting, and how the operator learns of it. */
class FeedHealthTest extends OnPolledExchange {
    @Override
    String feed() {
        return FeedIds.ESPN;
    }

    @Test
    void theThirdFailureInARowSuspendsLiveGamesAndTheNextGoodLookOpensThem() throws InterruptedException {
        Game game = Game.scheduled("1", in(ZERO)).now("IN_PROGRESS", 7, 0);
        vendor.list(NFL, game);
        pollAfter(ZERO);
        vendor.on(NFL, reply(503, "sorry"));

        assertThat(askedDuring(ofSeconds(17), NFL)).isEqualTo(2);
        event("1").expect("/markets/0/status", "OPEN");
        assertThat(askedDuring(ofSeconds(1), NFL)).isEqualTo(1);
        event("1").expect("/markets/0/status", "SUSPENDED");
        assertThat(problem("NFL")).isEqualTo("the answer is HTTP 503");
        assertThat(alerts()).containsExactly("FEED_FAILING");

        vendor.list(NFL, game);
        assertThat(askedDuring(ofSeconds(8), NFL)).isEqualTo(1);
        event("1").expect("/markets/0/status", "OPEN");
        assertThat(alerts()).isEmpty();
    }

    @Test
    void aDayThatFailsSuspendsItsOwnGameWhileAnotherDaysKeepsItsPace() throws InterruptedException {
        Game yesterdays = Game.scheduled("1", in(ofHours(-12))).now("IN_PROGRESS", 1, 0);
        vendor.list(NFL, yesterdays, Game.scheduled("2", in(ZERO)).now("IN_PROGRESS", 1, 0));
        pollAfter(ZERO);
        vendor.onDates(NFL, "20300831", reply(200, "{\"events\": ["));
        askedDuring(ofMinutes(2), NFL);
        long before = timesSent("2");

        askedDuring(ofMinutes(1), NFL);

        assertThat(timesSent("2") - before).isEqualTo(5);
        assertThat(problem("NFL")).isEqualTo("the answer cannot be read");
        event("1").expect("/markets/0/status", "SUSPENDED");
        event("2").expect("/markets/0/status", "OPEN");
    }

    @Test
    void aFeedThatHasNeverWorkedSaysSoBacksOffAndObeysRetryAfterAcrossARestart() throws InterruptedException {
        vendor.on(NFL, reply(403, "Access Denied"));
        assertThat(askedDuring(ofSeconds(62), NFL))
                .as("after waits of 2, 4, 8 and 16 seconds")
                .isEqualTo(5);
        assertThat(problem("NFL")).isEqualTo("the answer is HTTP 403");
        assertThat(poller.troubles()).isEqualTo(1);

        vendor.on(NFL, reply(429, "slow down", "Retry-After", "600"));
        pollAfter(ofSeconds(1));
        vendor.list(NFL, Game.scheduled("1", in(ofDays(1))));
        restart();
        pollAfter(ofSeconds(599));
        assertThat(sent).isEmpty();

        pollAfter(ofSeconds(1));
        event("1").expect(200);
        assertThat(problem("NFL")).isEmpty();
        assertThat(poller.troubles()).isZero();
    }

    @Test
    void aLeagueWithNoPathSaysSoEachTimeItIsEnabledUntilItHasOne() throws InterruptedException {
        for (boolean enabled : new boolean[] {true, false, true}) {
            enable("mine", enabled);
            restart();
            pollAfter(ofSeconds(10));
            assertThat(problem("mine").contains("set its espn field")).isEqualTo(enabled);
        }

        putLeague("mine", "{'espn': 'football/cfl'}");
        pollAfter(ofSeconds(10));

        assertThat(alerts()).isEmpty();
    }

    @Test
    void aSecondLeagueAtTheSamePathDoesNotTakeTheFirstsGames() throws InterruptedException {
        pollAfter(ZERO);
        putLeague("AFC", "{'enabled': true, 'espn': 'football/nfl'}");
        vendor.list(NFL, Game.scheduled("1", in(ofDays(1))));
        pollAfter(ofMinutes(30));

        event("1").expect("/league", "NFL");
        assertThat(problem("AFC")).contains("already polled as NFL");
    }

    @Test
    void theEngineIsPutRightThoughItMissedTheRecoveryOrHoldsAProblemThatThePollerForgot() throws InterruptedException {
        pollAfter(ZERO);
        append(new Command.FeedChecked("espn", "NFL", "from before the watermarks were lost"));
        assertThat(problem("NFL")).isNotEmpty();
        logIsDown = true;
        pollAfter(ofMinutes(30));
        logIsDown = false;
        pollAfter(ofSeconds(2));

        assertThat(problem("NFL")).isEmpty();
    }

    @Test
    void aLeagueThatHangsHoldsUpNoOther() throws InterruptedException {
        enable("NBA", true);
        vendor.on(NBA, call -> call.sendResponseHeaders(200, 0));
        vendor.list(NFL, Game.scheduled("1", in(ZERO)).now("IN_PROGRESS", 0, 0));

        await().until(() -> {
            exchange.clock().advance(ofSeconds(4));
            return !poller.startDueLooks().isDone() && timesSent("1") > 1;
        });

        assertThat(vendor.asked(NBA)).hasSize(1);
    }

    @Test
    void theLastKnownLeaguesArePolledWhileTheApiIsDown() throws InterruptedException {
        pollAfter(ZERO);
        vendor.on("/v1/leagues", reply(503, "not ready"));
        restart(vendor.url());
        pollAfter(ofMinutes(30));

        assertThat(vendor.datesAsked(NFL)).containsExactly("203009", "203008", "203009", "203008");
        assertThat(vendor.asked(NBA)).isEmpty();
        assertThat(poller.troubles()).isEqualTo(1);
    }

    @Test
    void theStatusGivesTheFeedsAgeThoughItHasNoGames() throws InterruptedException {
        pollAfter(ZERO);
        exchange.clock().advance(ofSeconds(7));
        event("1").expect(404);

        exchange.operator().get("/v1/status").expect("/feeds/0/source", "espn").expect("/feeds/0/ageMillis", "7000");
    }
}
