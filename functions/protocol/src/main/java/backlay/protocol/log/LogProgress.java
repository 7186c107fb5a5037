package backlay.protocol.log;

import org.jspecify.annotations.Nullable;

/**
 * How far a partition has got.
 *
 * @param last the place of the last record applied, if there has been one
 */
public record LogProgress(long records, @Nullable LogOffset last, long updates, RunningHash hash) {
    public static final LogProgress START = new LogProgress(0, null, 0, RunningHash.START);

    public boolean includes(LogOffset offset) {
        return last != null && offset.isAtOrBefore(last);
    }
}
