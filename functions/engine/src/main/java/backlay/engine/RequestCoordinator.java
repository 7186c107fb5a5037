package backlay.engine;

import static java.util.Objects.requireNonNull;

import backlay.engine.command.Answer;
import backlay.engine.command.Code;
import backlay.engine.command.Command;
import backlay.engine.command.FundsWait;
import backlay.engine.command.PartitionMessage;
import backlay.engine.command.Refusals;
import backlay.engine.command.Request;
import backlay.engine.command.Result;
import backlay.engine.partition.PendingRequests;
import backlay.engine.request.RequestMemory;
import backlay.engine.risk.Account;
import backlay.engine.state.PartitionState;
import backlay.engine.update.Update;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Sees each request through to one answer: at once, or when the other partitions have done their part. */
final class RequestCoordinator {
    private static final Answer.Refused TOO_MANY_ANSWERS = Code.RATE_LIMITED.because(
            "This caller has had its share of the memory for answers, which are kept for a minute, or for ten under an "
                    + "Idempotency-Key. Send fewer or smaller requests, and try this one again later.");

    private final PartitionState parts;
    private final CommandDispatcher dispatcher;
    private final RequestMemory requests;
    /** When each pending request came, oldest first. One from before a restore counts as having come long ago. */
    private final Map<Request.Token, Long> waitingSince = new LinkedHashMap<>();

    private List<RequestMemory.Answered> late = new ArrayList<>();

    RequestCoordinator(PartitionState parts, CommandDispatcher dispatcher, RequestMemory requests) {
        this.parts = parts;
        this.dispatcher = dispatcher;
        this.requests = requests;
        parts.pending.tokens().forEach(token -> waitingSince.put(token, 0L));
    }

    /** There is no answer yet if the request must wait, and none at all for a repeat whose answer is no longer kept. */
    @Nullable
    Answer take(Request request, Command command) {
        RequestMemory.Answered answered = requests.find(request);
        if (answered == null && request.attempt() != null) {
            answered = requests.find(request.ofAttempt());
        }
        Request earlier = answered != null ? answered.request() : parts.pending.find(request);
        if (earlier != null && earlier.hash() == request.hash()) {
            return answered == null ? null : answered.answer();
        }
        if (requests.hasSeen(request.ofAttempt())) {
            return null;
        }
        Answer.Refused refusal = earlier != null
                ? Code.KEY_REUSED.because("Idempotency-Key was used for another request. Give this one a new key.")
                : dispatcher.keyHandler.check(request.keyId(), command);
        return refusal != null ? emitIfRefused(refusal) : run(request, command);
    }

    void receive(Command.Envelope envelope) {
        if (!parts.outbox.receive(envelope, message -> read(envelope.from(), message))) {
            // A replay must give the same words, so they keep the stored name of an envelope.
            emitIfRefused(Code.INVALID_REQUEST.because("Partition %d sends no mail to this one.", envelope.from()));
        }
        dispatcher.fundsAllocator.serveWaiting(dispatcher.settler::payNow);
    }

    /** Does all that a record has left to do between partitions, and gives the answers whose wait it has ended. */
    void clearUp(boolean afterEnvelope) {
        boolean news = afterEnvelope || parts.pending.awaitsCancels();
        for (PartitionMessage message = parts.outbox.takeOwn(); message != null; message = parts.outbox.takeOwn()) {
            read(parts.outbox.partition(), message);
            news = true;
        }
        dispatcher.funds.reviewArrears();
        if (news) {
            parts.pending
                    .takeHeld(this::isDone)
                    .forEach(held -> answerLate(held.request(), held.caller(), asItStands(held)));
        }
    }

    Optional<Long> waitingSince() {
        return waitingSince.values().stream().findFirst();
    }

    List<RequestMemory.Answered> takeLateAnswers() {
        if (late.isEmpty()) {
            return List.of();
        }
        List<RequestMemory.Answered> taken = late;
        late = new ArrayList<>();
        return taken;
    }

    private @Nullable Answer run(Request request, Command command) {
        Account account = accountOf(command);
        String caller = callerOf(command);
        dispatcher.payAccountNamedBy(request, command);
        long messages = parts.outbox.count();
        parts.work.begin(account);
        Answer.Refused overBudget = checkBudgets(caller, account);
        if (overBudget != null && command instanceof Command.Heartbeat beat) {
            // A busy account would lose its orders for want of one, and a repeat does no harm.
            return answerUncounted(request, dispatcher.heartbeats.beat(beat));
        }
        Result result = overBudget == null ? dispatcher.run(request, command) : null;
        if (result == null && account != null) {
            result = dispatcher.runOnlyWaysOut(request, account, (Command.ByBettor) command);
        }
        if (result == null) {
            // A cancel by filter may go to every partition, and another may have carried it out.
            boolean shared = command instanceof Command.CancelOrders && !parts.outbox.isAlone();
            return answerUncounted(request, shared ? new Answer.OfOrders(List.of(), null) : requireNonNull(overBudget));
        }
        if (result instanceof FundsWait fundsWait) {
            parts.pending.add(new PendingRequests.Waiting(request, command, fundsWait));
            waitingSince.put(request.token(), parts.clock.now());
            return null;
        }
        Answer answer = emitIfRefused((Answer) result);
        String cancelling =
                cancelsToAwait(account, command, answer, overBudget != null && !(answer instanceof Answer.OfKey));
        if (parts.outbox.count() != messages || cancelling != null) {
            parts.pending.add(new PendingRequests.Held(
                    request,
                    answer,
                    parts.outbox.sentSince(messages),
                    dispatcher.fundsClient.lastTicket(),
                    caller,
                    cancelling));
            waitingSince.put(request.token(), parts.clock.now());
            return null;
        }
        return remember(request, caller, answer).answer();
    }

    private @Nullable Account accountOf(Command command) {
        return command instanceof Command.ByBettor bettors ? parts.accounts.find(bettors.account()) : null;
    }

    /** Whose budget an answer counts against. Visitors are told apart by their invites, and the operator has none. */
    private @Nullable String callerOf(Command command) {
        if (parts.config.settings().budgets() == null) {
            return null;
        }
        Account account = accountOf(command);
        return account != null
                ? account.id()
                : command instanceof Command.SignUp signUp ? "invite " + signUp.inviteHash() : null;
    }

    private Answer.@Nullable Refused checkBudgets(@Nullable String caller, @Nullable Account account) {
        if (caller == null) {
            return null;
        }
        if (!requests.hasRoomFor(
                caller, requireNonNull(parts.config.settings().budgets()).answerBytes())) {
            return TOO_MANY_ANSWERS;
        }
        return account != null && parts.work.isOverBudget(account) ? Refusals.tooBusy() : null;
    }

    /** A key that the caller chose stays free for the next try. This try must not work if the log repeats it. */
    private Answer answerUncounted(Request request, Answer answer) {
        Request once = answer instanceof Answer.Refused ? request.ofAttempt() : request;
        if (!once.keyed()) {
            remember(once, null, answer);
        }
        return emitIfRefused(answer);
    }

    /** The account whose deferred cancels must be done before this answer is true, if there is one. */
    private @Nullable String cancelsToAwait(
            @Nullable Account asking, Command command, Answer answer, boolean onlyCancels) {
        Account account = null;
        if (answer instanceof Answer.OfOrders || onlyCancels) {
            account = asking;
        } else if (answer instanceof Answer.OfAccount of
                && (command instanceof Command.Exclude || command instanceof Command.ChangeAccount)) {
            account = parts.accounts.find(of.account().id());
        }
        return account != null && parts.massCancel.isUnderWay(account) ? account.id() : null;
    }

    private boolean isDone(PendingRequests.Held held) {
        return parts.outbox.areAcknowledged(held.messages())
                && !dispatcher.fundsClient.hasDebtsUpTo(held.ticket())
                && (held.cancelling() == null
                        || !parts.massCancel.isUnderWay(requireNonNull(parts.accounts.find(held.cancelling()))));
    }

    /** Cancels that were deferred have freed money since. */
    private Answer asItStands(PendingRequests.Held held) {
        return held.cancelling() != null && held.answer() instanceof Answer.OfAccount
                ? new Answer.OfAccount(
                        requireNonNull(parts.accounts.find(held.cancelling())).state())
                : held.answer();
    }

    private void read(int from, PartitionMessage message) {
        parts.work.begin(null);
        dispatcher.read(from, message);
        if (message instanceof PartitionMessage.Grant grant && dispatcher.trading.triggering.resume(grant.ticket())) {
            parts.pending.takeWaiting(grant.ticket()).forEach(this::resume);
        }
        parts.changes.flush();
    }

    private void resume(PendingRequests.Waiting waiting) {
        parts.changes.attributeTo(waiting.request());
        parts.work.begin(accountOf(waiting.command()));
        Result result = dispatcher.resume(waiting.command(), waiting.fundsWait());
        if (result instanceof FundsWait again) {
            parts.pending.add(new PendingRequests.Waiting(waiting.request(), waiting.command(), again));
        } else {
            answerLate(waiting.request(), callerOf(waiting.command()), emitIfRefused((Answer) result));
        }
        parts.changes.attributeTo(null);
    }

    private void answerLate(Request request, @Nullable String caller, Answer answer) {
        waitingSince.remove(request.token());
        late.add(remember(request, caller, answer));
    }

    Answer emitIfRefused(Answer answer) {
        if (answer instanceof Answer.Refused refused) {
            parts.updates.emit(new Update.Refused(refused.code(), refused.detail()));
        }
        return answer;
    }

    private RequestMemory.Answered remember(Request request, @Nullable String caller, Answer answer) {
        RequestMemory.Answered answered = new RequestMemory.Answered(request, parts.clock.now(), answer, caller);
        requests.remember(answered);
        return answered;
    }
}
