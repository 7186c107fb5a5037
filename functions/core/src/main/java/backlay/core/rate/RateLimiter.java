package backlay.core.rate;

import java.time.Duration;
import java.util.List;

/**
 * Token buckets. One that has a token gives any number, and goes into debt for the rest, so no request is too heavy ever
 * to pass. It is thread-safe, and throws nothing: a limiter that cannot count must not be why a request fails.
 */
public interface RateLimiter {
    /**
     * Takes tokens from each bucket that has at least one. Taking none only asks.
     *
     * @return for each, zero if it had one, and otherwise how long it will be until it has
     */
    List<Duration> tryTake(List<Bucket> buckets, long tokens);

    /** Takes tokens from each bucket, whatever it has. A negative number gives them back. */
    void charge(List<Bucket> buckets, long tokens);

    default Duration tryTake(Bucket bucket, long tokens) {
        return tryTake(List.of(bucket), tokens).get(0);
    }

    default void charge(Bucket bucket, long tokens) {
        charge(List.of(bucket), tokens);
    }

    /** Takes one token, and says whether there was one. */
    default boolean allows(Bucket bucket) {
        return tryTake(bucket, 1).isZero();
    }
}
