package backlay.core.view;

import backlay.protocol.log.LogProgress;
import backlay.protocol.store.StoredJson;

/**
 * How far a partition's views have got.
 *
 * @param format the version of the formats that they were written in
 * @param records the count of records applied
 * @param updates the count of updates that those gave
 * @param hash the top half of their running hash, by which two matchers know that they agree
 */
public record ViewOffset(int format, long records, long updates, long hash) {
    public static ViewOffset of(LogProgress progress) {
        return new ViewOffset(
                StoredJson.FORMAT,
                progress.records(),
                progress.updates(),
                progress.hash().high());
    }
}
