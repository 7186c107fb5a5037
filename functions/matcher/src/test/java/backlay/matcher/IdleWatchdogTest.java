package backlay.matcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class IdleWatchdogTest {
    private final AtomicLong uptime = new AtomicLong();
    private final CompletableFuture<Throwable> halted = new CompletableFuture<>();
    private final IdleWatchdog watch = new IdleWatchdog(uptime::get, halted);

    @Test
    void aMatcherIsUnhealthyUntilKclHasStarted() {
        assertThat(watch.isHealthy()).isFalse();
    }

    @Test
    void oneThatIsIdleWhileNeededIsHealthyAtFirstThenUnhealthyAndThenHalts() {
        idleAt(600);
        idleAt(659);
        assertThat(watch.isHealthy()).isTrue();

        idleAt(660);
        assertThat(watch.isHealthy()).isFalse();
        idleAt(899);
        assertThat(halted).isNotDone();

        idleAt(900);
        assertThat(halted.getNow(null)).hasMessageContaining("no shard for 5 minutes");
    }

    @Test
    void theTimeStartsAgainOnceItIsOfUseOrNotNeeded() {
        idleAt(0);
        idleAt(299);
        watch.note(false);
        idleAt(330);

        assertThat(watch.isHealthy()).isTrue();
    }

    @Test
    void oneThatHasHaltedIsUnhealthy() {
        watch.note(false);
        halted.complete(new IllegalStateException("a test's"));

        assertThat(watch.isHealthy()).isFalse();
    }

    private void idleAt(int second) {
        uptime.set(second * 1_000L);
        watch.note(true);
    }
}
