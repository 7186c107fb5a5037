package backlay.engine.partition;

import static java.util.Objects.requireNonNull;

import backlay.engine.command.PartitionMessage;
import backlay.engine.risk.Account;
import backlay.engine.risk.Accounts;
import backlay.engine.risk.DebtAlerts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Home's side of sharing out an account's money. It serves one request at a time for each account: if home is short, it
 * first recalls what is free in every partition, and then it grants what it can.
 */
public final class FundsAllocator {
    /**
     * A request that is waiting its turn.
     *
     * @param debtCause what ran up the debt, if this asks for nothing and only reports one
     */
    public record QueuedRequest(
            int partition,
            long ticket,
            long cents,
            @Nullable String debtCause) {}

    /**
     * An account's requests, oldest first, and the messages that are recalling its money for the first of them.
     *
     * @param recalledFor how many of the requests had come when those messages were sent
     */
    public record Saved(
            String account, List<QueuedRequest> requests, List<Outbox.SentMessage> recall, int recalledFor) {}

    private static final class RequestQueue {
        final List<QueuedRequest> requests = new ArrayList<>();
        List<Outbox.SentMessage> recall = List.of();
        int recalledFor;

        Saved save(String account) {
            return new Saved(account, List.copyOf(requests), recall, recalledFor);
        }

        /**
         * Takes the first request, and those of its partition that came before its recall. Another recall could only fetch
         * back what they are given here, and an account that has run dry would queue requests faster than recalls are made.
         */
        List<QueuedRequest> takeTurn() {
            List<QueuedRequest> candidates = requests.subList(0, Math.max(1, recalledFor));
            int partition = requests.get(0).partition;
            List<QueuedRequest> turn = candidates.stream()
                    .filter(request -> request.partition == partition)
                    .toList();
            candidates.removeIf(request -> request.partition == partition);
            recall = List.of();
            recalledFor = 0;
            return turn;
        }
    }

    private final Outbox outbox;
    private final DebtAlerts debts;
    private final Accounts accounts;

    /** Only of the accounts whose money is being recalled. */
    private final Map<String, RequestQueue> queues = new LinkedHashMap<>();

    public FundsAllocator(Outbox outbox, DebtAlerts debts, Accounts accounts, List<Saved> saved) {
        this.outbox = outbox;
        this.debts = debts;
        this.accounts = accounts;
        for (Saved account : saved) {
            RequestQueue queue = new RequestQueue();
            queue.requests.addAll(account.requests);
            queue.recall = account.recall;
            queue.recalledFor = account.recalledFor;
            queues.put(account.account, queue);
        }
    }

    public List<Saved> save() {
        return queues.entrySet().stream()
                .map(each -> each.getValue().save(each.getKey()))
                .toList();
    }

    void receive(int from, Account account, PartitionMessage.FundsRequest request) {
        enqueue(account, new QueuedRequest(from, request.ticket(), request.cents(), null));
    }

    void receive(int from, Account account, PartitionMessage.Debt debt) {
        account.send(from, debt.cents());
        enqueue(account, new QueuedRequest(from, debt.ticket(), 0, debt.cause()));
    }

    /**
     * Goes on with the requests whose recalls have been read everywhere, and so have brought in all that they will.
     *
     * @param payNow makes an account's outstanding payments, since a result may have come during its recall
     */
    public void serveWaiting(Consumer<Account> payNow) {
        for (String id : List.copyOf(queues.keySet())) {
            Account account = requireNonNull(accounts.find(id));
            payNow.accept(account);
            serve(account);
        }
    }

    /** Tells the others if an account has come to owe money, or has ceased to. */
    void reviewArrears(Account account) {
        boolean owing = account.onHandCents() < 0;
        if (owing != account.isInArrears()) {
            account.setInArrears(owing);
            outbox.tellOthers(new PartitionMessage.Arrears(account.id(), owing));
        }
    }

    private void enqueue(Account account, QueuedRequest request) {
        queues.computeIfAbsent(account.id(), none -> new RequestQueue())
                .requests
                .add(request);
        serve(account);
    }

    private void serve(Account account) {
        reviewArrears(account);
        RequestQueue queue = requireNonNull(queues.get(account.id()));
        while (!queue.requests.isEmpty()) {
            if (queue.recall.isEmpty() && account.onHandCents() < queue.requests.get(0).cents) {
                long before = outbox.count();
                outbox.tellOthers(new PartitionMessage.Recall(account.id()));
                queue.recall = outbox.sentSince(before);
                queue.recalledFor = queue.requests.size();
            }
            if (!outbox.areAcknowledged(queue.recall)) {
                return;
            }
            queue.takeTurn().forEach(request -> grant(account, request));
        }
        queues.remove(account.id());
    }

    /** A partition that has asked once is likely to again, so it gets at least an even share of what is here. */
    private void grant(Account account, QueuedRequest request) {
        long cents = 0;
        if (request.debtCause == null) {
            long freeCents = Math.max(0, account.onHandCents());
            cents = Math.max(
                    Math.min(request.cents, freeCents),
                    freeCents / outbox.partitions().orElseThrow().count());
        } else {
            debts.raiseIfInDebt(account, request.debtCause);
        }
        account.send(request.partition, cents);
        outbox.send(request.partition, new PartitionMessage.Grant(request.ticket, account.id(), cents));
    }
}
