package backlay.engine;

import static backlay.engine.fixture.Slip.back;
import static backlay.engine.fixture.Slip.lay;
import static org.assertj.core.api.Assertions.assertThat;

import backlay.engine.command.Command;
import backlay.engine.command.Settings;
import backlay.engine.fixture.Balance;
import backlay.engine.fixture.Bettor;
import backlay.engine.fixture.Contest;
import backlay.engine.fixture.Game;
import backlay.engine.fixture.Scenario;
import backlay.engine.market.Settlement;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Side;
import backlay.engine.order.Bet;
import backlay.engine.order.KeptBet;
import backlay.engine.order.MissingBets;
import backlay.engine.update.Update;
import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeptBetsTest {
    private static final int ROOM_FOR_BETS = 20;

    @RegisterExtension
    final Scenario exchange = new Scenario();

    private final Game game = exchange.game("game");
    private final Game other = exchange.game("other");
    private final Bettor ann = exchange.bettor("ann", "10000");
    private final Bettor bob = exchange.bettor("bob", "10000");

    @Test
    void aCrossMatchIsKeptWithEveryPartysFill() {
        Contest race = exchange.outright("race", "a", "b", "c");
        ann.places(back(race.on("a"), "50").at("2").labelled("mine", "mine"));
        ann.places(back(race.on("b"), "30").at("7/3"));
        bob.places(back(race.on("c"), "20").at("5"));

        long at = exchange.now();
        assertThat(exchange.engine().bets(race.market()))
                .containsExactly(
                        new KeptBet(
                                1,
                                1,
                                3,
                                at,
                                "bob",
                                2,
                                Side.BACK,
                                Bet.Role.TAKER,
                                new Odds(4, 1),
                                20_000_000,
                                80_000_000,
                                false,
                                true,
                                false,
                                null,
                                null),
                        new KeptBet(
                                2,
                                1,
                                1,
                                at,
                                "ann",
                                0,
                                Side.BACK,
                                Bet.Role.MAKER,
                                Odds.EVENS,
                                50_000_000,
                                50_000_000,
                                false,
                                true,
                                false,
                                "mine",
                                "mine"),
                        new KeptBet(
                                3,
                                1,
                                2,
                                at,
                                "ann",
                                1,
                                Side.BACK,
                                Bet.Role.MAKER,
                                new Odds(7, 3),
                                30_000_000,
                                70_000_000,
                                false,
                                true,
                                false,
                                null,
                                null));
    }

    @Test
    void aListOfBetsStaysAsItWasWhileMorePagesAreFilled() {
        trade(game, 3);
        List<KeptBet> early = exchange.engine().bets(game.market());

        trade(game, 300);

        assertThat(early).isEqualTo(exchange.betsTold(game.market()).subList(0, 6));
        assertThat(exchange.engine().bets(game.market())).hasSize(606);
    }

    @Test
    void betsGoWhenTheirOwnMarketsCorrectionsCloseThoughTheEventStays() {
        trade(game, 1);
        game.isSettledFor("home");

        exchange.pass(Settlement.CORRECTION_WINDOW.minus(Scenario.INSTANT));
        assertThat(exchange.engine().bets(game.market())).hasSize(2);
        exchange.pass(Scenario.INSTANT);
        assertThat(exchange.engine().bets(game.market())).isEmpty();
        assertThat(game.moneyline().betsIncomplete()).isNull();
    }

    @Test
    void pastTheBudgetTheMarketWithMostDropsItsBetsAndIsStillTradedAndPaid() {
        keepRoomFor(ROOM_FOR_BETS);
        trade(other, 2);
        trade(game, 9);

        assertThat(game.moneyline().betsIncomplete()).isTrue();
        assertThat(exchange.engine().bets(game.market())).isEmpty();
        assertThat(exchange.engine().bets(other.market())).hasSize(4);
        assertThat(exchange.engine().missingBets(market -> true))
                .as("there is no room to load them")
                .isEmpty();

        trade(game, 1);
        game.isSettledFor("away");
        assertThat(ann.balance()).isEqualTo(Balance.available("9988").held("2"));
    }

    @Test
    void missingBetsComeBackInPiecesWhateverIsRepeatedOrLost() {
        List<KeptBet> missing = dropBets();
        trade(game, 1);
        assertThat(exchange.engine().missingBets(market -> true))
                .containsExactly(new MissingBets(
                        game.market(),
                        List.of("home", "away"),
                        List.of("ann", "bob"),
                        22,
                        BigInteger.valueOf(22_000_000)));

        load(0, missing.subList(0, 10));
        load(15, missing.subList(15, 22));
        load(0, missing.subList(0, 10));
        load(5, missing.subList(5, 21));
        assertThat(game.moneyline().betsIncomplete()).isTrue();
        load(15, missing.subList(15, 22));

        assertThat(exchange.last().updates()).containsExactly(new Update.MarketChanged(game.moneyline()));
        assertThat(game.moneyline().betsIncomplete()).isNull();
        assertThat(exchange.engine().bets(game.market())).hasSize(24);
        load(0, missing);
        assertThat(exchange.last().updates()).isEmpty();
    }

    @Test
    void aHoleLeavesThemIncompleteAndDoesNotStopALaterLoad() {
        List<KeptBet> missing = dropBets();

        load(0, missing.subList(2, 22));
        assertThat(game.moneyline().betsIncomplete()).isTrue();
        load(0, missing);
        load(0, missing);

        assertThat(game.moneyline().betsIncomplete()).isNull();
    }

    @ParameterizedTest
    @CsvSource({
        "22, bob, 0, 1000000, 1000000",
        "22, ann, 1, 1000000, 1000000",
        "22, ann, 0, 1000000, 999999",
        "22, ann, 0, 1000001, 1000000",
        "22, nobody, 0, 1000000, 1000000",
        "22, ann, 2, 1000000, 1000000",
        "22, ann, 0, -1, 1000000",
        "22, ann, 0, 1000000, 9223372036854775807",
        "21, ann, 0, 1000000, 1000000",
        "23, ann, 0, 1000000, 1000000"
    })
    void betsThatDoNotGiveThePositionsAreRefused(long fill, String account, int outcome, long stake, long profit) {
        List<KeptBet> missing = dropBets();
        load(0, missing.subList(0, 21));

        load(
                21,
                List.of(new KeptBet(
                        fill,
                        11,
                        21,
                        exchange.now(),
                        account,
                        outcome,
                        Side.BACK,
                        Bet.Role.MAKER,
                        Odds.EVENS,
                        stake,
                        profit,
                        false,
                        false,
                        false,
                        null,
                        null)));

        assertThat(exchange.last().updates()).singleElement().isInstanceOf(Update.Refused.class);
        assertThat(game.moneyline().betsIncomplete()).isTrue();
        load(0, missing);
        assertThat(game.moneyline().betsIncomplete()).isNull();
    }

    /** Gives the 22 that are then missing, for which there is room again. */
    private List<KeptBet> dropBets() {
        keepRoomFor(ROOM_FOR_BETS);
        trade(game, 11);
        keepRoomFor(100);
        return exchange.betsTold(game.market());
    }

    private void keepRoomFor(long bets) {
        Settings.Budgets budgets = new Settings.Budgets(1 << 30, 1 << 30, bets * KeptBet.LEAST_BYTES);
        exchange.send(new Command.Configure(new Settings(300, "UTC", 1000, null, budgets)));
    }

    private void load(int from, List<KeptBet> bets) {
        exchange.send(new Command.LoadBets(game.market(), from, bets));
    }

    private void trade(Game on, int times) {
        for (int count = 0; count < times; count++) {
            ann.places(back(on.home(), "1").at("2"));
            bob.places(lay(on.home(), "1").at("2"));
        }
    }
}
