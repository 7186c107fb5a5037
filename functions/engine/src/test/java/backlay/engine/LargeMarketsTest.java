package backlay.engine;

import static backlay.engine.fixture.Balance.available;
import static backlay.engine.fixture.Slip.back;
import static backlay.engine.fixture.Slip.lay;
import static org.assertj.core.api.Assertions.assertThat;

import backlay.engine.command.Answer;
import backlay.engine.command.Code;
import backlay.engine.command.Command;
import backlay.engine.command.Settings;
import backlay.engine.event.EventStatus;
import backlay.engine.fixture.Bettor;
import backlay.engine.fixture.Game;
import backlay.engine.fixture.Scenario;
import backlay.engine.market.MarketState;
import backlay.engine.market.MarketStatus;
import backlay.engine.market.Settlement;
import backlay.engine.market.SuspendedReason;
import backlay.engine.order.CancelReason;
import backlay.engine.order.OrderStatus;
import backlay.engine.order.TimeInForce;
import backlay.engine.preview.MarketPreview;
import backlay.engine.update.Update;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Markets that are too large to settle or to clear in one record. Each story is also replayed with restores in the middle. */
class LargeMarketsTest {
    private static final int ACCOUNTS = 3_200;

    @RegisterExtension
    final Scenario exchange = new Scenario();

    private final Game game = exchange.game("game");
    private final Game other = exchange.game("other");

    @Test
    void paymentsGoOnThroughAPauseAndACorrectionAndKeepTheEventFromRetiring() {
        List<Bettor> bettors = oneBetEach();
        Bettor lastLayer = bettors.get(ACCOUNTS - 1);

        MarketState answered = Scenario.expect(Answer.OfMarket.class, game.isSettledFor("home"))
                .market();
        assertThat(answered.status()).isEqualTo(MarketStatus.SETTLED);
        assertThat(answered.paying()).isTrue();
        assertThat(bettors.get(0).balance()).isEqualTo(available("109.80"));
        assertThat(lastLayer.balance()).isEqualTo(available("90").held("10"));
        exchange.assertMoneyIsConserved();

        // Those who have been paid are charged 19.80 or get it, and the rest are paid once, as by a first settlement.
        int paid = exchange.seen().payouts().size();
        Command.SettleMarket correction = new Command.SettleMarket(game.market(), List.of("away"), null);
        MarketPreview.Amounts amounts = Scenario.expect(
                        Answer.Previewed.class, exchange.send(new Command.Preview(correction)))
                .events()
                .get(0)
                .markets()
                .get(0)
                .amounts();
        assertThat(amounts.releasedCents()).isEqualTo(1000L * (ACCOUNTS - paid));
        assertThat(amounts.chargedCents())
                .isEqualTo(1980L * ((paid + 1) / 2) + 1000L * (ACCOUNTS / 2 - (paid + 1) / 2));

        exchange.send(correction);
        game.ends(1, 2);
        exchange.send(new Command.SetPaused(true));
        exchange.pass(Settlement.CORRECTION_WINDOW);
        assertThat(game.moneyline().paying()).isTrue();
        exchange.finishDeferred();

        assertThat(exchange.seen().events()).doesNotContainKey(game.id());
        assertThat(exchange.seen().payouts().values()).hasSize(ACCOUNTS).allMatch(payout -> payout.revision() == 2);
        for (int index = 0; index < ACCOUNTS; index++) {
            assertThat(bettors.get(index).balance()).isEqualTo(available(index % 2 == 0 ? "90" : "109.80"));
        }
        assertThat(exchange.log())
                .allMatch(step -> step.updates(Update.Paid.class).size() < ACCOUNTS);
    }

    @Test
    void anAccountIsPaidOrChargedBeforeAnythingElseIsDoneWithIt() {
        List<Bettor> bettors = oneBetEach();
        Bettor spender = bettors.get(ACCOUNTS - 2);
        Bettor rerated = bettors.get(ACCOUNTS - 4);
        Bettor leaver = bettors.get(ACCOUNTS - 6);

        game.isSettledFor("home");
        spender.places(back(other.home(), "109.80").at("2")).cancel();
        rerated.paysCommission(5000);
        assertThat(rerated.balance()).isEqualTo(available("109.80"));
        exchange.finishDeferred();
        assertThat(exchange.seen().markets().get(game.market()).paying()).isNull();

        game.isSettledFor("away");
        assertThat(leaver.balance()).isEqualTo(available("109.80"));
        assertThat(Scenario.expect(Answer.Refused.class, leaver.withdraws("100", "all"))
                        .code())
                .isEqualTo(Code.INSUFFICIENT_FUNDS);
        assertThat(leaver.balance()).isEqualTo(available("90"));
        exchange.finishDeferred();
        assertThat(exchange.seen().ledger().houseCents()).isEqualTo(20L * ACCOUNTS / 2);
    }

    @Test
    void aMarketTakesNoOrderWhileManyLapseAndThenOpensWithThoseThatStay() {
        Bettor ann = exchange.bettor("ann", "100");
        fillBook();
        var stays = ann.places(lay(game.home(), "5").at("1.5").lasting(TimeInForce.GTC));

        game.becomes(EventStatus.LIVE);
        assertThat(game.moneyline().suspendedReason()).isEqualTo(SuspendedReason.LAPSING);
        exchange.assertRefused(
                Code.MARKET_SUSPENDED, ann.tries(back(game.home(), "1").at("2")));
        game.isSuspended(true);
        game.isSuspended(false);
        assertThat(game.moneyline().suspendedReason()).isEqualTo(SuspendedReason.LAPSING);
        exchange.finishDeferred();

        assertThat(game.moneyline().status()).isEqualTo(MarketStatus.OPEN);
        assertThat(exchange.seen().orders().values())
                .filteredOn(order -> order.reason() != CancelReason.STARTED)
                .containsExactly(stays.state());
        assertThat(stays.state().status()).isEqualTo(OrderStatus.OPEN);
    }

    @Test
    void aSettledMarketIsPayingUntilItsLastOrderHasGone() {
        List<Bettor> makers = fillBook();
        exchange.bettor("ann", "2000").places(back(game.home(), "1000").at("2"));

        game.ends(2, 1);
        assertThat(game.moneyline().paying()).isTrue();
        exchange.assertRefused(
                Code.MARKET_CLOSED,
                exchange.bettor("bob", "10").tries(back(game.home(), "1").at("2")));
        exchange.finishDeferred();

        assertThat(game.moneyline().paying()).isNull();
        assertThat(makers.get(0).balance()).isEqualTo(available("0"));
        assertThat(makers.subList(1, makers.size()))
                .allMatch(maker -> maker.balance().equals(available("1000")));
        assertThat(exchange.seen().positions()).isEmpty();
    }

    @Test
    void aStopCannotSpendWhatACorrectionIsTakingBack() {
        Bettor ann = winsAHundred();
        var stop = ann.places(back(other.home(), "150").at("2").triggeredAt("3"));
        exchange.send(deferringAll());
        game.ends(1, 2);
        assertThat(ann.balance()).isEqualTo(available("198"));

        exchange.bettor("cat", "1000").places(lay(other.home(), "200").at("3"));
        exchange.bettor("dan", "1").places(back(other.home(), "1").at("3"));

        assertThat(stop.state().reason()).isEqualTo(CancelReason.INSUFFICIENT_FUNDS);
        assertThat(ann.balance()).isEqualTo(available("0"));
    }

    @Test
    void anEventMayRetireBeforeTheSliceThatACorrectionMadeNeedless() {
        Bettor ann = winsAHundred();
        exchange.pass(Settlement.CORRECTION_WINDOW.minus(Scenario.INSTANT));
        exchange.send(deferringAll());
        game.ends(1, 2);
        exchange.send(new Command.Configure(Settings.DEFAULT));
        game.ends(2, 1);

        exchange.finishDeferred();

        assertThat(exchange.seen().events()).doesNotContainKey(game.id());
        assertThat(ann.balance()).isEqualTo(available("198"));
    }

    /** Settings under which every market is too large for one record. */
    static Command deferringAll() {
        Settings.Budgets budgets = new Settings.Budgets(1 << 30, 1 << 30, 1 << 30, 0);
        return new Command.Configure(new Settings(300, "UTC", 1000, null, budgets));
    }

    private Bettor winsAHundred() {
        Bettor ann = exchange.bettor("ann", "100");
        ann.places(back(game.home(), "100").at("2"));
        exchange.bettor("bob", "100").places(lay(game.home(), "100").at("2"));
        game.ends(2, 1);
        return ann;
    }

    /** The even ones back the home team for 10 at evens, and the odd ones lay it. */
    private List<Bettor> oneBetEach() {
        List<Bettor> bettors = IntStream.range(0, ACCOUNTS)
                .mapToObj(n -> exchange.bettor("b" + n, "100"))
                .toList();
        for (int index = 0; index < ACCOUNTS; index += 2) {
            bettors.get(index).places(back(game.home(), "10").at("2"));
            bettors.get(index + 1).places(lay(game.home(), "10").at("2"));
        }
        return bettors;
    }

    /** Each lays the home team 1,000 times, for 1 at evens. */
    private List<Bettor> fillBook() {
        List<Bettor> makers = IntStream.range(0, 10)
                .mapToObj(n -> exchange.bettor("m" + n, "1000"))
                .toList();
        List<Command.Placement> lays =
                Collections.nCopies(200, lay(game.home(), "1").at("2").inBatch());
        for (Bettor maker : makers) {
            IntStream.range(0, 5)
                    .forEach(batch -> maker.sends(new Command.Batch(maker.id(), List.of(), List.of(), lays)));
        }
        return makers;
    }
}
