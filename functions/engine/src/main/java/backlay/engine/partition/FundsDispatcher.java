package backlay.engine.partition;

import static java.util.Objects.requireNonNull;

import backlay.engine.command.PartitionMessage;
import backlay.engine.risk.Account;
import backlay.engine.risk.Accounts;

/** Gives each message about money, and each change to a debtor's, to the side that deals with it: home's, or the others'. */
public record FundsDispatcher(Outbox outbox, Accounts accounts, FundsClient client, FundsAllocator allocator) {
    /** An account's copy comes before any other message about it. */
    public void read(int from, PartitionMessage.AboutFunds message) {
        Account account = requireNonNull(
                accounts.find(message.account()),
                () -> "a message is about " + message.account() + ", which is no account");
        if (message instanceof PartitionMessage.FundsRequest request) {
            allocator.receive(from, account, request);
        } else if (message instanceof PartitionMessage.Debt debt) {
            allocator.receive(from, account, debt);
        } else if (message instanceof PartitionMessage.Grant grant) {
            client.receive(account, grant);
        } else if (message instanceof PartitionMessage.Recall) {
            client.returnFunds(account);
        } else if (message instanceof PartitionMessage.FundsReturn returned) {
            account.send(from, -returned.cents());
        } else {
            account.setInArrears(((PartitionMessage.Arrears) message).owing());
        }
    }

    /** For the end of a record. What has come free of a debtor's money goes home, which sees whether it is enough. */
    public void reviewArrears() {
        for (Account debtor = accounts.takeMovedInArrears(); debtor != null; debtor = accounts.takeMovedInArrears()) {
            if (outbox.isHome()) {
                allocator.reviewArrears(debtor);
            } else if (debtor.isInArrears()) {
                client.returnFunds(debtor);
            }
        }
    }
}
