package backlay.cli.rebuild;

import backlay.audit.ParsedLine;
import backlay.audit.verify.Audited;
import backlay.audit.verify.Distinct;
import backlay.cli.verify.Verification;
import backlay.core.history.History;
import backlay.core.history.HistoryProgress;
import backlay.core.history.HistoryWriter;
import backlay.core.partition.Applied;
import backlay.core.partition.Applier;
import backlay.protocol.log.UpdateRecord;
import backlay.server.terminal.CommandFailure;
import java.io.IOException;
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

    /**
     * Verifies an audit, and adds what history lacks of its updates. It goes no further than those, as history may never be
     * ahead of the update log. Each partition goes to its own end: its updates happened, wherever the others' audits stop.
     *
     * @return how many updates were added
     */
    static long fill(History history, Verification audit) throws IOException {
        List<HistoryFiller> fillers = audit.run().stream()
                .map(found -> new HistoryFiller(history, found.partition(), found.lastUpdate()))
                .toList();
        List<Distinct> partitions = audit.commandsAgain(fillers.size());
        long added = 0;
        for (int partition = 0; partition < fillers.size(); partition++) {
            Applier applier = Applier.fromStart(partition);
            Distinct commands = partitions.get(partition);
            for (Audited next = commands.peek(); next != null; commands.advance(), next = commands.peek()) {
                fillers.get(partition)
                        .add(applier.apply(ParsedLine.of(next.line()).command()));
            }
            added += fillers.get(partition).flush();
        }
        return added;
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
