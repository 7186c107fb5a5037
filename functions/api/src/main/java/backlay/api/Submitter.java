package backlay.api;

import backlay.api.problem.Problem;
import backlay.api.route.Action;
import backlay.api.route.CancelLookups;
import backlay.api.route.Disclosure;
import backlay.core.logging.RequestScope;
import backlay.core.rate.Holder;
import backlay.core.secret.Pepper;
import backlay.core.view.AccountQueries;
import backlay.core.view.OrderQueries;
import backlay.core.view.ReplyKey;
import backlay.core.view.Tables;
import backlay.core.view.ViewReader;
import backlay.core.view.Views;
import backlay.engine.command.Answer;
import backlay.engine.command.Code;
import backlay.engine.command.Command;
import backlay.engine.id.Partitions;
import backlay.protocol.log.CommandCodec;
import backlay.protocol.log.CommandLog;
import backlay.protocol.log.CommandRecord;
import backlay.protocol.store.NotStoredException;
import backlay.protocol.store.StoreException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts a caller's command in the log, and waits for its answer to appear in the views. */
final class Submitter {
    private static final Logger LOG = LoggerFactory.getLogger(Submitter.class);

    /** How often a write looks up from its wait, to see whether the log or a budget of the engine's has refused it. */
    private static final Duration LOOK_EVERY = Duration.ofMillis(100);

    /** A request on its way to the log. Its command may be less than the one that was asked for. */
    private record Write(ApiRequest request, Caller caller, Receipt receipt, Action.Submit asked, Command command) {
        Write with(Command trimmed) {
            return new Write(request, caller, receipt, asked, trimmed);
        }
    }

    private final InFlightLimit inFlight = new InFlightLimit();
    private final CommandLog log;
    private final Views views;
    private final Duration answerTimeout;
    private final Guards guards;
    private final Budgets budgets;
    private final Pepper pepper;
    private final InstantSource clock;

    private final ViewReader reader;
    private final AccountQueries accounts;
    private final OrderQueries orders;
    private final Cancels cancels;
    private final SignUps signUps;

    Submitter(
            CommandLog log,
            Views views,
            Partitions partitions,
            Duration answerTimeout,
            Guards guards,
            Budgets budgets,
            CancelLookups lookups,
            Pepper pepper,
            InstantSource clock) {
        reader = new ViewReader(views, partitions);
        accounts = new AccountQueries(reader);
        orders = new OrderQueries(reader);
        cancels = new Cancels(reader, lookups, guards.limiter(), budgets);
        signUps = new SignUps(views, reader);
        this.log = log;
        this.views = views;
        this.answerTimeout = answerTimeout;
        this.guards = guards;
        this.budgets = budgets;
        this.pepper = pepper;
        this.clock = clock;
    }

    /** A write that {@code cancelling} marks takes orders off the book, though a batch may do more. */
    ApiResponse submit(ApiRequest request, Caller caller, Action.Submit submit, boolean cancelling) {
        Receipt receipt = Receipt.of(request, caller, submit.partition(), clock.millis(), pepper);
        Write write = new Write(request, caller, receipt, submit, submit.command());
        RequestScope.noteWrite(CommandRecord.idOf(receipt.request()));
        Optional<Answer> earlier =
                write.command instanceof Command.SignUp signUp ? admit(write, signUp) : keptAnswer(write);
        if (earlier.isPresent()) {
            return repeat(write, earlier.get());
        }
        guards.cannotStore().get().ifPresent(why -> {
            throw notStored(why);
        });
        boolean doesMore = write.command instanceof Command.Batch batch
                && !(batch.amend().isEmpty() && batch.place().isEmpty());
        try (InFlightLimit.Seat seat = inFlight.enter(caller)) {
            return cancelling && !doesMore ? cancel(write, seat != null) : write(write, cancelling, seat != null);
        }
    }

    private Optional<Answer> keptAnswer(Write write) {
        return write.request.isKeyed()
                ? merged(write.receipt, partition -> views.replies().find(write.receipt.replyKey(partition)))
                : Optional.empty();
    }

    /** Returns its earlier answer, if it has one. It pays before that is looked for, since each look is a guess at a secret. */
    private Optional<Answer> admit(Write write, Command.SignUp signUp) {
        budgets.take(signUps.budgetFor(signUp, clock.millis()), write.caller.holder(), 1);
        Optional<Answer> earlier = keptAnswer(write).or(() -> signUps.earlierAnswer(signUp, clock.millis()));
        if (earlier.isEmpty()) {
            signUps.checkInvite(signUp);
        }
        return earlier;
    }

    /** It logs nothing, and costs what a read of its size would. */
    private ApiResponse repeat(Write write, Answer earlier) {
        Problem overLimit = write.caller.overLimit();
        if (overLimit != null && !cancels.admitRepeat(write.caller.holder(), earlier)) {
            throw overLimit;
        }
        ApiResponse response = respond(write, earlier);
        budgets.chargeRead(write.caller.holder(), response.body().length, 0);
        return response;
    }

    private ApiResponse write(Write write, boolean cancelling, boolean seated) {
        if (!isReady(write.asked.partition(), write.caller)) {
            throw Problem.unavailable(
                    "The exchange is starting or catching up, and takes only cancels; try again shortly.");
        }
        List<byte[]> records = encode(write);
        Problem refusal = refusalOf(write, records, seated).orElse(null);
        if (refusal != null) {
            // Its stale quotes must not stay because its new ones cannot come.
            if (cancelling && (write.caller.overLimit() != null || refusal.status() == 429)) {
                return cancelPastLimit(write, refusal, seated);
            }
            throw refusal;
        }
        cancels.noteSent(write.command);
        Optional<Answer> answer = send(write, records, true);
        answer.ifPresent(any -> cancels.noteAnswered(write.command));
        return respond(write, answer);
    }

    private ApiResponse cancel(Write write, boolean seated) {
        List<byte[]> records = encode(write);
        Optional<Problem> refusal = refusalOf(write, records, seated);
        if (refusal.isPresent()) {
            return cancelPastLimit(write, refusal.get(), seated);
        }
        Optional<Answer> answer = send(write, records, true);
        answer.ifPresent(given -> cancels.refund(write.caller.holder(), write.command, items(write, records), given));
        return respond(write, answer);
    }

    /** With no seat it cannot wait for its answer, so it is only accepted. */
    private ApiResponse cancelPastLimit(Write whole, Problem refusal, boolean seated) {
        Cancels.Pass pass = cancels.admit((Command.ByBettor) whole.command, whole.receipt.request())
                .orElseThrow(() -> refusal);
        Write write = whole.with(pass.command());
        Optional<Answer> answer;
        try {
            answer = send(write, encode(write), seated);
        } catch (RuntimeException e) {
            cancels.release(pass);
            throw e;
        }
        answer.ifPresent(given -> cancels.settle(pass, given));
        return respond(write, answer);
    }

    /** If there is none, the write has been paid for. */
    private Optional<Problem> refusalOf(Write write, List<byte[]> records, boolean seated) {
        return Optional.ofNullable(write.caller.overLimit())
                .or(() -> lackOfRoom(write.caller, seated))
                .or(() -> pay(write, records));
    }

    private Optional<Problem> lackOfRoom(Caller caller, boolean seated) {
        // The operator must still be able to end games, which is what frees memory.
        if (!caller.isOperator() && guards.shortOfMemory().getAsBoolean()) {
            return Optional.of(Problem.unavailable(
                    "The exchange is short of memory, and takes only cancels of live orders; try again later."));
        }
        return seated ? Optional.empty() : Optional.of(inFlight.refusal(caller));
    }

    /** Returns the refusal if the caller cannot. */
    private Optional<Problem> pay(Write write, List<byte[]> records) {
        Holder holder = write.caller.holder();
        if (write.command instanceof Command.SignUp) {
            // It paid when it was admitted.
            return Optional.empty();
        }
        // A debt must not keep the owner of a leaked key from ending it, nor cost a market maker its whole book.
        if (write.command instanceof Command.RevokeOwnKey
                || write.command instanceof Command.Exclude
                || write.command instanceof Command.Heartbeat) {
            budgets.charge(Budget.WRITES, holder, items(write, records));
            return Optional.empty();
        }
        return budgets.tryTake(Budget.WRITES, holder, items(write, records));
    }

    /** A command that goes to every partition is logged in each. */
    private static int items(Write write, List<byte[]> records) {
        return Budgets.itemsOf(
                write.command,
                records.stream().mapToInt(record -> record.length).sum());
    }

    private List<byte[]> encode(Write write) {
        return write.receipt.partitions(reader.partitions()).stream()
                .map(partition ->
                        CommandCodec.encode(new CommandRecord(partition, write.receipt.request(), write.command)))
                .toList();
    }

    /** Empty if the command is stored, and has no answer yet. */
    private Optional<Answer> send(Write write, List<byte[]> records, boolean awaitAnswer) {
        List<Integer> partitions = write.receipt.partitions(reader.partitions());
        CompletableFuture<?> durable = CompletableFuture.allOf(IntStream.range(0, partitions.size())
                .mapToObj(index -> log.append(partitions.get(index), records.get(index)))
                .toArray(CompletableFuture<?>[]::new));
        Optional<Answer> answer = awaitAnswer ? awaitAnswer(write.receipt, durable) : Optional.empty();
        if (answer.isPresent()) {
            return answer;
        }
        try {
            durable.get(awaitAnswer ? 0 : answerTimeout.toMillis(), TimeUnit.MILLISECONDS);
            return Optional.empty();
        } catch (ExecutionException e) {
            // Of several partitions' records, the others may be stored.
            throw partitions.size() == 1 && e.getCause() instanceof NotStoredException refused
                    ? notStored(refused.reason())
                    : maybeStored(write, String.valueOf(e.getCause()));
        } catch (TimeoutException e) {
            throw maybeStored(write, "it has not said so in time");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw maybeStored(write, "the wait for it was interrupted");
        }
    }

    private static Problem notStored(String why) {
        return Problem.unavailable("The request was not stored, because " + why + "; try again later.");
    }

    private static Problem maybeStored(Write write, String why) {
        LOG.warn("The log may not have stored {}: {}", write.request, why);
        return Problem.unavailable(
                "The request may or may not have been stored; send it again under the same Idempotency-Key.");
    }

    /** The answer to a request that was accepted earlier. */
    ApiResponse collect(String requestId, Caller caller) {
        int mark = requestId.indexOf(TrimmedBatch.MARK);
        Optional<TrimmedBatch> trimmed = mark < 0 ? Optional.empty() : TrimmedBatch.parse(requestId.substring(mark));
        String receiptId = trimmed.isPresent() ? requestId.substring(0, mark) : requestId;
        Receipt receipt = Receipt.parse(receiptId, caller, reader.partitions())
                .or(() -> Receipt.parse(receiptId, Caller.visitor(null), reader.partitions()))
                .orElseThrow(
                        () -> caller.key() == null ? Authenticator.noKey() : Problem.notFound("request", requestId));
        long arrivedBy = receipt.submittedAt() + Tables.ANSWER_LIFETIME.toMillis();
        // Asked first, or an answer that came between the two looks would pass for a forgotten one.
        boolean mayYetCome = arrivedBy > clock.millis() || !reader.hasAnsweredThrough(arrivedBy);
        Optional<Answer> answer = answerTo(receipt, Duration.ZERO);
        if (answer.isPresent()) {
            return show(trimmed.map(batch -> batch.complete(answer.get())).orElse(answer.get()), null);
        }
        if (mayYetCome) {
            return accepted(requestId, null);
        }
        throw Problem.of(
                Code.NOT_FOUND,
                "The answer to this request is no longer kept; read what it would have changed to see its outcome.");
    }

    /** Looking the key up has told about home already. A heartbeat must reach those that are there, whoever is away. */
    private boolean isReady(int partition, Caller caller) {
        if (partition == Action.Submit.EVERYWHERE) {
            return reader.all().stream().anyMatch(reader::isReady);
        }
        return partition == Partitions.HOME ? caller.ready() : reader.isReady(new Tables(partition));
    }

    /** Empty unless every partition answers in time. What any try under the key has done comes before this try's refusal. */
    private Optional<Answer> answerTo(Receipt receipt, Duration timeout) {
        long deadline = clock.millis() + timeout.toMillis();
        return merged(receipt, partition -> {
            Duration left = Duration.ofMillis(Math.max(0, Math.min(timeout.toMillis(), deadline - clock.millis())));
            return awaitOne(receipt.replyKey(partition), left)
                    .or(() -> receipt.refusalReplyKey(partition)
                            .flatMap(replyKey -> views.replies().find(replyKey)));
        });
    }

    private Optional<Answer> awaitOne(ReplyKey key, Duration timeout) {
        try {
            return timeout.isZero()
                    ? views.replies().find(key)
                    : views.replies().await(key, timeout).join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof StoreException failure ? failure : e;
        }
    }

    private Optional<Answer> merged(Receipt receipt, IntFunction<Optional<Answer>> answerOf) {
        List<Integer> partitions = receipt.partitions(reader.partitions());
        Optional<Answer> whole = answerOf.apply(partitions.get(0));
        for (int partition : partitions.subList(1, partitions.size())) {
            whole = whole.flatMap(soFar -> answerOf.apply(partition).map(next -> Answers.merge(soFar, next)));
        }
        return whole;
    }

    private ApiResponse respond(Write write, Optional<Answer> answer) {
        if (answer.isPresent()) {
            return respond(write, answer.get());
        }
        String trimmed = TrimmedBatch.of(write.asked.command(), write.command)
                .map(TrimmedBatch::written)
                .orElse("");
        return accepted(write.receipt.id() + trimmed, write.asked.disclosure());
    }

    private ApiResponse respond(Write write, Answer answer) {
        boolean revokedSince = write.request.isKeyed()
                && write.command instanceof Command.SignUp
                && answer instanceof Answer.AccountOpened opened
                && signUps.isRevoked(opened.key());
        return show(
                TrimmedBatch.complete(answer, write.asked.command(), orders),
                revokedSince ? null : write.asked.disclosure());
    }

    private ApiResponse show(Answer answer, @Nullable Disclosure disclosure) {
        // Home answers with its own share of an account.
        Answer whole = answer instanceof Answer.OfAccount of
                ? new Answer.OfAccount(accounts.whole(of.account()), of.repeated())
                : answer;
        return Answers.respond(whole, disclosure);
    }

    /**
     * An answer proves that the record is durable, so the usual request sleeps once, and only for that. Losing the views
     * now says nothing about the command, which may well be in the log.
     */
    private Optional<Answer> awaitAnswer(Receipt receipt, CompletableFuture<?> durable) {
        try {
            Optional<Answer> answer = Optional.empty();
            Duration left = answerTimeout;
            do {
                boolean mayBeRefused = !durable.isDone() || receipt.request().keyed();
                Duration wait = mayBeRefused && left.compareTo(LOOK_EVERY) > 0 ? LOOK_EVERY : left;
                if (durable.isCompletedExceptionally()) {
                    break;
                }
                answer = answerTo(receipt, wait);
                left = left.minus(wait);
            } while (answer.isEmpty() && !left.isZero());
            return answer;
        } catch (StoreException e) {
            LOG.warn("The views could not be asked for an answer: {}", e.getMessage());
            return Optional.empty();
        }
    }

    /** A new secret is kept nowhere, so it goes out now or never. */
    private static ApiResponse accepted(String id, @Nullable Disclosure disclosure) {
        return ApiResponse.of(202, Map.of("Location", "/v1/requests/" + id), json -> {
            json.text("request", id);
            if (disclosure != null) {
                disclosure.id().and(disclosure.secret()).writeFields(json);
            }
        });
    }
}
