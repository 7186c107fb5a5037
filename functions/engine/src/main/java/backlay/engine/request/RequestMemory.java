package backlay.engine.request;

import backlay.engine.command.Answer;
import backlay.engine.command.Request;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The last ten minutes' requests. A caller who chose a key may ask again, so that answer is kept whole. A key that the
 * API made up comes again only if the log duplicates its record, so once its answer has had time to be collected, 64 bits
 * of its token are all that is kept.
 */
public final class RequestMemory {
    public static final Duration KEPT = Duration.ofMinutes(10);

    /** How long the answer to a made-up key is kept. */
    public static final Duration COLLECTED_WITHIN = Duration.ofMinutes(1);

    /**
     * A request, when it came, and what it was told.
     *
     * @param caller whose budget it counts against, if anybody's
     */
    public record Answered(
            Request request,
            long at,
            Answer answer,
            @Nullable String caller) {}

    /** The made-up keys of one minute, which starts at {@code from}. */
    public record Seen(long from, List<Long> tokens) {}

    /** A memory as immutable values, each list oldest first. */
    public record Saved(List<Answered> keyed, List<Answered> madeUp, List<Seen> seen) {
        public static final Saved EMPTY = new Saved(List.of(), List.of(), List.of());
    }

    /** How many made-up keys came in the minute that starts at {@code from}, and have lost their answers. */
    private static final class Minute {
        final long from;
        int count;

        Minute(long from, int count) {
            this.from = from;
            this.count = count;
        }
    }

    private static final long MINUTE = 60_000;
    private static final long KEPT_MILLIS = KEPT.toMillis();
    private static final long COLLECTED_WITHIN_MILLIS = COLLECTED_WITHIN.toMillis();

    private final Map<Request.Token, Answered> keyedByToken = new HashMap<>();
    private final Deque<Answered> keyed = new ArrayDeque<>();
    private final AnswerRing madeUp = new AnswerRing();
    private final AnswerBudget budget = new AnswerBudget();
    private final Deque<Minute> minutes = new ArrayDeque<>();

    /** Of the made-up keys: those that {@link #minutes} count, and then those of {@link #madeUp}. */
    private final TokenLog tokens = new TokenLog();

    public RequestMemory(Saved saved) {
        for (Seen seen : saved.seen) {
            minutes.add(new Minute(seen.from, seen.tokens.size()));
            seen.tokens.forEach(tokens::add);
        }
        saved.keyed.forEach(this::remember);
        saved.madeUp.forEach(this::remember);
    }

    public Saved save() {
        List<Seen> seen = new ArrayList<>();
        int earlier = 0;
        for (Minute minute : minutes) {
            seen.add(new Seen(minute.from, tokens.copy(earlier, minute.count)));
            earlier += minute.count;
        }
        return new Saved(List.copyOf(keyed), madeUp.copy(), List.copyOf(seen));
    }

    /** The earlier request with this token, if its answer is still kept. */
    public @Nullable Answered find(Request request) {
        Answered answered = keyed.isEmpty() ? null : keyedByToken.get(request.token());
        return answered != null ? answered : findMadeUp(request.token());
    }

    /** Whether a made-up key has come before, too long ago for its answer to be kept. */
    public boolean hasSeen(Request request) {
        return !request.keyed() && tokens.ageOf(request.token().low(), madeUp.size()) != TokenLog.ABSENT;
    }

    /** Whether a caller may have another answer kept, if all of them together have so many bytes. None is ever dropped early. */
    public boolean hasRoomFor(String caller, long budgetBytes) {
        return budget.hasRoomFor(caller, budgetBytes);
    }

    public void remember(Answered answered) {
        long charge = budget.add(answered.caller, answered.answer);
        if (answered.request.keyed()) {
            keyedByToken.put(answered.request.token(), answered);
            keyed.addLast(answered);
        } else {
            tokens.add(answered.request.token().low());
            madeUp.add(answered, charge);
        }
    }

    /** The answers that their callers may still be waiting for. */
    public Stream<Answered> recent(long now) {
        return Stream.concat(keyed.stream(), madeUp.copy().stream())
                .filter(answered -> now - answered.at < COLLECTED_WITHIN_MILLIS);
    }

    public void forgetOld(long now) {
        while (!keyed.isEmpty() && now - keyed.getFirst().at >= KEPT_MILLIS) {
            Answered oldest = keyed.removeFirst();
            keyedByToken.remove(oldest.request.token());
            budget.remove(oldest.caller, AnswerBudget.chargeFor(oldest.answer));
        }
        while (madeUp.size() > 0 && now - madeUp.oldestAt() >= COLLECTED_WITHIN_MILLIS) {
            minuteOf(madeUp.oldestAt()).count++;
            madeUp.dropOldest(budget);
        }
        while (!minutes.isEmpty() && now - minutes.getFirst().from >= KEPT_MILLIS + MINUTE) {
            tokens.dropOldest(minutes.removeFirst().count);
        }
    }

    private @Nullable Answered findMadeUp(Request.Token token) {
        for (int age = tokens.ageOf(token.low(), 0);
                age != TokenLog.ABSENT && age <= madeUp.size();
                age = tokens.ageOf(token.low(), age)) {
            Answered answered = madeUp.get(madeUp.size() - age);
            if (answered.request.token().equals(token)) {
                return answered;
            }
        }
        return null;
    }

    private Minute minuteOf(long at) {
        long from = at - Math.floorMod(at, MINUTE);
        if (minutes.isEmpty() || minutes.getLast().from != from) {
            minutes.addLast(new Minute(from, 0));
        }
        return minutes.getLast();
    }
}
