package backlay.emulator;

import backlay.emulator.EventSourceMapping.Outcome;
import backlay.protocol.store.StoreException;
import backlay.server.Worker;
import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps an {@link EventSourceMapping} going. */
final class Poller implements Worker.Job {
    private static final Logger LOG = LoggerFactory.getLogger(Poller.class);

    /** A shard allows five reads a second. */
    private static final Duration PAUSE = Duration.ofMillis(250);

    private static final Duration PAUSE_AFTER_FAILURE = Duration.ofSeconds(2);

    private final EventSourceMapping mapping;
    private boolean unreadable;

    Poller(EventSourceMapping mapping) {
        this.mapping = mapping;
    }

    @Override
    public Duration step() {
        return poll() == Outcome.REFUSED ? PAUSE_AFTER_FAILURE : PAUSE;
    }

    /** Delivers what is left, unless that fails: the next run will send it again. */
    @Override
    public void finish() {
        Outcome outcome;
        do {
            outcome = poll();
        } while (outcome == Outcome.MOVED_ON);
    }

    private Outcome poll() {
        try {
            Outcome outcome = mapping.poll();
            unreadable = false;
            return outcome;
        } catch (StoreException e) {
            if (!unreadable) {
                LOG.warn("The Lambda {} is held up, and will keep trying: {}", mapping.function(), e.getMessage());
            }
            unreadable = true;
            return Outcome.REFUSED;
        }
    }
}
