package backlay.engine.risk;

import backlay.engine.account.Ledger;
import backlay.engine.money.BrokenInvariant;
import backlay.engine.money.Money;

/** The running totals behind the {@link Ledger}. */
public final class LedgerTotals {
    private long depositsCents;
    private long withdrawalsCents;
    private long availableCents;
    private long heldCents;
    private long houseCents;
    private long sentCents;

    /** The accounts' share starts at nothing, and each account adds its own, so a restore is also a recount. */
    public LedgerTotals(Ledger saved) {
        depositsCents = saved.depositsCents();
        withdrawalsCents = saved.withdrawalsCents();
        houseCents = saved.houseCents();
    }

    /** How much more may be deposited. The sum of all deposits ever made must fit in a long, too. */
    public long roomCents() {
        return Math.min(Money.MAX_CENTS - (depositsCents - withdrawalsCents), Long.MAX_VALUE - depositsCents);
    }

    public long houseCents() {
        return houseCents;
    }

    public Ledger ledger() {
        return new Ledger(depositsCents, withdrawalsCents, availableCents, heldCents, houseCents, sentCents);
    }

    /** Money came in, or if the amount is negative went out. */
    public void transfer(long cents) {
        if (cents > 0) {
            depositsCents = Math.addExact(depositsCents, cents);
        } else {
            withdrawalsCents = Math.subtractExact(withdrawalsCents, cents);
        }
    }

    public void creditHouse(long cents) {
        houseCents = Math.addExact(houseCents, cents);
    }

    public void check() {
        if (!ledger().balances()) {
            throw new BrokenInvariant("the ledger does not balance: " + ledger());
        }
    }

    void accountsChanged(long availableDelta, long heldDelta) {
        availableCents += availableDelta;
        heldCents += heldDelta;
    }

    void sent(long cents) {
        sentCents += cents;
    }
}
