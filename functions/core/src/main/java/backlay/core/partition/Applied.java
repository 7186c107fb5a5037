package backlay.core.partition;

import backlay.core.view.ViewOffset;
import backlay.engine.request.RequestMemory;
import backlay.engine.update.Update;
import backlay.protocol.log.Frame;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.UpdateRecord;
import java.util.List;

/**
 * What came of one record.
 *
 * @param entry {@linkplain LogEntry#decoded decoded}, unless it held no command for this partition
 * @param updates those of all the frames, as they go to the update log
 * @param emitted one for each of those, as the engine gave it: an order still lists its earlier fills
 * @param answers to its own request, or to earlier ones that had waited for it
 * @param offset where the partition stood after it
 */
public record Applied(
        LogEntry entry,
        List<Frame> frames,
        List<UpdateRecord> updates,
        List<Update> emitted,
        List<RequestMemory.Answered> answers,
        ViewOffset offset) {
    public int frameBytes() {
        int bytes = 0;
        for (Frame frame : frames) {
            bytes += frame.bytes().length;
        }
        return bytes;
    }
}
