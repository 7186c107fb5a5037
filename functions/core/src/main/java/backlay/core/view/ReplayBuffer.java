package backlay.core.view;

import java.time.Duration;

/** The limits of the replay buffers, each of which has the newest messages of one channel in one partition. */
public final class ReplayBuffer {
    /** What all of an exchange's buffers may weigh. The cap is for Redis, whose size the matcher's heap says nothing of. */
    public static final long BUDGET_BYTES = Math.min(Runtime.getRuntime().maxMemory() / 16, 64L << 20);

    /** What a buffer weighs beyond its messages. It covers both the heap's costs and Redis's. */
    public static final int OVERHEAD_BYTES = 1024;

    public static final int MAX_MESSAGES = 1_000;

    /** For so long after its last message, a buffer is trimmed only if it is the largest. */
    public static final Duration RECENT = Duration.ofMinutes(10);

    private ReplayBuffer() {}
}
