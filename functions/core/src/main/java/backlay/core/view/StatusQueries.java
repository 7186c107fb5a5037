package backlay.core.view;

import backlay.engine.event.FeedState;
import backlay.engine.id.Partitions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How each partition is keeping up. This is most wanted when one is not, so it asks nothing of the views' state. */
public final class StatusQueries {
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

    private final Views views;

    private final Partitions partitions;

    public StatusQueries(Views views, Partitions partitions) {
        this.partitions = partitions;
        this.views = views;
    }

    public List<Pace> partitions(long now) {
        return partitions.all().stream().map(partition -> pace(partition, now)).toList();
    }

    /** Every feed that has ever been polled. There are none while the views are empty. */
    public List<FeedState> feeds() {
        Query<FeedState> all = Tables.HOME.feeds().first(MAX_FEEDS);
        return views.read(List.of(all)).values(all);
    }

    public Pace pace(int partition, long now) {
        Tables tables = new Tables(partition);
        Query<Tables.Freshness> query = tables.freshness().get(Tables.TOTALS);
        Reading reading = views.read(List.of(query));
        Tables.Freshness freshness = reading.first(query).orElse(null);
        if (freshness == null) {
            return new Pace(tables.partition(), reading.isReady(), null, null);
        }
        long shownAt = reading.isReady() ? freshness.committedAt() : now;
        // Arrivals are stamped by the log's clock, which can be a little ahead of ours.
        long lagMillis = Math.max(0, shownAt - freshness.appliedThrough());
        return new Pace(tables.partition(), reading.isReady(), freshness.appliedThrough(), lagMillis);
    }
}
