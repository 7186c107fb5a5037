package backlay.api;

import backlay.api.problem.Problem;
import backlay.core.rate.Bucket;
import backlay.core.rate.Holder;
import backlay.core.rate.RateLimiter;
import backlay.engine.command.Command;
import java.net.InetAddress;
import java.time.Duration;
import java.util.Optional;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** Counts what each caller uses of each {@link Budget}. The operator has none, and with a rate limit of 0 nor has anybody. */
public record Budgets(RateLimiter limiter, IntSupplier rateLimit) {
    /** A read counts as one more request for each of these that it answers with or looks through, whichever is more. */
    private static final int ANSWER_BYTES_A_REQUEST = 16 * 1024;

    private static final int ROWS_A_REQUEST = 100;

    /** An order with short labels is logged in less than this, so only long text adds to a write's items. */
    private static final int RECORD_BYTES_AN_ITEM = 512;

    /** What a command takes of {@link Budget#WRITES}, when its record is so long. */
    static int itemsOf(Command command, int recordBytes) {
        int items = command instanceof Command.Batch batch
                ? batch.cancel().size() + batch.amend().size() + batch.place().size()
                : 1;
        return Math.max(items, 1 + recordBytes / RECORD_BYTES_AN_ITEM);
    }

    boolean applyTo(Holder holder) {
        return rateLimit.getAsInt() > 0 && !holder.isOperator();
    }

    /** Returns the refusal, having taken nothing, if the budget is spent. */
    Optional<Problem> tryTake(Budget budget, Holder holder, long amount) {
        if (!applyTo(holder)) {
            return Optional.empty();
        }
        Bucket bucket = budget.bucket(holder, rateLimit.getAsInt());
        Duration wait = limiter.tryTake(bucket, amount);
        return wait.isZero()
                ? Optional.empty()
                : Optional.of(Problem.rateLimited(budget.explain(holder, bucket), wait));
    }

    /** Throws the refusal if the budget is spent. */
    void take(Budget budget, Holder holder, long amount) {
        tryTake(budget, holder, amount).ifPresent(refusal -> {
            throw refusal;
        });
    }

    /** For a cost that is known only afterwards. A negative one is a refund. */
    void charge(Budget budget, Holder holder, long amount) {
        if (amount != 0 && applyTo(holder)) {
            limiter.charge(budget.bucket(holder, rateLimit.getAsInt()), amount);
        }
    }

    /** Charges for what a read has cost beyond the one request that let it in. */
    void chargeRead(Holder holder, int answerBytes, long rows) {
        charge(Budget.REQUESTS, holder, Math.max(answerBytes / ANSWER_BYTES_A_REQUEST, rows / ROWS_A_REQUEST));
    }

    /** Counts a key, invite or ticket that was no good, and returns what its sender is to be told. */
    Problem badCredential(@Nullable InetAddress from, Problem cause) {
        return tryTake(Budget.BAD_CREDENTIALS, Holder.ofAddress(from), 1).orElse(cause);
    }
}
