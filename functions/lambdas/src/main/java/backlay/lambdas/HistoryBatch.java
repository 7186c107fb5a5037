package backlay.lambdas;

import backlay.aws.kinesis.UpdatePacket;
import backlay.core.history.History;
import backlay.core.history.HistoryProgress;
import backlay.core.history.HistoryWriter;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.store.StoreException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * One invocation's packets on their way into history. A packet is often one order's, so many are gathered for each write.
 * Updates that history has are dropped, and one that does not follow the last is refused.
 */
final class HistoryBatch {
    private static final int UPDATES_A_WRITE = 1_000;

    private final History history;
    private final HistoryWriter writer;

    /** By partition, the number of the last update that is recorded or waiting. */
    private final Map<Integer, Long> lastNumbers = new HashMap<>();

    private final Map<Integer, List<UpdateRecord>> waiting = new TreeMap<>();
    private int added;
    private int recorded;

    HistoryBatch(History history) {
        this.history = history;
        this.writer = new HistoryWriter(history);
    }

    /** How many packets, from the first on, are wholly in history. */
    int recorded() {
        return recorded;
    }

    /** Takes the next packet. If it is refused, those before it are recorded first, and the batch takes no more. */
    void add(byte[] packet) {
        try {
            UpdatePacket.unpack(packet).forEach(this::take);
        } catch (RuntimeException e) {
            flush();
            throw e;
        }
        added++;
        if (waiting.values().stream().mapToInt(List::size).sum() >= UPDATES_A_WRITE) {
            flush();
        }
    }

    void flush() {
        waiting.values().forEach(writer::record);
        waiting.clear();
        recorded = added;
    }

    private void take(UpdateRecord update) {
        long last = lastNumbers.computeIfAbsent(
                update.partition(),
                partition ->
                        history.progress(partition).map(HistoryProgress::number).orElse(0L));
        if (update.number() > last + 1) {
            throw gap(update.partition(), last + 1, update.number() - 1);
        }
        if (update.number() > last) {
            waiting.computeIfAbsent(update.partition(), partition -> new ArrayList<>())
                    .add(update);
            lastNumbers.put(update.partition(), update.number());
        }
    }

    /** Going on would leave bets out of statements that claim to be whole, so only an operator may choose to. */
    private static StoreException gap(int partition, long from, long to) {
        return new StoreException(("updates %d to %d of partition %d never reached history, and may have outlived the"
                        + " stream's retention; add them from the audit with backlay rebuild --history-table. Only if"
                        + " the audit lacks them too, go on without them for good: set number to %d in the history"
                        + " table's item whose owner is progress and whose key is %d")
                .formatted(from, to, partition, to, partition));
    }
}
