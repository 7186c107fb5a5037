package backlay.engine;

import static backlay.engine.event.EventStatus.LIVE;
import static backlay.engine.fixture.Scenario.expect;
import static backlay.engine.fixture.Written.line;
import static backlay.engine.market.MarketKind.MONEYLINE;
import static backlay.engine.market.MarketKind.SPREAD;
import static backlay.engine.market.MarketKind.THREE_WAY;
import static backlay.engine.market.MarketKind.TOTAL;
import static org.assertj.core.api.Assertions.assertThat;

import backlay.engine.command.Answer;
import backlay.engine.command.Command;
import backlay.engine.event.EventChange;
import backlay.engine.event.Lines;
import backlay.engine.fixture.Game;
import backlay.engine.fixture.Scenario;
import backlay.engine.league.League;
import backlay.engine.market.MarketKind;
import backlay.engine.market.MarketStatus;
import backlay.engine.market.SuspendedReason;
import backlay.engine.update.Update;
import java.util.List;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LeaguesTest {
    @RegisterExtension
    final Scenario exchange = new Scenario();

    private Answer put(String league, List<MarketKind> markets, Boolean inPlay, Integer delaySeconds) {
        return exchange.send(new Command.PutLeague(
                league, new League.Change(null, markets, inPlay, delaySeconds, null, null, null)));
    }

    private List<String> marketsAfter(EventChange change) {
        return expect(Answer.OfEvent.class, exchange.send(new Command.PutEvent("game", change))).markets().stream()
                .map(market -> market.spec().name())
                .toList();
    }

    private static EventChange gameIn(String league, Lines lines) {
        return new EventChange(league, "Hosts", "Visitors", Scenario.KICK_OFF, null, null, lines);
    }

    @ParameterizedTest
    @CsvSource({"NFL, NFL, Moneyline", "epl, EPL, Result", "Darts, Darts, Moneyline"})
    void aGameGetsItsLeaguesMarketsAndSpelling(String written, String league, String market) {
        assertThat(marketsAfter(gameIn(written, new Lines(line("-3"), line("44")))))
                .containsExactly(market);
        assertThat(exchange.seen().events().get("game").details().league()).isEqualTo(league);
    }

    @Test
    void aLeagueIsMadeOnceAndThenChangedOnlyInWhatIsMentioned() {
        League made = new League("Liga", "Liga", false, List.of(THREE_WAY), true, 8, new TreeMap<>(), null, null, true);
        assertThat(put("Liga", List.of(THREE_WAY), null, 8)).isEqualTo(new Answer.OfLeague(made, true));
        assertThat(exchange.last().updates()).containsExactly(new Update.LeagueChanged(made));

        assertThat(put("LIGA", null, true, null)).isEqualTo(new Answer.OfLeague(made, false));
        assertThat(exchange.last().updates()).isEmpty();
        assertThat(exchange.engine().image()).contains(new Update.LeagueChanged(made));
    }

    @Test
    void aSpreadAndATotalAreEachMadeAtTheFirstLineGiven() {
        put("NFL", List.of(MONEYLINE, SPREAD, TOTAL), null, null);

        assertThat(marketsAfter(gameIn("NFL", new Lines(line("-3"), null)))).containsExactly("Moneyline", "Spread -3");
        assertThat(marketsAfter(gameIn("NFL", new Lines(line("-4"), line("44")))))
                .containsExactly("Moneyline", "Spread -3", "Total 44");
    }

    @Test
    void linesThatComeAtTheStartMakeNoMarket() {
        put("NFL", List.of(SPREAD), null, null);
        marketsAfter(gameIn("NFL", null));
        exchange.pass(Scenario.UNTIL_KICK_OFF);

        assertThat(marketsAfter(gameIn("NFL", new Lines(line("-3"), null)))).isEmpty();
    }

    @Test
    void aLiveGameTakesUpItsLeaguesNewSettingsAtOnce() {
        Game game = exchange.game("game");
        game.becomes(LIVE);

        put("NFL", null, null, 12);
        assertThat(game.moneyline().betDelaySeconds()).isEqualTo(12);

        put("NFL", null, false, null);
        assertThat(game.moneyline().suspendedReason()).isEqualTo(SuspendedReason.NO_IN_PLAY);

        put("NFL", null, true, null);
        assertThat(game.moneyline().status()).isEqualTo(MarketStatus.OPEN);
    }
}
