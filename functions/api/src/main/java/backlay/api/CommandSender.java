package backlay.api;

import static java.util.Objects.requireNonNull;

import backlay.api.problem.Problem;
import backlay.core.view.Replies;
import backlay.core.view.ReplyKey;
import backlay.engine.command.Answer;
import backlay.engine.id.Partitions;
import backlay.protocol.log.CommandLog;
import backlay.protocol.log.CommandRecord;
import backlay.protocol.log.EncodedCommand;
import backlay.protocol.store.NotStoredException;
import backlay.protocol.store.StoreException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts a write in the log of each partition that it is for, and gets their answers. */
record CommandSender(CommandLog log, Replies replies, Partitions partitions, Duration answerTimeout) {
    private static final Logger LOG = LoggerFactory.getLogger(CommandSender.class);

    List<EncodedCommand> encode(Write write) {
        List<EncodedCommand> records = new ArrayList<>(1);
        for (int partition : write.receipt().partitions(partitions)) {
            records.add(new EncodedCommand(
                    new CommandRecord(partition, write.receipt().request(), write.command())));
        }
        return records;
    }

    /**
     * Completes on the write's own executor: empty if the command is stored and has no answer yet, and with a
     * {@link Problem} if it is not known to be stored.
     */
    CompletableFuture<Optional<Answer>> send(Write write, List<EncodedCommand> records, boolean awaitAnswer) {
        CompletableFuture<Void> durable = records.size() == 1
                ? log.append(records.get(0))
                : CompletableFuture.allOf(records.stream().map(log::append).toArray(CompletableFuture<?>[]::new));
        CompletableFuture<Optional<Answer>> waited = awaitAnswer && !durable.isCompletedExceptionally()
                ? awaitAnswers(write.receipt(), durable)
                : durable.handle((stored, failure) -> Optional.<Answer>empty())
                        .completeOnTimeout(Optional.empty(), answerTimeout.toMillis(), TimeUnit.MILLISECONDS);
        return waited.handleAsync(
                (answer, failure) -> {
                    if (failure != null) {
                        noteViewsLost(failure);
                    } else if (answer.isPresent()) {
                        return answer;
                    }
                    checkStored(write, durable, records.size());
                    return Optional.empty();
                },
                write.afterWait());
    }

    /** What an earlier try under the same idempotency key was told, if that settled it. */
    Optional<Answer> earlierAnswer(Receipt receipt) {
        return merged(
                receipt, partition -> replies.find(receipt.replyKeys(partition).get(0)));
    }

    Optional<Answer> answerTo(Receipt receipt) {
        return merged(
                receipt,
                partition -> receipt.replyKeys(partition).stream()
                        .flatMap(key -> replies.find(key).stream())
                        .findFirst());
    }

    static Problem notStored(String why) {
        return Problem.unavailable("The request was not stored, because " + why + "; try again later.");
    }

    /** An answer proves that the record is durable, so the log's word matters only if it is a failure, which ends the wait. */
    private CompletableFuture<Optional<Answer>> awaitAnswers(Receipt receipt, CompletableFuture<Void> durable) {
        List<Integer> asked = receipt.partitions(partitions);
        // Such a request's id is given out only if this one wait ends with no answer.
        boolean alone = asked.size() == 1 && !receipt.request().keyed();
        CompletableFuture<Optional<Answer>> whole = null;
        for (int partition : asked) {
            List<ReplyKey> keys = receipt.replyKeys(partition);
            CompletableFuture<Optional<Answer>> part =
                    alone ? replies.awaitAlone(keys.get(0), answerTimeout) : replies.awaitAny(keys, answerTimeout);
            var unused = durable.whenComplete((stored, failure) -> {
                if (failure != null) {
                    part.complete(Optional.empty());
                }
            });
            whole = whole == null ? part : whole.thenCombine(part, (soFar, next) -> merged(soFar, () -> next));
        }
        return requireNonNull(whole);
    }

    /** Empty unless every partition has answered. */
    private Optional<Answer> merged(Receipt receipt, IntFunction<Optional<Answer>> answerOf) {
        List<Integer> asked = receipt.partitions(partitions);
        Optional<Answer> whole = answerOf.apply(asked.get(0));
        for (int partition : asked.subList(1, asked.size())) {
            whole = merged(whole, () -> answerOf.apply(partition));
        }
        return whole;
    }

    private static Optional<Answer> merged(Optional<Answer> soFar, Supplier<Optional<Answer>> next) {
        return soFar.flatMap(one -> next.get().map(other -> Answers.merge(one, other)));
    }

    /** Losing the views says nothing about the command, which may well be in the log. */
    private static void noteViewsLost(Throwable failure) {
        Throwable cause = ErrorResponses.unwrap(failure);
        if (!(cause instanceof StoreException)) {
            throw new CompletionException(cause);
        }
        LOG.warn("The views could not be asked for an answer: {}", cause.getMessage());
    }

    private static void checkStored(Write write, CompletableFuture<Void> durable, int records) {
        if (!durable.isDone()) {
            throw maybeStored(write, "it has not said so in time");
        }
        try {
            durable.join();
        } catch (CompletionException e) {
            // Of several partitions' records, the others may be stored.
            throw records == 1 && e.getCause() instanceof NotStoredException refused
                    ? notStored(refused.reason())
                    : maybeStored(write, String.valueOf(e.getCause()));
        }
    }

    private static Problem maybeStored(Write write, String why) {
        LOG.warn("The log may not have stored {}: {}", write.request(), why);
        return Problem.unavailable(
                "The request may or may not have been stored; send it again under the same Idempotency-Key.");
    }
}
