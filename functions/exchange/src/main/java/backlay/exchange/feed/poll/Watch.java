package backlay.exchange.feed.poll;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import backlay.engine.event.EventStatus;
import backlay.engine.event.Report;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A game that is near enough to now to decide how often its league's scores are asked for.
 *
 * @param since when it was first seen with this status or, while it is live, last seen
 */
record Watch(long startsAt, EventStatus status, long since) {
    static final Duration LIVE_PACE = Duration.ofSeconds(12);

    /** For a result that has just come, so that a correction arrives within the usual settle delay. */
    static final Duration FRESH_PACE = Duration.ofMinutes(1);

    /** For older results, and games that should have had one by now. */
    static final Duration SLOW_PACE = Duration.ofMinutes(30);

    /** Games start early, and a bet must not be taken as if they had not. */
    static final Duration WARM_UP = Duration.ofMinutes(5);

    /** As long as a result can be corrected. */
    static final Duration MEMORY = Duration.ofDays(3);

    private static final Duration FRESH = Duration.ofMinutes(15);

    /** How long a game that is late, interrupted or no longer listed is waited for at the live pace. */
    private static final Duration CLOSE_WATCH = Duration.ofHours(6);

    static Watch of(Report report, @Nullable Watch before, long now) {
        long startsAt = requireNonNull(report.game().startsAt());
        EventStatus status = requireNonNullElse(report.game().status(), EventStatus.SCHEDULED);
        if (before == null) {
            // A result that is found long after the start is not news to be checked each minute.
            boolean old = status == EventStatus.FINAL && now - startsAt > CLOSE_WATCH.toMillis();
            return new Watch(startsAt, status, old ? startsAt : now);
        }
        return new Watch(startsAt, status, status == before.status && status != EventStatus.LIVE ? before.since : now);
    }

    /** The time from which it is worth asking about. */
    long opensAt() {
        return status == EventStatus.SCHEDULED ? startsAt - WARM_UP.toMillis() : 0;
    }

    Duration pace(long now) {
        return switch (status) {
            case SCHEDULED -> now - startsAt < CLOSE_WATCH.toMillis() ? LIVE_PACE : SLOW_PACE;
            case LIVE, INTERRUPTED -> now - since < CLOSE_WATCH.toMillis() ? LIVE_PACE : SLOW_PACE;
            case FINAL -> now - since < FRESH.toMillis() ? FRESH_PACE : SLOW_PACE;
            case POSTPONED, CANCELLED -> SLOW_PACE;
        };
    }

    /** Games further off are found again by a later look at the schedule. */
    boolean isWorthKeeping(long now) {
        return startsAt - now < CLOSE_WATCH.toMillis()
                && (now - startsAt < MEMORY.toMillis() || !pace(now).equals(SLOW_PACE));
    }
}
