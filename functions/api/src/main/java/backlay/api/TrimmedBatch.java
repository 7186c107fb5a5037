package backlay.api;

import backlay.core.view.OrderQueries;
import backlay.engine.command.Answer;
import backlay.engine.command.Code;
import backlay.engine.command.Command;
import backlay.engine.id.OrderId;
import backlay.engine.order.OrderState;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Which of a batch's cancels were logged, when a limit kept the other items out. Its caller is still owed an answer with
 * an item for each.
 */
record TrimmedBatch(int cancels, int amendments, int placements, BitSet logged) {
    /** Starts the end of a request's id that says so. */
    static final char MARK = '-';

    private static final Pattern WRITTEN =
            Pattern.compile((MARK + "(\\d{1,3})").repeat(3) + MARK + "((?:[0-9a-f]{2}){1,32})");

    private static final Answer LEFT_OUT = Code.RATE_LIMITED.because(
            "This was left out, as the account is past a limit and it names no live order, or one that is being cancelled.");

    /** Empty unless the logged command is the asked one less some items. */
    static Optional<TrimmedBatch> of(Command asked, Command logged) {
        if (asked instanceof Command.Batch whole && logged instanceof Command.Batch part && !whole.equals(part)) {
            BitSet places = new BitSet();
            part.cancel().forEach(id -> places.set(whole.cancel().indexOf(id)));
            return Optional.of(new TrimmedBatch(
                    whole.cancel().size(), whole.amend().size(), whole.place().size(), places));
        }
        return Optional.empty();
    }

    static Optional<TrimmedBatch> parse(String written) {
        Matcher parts = WRITTEN.matcher(written);
        return parts.matches()
                ? Optional.of(new TrimmedBatch(
                        Integer.parseInt(parts.group(1)),
                        Integer.parseInt(parts.group(2)),
                        Integer.parseInt(parts.group(3)),
                        BitSet.valueOf(HexFormat.of().parseHex(parts.group(4)))))
                : Optional.empty();
    }

    /**
     * Completes an answer from the request itself. That may be a repeat, which cannot know what the first left out, so
     * each id that the answer does not show as cancelled is looked up.
     */
    static Answer complete(Answer answer, Command asked, OrderQueries orders) {
        if (!(answer instanceof Answer.OfBatch part && asked instanceof Command.Batch whole)) {
            return answer;
        }
        List<Answer> cancels =
                cancelsOf(part).size() < whole.cancel().size() ? cancelsOf(part, whole, orders) : part.cancel();
        return new Answer.OfBatch(
                cancels,
                orSkipped(part.amend(), whole.amend().size()),
                orSkipped(part.place(), whole.place().size()));
    }

    private static List<Answer> cancelsOf(Answer.OfBatch part, Command.Batch whole, OrderQueries orders) {
        Map<OrderId, Answer> cancelled = new HashMap<>();
        for (Answer item : part.cancel()) {
            if (item instanceof Answer.OfOrder of) {
                cancelled.put(of.order().id(), of);
            }
        }
        OrderQueries.Found found = orders.find(whole.account(), whole.cancel());
        List<Answer> items = new ArrayList<>();
        for (OrderId id : whole.cancel()) {
            Answer item = cancelled.remove(id);
            items.add(item != null ? item : missed(id, found));
        }
        return items;
    }

    /** Completes an answer that is collected later, when the ids are no longer known. */
    Answer complete(Answer answer) {
        if (!(answer instanceof Answer.OfBatch part && cancelsOf(part).size() == logged.cardinality())) {
            return answer;
        }
        Iterator<Answer> answered = cancelsOf(part).iterator();
        List<Answer> items = new ArrayList<>();
        for (int place = 0; place < cancels; place++) {
            items.add(logged.get(place) ? answered.next() : LEFT_OUT);
        }
        return new Answer.OfBatch(items, orSkipped(part.amend(), amendments), orSkipped(part.place(), placements));
    }

    String written() {
        return "" + MARK + cancels + MARK + amendments + MARK + placements + MARK
                + HexFormat.of().formatHex(logged.toByteArray());
    }

    /** The answers to a list of so many items, which was logged either whole or not at all. */
    private static List<Answer> orSkipped(List<Answer> answers, int asked) {
        return answers.isEmpty() && asked > 0 ? List.of(new Answer.Skipped(asked)) : answers;
    }

    private static List<Answer> cancelsOf(Answer.OfBatch batch) {
        return Answers.itemised(batch.cancel(), LEFT_OUT);
    }

    private static Answer missed(OrderId id, OrderQueries.Found found) {
        OrderState order = found.orders().get(id);
        if (order == null) {
            return found.ready() ? Code.NOT_FOUND.because("This account has no order %s.", id) : LEFT_OUT;
        }
        return order.status().isLive()
                ? LEFT_OUT
                : Code.ORDER_CLOSED.because("Order %s is %s already.", id, order.status());
    }
}
