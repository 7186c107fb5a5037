package backlay.audit.verify;

import backlay.audit.ParsedLine;
import backlay.protocol.log.LogOffset;
import backlay.protocol.store.StoreException;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Reads one partition's sorted lines of a stream, each record once. Lines for one record must agree. */
public final class Distinct {
    private final Iterator<Audited> sorted;
    private @Nullable Audited current;
    private @Nullable Audited next;
    private long duplicates;

    public Distinct(Iterator<Audited> sorted) {
        this.sorted = sorted;
        next = read();
    }

    /** The record that it stands on, or null at the end. */
    public @Nullable Audited peek() {
        if (current == null && next != null) {
            Audited taken = next;
            for (next = read(); next != null && next.offset().equals(taken.offset()); next = read()) {
                checkSame(taken, next);
                // Of two formats, the longer line has more to check.
                taken = next.line().length > taken.line().length ? next : taken;
                duplicates++;
            }
            current = taken;
        }
        return current;
    }

    /** Moves past the record that {@link #peek} gave. */
    public void advance() {
        current = null;
    }

    void skipThrough(LogOffset last) {
        for (Audited each = peek(); each != null && Audited.ORDER.compare(each.offset(), last) <= 0; each = peek()) {
            advance();
        }
    }

    long duplicates() {
        return duplicates;
    }

    private static void checkSame(Audited one, Audited other) {
        String why = "";
        try {
            if (ParsedLine.areOfOneRecord(one.stream(), one.line(), other.line())) {
                return;
            }
        } catch (StoreException damaged) {
            why = ": " + damaged.getMessage();
        }
        throw Difference.between(
                "%s of partition %d has two different lines (%s; and %s)%s"
                        .formatted(one.name(), one.partition(), one.origin(), other.origin(), why),
                one.line(),
                other.line());
    }

    private @Nullable Audited read() {
        return sorted.hasNext() ? sorted.next() : null;
    }
}
