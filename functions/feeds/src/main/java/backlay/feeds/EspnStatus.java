package backlay.feeds;

import backlay.engine.event.EventStatus;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Optional;

/**
 * The statuses whose meaning is known. They are read by name alone, because ESPN's {@code state} is "post" for a
 * postponed or suspended game too, and "in" for a delayed one. An abandoned or forfeited game is left out on purpose:
 * whether its bets stand is for the operator to say.
 */
enum EspnStatus {
    SCHEDULED(EventStatus.SCHEDULED),
    IN_PROGRESS(EventStatus.LIVE),
    FIRST_HALF(EventStatus.LIVE),
    HALFTIME(EventStatus.LIVE),
    SECOND_HALF(EventStatus.LIVE),
    END_PERIOD(EventStatus.LIVE),
    END_OF_REGULATION(EventStatus.LIVE),
    OVERTIME(EventStatus.LIVE),
    FIRST_HALF_EXTRA_TIME(EventStatus.LIVE),
    HALFTIME_ET(EventStatus.LIVE),
    SECOND_HALF_EXTRA_TIME(EventStatus.LIVE),
    END_OF_EXTRATIME(EventStatus.LIVE),
    SHOOTOUT(EventStatus.LIVE),
    DELAYED(EventStatus.INTERRUPTED),
    RAIN_DELAY(EventStatus.INTERRUPTED),
    SUSPENDED(EventStatus.INTERRUPTED),
    POSTPONED(EventStatus.POSTPONED),
    CANCELED(EventStatus.CANCELLED),
    FINAL(EventStatus.FINAL),
    FULL_TIME(EventStatus.FINAL),
    FINAL_AET(EventStatus.FINAL),
    FINAL_PEN(EventStatus.FINAL);

    private final EventStatus meaning;

    EspnStatus(EventStatus meaning) {
        this.meaning = meaning;
    }

    static Optional<EspnStatus> named(String name) {
        return Arrays.stream(values())
                .filter(status -> name.equals("STATUS_" + status.name()))
                .findFirst();
    }

    EventStatus meaning() {
        return meaning;
    }

    /** The live statuses are listed in the order in which a game reaches them. */
    boolean isAfterRegulation() {
        return EnumSet.range(END_OF_REGULATION, SHOOTOUT).contains(this);
    }
}
