package backlay.engine.command;

import static java.util.Objects.requireNonNull;

import backlay.engine.account.AccountSettings;
import backlay.engine.id.MarketId;
import backlay.engine.market.MarketSpec;
import backlay.engine.market.MarketStatus;
import backlay.engine.market.Settlement;
import backlay.engine.market.SuspendedReason;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The refusals that more than one rule gives. */
public final class Refusals {
    /** One for all, since a flood of them is kept for a minute. */
    private static final Answer.Refused TOO_BUSY = Code.RATE_LIMITED.because(
            "This account has had its share of the matcher's work for the moment. Wait a second, then send it again.");

    private Refusals() {}

    public static Answer.Refused noAccount(String account) {
        return Code.NOT_FOUND.because("There is no account %s. Check the id.", account);
    }

    public static Answer.Refused noMarket(MarketId market) {
        return Code.NOT_FOUND.because("There is no market %s. Check the id.", market);
    }

    public static Answer.Refused marketClosed(MarketId market) {
        return Code.MARKET_CLOSED.because("Market %s has closed, and will not open again.", market);
    }

    public static Answer.Refused noOutcome(String field, MarketId market, MarketSpec spec) {
        return Code.INVALID_REQUEST.because(
                "%s: market %s has no such outcome. Choose from %s.",
                field, market, String.join(", ", spec.outcomeIds()));
    }

    public static Answer.Refused tooLateToCorrect(Object subject) {
        return Code.CORRECTION_WINDOW_CLOSED.because(
                "%s was settled more than %d hours ago, so its result stands.",
                subject, Settlement.CORRECTION_WINDOW.toHours());
    }

    public static Answer.Refused noEvent(String event) {
        return Code.NOT_FOUND.because("There is no event %s. Check the id.", event);
    }

    public static Answer.Refused eventChanged(String event) {
        return Code.EVENT_CHANGED.because(
                "ifVersion: event %s has changed since this was decided on. Read it again.", event);
    }

    /** Why this account may not trade in a market that stands so, if it may not. A cash-out's quote asks too. */
    public static Answer.@Nullable Refused toTrade(
            AccountSettings account, MarketId market, MarketStatus status, @Nullable SuspendedReason reason, long now) {
        if (account.frozen()) {
            return frozen();
        }
        if (account.isExcludedAt(now)) {
            return Code.ACCOUNT_EXCLUDED.because(
                    "The account is excluded from betting until %s.",
                    Instant.ofEpochMilli(requireNonNull(account.excludedUntil())));
        }
        if (status == MarketStatus.OPEN) {
            return null;
        }
        return reason == null
                ? marketClosed(market)
                : Code.MARKET_SUSPENDED.because(
                        "Market %s is suspended (%s), and takes only cancels. Try again when it is open.",
                        market, reason);
    }

    public static Answer.Refused frozen() {
        return Code.ACCOUNT_FROZEN.because("The account is frozen. Ask the operator.");
    }

    public static Answer.Refused paused() {
        return Code.EXCHANGE_PAUSED.because(
                "The exchange is paused, and takes no bets. Cancels still work. Try again when it has resumed.");
    }

    public static Answer.Refused tooBusy() {
        return TOO_BUSY;
    }

    public static Answer.Refused tooMuchWork() {
        return Code.LIMIT_EXCEEDED.because(
                "This would take more of the matcher's work than one request may. Send fewer or smaller orders at a time.");
    }

    public static Answer.Refused orderPending() {
        return Code.ORDER_PENDING.because(
                "An order of this account's is in the bet delay. Cash out once that is over.");
    }

    public static Answer.Refused cashOutPending() {
        return Code.ORDER_PENDING.because(
                "A cash-out in this market is in the bet delay. Try again once that is over.");
    }

    public static Answer.Refused cashOutUnavailable() {
        return Code.CASH_OUT_UNAVAILABLE.because(
                "Only a market with two outcomes can be cashed out. Hedge with orders instead.");
    }

    public static Answer.Refused nothingToCashOut() {
        return Code.NOTHING_TO_CASH_OUT.because("The account's results in this market are level already.");
    }

    /** It does not say which, so a stranger learns nothing about a code. */
    public static Answer.Refused inviteClosed() {
        return Code.INVITE_CLOSED.because(
                "invite is spent, expired, revoked or unknown. Ask the operator for another.");
    }

    public static Answer.Refused manyEvents(String one, String another) {
        return Code.INVALID_REQUEST.because(
                "A batch is of one event, and this has %s and %s. Send one for each.", one, another);
    }
}
