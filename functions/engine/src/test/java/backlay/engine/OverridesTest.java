package backlay.engine;

import static backlay.engine.event.EventStatus.FINAL;
import static backlay.engine.event.EventStatus.LIVE;
import static backlay.engine.fixture.Scenario.SETTLE_DELAY;
import static backlay.engine.fixture.Written.line;
import static org.assertj.core.api.Assertions.assertThat;

import backlay.engine.command.Command;
import backlay.engine.event.EventChange;
import backlay.engine.event.EventField;
import backlay.engine.event.Lines;
import backlay.engine.event.Report;
import backlay.engine.event.Score;
import backlay.engine.event.Teams;
import backlay.engine.fixture.Game;
import backlay.engine.fixture.Scenario;
import backlay.engine.market.MarketStatus;
import backlay.engine.update.Update;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Where a feed's word gives way: to the operator's, and to its own later word. */
class OverridesTest {

    @RegisterExtension
    final Scenario exchange = new Scenario();

    private final Game game = exchange.reportedGame("derby");

    private void feedSays(String home, String away, Score score) {
        EventChange news = new EventChange("NFL", home, away, Scenario.KICK_OFF, LIVE, score, null);
        exchange.send(new Command.ReportGames(Game.FEED, List.of(new Report("derby", news)), null));
    }

    @Test
    void aReportThatContradictsTheOperatorsScoreGivesNoResult() {
        game.changes(Game.news(null, new Score(2, 1)));

        game.isReported(FINAL, new Score(0, 3));
        assertThat(game.event().details().status()).isEqualTo(LIVE);

        game.isReported(FINAL, null);
        assertThat(game.event().details().status()).isEqualTo(FINAL);
        assertThat(game.event().details().score()).isEqualTo(new Score(2, 1));
    }

    @Test
    void aFinalReportWithoutAScoreStopsTheSettlement() {
        game.isReported(FINAL, new Score(1, 0));

        game.isReported(FINAL, null);
        exchange.pass(SETTLE_DELAY);

        assertThat(game.event().details().score()).isNull();
        assertThat(game.moneyline().status()).isEqualTo(MarketStatus.CLOSED);
    }

    @Test
    void aGameThatIsOverWhenFirstReportedIsSettledAfterTheDelay() {
        Report report = new Report("old", Game.listing("old", FINAL, new Score(1, 0)));
        exchange.send(new Command.ReportGames(Game.FEED, List.of(report), null));

        exchange.pass(SETTLE_DELAY);

        assertThat(exchange.last().updates(Update.MarketChanged.class))
                .map(changed -> changed.market().status())
                .containsExactly(MarketStatus.SETTLED);
    }

    @Test
    void aFeedMaySwapTheTeamsUntilTheOperatorNamesOne() {
        feedSays("derby Visitors", "derby Hosts", new Score(1, 0));
        assertThat(game.event().details().home()).isEqualTo("derby Visitors");

        game.changes(new EventChange(null, "Eagles", null, null, null, null, null));
        feedSays("derby Hosts", "derby Visitors", new Score(0, 2));

        assertThat(game.event().details().teams()).isEqualTo(new Teams("Eagles", "derby Hosts"));
        assertThat(game.event().details().score()).isEqualTo(new Score(2, 0));
    }

    @Test
    void aCorrectedScoreLeavesAloneAMarketThatWasSettledWhileItWasOpen() {
        game.isSettledFor("away");
        game.ends(0, 1);

        game.ends(1, 0);

        assertThat(game.moneyline().settlement().result().winners()).containsExactly("away");
    }

    @ParameterizedTest
    @EnumSource(EventField.class)
    void eachFieldCanBeLeftOutOfAReportByItself(EventField field) {
        EventChange all = new EventChange(
                "NFL", "Hosts", "Visitors", 1L, LIVE, Score.NIL, new Lines(line("-3"), line("44")), null, 8);

        assertThat(all.without(List.of(field)).fields()).isEqualTo(EnumSet.complementOf(EnumSet.of(field)));
    }

    @Test
    void swappingTheTeamsTurnsTheSpreadRoundAndKeepsTheTotal() {
        EventChange news =
                new EventChange("NFL", "A", "B", 1L, LIVE, new Score(2, 1), new Lines(line("-3"), line("44")));

        assertThat(news.swapped())
                .isEqualTo(
                        new EventChange("NFL", "B", "A", 1L, LIVE, new Score(1, 2), new Lines(line("3"), line("44"))));
    }
}
