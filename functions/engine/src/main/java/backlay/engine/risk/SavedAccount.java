package backlay.engine.risk;

import static java.util.Objects.requireNonNull;

import backlay.engine.account.AccountState;
import backlay.engine.money.BrokenInvariant;
import backlay.engine.order.OrderState;
import backlay.engine.runtime.Work;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An {@link Account} as immutable values, with its closed orders oldest first. */
public record SavedAccount(
        AccountState state,
        long sentCents,
        boolean inArrears,
        List<OrderState> closedOrders,
        @Nullable Long workPaidAt) {

    public static SavedAccount of(Account account, Work work) {
        return new SavedAccount(
                account.state(),
                account.sentCents(),
                account.isInArrears(),
                account.closedOrders(),
                work.save(account));
    }

    /** Brings the account back with nothing held. Its positions come next, and then {@link #finishRestore}. */
    public void beginRestore(Accounts accounts, Work work) {
        Account account = accounts.add(state);
        closedOrders.forEach(order -> accounts.closedOrders.keep(account, order));
        account.addSent(sentCents);
        work.restore(account, workPaidAt);
    }

    /** Checks that the positions hold what the account says they did. */
    public void finishRestore(Accounts accounts) {
        Account account = requireNonNull(accounts.find(state.id()));
        account.setInArrears(inArrears);
        account.version = state.version();
        AccountState found = account.state();
        if (!found.equals(state)) {
            throw new BrokenInvariant("expected " + state + ", but its positions give " + found);
        }
    }
}
