package backlay.engine.command;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * The deployment's choices that the rules depend on. They enter by a command, so an old log replays as it ran.
 *
 * @param settleDelaySeconds how long a feed's final score must stand before it is paid on
 * @param timeZone the zone whose midnight ends the day's orders
 * @param maxLiveOrders how many pending, waiting and open orders a partition may have, which bounds its memory
 * @param feed the source that is polled, if one is
 * @param budgets null for an engine whose callers trust each other. Only single commands are then limited.
 */
public record Settings(
        int settleDelaySeconds,
        String timeZone,
        int maxLiveOrders,
        @Nullable String feed,
        @Nullable Budgets budgets) {
    /**
     * How much of a partition's memory its accounts share, for three things. With these each also has a budget of work a second.
     *
     * @param marketSteps the work on markets' lapses and payments after which a record defers the rest
     */
    public record Budgets(long answerBytes, long closedOrderBytes, long betBytes, int marketSteps) {
        /** About 2,000 accounts' payments. An engine with no budgets has this one all the same. */
        public static final int USUAL_MARKET_STEPS = 56_000;

        public Budgets(long answerBytes, long closedOrderBytes, long betBytes) {
            this(answerBytes, closedOrderBytes, betBytes, USUAL_MARKET_STEPS);
        }
    }

    /** What a live order takes of the heap with its rows in the views, if it shares no position or price with another. */
    private static final int LIVE_ORDER_BYTES = 2_600;

    private static final int USUAL_MAX_LIVE_ORDERS = 2_000_000;

    public static final Settings DEFAULT = new Settings(300, "UTC");

    public Settings {
        if (settleDelaySeconds < 0) {
            throw new IllegalArgumentException("the settle delay cannot be negative");
        }
        if (maxLiveOrders < 1) {
            throw new IllegalArgumentException("the limit on live orders must be 1 or more");
        }
        timeZone = ZoneId.of(timeZone).getId();
    }

    /** With the usual limit on live orders. */
    public Settings(int settleDelaySeconds, String timeZone) {
        this(settleDelaySeconds, timeZone, USUAL_MAX_LIVE_ORDERS, null, null);
    }

    /** With the budgets that fit a heap: a third of it for live orders, a fifth for answers, a twelfth each for closed orders and kept bets. */
    public Settings sizedFor(long heapBytes, int partitions) {
        long share = heapBytes / partitions;
        int liveOrders = (int) Math.max(1, Math.min(USUAL_MAX_LIVE_ORDERS, share / 3 / LIVE_ORDER_BYTES));
        return new Settings(
                settleDelaySeconds, timeZone, liveOrders, feed, new Budgets(share / 5, share / 12, share / 12));
    }

    public Settings withMaxLiveOrders(int most) {
        return new Settings(settleDelaySeconds, timeZone, most, feed, budgets);
    }

    public long settleDelayMillis() {
        return 1000L * settleDelaySeconds;
    }

    /** The first moment of the next day, which is not 00:00 where daylight saving skips that hour. */
    public long nextMidnight(long now) {
        ZoneId zone = ZoneId.of(timeZone);
        return LocalDate.ofInstant(Instant.ofEpochMilli(now), zone)
                .plusDays(1)
                .atStartOfDay(zone)
                .toInstant()
                .toEpochMilli();
    }
}
