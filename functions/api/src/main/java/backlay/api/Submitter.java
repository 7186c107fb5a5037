package backlay.api;

import backlay.api.problem.Problem;
import backlay.api.route.Action;
import backlay.api.route.Host;
import backlay.core.logging.RequestScope;
import backlay.core.rate.Holder;
import backlay.core.secret.Pepper;
import backlay.core.view.Tables;
import backlay.core.view.ViewReader;
import backlay.engine.command.Answer;
import backlay.engine.command.Command;
import backlay.engine.id.Partitions;
import backlay.protocol.log.CommandRecord;
import backlay.protocol.log.EncodedCommand;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/** Decides whether a write may go to the log, has it paid for, and sends it. */
record Submitter(
        CommandSender sender,
        WriteResponses responses,
        InFlightLimit inFlight,
        SignUps signUps,
        Cancels cancels,
        Budgets budgets,
        ViewReader reader,
        Host host,
        Pepper pepper,
        InstantSource clock) {
    /** A write that {@code cancelling} marks takes orders off the book, though a batch may do more. */
    CompletableFuture<ApiResponse> submit(
            ApiRequest request, Caller caller, Action.Submit submit, boolean cancelling, Executor afterWait) {
        Receipt receipt = Receipt.of(request, caller, submit.partition(), clock.millis(), pepper);
        RequestScope.noteWrite(CommandRecord.idOf(receipt.request()));
        Write write = new Write(request, caller, receipt, submit, submit.command(), RequestScope.carriedTo(afterWait));
        Optional<Answer> earlier =
                write.command() instanceof Command.SignUp signUp ? admit(write, signUp) : keptAnswer(write);
        if (earlier.isPresent()) {
            return CompletableFuture.completedFuture(repeat(write, earlier.get()));
        }
        host.cannotStore().ifPresent(why -> {
            throw CommandSender.notStored(why);
        });
        boolean doesMore = write.command() instanceof Command.Batch batch
                && !(batch.amend().isEmpty() && batch.place().isEmpty());
        return inFlight.during(
                caller,
                mayWait -> cancelling && !doesMore ? cancel(write, mayWait) : write(write, cancelling, mayWait));
    }

    private Optional<Answer> keptAnswer(Write write) {
        return write.request().isKeyed() ? sender.earlierAnswer(write.receipt()) : Optional.empty();
    }

    /** Returns its earlier answer, if it has one. It pays before that is looked for, since each look is a guess at a secret. */
    private Optional<Answer> admit(Write write, Command.SignUp signUp) {
        budgets.take(signUps.budgetFor(signUp, clock.millis()), write.caller().holder(), 1);
        Optional<Answer> earlier = keptAnswer(write).or(() -> signUps.earlierAnswer(signUp, clock.millis()));
        if (earlier.isEmpty()) {
            signUps.checkInvite(signUp);
        }
        return earlier;
    }

    /** It logs nothing, and costs what a read of its size would. */
    private ApiResponse repeat(Write write, Answer earlier) {
        Problem overLimit = write.caller().overLimit();
        if (overLimit != null && !cancels.admitRepeat(write.caller().holder(), earlier)) {
            throw overLimit;
        }
        ApiResponse response = responses.respond(write, earlier);
        budgets.chargeRead(write.caller().holder(), response.body().length, 0);
        return response;
    }

    private CompletableFuture<ApiResponse> write(Write write, boolean cancelling, boolean mayWait) {
        if (!isReady(write.asked().partition(), write.caller())) {
            throw Problem.unavailable(
                    "The exchange is starting or catching up, and takes only cancels; try again shortly.");
        }
        List<EncodedCommand> records = sender.encode(write);
        Problem refusal = refusalOf(write, records, mayWait).orElse(null);
        if (refusal != null) {
            // Its stale quotes must not stay because its new ones cannot come.
            if (cancelling && (write.caller().overLimit() != null || refusal.status() == 429)) {
                return cancelPastLimit(write, refusal, mayWait);
            }
            throw refusal;
        }

        cancels.noteSent(write.command());
        return sender.send(write, records, true).thenApply(answer -> {
            answer.ifPresent(any -> cancels.noteAnswered(write.command()));
            return responses.respond(write, answer);
        });
    }

    private CompletableFuture<ApiResponse> cancel(Write write, boolean mayWait) {
        List<EncodedCommand> records = sender.encode(write);
        Optional<Problem> refusal = refusalOf(write, records, mayWait);
        if (refusal.isPresent()) {
            return cancelPastLimit(write, refusal.get(), mayWait);
        }
        return sender.send(write, records, true).thenApply(answer -> {
            answer.ifPresent(
                    given -> cancels.refund(write.caller().holder(), write.command(), items(write, records), given));
            return responses.respond(write, answer);
        });
    }

    /** If it may not wait for its answer, it is only accepted. */
    private CompletableFuture<ApiResponse> cancelPastLimit(Write whole, Problem refusal, boolean mayWait) {
        Cancels.Pass pass = cancels.admit(
                        (Command.ByBettor) whole.command(), whole.receipt().request())
                .orElseThrow(() -> refusal);
        Write write = whole.with(pass.command());
        // Begun as a stage, so that a failure to send at all releases the pass too.
        return CompletableFuture.completedFuture(write)
                .thenCompose(trimmed -> sender.send(trimmed, sender.encode(trimmed), mayWait))
                .whenComplete((answer, failure) -> {
                    if (failure != null) {
                        cancels.release(pass);
                    } else {
                        answer.ifPresent(given -> cancels.settle(pass, given));
                    }
                })
                .thenApply(answer -> responses.respond(write, answer));
    }

    /** If there is none, the write has been paid for. */
    private Optional<Problem> refusalOf(Write write, List<EncodedCommand> records, boolean mayWait) {
        return Optional.ofNullable(write.caller().overLimit())
                .or(() -> lackOfRoom(write.caller(), mayWait))
                .or(() -> pay(write, records));
    }

    private Optional<Problem> lackOfRoom(Caller caller, boolean mayWait) {
        // The operator must still be able to end games, which is what frees memory.
        if (!caller.isOperator() && host.isShortOfMemory()) {
            return Optional.of(Problem.unavailable(
                    "The exchange is short of memory, and takes only cancels of live orders; try again later."));
        }
        return mayWait ? Optional.empty() : Optional.of(inFlight.refusal(caller));
    }

    /** Returns the refusal if the caller cannot. */
    private Optional<Problem> pay(Write write, List<EncodedCommand> records) {
        Holder holder = write.caller().holder();
        if (write.command() instanceof Command.SignUp) {
            // It paid when it was admitted.
            return Optional.empty();
        }
        // A debt must not keep the owner of a leaked key from ending it, nor cost a market maker its whole book.
        if (write.command() instanceof Command.RevokeOwnKey
                || write.command() instanceof Command.Exclude
                || write.command() instanceof Command.Heartbeat) {
            budgets.charge(Budget.WRITES, holder, items(write, records));
            return Optional.empty();
        }
        return budgets.tryTake(Budget.WRITES, holder, items(write, records));
    }

    /** A command that goes to every partition is logged in each. */
    private static int items(Write write, List<EncodedCommand> records) {
        int bytes = 0;
        for (EncodedCommand record : records) {
            bytes += record.bytes().length;
        }
        return Budgets.itemsOf(write.command(), bytes);
    }

    /** Looking the key up has told about home already. A heartbeat must reach those that are there, whoever is away. */
    private boolean isReady(int partition, Caller caller) {
        if (partition == Action.Submit.EVERYWHERE) {
            return reader.all().stream().anyMatch(reader::isReady);
        }
        return partition == Partitions.HOME ? caller.ready() : reader.isReady(new Tables(partition));
    }
}
