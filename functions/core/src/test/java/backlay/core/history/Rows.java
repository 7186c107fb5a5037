package backlay.core.history;

import backlay.core.history.HistoryReader.Kept;
import backlay.core.history.HistoryReader.Window;
import backlay.engine.id.FillId;
import backlay.engine.id.MarketId;
import backlay.engine.id.OrderId;
import backlay.engine.id.TradeId;
import backlay.engine.market.Selection;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Side;
import backlay.engine.order.Bet;
import backlay.engine.order.Fill;
import backlay.engine.order.Trade;
import java.util.ArrayList;
import java.util.List;

/** Made-up rows of history, and a way to read a list back whole. */
public final class Rows {
    public static final MarketId M1 = new MarketId(0, 1);

    private Rows() {}

    /** No two of its fields are alike, so none can be stored in another's place. */
    public static Bet bet(String account, MarketId market, String eventName, long number) {
        Fill fill = new Fill(new FillId(1, number), new Odds(10, 11), 5_000_000, 4_545_454, 1_800_000_000_000L);
        Selection on = new Selection("opener", market, "away", "home", eventName, "Moneyline", "Foxes");
        return new Bet(
                fill,
                new TradeId(2, 70),
                new OrderId(3, 900),
                account,
                on,
                Side.LAY,
                Bet.Role.MAKER,
                true,
                false,
                "mine-1",
                "hedge",
                true);
    }

    public static Trade trade(MarketId market, long number) {
        return new Trade(new TradeId(2, number), market, "away", new Odds(10, 11), 5_000_000, 1_800_000_000_000L);
    }

    /** A line of ann's statement, whose reference can make it as large as a test needs. */
    public static HistoryRow<StatementLine> line(HistoryKey key, MarketId market, String reference) {
        StatementLine line = new StatementLine(
                key.at(), StatementLine.Kind.RESULT, -key.number(), reference, market, "Result: Owls v Foxes");
        return new HistoryRow<>(HistoryList.statement("ann"), key, market, line);
    }

    /** Reads page after page, until one is short. */
    public static <T> List<Kept<T>> all(History history, HistoryList<T> list, MarketId market) {
        int limit = 1_000;
        List<Kept<T>> rows = new ArrayList<>();
        List<Kept<T>> page;
        do {
            HistoryKey before =
                    rows.isEmpty() ? null : rows.get(rows.size() - 1).key();
            page = history.read(list, new Window(market, 0, Long.MAX_VALUE, before, limit));
            rows.addAll(page);
        } while (page.size() == limit);
        return rows;
    }

    public static <T> List<Kept<T>> kept(List<HistoryRow<T>> rows) {
        return rows.stream().map(Rows::kept).toList();
    }

    public static <T> Kept<T> kept(HistoryRow<T> row) {
        return new Kept<>(row.key(), row.value());
    }
}
