package backlay.cli.verify;

import backlay.audit.verify.Audited;
import backlay.protocol.log.LogOffset;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.PriorityQueue;
import java.util.Queue;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

/** Merges sorted runs of one partition's lines. A run is opened only when its turn comes, so few are open at once. */
final class Merge implements Iterator<Audited>, Closeable {
    /** A run that is being read. */
    interface Cursor extends Closeable {
        /** Null at the end. */
        @Nullable
        Audited next() throws IOException;
    }

    /** Lines in order, of which none comes before {@code first}. */
    record Run(LogOffset first, IOSupplier<Cursor> opener) {}

    private record Head(Audited line, Cursor rest) {}

    private final Runnable onOpen;
    private final Queue<Run> unopened;
    private final Queue<Head> heads =
            new PriorityQueue<>(Comparator.comparing(head -> head.line.offset(), Audited.ORDER));

    Merge(List<Run> runs, Runnable onOpen) {
        this.onOpen = onOpen;
        unopened = new ArrayDeque<>(runs.stream()
                .sorted(Comparator.comparing(Run::first, Audited.ORDER))
                .toList());
    }

    @Override
    public boolean hasNext() {
        while (!unopened.isEmpty() && isDue(unopened.element())) {
            Uncheck.run(() -> readOn(unopened.remove().opener.get()));
            onOpen.run();
        }
        return !heads.isEmpty();
    }

    @Override
    public Audited next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        Head head = heads.remove();
        Uncheck.run(() -> readOn(head.rest));
        return head.line;
    }

    @Override
    public void close() throws IOException {
        for (Head head : heads) {
            head.rest.close();
        }
    }

    private void readOn(Cursor cursor) throws IOException {
        Audited line = null;
        try {
            line = cursor.next();
        } finally {
            if (line == null) {
                cursor.close();
            } else {
                heads.add(new Head(line, cursor));
            }
        }
    }

    private boolean isDue(Run run) {
        return heads.isEmpty()
                || Audited.ORDER.compare(run.first, heads.element().line.offset()) <= 0;
    }
}
