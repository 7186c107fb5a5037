package backlay.protocol.log;

import java.util.List;

/**
 * Consecutive updates with one time and one request, which are usually all that one command gave. The same records always
 * give the same frames.
 *
 * @param updates at least one
 * @param bytes their encoding, which has no names in it
 */
@SuppressWarnings("ArrayRecordComponent") // Frames are compared by their updates.
public record Frame(List<UpdateRecord> updates, byte[] bytes) {
    public UpdateRecord first() {
        return updates.get(0);
    }

    public UpdateRecord last() {
        return updates.get(updates.size() - 1);
    }
}
