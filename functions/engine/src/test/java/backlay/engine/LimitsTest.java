package backlay.engine;

import static backlay.engine.fixture.Progress.open;
import static backlay.engine.fixture.Scenario.expect;
import static backlay.engine.fixture.Slip.back;
import static backlay.engine.fixture.Slip.lay;
import static backlay.engine.fixture.Written.cents;
import static backlay.engine.fixture.Written.millionths;
import static backlay.engine.odds.Side.BACK;
import static org.assertj.core.api.Assertions.assertThat;

import backlay.engine.account.Transfer;
import backlay.engine.command.Answer;
import backlay.engine.command.Code;
import backlay.engine.command.Command;
import backlay.engine.command.Settings;
import backlay.engine.fixture.Balance;
import backlay.engine.fixture.Bettor;
import backlay.engine.fixture.Game;
import backlay.engine.fixture.Scenario;
import backlay.engine.fixture.Slip;
import backlay.engine.money.Fraction;
import backlay.engine.order.CancelReason;
import backlay.engine.order.OrderState;
import backlay.engine.order.OrderStatus;
import backlay.engine.order.TimeInForce;
import backlay.engine.update.Update;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LimitsTest {
    @RegisterExtension
    final Scenario exchange = new Scenario();

    private final Bettor ann = exchange.bettor("ann", "100000000000");
    private final Bettor bob = exchange.bettor("bob", "100000000000");
    private final Game game = exchange.game("game");
    private final Game.Pick home = game.home();

    private static List<Bettor.Placed> repeat(int times, Bettor bettor, Slip slip) {
        return IntStream.range(0, times).mapToObj(count -> bettor.places(slip)).toList();
    }

    @Test
    void anAccountHasAThousandLiveOrdersInAMarket() {
        Slip slip = back(home, "1").at("2");
        List<Bettor.Placed> orders = repeat(1000, ann, slip);

        exchange.assertRefused(Code.LIMIT_EXCEEDED, ann.tries(slip));
        exchange.assertRefused(Code.LIMIT_EXCEEDED, ann.tries(back(home, "1").triggeredAt("2")));
        assertThat(ann.places(back(home, "1")).state().reason()).isEqualTo(CancelReason.INSUFFICIENT_VOLUME);
        assertThat(bob.places(slip).progress()).isEqualTo(open("1"));
        assertThat(ann.places(back(exchange.game("other").home(), "1").at("2")).progress())
                .isEqualTo(open("1"));

        orders.get(0).cancel();
        assertThat(ann.places(slip).progress()).isEqualTo(open("1"));
    }

    @Test
    void aFullPartitionRefusesOnlyWhatCouldRest() {
        exchange.send(new Command.Configure(new Settings(300, "UTC", 2, null, null)));
        Slip slip = back(home, "1").at("2");
        List<Bettor.Placed> orders = repeat(2, ann, slip);

        exchange.assertRefused(Code.LIMIT_EXCEEDED, bob.tries(slip));
        exchange.assertRefused(Code.LIMIT_EXCEEDED, bob.tries(lay(home, "1").at("2")));
        exchange.assertRefused(Code.LIMIT_EXCEEDED, bob.tries(back(home, "1").triggeredAt("2")));

        assertThat(bob.places(lay(home, "1")).fills()).containsExactly("1 at 1/1");
        assertThat(bob.places(slip).progress()).isEqualTo(open("1"));
        exchange.assertRefused(Code.LIMIT_EXCEEDED, bob.tries(slip));

        orders.get(1).cancel();
        assertThat(bob.places(slip).progress()).isEqualTo(open("1"));
    }

    @Test
    void aLowerLimitOnLiveOrdersCancelsNone() {
        Slip slip = back(home, "1").at("2");
        List<Bettor.Placed> orders = repeat(3, ann, slip);

        exchange.send(new Command.Configure(new Settings(300, "UTC", 1, null, null)));

        assertThat(orders).extracting(Bettor.Placed::progress).containsOnly(open("1"));
        exchange.assertRefused(Code.LIMIT_EXCEEDED, ann.tries(slip));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', useHeadersInDisplayName = true, textBlock = """
            resting | stake | time in force | matched | status    | reason
            1001    | 1000  | GTC           | 1000    | MATCHED   |
            1001    | 1001  | GTC           | 1000    | CANCELLED | LIMIT_EXCEEDED
            1000    | 1001  | GTC           | 1000    | OPEN      |
            1001    | 1001  | FOK           | 0       | CANCELLED | INSUFFICIENT_VOLUME
            """)
    void anOrderMeetsAThousandOthersAtMost(
            int resting, String stake, TimeInForce time, String matched, OrderStatus status, CancelReason reason) {
        repeat(500, ann, lay(home, "1").at("2"));
        repeat(resting - 500, bob, lay(home, "1").at("2"));

        OrderState taker = exchange.bettor("cat", "2000")
                .places(back(home, stake).at("2").lasting(time))
                .state();

        assertThat(taker.fills().matchedMillionths()).isEqualTo(millionths(matched));
        assertThat(taker.status()).isEqualTo(status);
        assertThat(taker.reason()).isEqualTo(reason);
    }

    @Test
    void theExchangeHoldsATrillionAtMost() {
        expect(Answer.OfAccount.class, ann.deposits("800000000000", "all"));

        exchange.assertRefused(Code.LIMIT_EXCEEDED, bob.deposits("0.01", "more"));
        exchange.assertRefused(
                Code.LIMIT_EXCEEDED,
                exchange.send(new Command.MoveMoney("bob", Transfer.Kind.DEPOSIT, Long.MAX_VALUE, "most")));

        ann.withdraws("0.01", "room");
        expect(Answer.OfAccount.class, bob.deposits("0.01", "more"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', useHeadersInDisplayName = true, textBlock = """
            odds      | ann wins  | bob loses
            1000/1    | 980000000 | 1000000000
            99999/100 | 979990200 | 999990000
            100/99999 | 980.01    | 1000.01
            1/1000    | 980       | 1000
            """)
    void theLargestStakeIsPaidExactlyAtTheMostExtremeOdds(String odds, String won, String lost) {
        bob.places(lay(home, "1000000").at(odds));
        ann.places(back(home, "1000000"));

        game.ends(1, 0);

        assertThat(ann.balance()).isEqualTo(new Balance(cents("100000000000") + cents(won), 0));
        assertThat(bob.balance()).isEqualTo(new Balance(cents("100000000000") - cents(lost), 0));
    }

    @Test
    void theLargestStakesMeetAcrossOutcomes() {
        var outsider = ann.places(back(home, "1000000").at("99999/100"));

        var favourite = bob.places(back(game.away(), "1000000").at("100/99999"));

        assertThat(favourite.fills()).containsExactly("1000000 at 100/99999");
        assertThat(outsider.fills()).containsExactly("1000.01 at 99999/100");
        assertThat(outsider.progress()).isEqualTo(open("998999.989999"));
    }

    @Test
    @Tag("slow")
    void depthCanPassSixtyFourBitsOfMillionths() {
        Slip largest = back(home, "1000000").at("1000/1");
        for (int account = 0; account < 10; account++) {
            repeat(1000, exchange.bettor("whale" + account, "1000000000"), largest);
        }

        assertThat(game.availableTo(BACK, game.away())).containsExactly("10000000000000.00 at 1/1000");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.99", "1000000.01"})
    void aStakeIsFromOneToAMillion(String stake) {
        exchange.assertRefused(Code.INVALID_AMOUNT, ann.tries(back(home, stake).at("2")));
    }

    @Test
    void anAccountKeepsItsLastThousandClosedOrders() {
        var closedSecond = ann.places(back(home, "1").at("2"));
        var closedFirst = ann.places(back(home, "1"));
        closedSecond.cancel();
        repeat(998, ann, back(home, "1"));
        exchange.assertRefused(Code.ORDER_CLOSED, closedFirst.cancel());

        ann.places(back(home, "1"));

        assertThat(exchange.last().updates(Update.OrderForgotten.class))
                .containsExactly(new Update.OrderForgotten("ann", closedFirst.id()));
        exchange.assertRefused(Code.NOT_FOUND, closedFirst.cancel());
        exchange.assertRefused(Code.ORDER_CLOSED, closedSecond.cancel());
    }

    @Test
    void anOrderKeepsItsLastHundredFillsAndTheAverageOfAll() {
        repeat(5, bob, lay(home, "1").at("37%"));
        repeat(100, bob, lay(home, "1").at("-110"));

        var taker = ann.places(back(home, "105"));

        assertThat(taker.fills()).hasSize(100).containsOnly("1 at 10/11");
        assertThat(taker.state().fills().matchedMillionths()).isEqualTo(millionths("105"));
        assertThat(taker.state().fills().averageOdds())
                .contains(
                        Fraction.of(5 * 63, 37).plus(Fraction.of(100 * 10, 11)).over(Fraction.of(105)));
    }
}
