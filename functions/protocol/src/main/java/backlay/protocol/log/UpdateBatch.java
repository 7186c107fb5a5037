package backlay.protocol.log;

import java.util.List;

/**
 * Consecutive frames of one partition.
 *
 * @param frames at least one
 */
public record UpdateBatch(List<Frame> frames) {
    public int partition() {
        return frames.get(0).first().partition();
    }

    public long firstNumber() {
        return frames.get(0).first().number();
    }

    public long lastNumber() {
        return frames.get(frames.size() - 1).last().number();
    }
}
