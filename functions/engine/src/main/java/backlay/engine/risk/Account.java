package backlay.engine.risk;

import backlay.engine.account.AccountSettings;
import backlay.engine.account.AccountState;
import backlay.engine.id.OrderId;
import backlay.engine.order.OrderState;
import backlay.engine.runtime.WorkPayer;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An account's money, settings and latest closed orders. */
public final class Account extends WorkPayer {
    public static final int CLOSED_ORDERS_KEPT = 1000;

    private final Accounts accounts;
    private final LedgerTotals ledger;
    private final int index;
    private final String id;
    private final long number;
    private final long createdAt;
    private AccountSettings settings;
    private long availableCents;
    private long heldCents;

    /** To other partitions, less what came from them. */
    private long sentCents;

    private boolean inArrears;

    /** A restore sets it last, after the holds have been taken again. */
    @Nullable
    Long version;

    final ClosedOrders closedOrders = new ClosedOrders();

    boolean changed;

    Account(Accounts accounts, LedgerTotals ledger, int index, AccountState state) {
        this.accounts = accounts;
        this.ledger = ledger;
        this.index = index;
        this.id = state.id();
        this.number = state.number();
        this.createdAt = state.createdAt();
        this.settings = state.settings();
        // All of it starts as available: the positions that are restored take their holds again.
        this.availableCents = state.availableCents() + state.heldCents();
        ledger.accountsChanged(availableCents, 0);
    }

    public String id() {
        return id;
    }

    /** Its place among this partition's accounts, which is a cheaper key than its id. */
    public int index() {
        return index;
    }

    public AccountSettings settings() {
        return settings;
    }

    /** The free money that is in this partition now. With one partition, that is all that is available. */
    public long onHandCents() {
        return availableCents - sentCents;
    }

    /** As much of that as may be used here. While the account owes money elsewhere, it must go to pay that. */
    public long spendableCents() {
        return inArrears ? Math.min(0, onHandCents()) : onHandCents();
    }

    public boolean isInArrears() {
        return inArrears;
    }

    public void setInArrears(boolean owing) {
        inArrears = owing;
    }

    /** Sends money to a partition or, if the amount is negative, takes it in from one. */
    public void send(int peer, long cents) {
        addSent(cents);
        accounts.tellSent(this, peer, cents);
    }

    long sentCents() {
        return sentCents;
    }

    void addSent(long cents) {
        if (cents != 0) {
            noteIfInDebt();
        }
        sentCents = Math.addExact(sentCents, cents);
        ledger.sent(cents);
        noteIfInArrears();
    }

    public AccountState state() {
        return new AccountState(id, number, createdAt, settings, availableCents, heldCents, version);
    }

    public void raiseVersion() {
        if (version != null) {
            version++;
            accounts.note(this);
        }
    }

    /** Looks among those that are kept. */
    public Optional<OrderState> closedOrder(OrderId order) {
        return closedOrders.find(order);
    }

    /** Those that are kept, oldest first. */
    public List<OrderState> closedOrders() {
        return closedOrders.oldestFirst();
    }

    public void configure(AccountSettings next) {
        if (!next.equals(settings)) {
            settings = next;
            raiseVersion();
            accounts.note(this);
        }
    }

    /** Adds to what is available, or takes from it. The caller books the other side in the {@link LedgerTotals}. */
    public void credit(long cents) {
        move(cents, 0);
    }

    /** Sets money aside, or frees it. */
    public void hold(long cents) {
        move(-cents, cents);
    }

    private void move(long availableDelta, long heldDelta) {
        if (availableDelta != 0) {
            noteIfInDebt();
            availableCents = Math.addExact(availableCents, availableDelta);
            heldCents = Math.addExact(heldCents, heldDelta);
            ledger.accountsChanged(availableDelta, heldDelta);
            accounts.note(this);
            noteIfInArrears();
        }
    }

    /** To be called before its money moves. Any decision about a debt, and its alert, are then out of date. */
    private void noteIfInDebt() {
        if (onHandCents() < 0 && version != null) {
            raiseVersion();
            accounts.debts.noteDebtor(this);
        }
    }

    private void noteIfInArrears() {
        if (inArrears) {
            accounts.movedInArrears.add(this);
        }
    }
}
