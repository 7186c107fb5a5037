package backlay.engine.request;

import static java.util.Objects.requireNonNullElse;

import backlay.engine.command.Answer;
import backlay.engine.order.OrderState;
import java.util.List;
import org.agrona.collections.Object2LongHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Shares out the memory for kept answers. A caller may have as much as is still free, so one alone can take half, many take
 * equal parts, and there is always room for a newcomer.
 */
final class AnswerBudget {
    /** A caller who has less is never refused, whatever the others have. It is about twenty orders' worth. */
    private static final int ASSURED_BYTES = 8_000;

    /** A request, with its place in the memory and in the views. */
    private static final int REQUEST_BYTES = 250;

    private static final int SMALL_ANSWER_BYTES = 40;
    private static final int OTHER_ANSWER_BYTES = 600;

    private final Object2LongHashMap<String> bytesByCaller = new Object2LongHashMap<>(0);
    private long bytes;

    boolean hasRoomFor(String caller, long budgetBytes) {
        return bytesByCaller.getValue(caller) < Math.max(ASSURED_BYTES, budgetBytes - bytes);
    }

    /** Returns what it has charged. */
    long add(@Nullable String caller, Answer answer) {
        if (caller == null) {
            return 0;
        }
        long charge = chargeFor(answer);
        change(caller, charge);
        return charge;
    }

    void remove(@Nullable String caller, long charge) {
        if (caller != null) {
            change(caller, -charge);
        }
    }

    static long chargeFor(Answer answer) {
        return REQUEST_BYTES + bytesOf(answer);
    }

    private void change(String caller, long more) {
        bytes += more;
        long own = bytesByCaller.getValue(caller) + more;
        if (own == 0) {
            bytesByCaller.removeKey(caller);
        } else {
            bytesByCaller.put(caller, own);
        }
    }

    /** As it is after a restore, when it shares least with the rest of the engine. */
    private static long bytesOf(Answer answer) {
        if (answer instanceof Answer.OfOrder of) {
            return of.order().bytes();
        } else if (answer instanceof Answer.OfBatch batch) {
            return bytesOf(batch.cancel()) + bytesOf(batch.amend()) + bytesOf(batch.place());
        } else if (answer instanceof Answer.OfOrders of) {
            return of.orders().stream().mapToLong(OrderState::bytes).sum();
        } else if (answer instanceof Answer.CashedOut cashed) {
            return cashed.order().bytes();
        } else if (answer instanceof Answer.Refused refused) {
            return 2L * SMALL_ANSWER_BYTES + refused.detail().length();
        } else if (answer instanceof Answer.OfHeartbeat beat) {
            return 2L * SMALL_ANSWER_BYTES
                    + 2L * requireNonNullElse(beat.tag(), "").length();
        }
        return answer instanceof Answer.Skipped ? SMALL_ANSWER_BYTES : OTHER_ANSWER_BYTES;
    }

    private static long bytesOf(List<Answer> items) {
        long sum = 0;
        for (Answer item : items) {
            sum += bytesOf(item);
        }
        return sum;
    }
}
