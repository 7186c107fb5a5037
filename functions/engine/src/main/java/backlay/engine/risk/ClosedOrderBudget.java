package backlay.engine.risk;

import backlay.engine.command.Settings;
import backlay.engine.id.OrderId;
import backlay.engine.order.OrderState;
import backlay.engine.runtime.Configuration;
import backlay.engine.runtime.UpdateEmitter;
import backlay.engine.update.Update;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps each account's closed orders to its limit, and all of them to the partition's. Past that, the accounts that have at
 * least their share give up their oldest in turn, so a member who bets now and then loses none to the bots.
 */
final class ClosedOrderBudget {
    /** More than one, so that a budget that has been lowered is reached in the end. */
    private static final int MOST_FORGOTTEN_AT_ONCE = 4;

    private final int partition;
    private final Configuration config;
    private final UpdateEmitter updates;

    /** Oldest first. */
    private final List<Account> accounts = new ArrayList<>();

    private long bytes;
    private int holders;

    /** The place of the account whose turn is next. */
    int turn;

    ClosedOrderBudget(int partition, Configuration config, UpdateEmitter updates) {
        this.partition = partition;
        this.config = config;
        this.updates = updates;
    }

    void add(Account account) {
        accounts.add(account);
    }

    /** Keeps an order that has just closed, and makes room for it. */
    void add(Account account, OrderState order) {
        if (account.closedOrders.size() == Account.CLOSED_ORDERS_KEPT) {
            forgetOldest(account);
        }
        keep(account, order);
        Settings.Budgets budgets = config.settings().budgets();
        for (int count = 0;
                budgets != null && bytes > budgets.closedOrderBytes() && count < MOST_FORGOTTEN_AT_ONCE;
                count++) {
            forgetOldest(nextWithItsShare());
        }
    }

    void keep(Account account, OrderState order) {
        ClosedOrders orders = account.closedOrders;
        holders += orders.size() == 0 ? 1 : 0;
        bytes -= orders.bytes();
        orders.add(order);
        bytes += orders.bytes();
    }

    private Account nextWithItsShare() {
        Account account;
        do {
            account = accounts.get(turn);
            turn = (turn + 1) % accounts.size();
        } while ((long) account.closedOrders.bytes() * holders < bytes);
        return account;
    }

    private void forgetOldest(Account account) {
        ClosedOrders orders = account.closedOrders;
        bytes -= orders.bytes();
        OrderId forgotten = new OrderId(partition, orders.removeOldest());
        bytes += orders.bytes();
        holders -= orders.size() == 0 ? 1 : 0;
        updates.emitLast(new Update.OrderForgotten(account.id(), forgotten));
    }
}
