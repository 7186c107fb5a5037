package backlay.core.history;

import backlay.engine.event.EventState;
import backlay.engine.id.MarketId;
import backlay.engine.market.MarketState;
import backlay.engine.order.Bet;
import backlay.engine.order.Trade;

/**
 * One of the lists that history keeps, such as an account's bets. A new kind of list needs a method here, and a case in
 * {@link HistoryWriter}. Its values are stored as JSON until they are given a member of {@link Facts}.
 *
 * @param kind is stored, as is the subject
 * @param subject what the list is about
 */
public record HistoryList<T>(String kind, String subject, Class<T> type) {
    public static HistoryList<Bet> bets(String account) {
        return new HistoryList<>("bets", account, Bet.class);
    }

    public static HistoryList<StatementLine> statement(String account) {
        return new HistoryList<>("statement", account, StatementLine.class);
    }

    public static HistoryList<Trade> trades(MarketId market) {
        return new HistoryList<>("trades", market.toString(), Trade.class);
    }

    /** One outcome's parts in the cross-matches that were made on the others. */
    public static HistoryList<Trade> legs(MarketId market, String outcome) {
        return new HistoryList<>("legs", market + ":" + outcome, Trade.class);
    }

    /** Each state of an event since it ended. The newest counts. */
    public static HistoryList<EventState> event(String event) {
        return new HistoryList<>("event", event, EventState.class);
    }

    /** Each state of a market since it was settled. The newest counts. */
    public static HistoryList<MarketState> market(MarketId market) {
        return new HistoryList<>("market", market.toString(), MarketState.class);
    }

    /** What a store knows it by. */
    public String name() {
        return kind + ":" + subject;
    }
}
