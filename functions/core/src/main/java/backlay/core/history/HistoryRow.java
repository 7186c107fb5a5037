package backlay.core.history;

import backlay.engine.id.MarketId;
import org.jspecify.annotations.Nullable;

/**
 * A row that never changes, so writing it again is harmless.
 *
 * @param market lets its list be narrowed to one market
 */
public record HistoryRow<T>(
        HistoryList<T> list, HistoryKey key, @Nullable MarketId market, T value) {}
