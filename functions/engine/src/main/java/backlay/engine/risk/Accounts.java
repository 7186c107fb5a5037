package backlay.engine.risk;

import backlay.engine.account.AccountSettings;
import backlay.engine.account.AccountState;
import backlay.engine.id.Partitions;
import backlay.engine.order.OrderState;
import backlay.engine.runtime.Configuration;
import backlay.engine.runtime.LogClock;
import backlay.engine.runtime.UpdateEmitter;
import backlay.engine.runtime.Work;
import backlay.engine.update.Update;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** A partition's accounts: where to find them, where they are opened, and which have changed. */
public final class Accounts {
    private final int partition;
    private final LogClock clock;
    private final Configuration config;
    private final Work work;
    private final UpdateEmitter updates;
    private final LedgerTotals ledger;
    final DebtAlerts debts;
    final ClosedOrderBudget closedOrders;
    private final Map<String, Account> byId = new LinkedHashMap<>();
    private final List<Account> changed = new ArrayList<>();

    /** Accounts in arrears whose money has moved during this record. */
    final Queue<Account> movedInArrears = new ArrayDeque<>();

    public Accounts(
            int partition,
            LogClock clock,
            Configuration config,
            Work work,
            UpdateEmitter updates,
            LedgerTotals ledger,
            DebtAlerts debts) {
        this.partition = partition;
        this.clock = clock;
        this.config = config;
        this.work = work;
        this.updates = updates;
        this.ledger = ledger;
        this.debts = debts;
        closedOrders = new ClosedOrderBudget(partition, config, updates);
    }

    public @Nullable Account find(String id) {
        return byId.get(id);
    }

    /** Oldest first. */
    public Collection<Account> all() {
        return Collections.unmodifiableCollection(byId.values());
    }

    public Account open(String id, AccountSettings settings) {
        return open(id, byId.size() + 1L, clock.now(), settings);
    }

    /** For an account that home has opened. */
    public Account open(String id, long number, long createdAt, AccountSettings settings) {
        Account account = add(new AccountState(id, number, createdAt, settings, 0, 0, null));
        account.version = partition == Partitions.HOME && !config.followsRules1() ? 1L : null;
        note(account);
        return account;
    }

    /** Keeps an order that has just closed, and makes room for it. */
    public void keepClosed(Account account, OrderState order) {
        closedOrders.add(account, order);
    }

    /** The place of the account that is next to give up a closed order. */
    public int closedOrdersTurn() {
        return closedOrders.turn;
    }

    public void restoreClosedOrdersTurn(int turn) {
        closedOrders.turn = turn;
    }

    public @Nullable Account takeMovedInArrears() {
        return movedInArrears.poll();
    }

    /** Moves on from rules 1, under which an account had no version. Only home's have one. */
    public void adoptRules() {
        if (partition == Partitions.HOME) {
            for (Account account : byId.values()) {
                account.version = 0L;
                account.raiseVersion();
                debts.noteDebtor(account);
            }
        }
    }

    /** Tells of each account that has changed since the last flush, as it now stands. */
    public void flush() {
        for (int index = 0; index < changed.size(); index++) {
            Account account = changed.get(index);
            account.changed = false;
            updates.emitPaidFor(new Update.AccountChanged(account.state()));
        }
        changed.clear();
    }

    Account add(AccountState state) {
        Account account = new Account(this, ledger, byId.size(), state);
        byId.put(account.id(), account);
        closedOrders.add(account);
        return account;
    }

    void note(Account account) {
        if (!account.changed) {
            account.changed = true;
            work.spend(Work.UPDATE_STEPS);
            changed.add(account);
        }
    }

    void tellSent(Account account, int peer, long cents) {
        if (cents != 0 && peer != partition) {
            updates.emit(new Update.MoneySent(account.id(), peer, cents));
        }
    }
}
