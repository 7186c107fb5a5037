package backlay.core.view;

import backlay.engine.event.FeedState;
import backlay.engine.update.Update;
import backlay.protocol.store.StoreException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How each partition is doing. This is most wanted when one is in trouble, so it asks nothing of the views' state. */
public record StatusQueries(ViewReader reader) {
    /**
     * One partition's pace. Its times are null while its views are empty.
     *
     * @param appliedThrough the arrival time of the last record that its views show
     * @param lagMillis how long that record took to be shown; while the partition is not ready, how long ago it came
     */
    public record Pace(
            int partition,
            boolean ready,
            @Nullable Long appliedThrough,
            @Nullable Long lagMillis) {}

    private static final int MAX_FEEDS = 100;

    public List<Pace> partitions(long now) {
        return reader.partitions().all().stream()
                .map(partition -> pace(partition, now))
                .toList();
    }

    /** Every feed that has ever been polled. There are none while the views are empty. */
    public List<FeedState> feeds() {
        Query<FeedState> all = Tables.HOME.feeds().first(MAX_FEEDS);
        return reader.read(List.of(all)).values(all);
    }

    public Pace pace(int partition, long now) {
        Tables tables = new Tables(partition);
        Query<Tables.Freshness> query = tables.freshness().get(Tables.TOTALS);
        Reading reading = reader.read(List.of(query));
        Tables.Freshness freshness = reading.first(query).orElse(null);
        if (freshness == null) {
            return new Pace(tables.partition(), reading.isReady(), null, null);
        }
        long shownAt = reading.isReady() ? freshness.committedAt() : now;
        // Arrivals are stamped by the log's clock, which can be a little ahead of ours.
        long lagMillis = Math.max(0, shownAt - freshness.appliedThrough());
        return new Pace(tables.partition(), reading.isReady(), freshness.appliedThrough(), lagMillis);
    }

    /** Any partition's pauses and faults. It is empty while the views are being rebuilt, or cannot be reached. */
    public Optional<Update.ConditionChanged> condition() {
        try {
            List<Update.ConditionChanged> each = reader.values(reader.totals(Tables::condition));
            return Optional.of(new Update.ConditionChanged(
                    union(each, Update.ConditionChanged::pausedBy), union(each, Update.ConditionChanged::faults)));
        } catch (NotReadyException | StoreException unknown) {
            return Optional.empty();
        }
    }

    private static <T, E extends Enum<E>> List<E> union(List<T> each, Function<T, List<E>> part) {
        return each.stream().map(part).flatMap(List::stream).distinct().sorted().toList();
    }
}
