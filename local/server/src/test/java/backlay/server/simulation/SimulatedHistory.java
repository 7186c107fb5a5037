package backlay.server.simulation;

import backlay.core.history.History;
import backlay.core.history.HistoryKey;
import backlay.core.history.HistoryList;
import backlay.core.history.HistoryProgress;
import backlay.core.history.HistoryReader.Kept;
import backlay.core.history.HistoryReader.Window;
import backlay.core.history.HistoryRow;
import backlay.core.history.RowCodec;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** History in memory, on a store that can fail. */
final class SimulatedHistory implements History {
    private static final Comparator<HistoryKey> OLDEST_FIRST = Comparator.comparingLong(HistoryKey::at)
            .thenComparingInt(HistoryKey::partition)
            .thenComparingLong(HistoryKey::number)
            .thenComparingInt(HistoryKey::line);

    private final Chance chance;
    private final Map<HistoryList<?>, NavigableMap<HistoryKey, HistoryRow<?>>> byList = new HashMap<>();
    private final Map<Integer, HistoryProgress> progress = new HashMap<>();

    SimulatedHistory(Chance chance) {
        this.chance = chance;
    }

    @Override
    public void put(List<? extends HistoryRow<?>> rows, HistoryProgress reached) {
        rows.forEach(row -> chance.across(() -> of(row.list()).putIfAbsent(row.key(), row)));
        progress.merge(reached.partition(), reached, (was, next) -> next.number() > was.number() ? next : was);
    }

    @Override
    public <T> List<Kept<T>> read(HistoryList<T> list, Window window) {
        return of(list).headMap(window.end(), false).descendingMap().values().stream()
                .filter(row -> window.market() == null || window.market().equals(row.market()))
                .filter(row -> row.key().at() >= window.from())
                .limit(window.limit())
                .map(row -> {
                    RowCodec.Encoded stored = RowCodec.encode(row.value());
                    return new Kept<>(
                            row.key(), RowCodec.decode(list, stored.names().bytes(), stored.facts()));
                })
                .toList();
    }

    @Override
    public Optional<HistoryProgress> progress(int partition) {
        return Optional.ofNullable(progress.get(partition));
    }

    private NavigableMap<HistoryKey, HistoryRow<?>> of(HistoryList<?> list) {
        return byList.computeIfAbsent(list, none -> new TreeMap<>(OLDEST_FIRST));
    }
}
