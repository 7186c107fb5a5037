package backlay.engine.rules1;

import backlay.engine.event.EventDetails;
import backlay.engine.event.EventField;
import backlay.engine.event.EventKind;
import backlay.engine.event.EventStatus;
import backlay.engine.market.Settlement;
import backlay.engine.schedule.Event;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** When an event will have been in its status for too long. What happens then is for {@link Rules1Lifecycle} to say. */
final class Rules1Deadlines {
    /** How long a game may stay postponed, interrupted or unheard of. */
    static final Duration LONGEST_UNRESOLVED = Duration.ofHours(36);

    /** How long a live game may go unreported before bets on it would be made blind. */
    static final Duration SILENCE = Duration.ofMinutes(5);

    private Rules1Deadlines() {}

    /** When a live game's feed counts as silent. It never does once the operator keeps both status and score by hand. */
    static OptionalLong silentAt(Event event) {
        boolean byHand = event.overrides().containsAll(List.of(EventField.STATUS, EventField.SCORE));
        return event.details().status() == EventStatus.LIVE && event.isReported() && !byHand
                ? OptionalLong.of(event.rules1().coverage.heardAt() + SILENCE.toMillis())
                : OptionalLong.empty();
    }

    static boolean isSilent(Event event, long now) {
        return silentAt(event).orElse(Long.MAX_VALUE) <= now;
    }

    /** For an event that has just come to this status, or of which something new has just been heard. */
    static @Nullable Long of(EventDetails event, long now) {
        if (event.status().hasEnded()) {
            return now + Settlement.CORRECTION_WINDOW.toMillis();
        }
        if (event.kind() == EventKind.OUTRIGHT) {
            return null;
        }
        long from = switch (event.status()) {
            case POSTPONED -> event.startsAt();
            case INTERRUPTED -> now;
            default -> Math.max(now, event.startsAt());
        };
        return from + LONGEST_UNRESOLVED.toMillis();
    }

    /** For an event whose details have changed. */
    static @Nullable Long after(EventDetails before, @Nullable Long deadline, EventDetails next, long now) {
        boolean underWay = next.status() == EventStatus.SCHEDULED || next.status() == EventStatus.LIVE;
        if (next.status() == before.status() && !underWay) {
            return deadline;
        }
        // A postponement often comes with a new date, but it is the start that was missed that counts.
        return of(next.status() == EventStatus.POSTPONED ? before.withStatus(next.status()) : next, now);
    }
}
