package backlay.engine.request;

import static java.util.Objects.requireNonNull;

import backlay.engine.command.Answer;
import backlay.engine.command.Request;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The answers to made-up keys, oldest first. Hardly any is read again, but each outlives a collection of garbage, so its
 * request is kept as numbers in an array, which the collector need not copy.
 */
final class AnswerRing {
    private static final int LEAST_CAPACITY = 16;

    /** For each: its time, the halves of its token, its hash, and the bytes charged, so that dropping it need not read it. */
    private static final int NUMBERS = 5;

    private long[] numbers = new long[NUMBERS * LEAST_CAPACITY];
    private @Nullable String[] keyIds = new String[LEAST_CAPACITY];
    private @Nullable String[] callers = new String[LEAST_CAPACITY];
    private @Nullable Answer[] answers = new Answer[LEAST_CAPACITY];
    private int oldest;
    private int size;

    int size() {
        return size;
    }

    void add(RequestMemory.Answered answered, long bytes) {
        Request request = answered.request();
        if (size == answers.length) {
            resize(2 * size);
        }
        int slot = slotOf(size++);
        numbers[NUMBERS * slot] = answered.at();
        numbers[NUMBERS * slot + 1] = request.token().high();
        numbers[NUMBERS * slot + 2] = request.token().low();
        numbers[NUMBERS * slot + 3] = request.hash();
        numbers[NUMBERS * slot + 4] = bytes;
        keyIds[slot] = request.keyId();
        callers[slot] = answered.caller();
        answers[slot] = answered.answer();
    }

    RequestMemory.Answered get(int index) {
        int slot = slotOf(index);
        Request.Token token = new Request.Token(numbers[NUMBERS * slot + 1], numbers[NUMBERS * slot + 2]);
        Request request = new Request(requireNonNull(keyIds[slot]), token, numbers[NUMBERS * slot + 3], false);
        return new RequestMemory.Answered(
                request, numbers[NUMBERS * slot], requireNonNull(answers[slot]), callers[slot]);
    }

    List<RequestMemory.Answered> copy() {
        List<RequestMemory.Answered> all = new ArrayList<>(size);
        for (int index = 0; index < size; index++) {
            all.add(get(index));
        }
        return List.copyOf(all);
    }

    /** There must be one. */
    long oldestAt() {
        return numbers[NUMBERS * oldest];
    }

    void dropOldest(AnswerBudget budget) {
        budget.remove(callers[oldest], numbers[NUMBERS * oldest + 4]);
        callers[oldest] = null;
        keyIds[oldest] = null;
        answers[oldest] = null;
        oldest = slotOf(1);
        if (--size < answers.length / 8 && answers.length > LEAST_CAPACITY) {
            resize(answers.length / 2);
        }
    }

    private void resize(int capacity) {
        AnswerRing next = new AnswerRing();
        next.numbers = new long[NUMBERS * capacity];
        next.keyIds = new String[capacity];
        next.callers = new String[capacity];
        next.answers = new Answer[capacity];
        for (int index = 0; index < size; index++) {
            next.add(get(index), numbers[NUMBERS * slotOf(index) + 4]);
        }
        numbers = next.numbers;
        keyIds = next.keyIds;
        callers = next.callers;
        answers = next.answers;
        oldest = 0;
    }

    private int slotOf(int index) {
        return (oldest + index) & (answers.length - 1);
    }
}
