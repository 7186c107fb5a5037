package backlay.engine.embed;

import static backlay.engine.odds.Side.BACK;
import static backlay.engine.odds.Side.LAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import backlay.engine.command.Code;
import backlay.engine.id.MarketId;
import backlay.engine.id.OrderId;
import backlay.engine.market.MarketStatus;
import backlay.engine.odds.Side;
import backlay.engine.order.CancelReason;
import backlay.engine.order.OrderStatus;
import backlay.engine.order.TimeInForce;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExchangeTest {
    private static final Instant START = Instant.parse("2030-09-01T13:00:00Z");
    private static final OddsInfo THREE_TO_TWO = new OddsInfo("3/2", new BigDecimal("2.5000"));

    private final List<Object> heard = new ArrayList<>();
    private Instant now = START.minus(Duration.ofHours(1));
    private Consumer<BetInfo> onBet = bet -> {};
    private Exchange exchange;
    private MarketId race;

    private record Reversal(PayoutInfo of) {}

    @BeforeEach
    void open() {
        exchange = new Exchange(() -> now, new Recorder());
        exchange.openAccount("ann", BigDecimal.ZERO).orElseThrow();
        exchange.openAccount("bob").orElseThrow();
        exchange.deposit("ann", money("100"), "first").orElseThrow();
        exchange.deposit("bob", money("100"), "first").orElseThrow();
        race = exchange.openMarket("Race", START, List.of("red", "blue", "green"))
                .orElseThrow()
                .id();
        heard.clear();
    }

    @Test
    void aBlankReferenceOrNameIsRefused() {
        assertRefused(Code.INVALID_REQUEST, exchange.deposit("ann", money("1"), ""));
        assertRefused(
                Code.INVALID_REQUEST,
                exchange.openMarket(" ", Instant.parse("2999-01-01T00:00:00Z"), List.of("a", "b")));
    }

    @Test
    void aStartThatHasPassedIsRefusedThoughTheClockHasGoneBack() {
        Instant passed = now.minusSeconds(1);
        now = now.minusSeconds(60);

        assertRefused(Code.INVALID_REQUEST, exchange.openMarket("Replay", passed, List.of("a", "b")));
    }

    @Test
    void aLargeMarketIsPaidWholeBeforeSettleReturns() {
        exchange.deposit("ann", money("3000"), "second").orElseThrow();
        for (int n = 0; n < 3000; n++) {
            exchange.openAccount("b" + n).orElseThrow();
            exchange.deposit("b" + n, money("1"), "first").orElseThrow();
            place("ann", LAY, "1", "2.0").orElseThrow();
            place("b" + n, BACK, "1", "2.0").orElseThrow();
        }

        for (int n = 0; n < 8000; n++) {
            exchange.deposit("b" + n % 3000, money("1"), "more" + n).orElseThrow();
            place("b" + n % 3000, BACK, "1", "3.0").orElseThrow();
        }

        MarketInfo settled = exchange.settle(race, "red").orElseThrow();

        assertThat(heard).filteredOn(PayoutInfo.class::isInstance).hasSize(3001);
        assertThat(settled.prices()).allMatch(prices -> prices.back() == null && prices.lay() == null);
    }

    @ParameterizedTest
    @ValueSource(strings = {"2.5", "+150", "3/2", "40%"})
    void aTradeIsToldWholeInAnyNotation(String odds) {
        OrderId lay = place("ann", LAY, "20", odds).orElseThrow().id();
        heard.clear();

        OrderInfo back = place("bob", BACK, "10", "2.0").orElseThrow();

        assertThat(back.status()).isEqualTo(OrderStatus.MATCHED);
        assertThat(heard)
                .containsExactlyInAnyOrder(
                        new BetInfo(back.id(), "bob", race, "red", BACK, money("10"), THREE_TO_TWO),
                        new BetInfo(lay, "ann", race, "red", LAY, money("10"), THREE_TO_TWO),
                        back,
                        new OrderInfo(
                                lay,
                                "ann",
                                race,
                                "red",
                                LAY,
                                money("20"),
                                THREE_TO_TWO,
                                OrderStatus.OPEN,
                                money("10"),
                                money("10"),
                                null),
                        new AccountInfo("bob", money("90"), money("10")));
        assertThat(exchange.market(race).orElseThrow().prices().get(0))
                .isEqualTo(new MarketInfo.Prices("red", new MarketInfo.Available(THREE_TO_TWO, money("10")), null));
    }

    @Test
    void amendingAndCancellingMoveTheHold() {
        OrderId order = place("ann", LAY, "20", "2.0").orElseThrow().id();

        assertThat(exchange.amend("ann", order, null, "2.5").orElseThrow().odds())
                .isEqualTo(THREE_TO_TWO);
        assertThat(exchange.amend("ann", order, money("10"), null).orElseThrow().stake())
                .isEqualTo(money("10"));
        assertThat(exchange.amend("ann", order, null, null).orElseThrow().stake())
                .isEqualTo(money("10"));
        assertThat(exchange.account("ann")).contains(new AccountInfo("ann", money("85"), money("15")));
        assertRefused(Code.NOT_FOUND, exchange.cancel("bob", order));
        assertThat(exchange.cancel("ann", order).orElseThrow().cause()).isEqualTo(CancelReason.REQUESTED);
        assertThat(exchange.account("ann")).contains(new AccountInfo("ann", money("100"), money("0")));
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            # winner, joint winner, ann, bob
            red,  ,      85.00, 114.70
            blue, ,     110.00,  90.00
            red,  blue,  97.50, 102.45
            """)
    void settlingPaysLessCommission(String winner, String joint, String ann, String bob) {
        trade();

        MarketInfo settled =
                (joint == null ? exchange.settle(race, winner) : exchange.settle(race, winner, joint)).orElseThrow();

        assertThat(settled.status()).isEqualTo(MarketStatus.SETTLED);
        assertThat(heard).contains(settled);
        assertThat(exchange.account("ann")).contains(new AccountInfo("ann", money(ann), money("0")));
        assertThat(exchange.account("bob")).contains(new AccountInfo("bob", money(bob), money("0")));
    }

    @Test
    void aResultCanBeCorrectedFor72Hours() {
        trade();
        exchange.settle(race, "red").orElseThrow();
        PayoutInfo win = new PayoutInfo("bob", race, money("15"), money("0.30"));

        assertThat(exchange.voidMarket(race).orElseThrow().status()).isEqualTo(MarketStatus.VOID);
        assertThat(heard).containsSubsequence(win, new Reversal(win));
        assertThat(exchange.account("bob")).contains(new AccountInfo("bob", money("100"), money("0")));

        now = now.plus(Duration.ofHours(72));
        assertRefused(Code.CORRECTION_WINDOW_CLOSED, exchange.settle(race, "red"));
        assertThat(exchange.market(race)).isEmpty();
    }

    @Test
    void theCallersClockSuspendsAMarketAtItsStartAndItWaitsForItsResult() {
        trade();
        place("ann", LAY, "20", "2.0").orElseThrow();
        heard.clear();

        now = START;
        exchange.tick();

        assertThat(heard)
                .filteredOn(OrderInfo.class::isInstance)
                .extracting("cause")
                .containsExactly(CancelReason.STARTED);
        assertRefused(Code.MARKET_SUSPENDED, place("ann", LAY, "20", "2.0"));
        now = START.plus(Duration.ofDays(400));
        exchange.tick();
        assertThat(exchange.market(race).orElseThrow().status()).isEqualTo(MarketStatus.SUSPENDED);
    }

    @Test
    void marketsOfOneNameAreKeptApart() {
        MarketId other = exchange.openMarket("Race", START, List.of("red", "blue"))
                .orElseThrow()
                .id();

        exchange.settle(other, "red").orElseThrow();

        assertThat(exchange.market(race).orElseThrow().status()).isEqualTo(MarketStatus.OPEN);
    }

    @Test
    void aReferenceMovesMoneyOnce() {
        assertThat(exchange.deposit("ann", money("100"), "first").orElseThrow().available())
                .isEqualTo(money("100"));
        assertThat(exchange.withdraw("ann", money("0.01"), "out").orElseThrow().available())
                .isEqualTo(money("99.99"));
        assertRefused(Code.INSUFFICIENT_FUNDS, exchange.withdraw("ann", money("100"), "all"));
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            ann, 0.99,         2.5,   INVALID_AMOUNT,     stake must be from 1.00 to 1000000.00
            ann, 1.005,        2.5,   INVALID_AMOUNT,     at most two decimals
            ann, 1e999999999,  2.5,   INVALID_AMOUNT,     stake must be
            ann, 10,           150,   INVALID_ODDS,       write +150 or 150.0
            ann, 10,           2.857, INVALID_ODDS,       13/7
            ann, 101,          2.5,   INSUFFICIENT_FUNDS, 100.00
            eve, 10,           2.5,   NOT_FOUND,          eve
            """)
    void aBadOrderIsRefusedAndChangesNothing(String account, BigDecimal stake, String odds, Code code, String detail) {
        Decision<OrderInfo> decision = exchange.place(account, race, "red", BACK, stake, odds);

        assertRefused(code, decision);
        assertThatThrownBy(decision::orElseThrow).hasMessageContainingAll(code.name(), detail);
        assertThat(heard).isEmpty();
    }

    @Test
    void otherBadRequestsAreRefusedAndChangeNothing() {
        assertRefused(Code.ALREADY_EXISTS, exchange.openAccount("ann"));
        assertRefused(Code.INVALID_REQUEST, exchange.openAccount("two words"));
        assertRefused(Code.INVALID_REQUEST, exchange.openAccount("eve", money("100.01")));
        assertRefused(Code.INVALID_AMOUNT, exchange.deposit("ann", money("-1"), "second"));
        assertRefused(Code.INVALID_REQUEST, exchange.openMarket("Race", START, List.of("red")));
        assertRefused(Code.INVALID_REQUEST, exchange.openMarket("Race", START, List.of("red", "red")));
        assertRefused(Code.INVALID_REQUEST, exchange.openMarket("Race", START, List.of("red", "light blue")));
        assertRefused(Code.INVALID_REQUEST, exchange.openMarket("Race", now, List.of("red", "blue")));
        assertRefused(Code.INVALID_REQUEST, exchange.openMarket("Race", Instant.MAX, List.of("red", "blue")));
        assertRefused(
                Code.INVALID_REQUEST, exchange.place("ann", race, "red", BACK, money("1"), "2.0", TimeInForce.GTD));
        assertRefused(Code.INVALID_REQUEST, exchange.settle(race, "pink"));

        assertThat(heard).isEmpty();
        assertThat(exchange.account("eve")).isEmpty();
    }

    @Test
    void anImmediateOrderDoesNotRest() {
        Decision<OrderInfo> order = exchange.place("ann", race, "red", BACK, money("1"), "2.0", TimeInForce.IOC);

        assertThat(order.orElseThrow().status()).isEqualTo(OrderStatus.CANCELLED);
    }

    @Test
    void aListenerThatCallsBackHearsOfThatAfterTheRest() {
        OrderId lay = place("ann", LAY, "20", "2.5").orElseThrow().id();
        heard.clear();
        onBet = bet -> exchange.cancel("ann", lay);

        place("bob", BACK, "10", "2.5").orElseThrow();

        assertThat(heard)
                .filteredOn(
                        each -> each instanceof OrderInfo order && order.id().equals(lay))
                .extracting("status")
                .containsExactly(OrderStatus.OPEN, OrderStatus.CANCELLED);
    }

    @Test
    void aListenerThatThrowsHearsTheRestLater() {
        onBet = bet -> {
            throw new IllegalStateException("the listener's own");
        };
        assertThatThrownBy(this::trade).hasMessage("the listener's own");
        onBet = bet -> {};

        exchange.tick();

        assertThat(heard)
                .filteredOn(BetInfo.class::isInstance)
                .extracting("account")
                .containsExactly("bob", "ann");
    }

    private void trade() {
        place("ann", LAY, "10", "2.5").orElseThrow();
        place("bob", BACK, "10", "2.5").orElseThrow();
    }

    private Decision<OrderInfo> place(String account, Side side, String stake, String odds) {
        return exchange.place(account, race, "red", side, money(stake), odds);
    }

    private static BigDecimal money(String amount) {
        return new BigDecimal(amount).setScale(2);
    }

    private static void assertRefused(Code code, Decision<?> decision) {
        assertThat(decision)
                .isInstanceOf(Decision.Refused.class)
                .extracting("code")
                .isEqualTo(code);
    }

    private final class Recorder implements ExchangeListener {
        @Override
        public void orderChanged(OrderInfo order) {
            heard.add(order);
        }

        @Override
        public void betMatched(BetInfo bet) {
            heard.add(bet);
            onBet.accept(bet);
        }

        @Override
        public void marketChanged(MarketInfo market) {
            heard.add(market);
        }

        @Override
        public void accountChanged(AccountInfo account) {
            heard.add(account);
        }

        @Override
        public void paid(PayoutInfo payout) {
            heard.add(payout);
        }

        @Override
        public void reversed(PayoutInfo payout) {
            heard.add(new Reversal(payout));
        }
    }
}
