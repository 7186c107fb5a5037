package backlay.engine.runtime;

import static java.util.Objects.requireNonNullElse;

import backlay.engine.command.Settings;
import backlay.engine.money.Fraction;
import backlay.engine.odds.Price;
import backlay.engine.order.Fills;
import backlay.engine.order.OrderState;
import org.jspecify.annotations.Nullable;

/**
 * Counts the matcher's work, so that no account can keep the others waiting. It counts steps and not time, so a replay
 * stops where the first run did. A step is under a microsecond on a small server, the publishing of updates included.
 */
public final class Work {
    /** For one command, or one timer. It covers an order that meets as many plain orders as any may. */
    public static final int COMMAND_STEPS = 56_000;

    /** What an account may use, over time. */
    public static final int STEPS_A_MILLISECOND = 250;

    /** An account that is further ahead of that rate must wait. */
    static final int BURST_STEPS = 24_000;

    /** What an account may use at once for cancels and the like. The rest of them are deferred. */
    public static final int SLICE_STEPS = 15_000;

    /** What it takes to publish one small update. */
    public static final int UPDATE_STEPS = 8;

    private static final long UNLIMITED = Long.MAX_VALUE / 2;

    private final LogClock clock;
    private final Configuration config;
    private @Nullable WorkPayer payer;
    private long used;
    private long forOthers;
    private long looking;
    private long unpaid;

    /** By the timers that one record has fired, or else by its command, before the work in hand. */
    private long usedInRecord;

    private long allowed = UNLIMITED;

    public Work(LogClock clock, Configuration config) {
        this.clock = clock;
        this.config = config;
    }

    /** About what it takes to trade with a resting order, and to tell both parties. */
    public static long toMeet(OrderState maker, int outcomes, Price odds) {
        return 4L * UPDATE_STEPS + toTell(maker) + outcomes / 8L + toFill(maker, odds);
    }

    /** What long odds add for the taker, at its first trade or a later one. */
    public static long toTake(Price odds, int ordinal) {
        return odds.bits() / 8L + (odds.bits() > 0 && ordinal > Fills.KEPT ? 260 : 0);
    }

    /** Each update of an order repeats its fills. */
    public static long toTell(OrderState order) {
        return UPDATE_STEPS + 2L * order.fills().recent().size();
    }

    /** Long fractions are slow to write, and slower to add to the sum of an order's earlier fills. */
    public static long toFill(OrderState order, Price odds) {
        Fraction earlier = order.fills().earlierWeight();
        return odds.bits() / 16L
                + (earlier == null ? 0 : 4 + earlier.denominator().bitLength() / 8L);
    }

    /** Starts on a command or a timer, for the account that asked for it, if one did. */
    public void begin(@Nullable WorkPayer account) {
        end();
        payer = account;
        long ahead = account == null ? 0 : stepsAhead(account);
        allowed = config.followsRules1() ? UNLIMITED : COMMAND_STEPS - Math.max(0, ahead - BURST_STEPS);
    }

    /** Charges what has been done since then. */
    public void end() {
        if (payer != null) {
            charge(payer, used);
        }
        payer = null;
        usedInRecord += used;
        used = 0;
        forOthers = 0;
        looking = 0;
        unpaid = 0;
        allowed = config.followsRules1() ? UNLIMITED : COMMAND_STEPS;
    }

    /** To be called after a restore, after a record's timers, and after its command. */
    public void endRecord() {
        usedInRecord = 0;
    }

    public void spend(long steps) {
        used += steps;
    }

    /** It may be negative: what has been begun is finished, and a cancel is never refused. */
    public long left() {
        return allowed - used;
    }

    /** Whether the matcher has been held for as long as it may be, whoever the work was for. */
    public boolean isSpent() {
        return left() <= unpaid;
    }

    /** All that has been done since a beginning with no payer. */
    public long all() {
        return COMMAND_STEPS - left() + unpaid;
    }

    /** Takes the last steps as spent on another account's deferred work, unless they were on the payer's own. */
    public void waiveUnlessFor(WorkPayer owner, long steps) {
        if (owner != payer) {
            used -= steps;
            unpaid += steps;
        }
    }

    public long used() {
        return used;
    }

    /** What is left for orders that were set off, which may have so many steps in all. */
    public long leftForOthers(long most) {
        return config.followsRules1() ? UNLIMITED : Math.min(left(), most - forOthers);
    }

    /** What is left for looks at such orders that come to nothing, which may have so many steps in all. */
    public long leftForLooking(long most) {
        return config.followsRules1() ? UNLIMITED : most - looking;
    }

    /** Takes the last steps as spent on such a look. Whoever began pays for it. */
    public void countAsLooking(long steps) {
        looking += steps;
        forOthers += steps;
    }

    /** Takes the last steps as spent on an order that was set off. Its owner pays for all but so many. */
    public void pass(long steps, WorkPayer owner, long kept) {
        long passed = Math.max(0, steps - kept);
        charge(owner, passed);
        forOthers += steps;
        used -= passed;
        allowed -= passed;
    }

    /** Whether the account must wait before it asks for more. */
    public boolean isOverBudget(WorkPayer account) {
        return stepsAhead(account) > BURST_STEPS;
    }

    /** Whether it has used half a second's steps ahead of time, which only orders that others set off can do. */
    public boolean isFarOverBudget(WorkPayer account) {
        return stepsAhead(account) > 500L * STEPS_A_MILLISECOND;
    }

    /** Whether there is room, now, for more of what can as well be done a moment later. */
    public boolean hasRoomForMore() {
        return config.followsRules1() || left() > COMMAND_STEPS - SLICE_STEPS;
    }

    /** Whether there is room for more of a market's lapses or payments. Many markets' can fall due in one record. */
    public boolean hasRoomInRecord() {
        Settings.Budgets budgets = config.settings().budgets();
        return config.followsRules1()
                || usedInRecord + used
                        < (budgets == null ? Settings.Budgets.USUAL_MARKET_STEPS : budgets.marketSteps());
    }

    /** What a snapshot keeps of an account's charge: nothing, once it has been paid. */
    public @Nullable Long save(WorkPayer account) {
        return stepsAhead(account) == 0 ? null : account.workPaidAt;
    }

    public void restore(WorkPayer account, @Nullable Long saved) {
        account.workPaidAt = requireNonNullElse(saved, 0L);
    }

    private long stepsAhead(WorkPayer account) {
        return Math.max(0, account.workPaidAt - clock.now() * STEPS_A_MILLISECOND);
    }

    private void charge(WorkPayer account, long steps) {
        if (steps > 0 && config.settings().budgets() != null) {
            account.workPaidAt = clock.now() * STEPS_A_MILLISECOND + stepsAhead(account) + steps;
        }
    }
}
