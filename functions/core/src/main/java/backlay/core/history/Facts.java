package backlay.core.history;

import backlay.engine.id.FillId;
import backlay.engine.id.MarketId;
import backlay.engine.id.OrderId;
import backlay.engine.id.TradeId;
import backlay.engine.market.Selection;
import backlay.engine.odds.Price;
import backlay.engine.odds.Side;
import backlay.engine.order.Bet;
import backlay.engine.order.Fill;
import backlay.engine.order.Trade;
import backlay.protocol.store.StoredJson;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is stored of a row's value, apart from the names that it shares with other rows. Rows are kept for good, so a
 * member that has been released never changes, and nor does the order of its names. A value that gains a field gets a new
 * member, at the end of the union in {@code history.avsc}.
 */
sealed interface Facts {
    /** A value in its two parts. */
    record Named(Facts facts, List<String> names) {}

    static Named of(Object value) {
        if (value instanceof Bet bet) {
            return OfBet.of(bet);
        } else if (value instanceof Trade trade) {
            return OfTrade.of(trade);
        } else if (value instanceof StatementLine line) {
            return OfLine.of(line);
        }
        return new Named(new AsJson(StoredJson.text(value)), List.of());
    }

    /** Puts the value together again. */
    Object value(HistoryList<?> list, List<String> names);

    /** For the values that are few, and often gain fields, such as a settled market. */
    record AsJson(String json) implements Facts {
        @Override
        public Object value(HistoryList<?> list, List<String> names) {
            return StoredJson.read(json, list.type());
        }
    }

    /** A bet. Its account is its list's. */
    record OfBet(
            FillId id,
            Price odds,
            long stakeMillionths,
            long profitMillionths,
            long at,
            TradeId trade,
            OrderId order,
            MarketId market,
            Side side,
            Bet.Role role,
            boolean inPlay,
            boolean crossMatched,
            @Nullable String clientOrderId,
            @Nullable String tag,
            @Nullable Boolean cashOut)
            implements Facts {

        private static Named of(Bet bet) {
            Fill fill = bet.fill();
            Selection on = bet.selection();
            Facts facts = new OfBet(
                    fill.id(),
                    fill.odds(),
                    fill.stakeMillionths(),
                    fill.profitMillionths(),
                    fill.at(),
                    bet.trade(),
                    bet.order(),
                    on.market(),
                    bet.side(),
                    bet.role(),
                    bet.inPlay(),
                    bet.crossMatched(),
                    bet.clientOrderId(),
                    bet.tag(),
                    bet.cashOut());
            return new Named(
                    facts,
                    List.of(on.event(), on.outcome(), on.book(), on.eventName(), on.marketName(), on.outcomeName()));
        }

        @Override
        public Bet value(HistoryList<?> list, List<String> names) {
            Fill fill = new Fill(id, odds, stakeMillionths, profitMillionths, at);
            Selection on = new Selection(
                    names.get(0), market, names.get(1), names.get(2), names.get(3), names.get(4), names.get(5));
            String account = list.subject();
            return new Bet(
                    fill, trade, order, account, on, side, role, inPlay, crossMatched, clientOrderId, tag, cashOut);
        }
    }

    /** A trade, or a leg of one. */
    record OfTrade(TradeId id, MarketId market, Price odds, long stakeMillionths, long at) implements Facts {
        private static Named of(Trade trade) {
            Facts facts = new OfTrade(trade.id(), trade.market(), trade.odds(), trade.stakeMillionths(), trade.at());
            return new Named(facts, List.of(trade.outcome()));
        }

        @Override
        public Trade value(HistoryList<?> list, List<String> names) {
            return new Trade(id, market, names.get(0), odds, stakeMillionths, at);
        }
    }

    /** A statement's line. */
    record OfLine(
            long at,
            StatementLine.Kind kind,
            long amountCents,
            @Nullable String reference,
            @Nullable MarketId market) implements Facts {

        private static Named of(StatementLine line) {
            Facts facts = new OfLine(line.at(), line.kind(), line.amountCents(), line.reference(), line.market());
            return new Named(facts, List.of(line.description()));
        }

        @Override
        public StatementLine value(HistoryList<?> list, List<String> names) {
            return new StatementLine(at, kind, amountCents, reference, market, names.get(0));
        }
    }
}
