package backlay.audit.verify;

import backlay.engine.account.AccountState;
import backlay.engine.account.Ledger;
import backlay.engine.account.Transfer;
import backlay.engine.money.Money;
import backlay.engine.order.Payout;
import backlay.engine.risk.SavedAccount;
import backlay.engine.snapshot.SavedPartition;
import backlay.engine.update.Update;
import java.util.HashMap;
import java.util.Map;

/**
 * Counts a partition's money from its updates alone, sharing no arithmetic with the engine. An account must hold what
 * its transfers and payouts come to, and the house has the other side of every payout and adjustment.
 */
final class Recount {
    private static final class Purse {
        long dueCents;
        long availableCents;
        long heldCents;
    }

    private final Map<String, Purse> purses = new HashMap<>();
    private long depositsCents;
    private long withdrawalsCents;
    private long availableCents;
    private long heldCents;
    private long houseCents;
    private long sentCents;

    Recount() {}

    /** Carries on from a checkpoint. */
    Recount(SavedPartition saved) {
        Ledger ledger = saved.ledger();
        depositsCents = ledger.depositsCents();
        withdrawalsCents = ledger.withdrawalsCents();
        availableCents = ledger.availableCents();
        heldCents = ledger.heldCents();
        houseCents = ledger.houseCents();
        sentCents = ledger.sentCents();
        saved.accounts().stream().map(SavedAccount::state).forEach(account -> {
            Purse purse = purse(account.id());
            purse.availableCents = account.availableCents();
            purse.heldCents = account.heldCents();
            purse.dueCents = purse.availableCents + purse.heldCents;
        });
    }

    /** Counts the next update, which was read from that line. */
    void count(Update update, Audited line) {
        switch (update.kind()) {
            case TRANSFERRED -> count(((Update.Transferred) update).transfer());
            case PAID -> {
                Payout payout = ((Update.Paid) update).payout();
                payFromHouse(payout.account(), payout.resultCents() - payout.commissionCents());
            }
            case REVERSED -> {
                Payout payout = ((Update.Reversed) update).payout();
                payFromHouse(payout.account(), payout.commissionCents() - payout.resultCents());
            }
            case MONEY_SENT -> sentCents += ((Update.MoneySent) update).cents();
            case ACCOUNT_CHANGED -> check(((Update.AccountChanged) update).account(), line);
            case CONFIGURED,
                    RULES_ADOPTED,
                    OUTAGE_ENDED,
                    CONDITION_CHANGED,
                    REFUSED,
                    KEY_ISSUED,
                    KEY_CHANGED,
                    KEY_REVOKED,
                    INVITE_CHANGED,
                    INVITE_REVOKED,
                    EVENT_CHANGED,
                    EVENT_RETIRED,
                    MARKET_CHANGED,
                    BOOK_CHANGED,
                    TRADED,
                    BET_STRUCK,
                    ORDER_CHANGED,
                    PLACE_LOST,
                    ORDER_FORGOTTEN,
                    POSITION_CHANGED,
                    POSITION_CLOSED,
                    LEAGUE_CHANGED,
                    FEED_HEARD,
                    ALERT_RAISED,
                    ALERT_REWORDED,
                    ALERT_DISMISSED -> {}
        }
    }

    Ledger ledger() {
        return new Ledger(depositsCents, withdrawalsCents, availableCents, heldCents, houseCents, sentCents);
    }

    private void count(Transfer transfer) {
        long cents = transfer.amountCents();
        purse(transfer.account()).dueCents += cents;
        switch (transfer.kind()) {
            case DEPOSIT -> depositsCents += cents;
            case WITHDRAWAL -> withdrawalsCents -= cents;
            case ADJUSTMENT -> houseCents -= cents;
        }
    }

    private void payFromHouse(String account, long cents) {
        purse(account).dueCents += cents;
        houseCents -= cents;
    }

    private void check(AccountState account, Audited line) {
        Purse purse = purse(account.id());
        if (account.availableCents() + account.heldCents() != purse.dueCents) {
            throw new Difference(
                    "the money of account %s does not add up at %s".formatted(account.id(), line),
                    Money.format(purse.dueCents) + ", by its transfers and payouts",
                    "%s available and %s held"
                            .formatted(Money.format(account.availableCents()), Money.format(account.heldCents())));
        }
        availableCents += account.availableCents() - purse.availableCents;
        heldCents += account.heldCents() - purse.heldCents;
        purse.availableCents = account.availableCents();
        purse.heldCents = account.heldCents();
    }

    private Purse purse(String account) {
        return purses.computeIfAbsent(account, id -> new Purse());
    }
}
