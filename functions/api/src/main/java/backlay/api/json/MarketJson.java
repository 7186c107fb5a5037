package backlay.api.json;

import backlay.engine.event.Score;
import backlay.engine.market.Depth;
import backlay.engine.market.LastTraded;
import backlay.engine.market.MarketState;
import backlay.engine.market.Offer;
import backlay.engine.market.Outcome;
import backlay.engine.market.Quote;
import backlay.engine.market.Settlement;
import backlay.engine.odds.Side;
import backlay.engine.order.Trade;
import backlay.engine.update.Update;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Markets, their books and their trades. */
public final class MarketJson {
    private static final int MILLIONTHS_SCALE = 6;

    private MarketJson() {}

    public static Serializer market(MarketState market) {

        return json -> json.text("id", market.id())
                .text("event", market.event())
                .text("league", market.league())
                .text("kind", market.spec().kind())
                .text("name", market.spec().name())
                .line("line", market.spec().line())
                .text("ladder", market.spec().ladder())
                .text("status", market.status())
                .text("suspendedReason", market.suspendedReason())
                .flag("inPlay", market.inPlay())
                .number("betDelaySeconds", market.betDelaySeconds())
                .number("version", market.version())
                .text("volume", volume(market.volumeMillionths()))
                .objects("outcomes", market.spec().outcomes(), outcome -> outcome(market, outcome))
                .object("settlement", market.settlement(), MarketJson::settlement)
                .flag("paying", market.paying())
                .flag("betsIncomplete", market.betsIncomplete());
    }

    /** The levels are given for each outcome and taker's side, best first. */
    public static Serializer book(MarketState market, BiFunction<String, Side, List<Offer>> levels) {
        Serializer heading = json -> json.text("market", market.id()).number("sequence", market.sequence());
        return heading.and(ladders(market, levels));
    }

    static Serializer ladders(MarketState market, BiFunction<String, Side, List<Offer>> levels) {
        Function<String, Serializer> ladder = outcome -> ladder(outcome, levels)
                .and(json -> json.odds("lastTraded", quote(market, outcome).lastTraded()));
        return json -> json.objects("outcomes", market.spec().outcomeIds(), ladder);
    }

    /** Only the outcomes that these levels are on. */
    static Serializer changedLevels(List<Depth> changed) {
        List<String> outcomes = changed.stream().map(Depth::outcome).distinct().toList();
        BiFunction<String, Side, List<Offer>> levels = (outcome, taker) -> changed.stream()
                .filter(level -> level.side() == taker && level.outcome().equals(outcome))
                .map(Depth::offer)
                .sorted(Comparator.comparingLong(offer -> taker.opposite().rank(offer.odds())))
                .toList();
        return json -> json.objects("outcomes", outcomes, outcome -> ladder(outcome, levels));
    }

    /** A trade, and what it changed in its market besides the levels. */
    static Serializer traded(Update.Traded traded) {
        Function<LastTraded, Serializer> outcome =
                last -> json -> json.text("id", last.outcome()).odds("lastTraded", last.odds());
        return json -> json.object("trade", trade(traded.trade()))
                .text("volume", volume(traded.volume().inMillionths()))
                .objects("outcomes", traded.lastTraded(), outcome);
    }

    public static Serializer trade(Trade trade) {
        return json -> json.text("id", trade.id())
                .text("outcome", trade.outcome())
                .odds("odds", trade.odds())
                .millionths("stake", trade.stakeMillionths())
                .time("at", trade.at());
    }

    static Serializer score(Score score) {
        return json -> json.number("home", score.home()).number("away", score.away());
    }

    private static Serializer ladder(String outcome, BiFunction<String, Side, List<Offer>> levels) {
        return json -> json.text("id", outcome)
                .objects("availableToBack", levels.apply(outcome, Side.BACK), MarketJson::level)
                .objects("availableToLay", levels.apply(outcome, Side.LAY), MarketJson::level);
    }

    private static String volume(BigInteger millionths) {
        return new BigDecimal(millionths, MILLIONTHS_SCALE)
                .setScale(2, RoundingMode.HALF_UP)
                .toPlainString();
    }

    private static Serializer outcome(MarketState market, Outcome outcome) {
        Quote quote = quote(market, outcome.id());
        return json -> json.text("id", outcome.id())
                .text("name", outcome.name())
                .object("bestBack", quote.bestBack(), MarketJson::level)
                .object("bestLay", quote.bestLay(), MarketJson::level);
    }

    private static Quote quote(MarketState market, String outcome) {
        return market.quotes().get(market.spec().indexOf(outcome));
    }

    private static Serializer level(Offer offer) {
        return json -> json.odds("odds", offer.odds()).cents("stake", offer.stakeCents());
    }

    private static Serializer settlement(Settlement settlement) {
        return json -> json.time("at", settlement.at())
                .text("source", settlement.source())
                .texts("winners", settlement.result().winners())
                .flag("half", settlement.result().half())
                .object("score", settlement.score(), MarketJson::score)
                .text("voidReason", settlement.result().voidReason())
                .text("note", settlement.note())
                .number("revision", settlement.revision());
    }
}
