package backlay.cli.rebuild;

import backlay.core.history.History;
import backlay.core.history.HistoryProgress;
import backlay.core.history.HistoryWriter;
import backlay.core.partition.Applied;
import backlay.protocol.log.UpdateRecord;
import backlay.server.terminal.CommandFailure;
import java.util.ArrayList;
import java.util.List;

/** Adds one partition's replayed updates to a history, from where that has got to. So it can be killed, and run again. */
final class HistoryFiller {
    private static final int UPDATES_A_WRITE = 10_000;

    private final HistoryWriter writer;
    private final HistoryProgress start;
    private final long end;
    private final List<UpdateRecord> waiting = new ArrayList<>();
    private long added;

    /** It adds none past the one numbered {@code end}. */
    HistoryFiller(History history, int partition, long end) {
        this.end = end;
        writer = new HistoryWriter(history);
        start = history.progress(partition).orElse(new HistoryProgress(partition, 0, 0));
        if (start.number() > end) {
            throw new CommandFailure(
                    "history has %d updates of partition %d, and the audit only %d: it is ahead of this audit, or another exchange's"
                            .formatted(start.number(), partition, end));
        }
    }

    void add(Applied record) {
        for (UpdateRecord update : record.updates()) {
            if (update.number() == start.number() && update.at() != start.at()) {
                throw new CommandFailure(
                        "history's update %d of partition %d is not the audit's, so it is another exchange's history"
                                .formatted(update.number(), update.partition()));
            }
            if (update.number() > start.number() && update.number() <= end) {
                waiting.add(update);
            }
        }
        if (waiting.size() >= UPDATES_A_WRITE) {
            flush();
        }
    }

    /** Returns how many updates have been added in all. */
    long flush() {
        writer.record(List.copyOf(waiting));
        added += waiting.size();
        waiting.clear();
        return added;
    }
}
