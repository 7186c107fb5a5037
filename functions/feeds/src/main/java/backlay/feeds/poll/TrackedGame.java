package backlay.feeds.poll;

import backlay.engine.event.EventDetails;
import backlay.engine.event.EventStatus;
import backlay.engine.event.Report;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a game that decides how often it is asked about, and how often the engine hears of it.
 *
 * @param dayStartsAt there while the game has a date and no time
 * @param since when its report last changed or, while it is live, was last seen
 * @param askedAt when its score was last asked for
 */
record TrackedGame(long startsAt, @Nullable Long dayStartsAt, EventStatus status, long since, long askedAt) {
    static final Duration LIVE_PACE = Duration.ofSeconds(12);

    /** For older results, and games that should have had one by now. */
    static final Duration SLOW_PACE = Duration.ofMinutes(30);

    /** As long as a result can be corrected. */
    static final Duration MEMORY = Duration.ofDays(3);

    /** Games start early, and a bet must not be taken as if they had not. */
    private static final Duration WARM_UP = Duration.ofMinutes(5);

    /** The usual settle delay. A final or a cancellation may be one bad answer, and is acted on unless it is contradicted. */
    private static final Duration JUST_ENDED = Duration.ofMinutes(5);

    /** Near the end of that delay, so that a correction has had time to be made and can still stop the payment. */
    private static final Duration LAST_CHECK = JUST_ENDED.minusMinutes(1);

    private static final Duration FRESH = Duration.ofMinutes(15);
    private static final Duration FRESH_PACE = Duration.ofMinutes(1);

    /** How long a game is followed after it has ended, or while it is late, interrupted or no longer listed. */
    private static final Duration CLOSE_WATCH = Duration.ofHours(6);

    private static final Duration ENDED_PACE = Duration.ofMinutes(5);

    /** A result that comes later than this after the start is a correction, or was found by catching up. */
    private static final Duration LONGEST_GAME = Duration.ofHours(12);

    /** @param isNews whether the report differs from the last that was sent */
    static TrackedGame of(Report report, boolean isNews, @Nullable TrackedGame before, long now) {
        EventDetails game = report.details();
        boolean changed =
                isNews || game.status() == EventStatus.LIVE || (before != null && before.status != game.status());
        long since = changed ? now : before == null ? 0 : before.since;
        return new TrackedGame(game.startsAt(), game.dayStartsAt(), game.status(), since, now);
    }

    /** Stands for any game that may have begun at that time. */
    static TrackedGame anyGameAt(long time) {
        return new TrackedGame(time, null, EventStatus.SCHEDULED, time, 0);
    }

    TrackedGame withAskedAt(long time) {
        return new TrackedGame(startsAt, dayStartsAt, status, since, time);
    }

    /** The wait between requests for its score. There is none to ask for while it is still to come. */
    Optional<Duration> pace(long now) {
        if (isToCome(now)) {
            boolean fresh = status != EventStatus.SCHEDULED && now - since < FRESH.toMillis();
            return fresh ? Optional.of(FRESH_PACE) : Optional.empty();
        }
        return Optional.of(
                switch (status) {
                    case SCHEDULED -> closeOrSlow(now - latestStart());
                    case LIVE -> closeOrSlow(now - since);
                    case INTERRUPTED -> closeOrSlow(now - Math.max(since, latestStart()));
                    case FINAL, POSTPONED, CANCELLED -> paceOnceStopped(now);
                });
    }

    /**
     * The pace where asking costs nothing. The schedule then covers the slowest, and a game is also looked at in its last
     * hour, in which it may be brought forward.
     */
    Optional<Duration> paceIfFree(long now) {
        boolean lastHour = earliestStart() - now <= EventDetails.EARLIEST_START.toMillis();
        return pace(now)
                .or(() -> lastHour ? Optional.of(FRESH_PACE) : Optional.empty())
                .filter(pace -> !pace.equals(SLOW_PACE));
    }

    /**
     * Whether the engine needs a report again that has not changed. It keeps a live game open, or one with no time, only
     * while it hears of it, and suspends it at an outage that a poller may not notice. Any other status may have been
     * ignored as premature, or undone by the operator.
     */
    boolean isRepeated(long sentAt, long now) {
        Duration pace = pace(now).orElse(SLOW_PACE);
        return switch (status) {
            case LIVE -> true;
            case SCHEDULED -> dayStartsAt != null && pace.equals(LIVE_PACE);
            case INTERRUPTED, FINAL, POSTPONED, CANCELLED ->
                now + LIVE_PACE.toMillis() - sentAt > Math.max(pace.toMillis(), FRESH_PACE.toMillis());
        };
    }

    /** When a new final must be looked at again, however few the credits. Never, once that has been done. */
    long lastCheckAt() {
        long at = since + LAST_CHECK.toMillis();
        return status == EventStatus.FINAL && askedAt < at ? at : Long.MAX_VALUE;
    }

    /** Any other game is found again by a later look at the schedule. */
    boolean isWorthKeeping(boolean scheduleHasScores, long now) {
        return pace(now)
                .map(pace -> !pace.equals(SLOW_PACE) || (!scheduleHasScores && now - startsAt < MEMORY.toMillis()))
                .orElse(earliestStart() - now < CLOSE_WATCH.toMillis());
    }

    private boolean isToCome(long now) {
        Duration early = status == EventStatus.LIVE ? EventDetails.EARLIEST_START : WARM_UP;
        return now < earliestStart() - early.toMillis();
    }

    /** The age counts from the start at the earliest, since the engine ignores a final until then. */
    private Duration paceOnceStopped(long now) {
        long age = now - Math.max(since, startsAt);
        boolean onItsDay = since - latestStart() < LONGEST_GAME.toMillis();
        if (age < FRESH.toMillis()) {
            return onItsDay && age < JUST_ENDED.toMillis() ? LIVE_PACE : FRESH_PACE;
        }
        return onItsDay && age < CLOSE_WATCH.toMillis() ? ENDED_PACE : SLOW_PACE;
    }

    private static Duration closeOrSlow(long age) {
        return age < CLOSE_WATCH.toMillis() ? LIVE_PACE : SLOW_PACE;
    }

    private long earliestStart() {
        return dayStartsAt == null ? startsAt : dayStartsAt;
    }

    private long latestStart() {
        return dayStartsAt == null ? startsAt : dayStartsAt + EventDetails.DAY.toMillis();
    }
}
