package backlay.server.feed;

import static backlay.feeds.poll.LoopbackVendor.NFL;
import static backlay.feeds.poll.LoopbackVendor.reply;
import static java.time.Duration.ZERO;
import static java.time.Duration.ofHours;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import backlay.feeds.FeedIds;
import backlay.feeds.poll.LoopbackVendor.Game;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Disabling a league must not leave its bets without a result. */
class DisabledLeagueTest extends OnPolledExchange {
    @Override
    String feed() {
        return FeedIds.ESPN;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void itIsPolledOnlyWhileItHasBetsAndGetsNoNewGames(boolean overHttp) throws InterruptedException {
        Game game = Game.scheduled("1", in(ofHours(1)));
        vendor.list(NFL, game);
        pollAfter(ZERO);
        enable("NFL", false);
        int asked = vendor.asked(NFL).size();
        pollAfter(ofMinutes(31));
        assertThat(vendor.asked(NFL)).hasSize(asked);

        betOn("1");
        if (overHttp) {
            restart();
        }
        vendor.list(NFL, game.now("FINAL", 7, 3), Game.scheduled("2", in(ofHours(3))));
        pollAfter(ofHours(1));
        for (int step = 0; step < 32; step++) {
            pollAfter(ofSeconds(10));
        }
        event("1").expect("/markets/0/status", "SETTLED");
        event("2").expect(404);

        asked = vendor.asked(NFL).size();
        pollAfter(ofMinutes(31));
        assertThat(vendor.asked(NFL)).hasSize(asked);
    }

    @Test
    void threeFailuresStillSuspendItsLiveGames() throws InterruptedException {
        Game game = Game.scheduled("1", in(ofMinutes(1)));
        vendor.list(NFL, game);
        pollAfter(ZERO);
        betOn("1");
        enable("NFL", false);
        vendor.list(NFL, game.now("IN_PROGRESS", 7, 0));
        askedDuring(ofSeconds(11), NFL);
        event("1").expect("/markets/0/status", "OPEN");

        vendor.on(NFL, reply(503, "sorry"));
        askedDuring(ofSeconds(20), NFL);

        event("1").expect("/markets/0/suspendedReason", "FEED_SILENT");
    }

    private void betOn(String game) {
        String market = event(game).text("/markets/0/id");
        for (String side : List.of("BACK", "LAY")) {
            String order = "{'market': '%s', 'outcome': 'home', 'side': '%s', 'odds': '2.0', 'stake': '10.00'}";
            exchange.bettor()
                    .client()
                    .post("/v1/orders", order.formatted(market, side))
                    .expect(201);
        }
    }
}
