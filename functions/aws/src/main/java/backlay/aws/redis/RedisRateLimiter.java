package backlay.aws.redis;

import backlay.core.rate.Bucket;
import backlay.core.rate.MemoryRateLimiter;
import backlay.core.rate.RateLimiter;
import backlay.protocol.store.StoreException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Buckets that every copy of the API shares. While Redis cannot count, each copy counts for itself. */
final class RedisRateLimiter implements RateLimiter {
    /** So that requests do not each wait out a Redis that has just failed. */
    private static final Duration REST_AFTER_FAILURE = Duration.ofSeconds(5);

    private static final Logger LOG = LoggerFactory.getLogger(RedisRateLimiter.class);

    private final Connections connections;
    private final InstantSource clock;
    private final RateLimiter alone;
    private volatile long failedAt;

    RedisRateLimiter(Connections connections, InstantSource clock) {
        this.connections = connections;
        this.clock = clock;
        this.alone = new MemoryRateLimiter(clock);
    }

    @Override
    public List<Duration> tryTake(List<Bucket> buckets, long tokens) {
        return takeShared(buckets, tokens, false).orElseGet(() -> alone.tryTake(buckets, tokens));
    }

    @Override
    public void charge(List<Bucket> buckets, long tokens) {
        if (takeShared(buckets, tokens, true).isEmpty()) {
            alone.charge(buckets, tokens);
        }
    }

    /** Empty if Redis cannot count. If a reply is lost the script runs twice, which counts the tokens twice. */
    private Optional<List<Duration>> takeShared(List<Bucket> buckets, long tokens, boolean regardless) {
        long now = clock.millis();
        if (buckets.isEmpty() || Math.abs(now - failedAt) < REST_AFTER_FAILURE.toMillis()) {
            return Optional.empty();
        }
        List<Number> shared = List.of(now, tokens, regardless ? 1 : 0, Bucket.FORGOTTEN_AFTER.toMillis());
        try {
            return Optional.of(take(buckets, shared));
        } catch (StoreException e) {
            failedAt = clock.millis();
            LOG.warn("Rates are counted in this process alone for now: {}", e.getMessage());
            return Optional.empty();
        }
    }

    /** No bucket depends on another, so they need no hash tag, and are spread over all of a cluster's nodes. */
    private List<Duration> take(List<Bucket> buckets, List<Number> shared) {
        List<List<Integer>> groups = connections.bySlot(
                IntStream.range(0, buckets.size()).boxed().toList(), index -> keyOf(buckets.get(index)));
        List<ScriptCalls.Call> calls = groups.stream()
                .map(group -> call(group.stream().map(buckets::get).toList(), shared))
                .toList();
        List<Object> replies = ScriptCalls.run(connections, LuaScript.TAKE_TOKEN, calls);
        Duration[] waits = new Duration[buckets.size()];
        for (int group = 0; group < groups.size(); group++) {
            Iterator<?> millis = ((List<?>) replies.get(group)).iterator();
            groups.get(group).forEach(index -> waits[index] = Duration.ofMillis((Long) millis.next()));
        }
        return List.of(waits);
    }

    private ScriptCalls.Call call(List<Bucket> buckets, List<Number> shared) {
        Stream<Number> own = buckets.stream().flatMap(bucket -> Stream.of(bucket.perSecond(), bucket.burst()));
        return new ScriptCalls.Call(
                buckets.stream().map(this::keyOf).toList(),
                Stream.concat(shared.stream(), own).toList());
    }

    private String keyOf(Bucket bucket) {
        return Keys.rate(connections.exchange(), bucket.name());
    }
}
