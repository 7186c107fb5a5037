package backlay.core.view;

import backlay.engine.account.AccountState;
import backlay.engine.account.Ledger;
import java.util.List;
import java.util.Optional;

/** Accounts and the ledger as one exchange's, from the shares that its partitions have. */
public record AccountQueries(ViewReader reader) {
    public Optional<AccountState> account(String id) {
        return reader.get(Tables.HOME.accounts(), id).map(this::whole);
    }

    /** Newest first. */
    public Page<AccountState> accounts(Page.Span span) {
        Page<AccountState> atHome = reader.newestFirst(Tables.HOME.accounts(), span);
        return new Page<>(whole(atHome.items()), atHome.next());
    }

    /** An account as home has it or had it, with its whole balance as it is now. */
    public AccountState whole(AccountState atHome) {
        return whole(List.of(atHome)).get(0);
    }

    /** Each partition's share is as of one instant. */
    public Ledger ledger() {
        return reader.values(reader.totals(Tables::ledger)).stream().reduce(Ledger.EMPTY, Ledger::plus);
    }

    private List<AccountState> whole(List<AccountState> atHome) {
        if (reader.all().size() == 1 || atHome.isEmpty()) {
            return atHome;
        }
        Reading reading = reader.readWhole(
                atHome.stream().flatMap(account -> shares(account).stream()).toList());
        return atHome.stream().map(account -> whole(account, reading)).toList();
    }

    private AccountState whole(AccountState atHome, Reading reading) {
        AccountState empty =
                new AccountState(atHome.id(), atHome.number(), atHome.createdAt(), atHome.settings(), 0, 0, null);
        return reading.values(shares(atHome)).stream().reduce(empty, AccountState::plus);
    }

    private List<Query<AccountState>> shares(AccountState account) {
        return reader.all().stream()
                .map(tables -> tables.accounts().get(account.id()))
                .toList();
    }
}
