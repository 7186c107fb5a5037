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

    /** The frames from the one that holds the update after this number. */
    public List<Frame> framesAfter(long number) {
        int low = 0;
        for (int high = frames.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (frames.get(middle).last().number() > number) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return frames.subList(low, frames.size());
    }
}
