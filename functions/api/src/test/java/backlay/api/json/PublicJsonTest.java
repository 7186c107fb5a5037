package backlay.api.json;

import static org.assertj.core.api.Assertions.assertThat;

import backlay.engine.account.ApiKey;
import backlay.engine.id.FillId;
import backlay.engine.id.MarketId;
import backlay.engine.id.OrderId;
import backlay.engine.market.Selection;
import backlay.engine.money.Fraction;
import backlay.engine.money.Money;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Side;
import backlay.engine.order.CancelReason;
import backlay.engine.order.Fill;
import backlay.engine.order.Fills;
import backlay.engine.order.OrderState;
import backlay.engine.order.OrderStatus;
import backlay.engine.order.OrderTerms;
import backlay.engine.order.OrderType;
import backlay.engine.order.TimeInForce;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PublicJsonTest {
    private static final MarketId MARKET = new MarketId(0, 3);
    private static final Selection HOME =
            new Selection("game", MARKET, "home", "home", "Foxes at Owls", "Moneyline", "Owls");

    @ParameterizedTest
    @CsvSource(textBlock = """
            1,     1,    2.00,    +100
            3,     2,    2.50,    +150
            10,    11,   1.9091,  -110
            13,    7,    2.8571,  +185.71
            1,     32,   1.0313,  -3200
            1,     1000, 1.001,   -100000
            149,   1,    150.00,  +14900
            99999, 100,  1000.99, +99999
            """)
    void oddsComeOutThreeWays(int profit, int stake, String decimal, String american) {
        String expected = """
                {"fraction":"%d/%d","decimal":"%s","american":"%s"}""".formatted(profit, stake, decimal, american);

        assertThat(json(OddsJson.odds(new Odds(profit, stake)))).isEqualTo(expected);
        assertThat(json(OddsJson.fraction(Fraction.of(profit, stake)))).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1970-01-01T00:00:00Z",
                "1900-01-01T00:00:00.001Z",
                "2028-02-29T09:05:07.040Z",
                "9999-12-31T23:59:59.999Z"
            })
    void timesAreIso8601InUtc(String time) {
        assertThat(IsoTime.format(Instant.parse(time).toEpochMilli())).isEqualTo(time);
    }

    @Test
    void anOrderLeavesOutWhatItLacks() {
        OrderTerms terms =
                new OrderTerms(Side.BACK, 1000, null, OrderType.MARKET, TimeInForce.IOC, null, "say \"hi\"", null);

        assertThat(json(OrderJson.order(order(terms).cancelled(CancelReason.INSUFFICIENT_VOLUME))))
                .isEqualTo("""
                        {"id":"o0-7","event":"game","market":"m0-3","outcome":"home","eventName":"Foxes at Owls",\
                        "marketName":"Moneyline","outcomeName":"Owls","side":"BACK","stake":"10.00","roundOdds":false,\
                        "type":"MARKET","timeInForce":"IOC","allOrNone":false,"postOnly":false,"selfTrade":"CANCEL_NEW",\
                        "tag":"say \\"hi\\"","status":"CANCELLED","reason":"INSUFFICIENT_VOLUME","cause":"INSUFFICIENT_VOLUME",\
                        "matched":"0.00","remaining":"0.00","placedAt":"1970-01-01T00:00:00Z","fills":[]}""");
    }

    @Test
    void averageOddsWeighEveryFillEvenThoseNoLongerShown() {
        OrderState order = order(OrderTerms.limit(Side.BACK, 100_000, Odds.EVENS, TimeInForce.GTC));
        order = filled(order, new Odds(3, 1), 100);
        assertThat(json(OrderJson.order(order))).contains("\"averageOdds\":{\"fraction\":\"3/1\"");

        for (int fill = 0; fill < Fills.KEPT; fill++) {
            order = filled(order, Odds.EVENS, 1);
        }
        assertThat(json(OrderJson.order(order))).contains("\"averageOdds\":{\"fraction\":\"2/1\"");
    }

    @Test
    void aKeyShowsNoHash() {
        ApiKey key = new ApiKey("k1", null, "Desk", ApiKey.Scope.READ, "the-hash", 0, null);

        assertThat(json(AccountJson.key(key))).isEqualTo("""
                {"id":"k1","name":"Desk","scope":"read","createdAt":"1970-01-01T00:00:00Z"}""");
    }

    @Test
    void theLastPageSaysThatThereIsNoNext() {
        assertThat(json(Serializer.page(List.of(), OrderJson::order, null))).isEqualTo("{\"items\":[],\"next\":null}");
    }

    private static OrderState order(OrderTerms terms) {
        long stake = Money.toMillionths(terms.stakeCents());
        return new OrderState(
                new OrderId(0, 7), "ann", HOME, terms, 0, 1, OrderStatus.OPEN, null, stake, Fills.NONE, null);
    }

    private static OrderState filled(OrderState order, Odds odds, long units) {
        long stake = Money.toMillionths(100 * units);
        Fill fill = new Fill(new FillId(0, 1), odds, stake, odds.profit(stake), 0);
        return order.filled(fill, order.remainingMillionths() - stake);
    }

    private static String json(Serializer serializer) {
        return new String(serializer.toBytes(), StandardCharsets.UTF_8);
    }
}
