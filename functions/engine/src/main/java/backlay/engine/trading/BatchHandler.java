package backlay.engine.trading;

import static java.util.Objects.requireNonNull;

import backlay.engine.command.Answer;
import backlay.engine.command.Code;
import backlay.engine.command.Command;
import backlay.engine.command.FundsWait;
import backlay.engine.command.Refusals;
import backlay.engine.command.Result;
import backlay.engine.id.OrderId;
import backlay.engine.money.Money;
import backlay.engine.order.CancelReason;
import backlay.engine.order.OrderFilter;
import backlay.engine.order.OrderState;
import backlay.engine.partition.FundsClient;
import backlay.engine.partition.PendingRequests;
import backlay.engine.risk.Account;
import backlay.engine.runtime.Configuration;
import backlay.engine.runtime.LogClock;
import backlay.engine.runtime.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes many requests on one event as one: the cancels, then the amendments, then the new orders. Each stands alone. A
 * batch pauses at an item whose money may be in another partition, and goes on from there.
 */
record BatchHandler(
        LogClock clock,
        Configuration config,
        Work work,
        PendingRequests pending,
        Markets markets,
        OrderHandler orderHandler,
        FundsClient fundsClient) {
    /** Reading an item, checking it and answering it, whatever comes of it. */
    private static final int ITEM_STEPS = 8;

    private static final Answer.Refused TOO_MANY_WAITING = Code.LIMIT_EXCEEDED.because(
            "Too many orders are waiting for money from another partition. Place it again shortly.");

    Result run(Account account, Command.Batch batch) {
        List<String> events = eventsOf(account, batch);
        if (events.size() > 1) {
            return Refusals.manyEvents(events.get(0), events.get(1));
        }
        return new Run(account, batch, null).proceed();
    }

    /** For an account that is past a budget. The answer's size is that of the real cancels, and with none it is null. */
    @Nullable
    Answer runOnlyCancels(Account account, Command.Batch batch) {
        List<Answer> answers = new ArrayList<>();
        int skipped = 0;
        for (OrderId id : batch.cancel()) {
            if (orderHandler.wouldCancel(account, id)) {
                answers.addAll(skipped(skipped));
                answers.add(orderHandler.cancelInTime(account, id));
                skipped = 0;
            } else {
                skipped++;
            }
        }
        if (answers.isEmpty()) {
            return null;
        }
        answers.addAll(skipped(skipped));
        return new Answer.OfBatch(
                List.copyOf(answers),
                skipped(batch.amend().size()),
                skipped(batch.place().size()));
    }

    private static List<Answer> skipped(int count) {
        return count == 0 ? List.of() : List.of(new Answer.Skipped(count));
    }

    /** For a single order or amendment, which is treated as a batch only if it has to wait. */
    Result conclude(Account account, Command.ByBettor single, Attempt attempt) {
        if (!isShort(attempt) && stallOf(attempt) == FundsWait.NO_TICKET) {
            return attempt.answer();
        }
        Run run = new Run(account, Command.Batch.of(single), null);
        FundsWait fundsWait = run.take(attempt);
        return fundsWait != null ? fundsWait : run.attempts.get(0).answer();
    }

    Result resume(Account account, Command.ByBettor command, FundsWait fundsWait) {
        Run run = new Run(account, Command.Batch.of(command), fundsWait);
        Result result = run.proceed();
        return result instanceof FundsWait || command instanceof Command.Batch
                ? result
                : run.attempts.get(0).answer();
    }

    /** One go at a batch, from its start or from a pause. */
    private final class Run {
        final List<Attempt> attempts = new ArrayList<>();
        private final Account account;
        private final Command.Batch batch;
        private final @Nullable FundsWait earlier;
        private final int firstAmendment;
        private final int firstPlacement;

        /** Whether the last grant is still whole. What an accepted item sets off may spend it, so that earns another funds request. */
        private boolean granted;

        Run(Account account, Command.Batch batch, @Nullable FundsWait earlier) {
            this.account = account;
            this.batch = batch;
            granted = earlier != null && earlier.ownRequest();
            firstAmendment = batch.cancel().size();
            firstPlacement = firstAmendment + batch.amend().size();
            // An order that sat out a goal or a suspension was priced for a market that has gone.
            this.earlier = earlier == null || earlier.versions() == versions()
                    ? earlier
                    : earlier.withdrawing(batch.place(), OrderFilter.ALL, CancelReason.LAPSED);
            if (earlier != null) {
                earlier.done().forEach(answer -> attempts.add(orderHandler.asItNowStands(account, answer)));
            }
        }

        Result proceed() {
            while (attempts.size() < firstPlacement + batch.place().size()) {
                FundsWait fundsWait = take(attempt(attempts.size()));
                if (fundsWait != null) {
                    return fundsWait;
                }
            }
            List<Answer> answers = answers();
            return new Answer.OfBatch(
                    List.copyOf(answers.subList(0, firstAmendment)),
                    List.copyOf(answers.subList(firstAmendment, firstPlacement)),
                    List.copyOf(answers.subList(firstPlacement, answers.size())));
        }

        /** Keeps what came of the next item, unless it is to be tried again. After its own funds request, a try is final. */
        @Nullable
        FundsWait take(Attempt attempt) {
            work.spend(ITEM_STEPS);
            boolean mayRequest = isShort(attempt) && !granted;
            granted &= attempt instanceof Attempt.Failed;
            if (mayRequest && mayWait(account)) {
                return waitFor(fundsClient.request(account, costOfTheRestCents()), true);
            }
            attempts.add(mayRequest ? new Attempt.Failed(TOO_MANY_WAITING) : attempt);
            return stallOf(attempt) == FundsWait.NO_TICKET ? null : waitFor(stallOf(attempt), false);
        }

        private Attempt attempt(int item) {
            if (item < firstAmendment) {
                return orderHandler.cancel(account, batch.cancel().get(item));
            } else if (work.isSpent()) {
                // One that has waited for money may go on behind others of its account's, with few steps left.
                return new Attempt.Failed(work.isOverBudget(account) ? Refusals.tooBusy() : Refusals.tooMuchWork());
            } else if (item < firstPlacement) {
                Command.Amendment amendment = batch.amend().get(item - firstAmendment);
                return earlier == null
                        ? orderHandler.amendInTurn(account, amendment)
                        : orderHandler.amend(account, amendment);
            }
            Command.Placement order = batch.place().get(item - firstPlacement);
            Answer.Refused refusal =
                    order.replaces() == null ? null : checkReplaced(order, attempts.subList(0, firstAmendment));
            return refusal != null
                    ? new Attempt.Failed(refusal)
                    : orderHandler.place(
                            account, order.market(), order.outcome(), order.terms(), withdrawal(item - firstPlacement));
        }

        /** What has become of a new order while it waited, if anything has. */
        private @Nullable CancelReason withdrawal(int placement) {
            if (earlier == null) {
                return null;
            }
            boolean expired = batch.place().get(placement).terms().conditions().hasExpiredBy(clock.now());
            return earlier.withdrawal(placement).orElse(expired ? CancelReason.EXPIRED : null);
        }

        private FundsWait waitFor(long ticket, boolean ownRequest) {
            String event = marketsOf(batch)
                    .map(market -> market.event().id())
                    .findFirst()
                    .orElse(null);
            return new FundsWait(
                    ticket,
                    ownRequest,
                    answers(),
                    event,
                    versions(),
                    earlier == null ? List.of() : earlier.withdrawn());
        }

        private long costOfTheRestCents() {
            long cents = 0;
            for (int item = attempts.size(); item < firstPlacement; item++) {
                Command.Amendment amendment = batch.amend().get(item - firstAmendment);
                Order order = orderHandler.liveOrder(account, amendment.order());
                cents += order == null ? 0 : Cost.cents(order.terms(), amendment);
            }
            return cents
                    + batch.place().stream()
                            .skip(Math.max(0, attempts.size() - firstPlacement))
                            .mapToLong(order -> Cost.cents(order.terms()))
                            .sum();
        }

        private long versions() {
            return marketsOf(batch)
                    .mapToLong(market -> market.lifecycle.version())
                    .sum();
        }

        private List<Answer> answers() {
            return attempts.stream().map(Attempt::answer).toList();
        }
    }

    private boolean mayWait(Account account) {
        return pending.hasRoomFor(account.id()) && (config.followsRules1() || pending.hasRoomForItemsOf(account.id()));
    }

    private boolean isShort(Attempt attempt) {
        return attempt instanceof Attempt.Failed failed && fundsClient.mayCure(failed.answer());
    }

    private static long stallOf(Attempt attempt) {
        return attempt instanceof Attempt.Done done ? done.stall() : FundsWait.NO_TICKET;
    }

    /** A cancel of an order in the bet delay is accepted, but that order may still trade, so it has not worked. */
    private static Answer.@Nullable Refused checkReplaced(Command.Placement placement, List<Attempt> cancels) {
        OrderId replaces = requireNonNull(placement.replaces());
        for (Attempt cancel : cancels) {
            if (cancel.answer() instanceof Answer.OfOrder of
                    && of.order().id().equals(replaces)
                    && !of.order().status().isLive()) {
                long matchedCents = Money.centsNearest(of.order().fills().matchedMillionths());
                return matchedCents <= placement.ifMatchedCents()
                        ? null
                        : Code.NOT_REPLACED.because(
                                "Order %s had matched %s, which is more than ifMatched. It is cancelled; place what you now want.",
                                replaces, Money.format(matchedCents));
            }
        }
        return Code.NOT_REPLACED.because(
                "replaces: this batch did not cancel that order. See what became of it, and decide again.");
    }

    /** An id that names nothing belongs to no event, and is refused by itself. */
    private List<String> eventsOf(Account account, Command.Batch batch) {
        Stream<String> ofOrders = Stream.concat(
                        batch.cancel().stream(), batch.amend().stream().map(Command.Amendment::order))
                .flatMap(id -> stateOf(account, id).stream())
                .map(order -> order.selection().event());
        return Stream.concat(
                        ofOrders, marketsOf(batch).map(market -> market.event().id()))
                .distinct()
                .toList();
    }

    private Stream<Market> marketsOf(Command.Batch batch) {
        return batch.place().stream().flatMap(placement -> Stream.ofNullable(markets.find(placement.market())));
    }

    private Optional<OrderState> stateOf(Account account, OrderId id) {
        Order live = orderHandler.liveOrder(account, id);
        return live != null ? Optional.of(live.state()) : account.closedOrder(id);
    }
}
