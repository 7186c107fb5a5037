package backlay.api;

import backlay.api.problem.Problem;
import backlay.api.route.Disclosure;
import backlay.core.view.AccountQueries;
import backlay.core.view.OrderQueries;
import backlay.core.view.Tables;
import backlay.core.view.ViewReader;
import backlay.engine.command.Answer;
import backlay.engine.command.Code;
import backlay.engine.command.Command;
import java.time.InstantSource;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes the response to a write, whether its answer comes in time or is collected later. */
record WriteResponses(CommandSender sender, ViewReader reader, SignUps signUps, InstantSource clock) {
    ApiResponse respond(Write write, Optional<Answer> answer) {
        if (answer.isPresent()) {
            return respond(write, answer.get());
        }
        String trimmed = TrimmedBatch.of(write.asked().command(), write.command())
                .map(TrimmedBatch::written)
                .orElse("");
        return accepted(write.receipt().id() + trimmed, write.asked().disclosure());
    }

    ApiResponse respond(Write write, Answer answer) {
        boolean revokedSince = write.request().isKeyed()
                && write.command() instanceof Command.SignUp
                && answer instanceof Answer.AccountOpened opened
                && signUps.isRevoked(opened.key());
        return show(
                TrimmedBatch.complete(answer, write.asked().command(), new OrderQueries(reader)),
                revokedSince ? null : write.asked().disclosure());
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
        Optional<Answer> answer = sender.answerTo(receipt);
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

    private ApiResponse show(Answer answer, @Nullable Disclosure disclosure) {
        // Home answers with its own share of an account.
        Answer whole = answer instanceof Answer.OfAccount of
                ? new Answer.OfAccount(new AccountQueries(reader).whole(of.account()), of.repeated())
                : answer;
        return Answers.respond(whole, disclosure);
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
