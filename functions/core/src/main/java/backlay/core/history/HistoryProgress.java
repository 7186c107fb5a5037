package backlay.core.history;

import backlay.protocol.log.UpdateRecord;

/** History has the rows of all of a partition's updates up to this one, which happened at this time. */
public record HistoryProgress(int partition, long number, long at) {
    public static HistoryProgress through(UpdateRecord update) {
        return new HistoryProgress(update.partition(), update.number(), update.at());
    }
}
