package backlay.core.history.format1;

import backlay.core.history.HistoryKey;
import backlay.core.history.HistoryList;
import backlay.core.history.HistoryRow;
import backlay.core.history.StatementLine;
import backlay.engine.event.EventState;
import backlay.engine.id.MarketId;
import backlay.engine.market.MarketState;
import backlay.engine.order.Bet;
import backlay.engine.order.Trade;
import backlay.protocol.store.StoreException;
import backlay.protocol.store.StoredJson;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Release 1's rows. Each has a body of JSON, and an owner, which is the {@linkplain HistoryList#name name} of its list. */
public final class Format1Rows {
    private static final Map<String, Class<?>> TYPES = Map.ofEntries(
            Map.entry("bets", Bet.class),
            Map.entry("statement", StatementLine.class),
            Map.entry("trades", Trade.class),
            Map.entry("legs", Trade.class),
            Map.entry("event", EventState.class),
            Map.entry("market", MarketState.class));

    private Format1Rows() {}

    /**
     * A row as it would be made today.
     *
     * @throws StoreException if release 1 cannot have written it
     */
    public static HistoryRow<?> row(String owner, HistoryKey key, @Nullable String market, String body) {
        String[] parts = owner.split(":", 2);
        Class<?> type = TYPES.get(parts[0]);
        MarketId id = market == null ? null : MarketId.parse(market).orElse(null);
        if (type == null || parts.length < 2 || (market != null && id == null)) {
            throw new StoreException("there is no list %s with a market %s".formatted(owner, market));
        }
        return row(new HistoryList<>(parts[0], parts[1], type), key, id, body);
    }

    public static <T> T value(HistoryList<T> list, String body) {
        return StoredJson.read(body, list.type());
    }

    private static <T> HistoryRow<T> row(HistoryList<T> list, HistoryKey key, @Nullable MarketId market, String body) {
        return new HistoryRow<>(list, key, market, value(list, body));
    }
}
