package backlay.server.feed;

import static backlay.feeds.poll.LoopbackVendor.KEY;
import static backlay.feeds.poll.LoopbackVendor.reply;
import static java.time.Duration.ZERO;
import static java.time.Duration.ofHours;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import backlay.engine.league.PopularLeagues;
import backlay.feeds.FeedIds;
import backlay.feeds.OddsApiSports;
import backlay.feeds.poll.LoopbackVendor.Game;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OddsApiFeedTest extends OnPolledExchange {
    private static final String NFL = "americanfootball_nfl";
    private static final String EVENTS = "/v4/sports/" + NFL + "/events";
    private static final String SCORES = "/v4/sports/" + NFL + "/scores";

    @Override
    String feed() {
        return FeedIds.ODDS_API;
    }

    @Test
    void aGameIsFollowedToItsResultAndNothingIsPaidForUntilItIsDue() throws InterruptedException {
        Game game = Game.scheduled("a1", in(ofHours(2)));
        vendor.sell(NFL, game);
        pollAfter(ZERO);
        event("a1").expect("/status", "SCHEDULED");
        assertThat(askedDuring(ofHours(1), SCORES)).isZero();
        assertThat(timesSent("a1")).isEqualTo(1);

        vendor.sell(NFL, game.now("IN_PROGRESS", 7, 3));
        pollAfter(ofHours(1));
        assertThat(askedDuring(ofMinutes(2), SCORES)).isEqualTo(4);
        event("a1").expect("/status", "LIVE");

        vendor.sell(NFL, game.now("FINAL", 7, 3));
        askedDuring(ofMinutes(7), SCORES);
        event("a1").expect("/score/home", "7").expect("/markets/0/status", "SETTLED");
    }

    @Test
    void failuresAndRestartsDoNotBringTheNextLookAtTheScoresUnder30Seconds() throws InterruptedException {
        vendor.on(SCORES, reply(500, "sorry"));

        for (int second = 0; second < 60; second += 5) {
            pollAfter(ofSeconds(5));
            restart();
        }

        assertThat(vendor.asked(SCORES)).hasSize(2);
    }

    @Test
    void fewCreditsSlowThePaceAndNoneStopItUntilTheFreeRouteShowsMore() throws InterruptedException {
        vendor.sell(NFL, Game.scheduled("a1", in(ZERO)).now("IN_PROGRESS", 7, 3));
        vendor.leaveCredits(22_000);
        pollAfter(ZERO);
        assertThat(askedDuring(ofMinutes(5), SCORES)).isEqualTo(5);

        vendor.leaveCredits(1);
        pollAfter(ofMinutes(1));
        restart();
        assertThat(askedDuring(ofMinutes(40), SCORES)).isZero();
        assertThat(problem("NFL")).startsWith("the credits are spent");
        assertThat(poller.troubles()).isEqualTo(1);

        vendor.leaveCredits(5_000_000);
        assertThat(askedDuring(ofMinutes(14), SCORES)).isEqualTo(1);
        assertThat(problem("NFL")).isEmpty();
        assertThat(poller.troubles()).isZero();
    }

    @Test
    void thePopularLeaguesArePolledAndAnyOtherSaysThatItCannotBe() throws InterruptedException {
        vendor.sell("soccer_spain_la_liga", Game.scheduled("a1", in(ofHours(2))));
        enable("esp.1", true);
        enable("darts", true);
        pollAfter(ZERO);

        event("a1").expect("/league", "esp.1").expect("/markets/0/kind", "THREE_WAY");
        assertThat(problem("darts")).contains("only the popular leagues");
        assertThat(PopularLeagues.ALL)
                .allMatch(league -> OddsApiSports.keyOf(league.id()).isPresent());
    }

    @Test
    void theKeyStaysOutOfTheLogsAndTheStatusEvenWhenTheVendorQuotesIt() throws InterruptedException {
        vendor.on(EVENTS, reply(401, "no such key: " + KEY));
        vendor.on(SCORES, reply(200, """
                [{"id": "a1", "sport_key": "americanfootball_nfl", "commence_time": "2030-09-01T11:00:00Z",
                  "home_team": "Owls", "away_team": "Foxes", "completed": "%s"}]""".formatted(KEY)));
        askedDuring(ofSeconds(10), EVENTS);

        event("a1").expect("/status", "INTERRUPTED");
        assertThat(problem("NFL")).contains("the key is refused");
        assertThat(log() + sent + checks).contains("game a1").doesNotContain("sesame");
    }

    @Test
    void onASmallPlanAGameTakesNoBetsInPlayEvenIfItStartsEarly() throws InterruptedException {
        Game game = Game.scheduled("a1", in(ofMinutes(3)));
        vendor.sell(NFL, game.now("IN_PROGRESS", 7, 3));
        vendor.leaveCredits(500);
        pollAfter(ZERO);
        event("a1").expect("/markets/0/suspendedReason", "AWAITING_START");

        pollAfter(ofHours(1));
        assertThat(vendor.asked(SCORES)).hasSize(2);
        event("a1").expect("/markets/0/suspendedReason", "AWAITING_START");
        assertThat(alerts()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"FINAL, 3, SETTLED", "FINAL, 10, CLOSED", "IN_PROGRESS, 3, CLOSED"})
    void onASmallPlanAFinalIsCheckedBeforeItIsPaid(String status, int away, String market) throws InterruptedException {
        Game game = Game.scheduled("a1", in(ofHours(-3)));
        vendor.sell(NFL, game.now("FINAL", 7, 3));
        vendor.leaveCredits(500);
        pollAfter(ZERO);

        vendor.sell(NFL, game.now(status, 7, away));
        for (int step = 0; step < 36; step++) {
            pollAfter(ofSeconds(10));
        }

        assertThat(vendor.asked(SCORES)).hasSize(2);
        event("a1").expect("/markets/0/status", market);
    }
}
