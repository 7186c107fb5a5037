package backlay.engine;

import backlay.engine.command.Answer;
import backlay.engine.command.Code;
import backlay.engine.command.Command;
import backlay.engine.command.Letter;
import backlay.engine.command.Pause;
import backlay.engine.command.Request;
import backlay.engine.command.Result;
import backlay.engine.post.PostOffice;
import backlay.engine.request.Backlog;
import backlay.engine.request.RequestMemory;
import backlay.engine.state.Account;
import backlay.engine.state.Floor;
import backlay.engine.state.Journal;
import backlay.engine.update.Update;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Sees each request through to one answer: at once, or when the other partitions have done their part. */
final class Reception {
    private final Floor floor;
    private final Journal journal;
    private final PostOffice post;
    private final Backlog backlog;
    private final Desks desks;
    private final RequestMemory requests;
    /** When each request in the backlog came, oldest first. One from before a restore counts as having come long ago. */
    private final Map<Request.Token, Long> waitingSince = new LinkedHashMap<>();

    private List<RequestMemory.Answered> late = new ArrayList<>();

    Reception(Floor floor, Desks desks, RequestMemory requests) {
        this.floor = floor;
        journal = floor.journal();
        post = floor.post();
        backlog = floor.backlog();
        this.desks = desks;
        this.requests = requests;
        backlog.tokens().forEach(token -> waitingSince.put(token, 0L));
    }

    /** There is no answer yet if the request must wait, and none at all for a repeat whose answer is no longer kept. */
    @Nullable
    Answer take(Request request, Command command) {
        RequestMemory.Answered answered = requests.find(request);
        Request earlier = answered != null ? answered.request() : backlog.find(request);
        if (earlier != null && earlier.hash() == request.hash()) {
            return answered == null ? null : answered.answer();
        }
        if (requests.hasSeen(request)) {
            return null;
        }
        Answer.Refused refusal = earlier != null
                ? Code.KEY_REUSED.because("Idempotency-Key was used for another request. Give this one a new key.")
                : desks.keyring.check(request.keyId(), command);
        return refusal != null ? journalIfRefused(refusal) : run(request, command);
    }

    void receive(Command.Mail mail) {
        if (!post.receive(mail, letter -> read(mail.from(), letter))) {
            journalIfRefused(Code.INVALID_REQUEST.because("Partition %d sends no mail to this one.", mail.from()));
        }
        desks.banker.attend();
    }

    /** Does all that a record has left to do between partitions. Only mail, or a letter of home's own, can end an answer's wait. */
    void clearUp(boolean afterMail) {
        boolean news = afterMail;
        for (Letter letter = post.takeOwn(); letter != null; letter = post.takeOwn()) {
            read(floor.partition(), letter);
            news = true;
        }
        for (Account debtor = floor.takeStirredDebtor(); debtor != null; debtor = floor.takeStirredDebtor()) {
            if (post.isHome()) {
                desks.banker.reviewArrears(debtor);
            } else if (debtor.isInArrears()) {
                desks.branch.remit(debtor);
            }
        }
        if (news) {
            backlog.takeHeld(held -> post.areAcknowledged(held.letters()) && !desks.branch.hasDebtsUpTo(held.ticket()))
                    .forEach(held -> answerLate(held.request(), held.answer()));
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
        long letters = post.count();
        Result result = desks.run(request, command);
        if (result instanceof Pause pause) {
            backlog.add(new Backlog.Paused(request, command, pause));
            waitingSince.put(request.token(), journal.now());
            return null;
        }
        Answer answer = journalIfRefused((Answer) result);
        if (post.count() != letters) {
            backlog.add(new Backlog.Held(request, answer, post.stubsSince(letters), desks.branch.lastTicket()));
            waitingSince.put(request.token(), journal.now());
            return null;
        }
        return remember(request, answer).answer();
    }

    private void read(int from, Letter letter) {
        desks.read(from, letter);
        if (letter instanceof Letter.Grant grant && desks.trading.resumeStops(grant.ticket())) {
            backlog.takePaused(grant.ticket()).forEach(this::resume);
        }
        journal.flush();
    }

    private void resume(Backlog.Paused paused) {
        journal.attributeTo(paused.request());
        Result result = desks.resume(paused.command(), paused.pause());
        if (result instanceof Pause again) {
            backlog.add(new Backlog.Paused(paused.request(), paused.command(), again));
        } else {
            answerLate(paused.request(), journalIfRefused((Answer) result));
        }
        journal.attributeTo(null);
    }

    private void answerLate(Request request, Answer answer) {
        waitingSince.remove(request.token());
        late.add(remember(request, answer));
    }

    private Answer journalIfRefused(Answer answer) {
        if (answer instanceof Answer.Refused refused) {
            journal.emit(new Update.Refused(refused.code(), refused.detail()));
        }
        return answer;
    }

    private RequestMemory.Answered remember(Request request, Answer answer) {
        RequestMemory.Answered answered = new RequestMemory.Answered(request, journal.now(), answer);
        requests.remember(answered);
        return answered;
    }
}
