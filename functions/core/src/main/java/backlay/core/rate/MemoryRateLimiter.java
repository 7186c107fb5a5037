package backlay.core.rate;

import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** Buckets in this process. A full one is not kept, so memory follows the recent callers. */
public final class MemoryRateLimiter implements RateLimiter {
    private static final long SWEEP_MILLIS = 5_000;

    /** A clock that is further behind a bucket than this was set back, which must not lock its caller out. */
    private static final long SET_BACK_MILLIS = 2_000;

    /** One token, less what rounding may have lost. */
    private static final double ONE = 0.999_999;

    private record Level(double tokens, long at, long fullAt) {
        boolean holdsAt(long now) {
            return now < fullAt && at - now <= SET_BACK_MILLIS;
        }
    }

    private final InstantSource clock;
    private final Map<String, Level> levels = new ConcurrentHashMap<>();
    private final AtomicLong sweptAt = new AtomicLong();

    public MemoryRateLimiter(InstantSource clock) {
        this.clock = clock;
    }

    @Override
    public List<Duration> tryTake(List<Bucket> buckets, long tokens) {
        return buckets.stream().map(bucket -> take(bucket, tokens, false)).toList();
    }

    @Override
    public void charge(List<Bucket> buckets, long tokens) {
        buckets.forEach(bucket -> take(bucket, tokens, true));
    }

    @Override
    public Duration tryTake(Bucket bucket, long tokens) {
        return take(bucket, tokens, false);
    }

    int bucketsKept() {
        return levels.size();
    }

    private Duration take(Bucket bucket, long tokens, boolean regardless) {
        long now = clock.millis();
        double perMilli = bucket.perSecond() / 1000;
        AtomicLong waitMillis = new AtomicLong();
        levels.compute(bucket.name(), (same, kept) -> {
            Level last = kept != null && kept.holdsAt(now) ? kept : new Level(bucket.burst(), now, now);
            long at = Math.max(now, last.at);
            double level = last.tokens + (at - last.at) * perMilli;
            if (level < ONE && !regardless) {
                waitMillis.set(perMilli == 0 ? last.fullAt - now : (long) Math.ceil((ONE - level) / perMilli));
                return last;
            }
            double missing = bucket.burst() - (level - tokens);
            long fillsIn = perMilli == 0 ? Bucket.FORGOTTEN_AFTER.toMillis() : (long) Math.ceil(missing / perMilli);
            return missing > 0 ? new Level(level - tokens, at, at + fillsIn) : null;
        });
        long lastSweep = sweptAt.get();
        if (Math.abs(now - lastSweep) > SWEEP_MILLIS && sweptAt.compareAndSet(lastSweep, now)) {
            levels.values().removeIf(level -> !level.holdsAt(now));
        }
        return Duration.ofMillis(waitMillis.get());
    }
}
