package backlay.core.history;

import backlay.core.history.HistoryReader.Kept;
import backlay.core.history.HistoryReader.Window;
import java.util.List;
import java.util.Optional;

/** Immutable rows, kept for good. Implementations are thread-safe, and throw {@link StoreException} when they fail. */
public interface History {
    /**
     * Stores the rows, and only then moves the partition's progress, never backwards. A row that is there already stays
     * once.
     */
    void put(List<? extends HistoryRow<?>> rows, HistoryProgress progress);

    /** Newest first. Fewer than the window's limit means that there are no more. A row can be read once its put has returned. */
    <T> List<Kept<T>> read(HistoryList<T> list, Window window);

    Optional<HistoryProgress> progress(int partition);
}
