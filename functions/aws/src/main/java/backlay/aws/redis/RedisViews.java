package backlay.aws.redis;

import backlay.aws.deployment.AwsClients;
import backlay.aws.deployment.Environment;
import backlay.aws.deployment.Setting;
import backlay.core.rate.RateLimiter;
import backlay.core.view.Change;
import backlay.core.view.Query;
import backlay.core.view.Reading;
import backlay.core.view.Replies;
import backlay.core.view.ViewOffset;
import backlay.core.view.Views;
import backlay.engine.id.Partitions;
import backlay.protocol.store.StoreException;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.SslOptions;
import redis.clients.jedis.exceptions.JedisDataException;

/**
 * The views in Redis, on a single server or a cluster. A table is a sorted set of ids by rank, and a hash of their {@linkplain Encoding values}. No socket is opened until the
 * first call, so a Lambda can be snapshotted with one of these in hand.
 */
public final class RedisViews implements Views, AutoCloseable {
    private static final String POLICY = "maxmemory_policy:";

    /** Longer than a ready key lasts. */
    private static final Duration READY_KEY_WAIT = Duration.ofSeconds(4);

    private static final Duration READY_KEY_POLL = Duration.ofMillis(50);

    private final Connections connections;
    private final Ownership ownership;
    private final Replies replies;

    RedisViews(Connections connections) {
        this.connections = connections;
        this.ownership = new Ownership(connections);
        this.replies = new RedisReplies(connections);
    }

    /**
     * For {@code redis://[[USER]:PASSWORD@]HOST[:PORT][/DATABASE]}, or {@code rediss://} for TLS.
     *
     * @param exchange the exchange's id, with no spaces
     * @throws IllegalArgumentException if the URL is anything else
     */
    public static RedisViews connect(URI url, String exchange) {
        return new RedisViews(new Connections(RedisUrl.of(url), exchange));
    }

    /** As the other. Unlike {@code URI.create}, it keeps a malformed URL's password out of the message. */
    public static RedisViews connect(String url, String exchange) {
        return new RedisViews(new Connections(RedisUrl.parse(url), exchange));
    }

    /**
     * For a deployed part, which signs in by IAM if it is given a user. The views are made from the command stream, so
     * its name is the exchange's id.
     */
    public static RedisViews connect(Environment environment) {
        RedisUrl url = RedisUrl.parse(environment.text(Setting.REDIS_URL));
        Optional<String> user = environment.find(Setting.REDIS_IAM_USER);
        if (user.isEmpty()) {
            return new RedisViews(new Connections(url, environment.text(Setting.COMMAND_STREAM)));
        }
        if (!url.tls()) {
            throw new IllegalStateException(Setting.REDIS_URL.variable()
                    + " must start with rediss://, because an IAM token is sent only by TLS");
        }
        AwsClients aws = new AwsClients(environment);
        String cache = environment.text(Setting.REDIS_CACHE_NAME);
        IamTokens tokens = new IamTokens(user.get(), cache, aws.region(), aws.credentials(), Clock.systemUTC());
        return new RedisViews(
                new Connections(url, environment.text(Setting.COMMAND_STREAM), tokens, SslOptions.defaults()));
    }

    @Override
    public Reading read(List<? extends Query<?>> queries) {
        return Read.run(connections, queries);
    }

    @Override
    public Replies replies() {
        return replies;
    }

    @Override
    public Optional<ViewOffset> offset(int partition) {
        String key = connections.keys(partition).offset();
        return connections.call(redis -> Optional.ofNullable(redis.get(key))).flatMap(ownership::decode);
    }

    @Override
    public boolean commit(int partition, ViewOffset from, ViewOffset to, List<Change> changes) {
        return Batch.of(connections.exchange(), connections.keys(partition), changes)
                .runOn(connections, moving(partition, from, to));
    }

    @Override
    public Optional<Prepared> prepare(int partition, ViewOffset from, ViewOffset to, Supplier<List<Change>> changes) {
        Batch batch = Batch.of(connections.exchange(), connections.keys(partition), changes.get());
        Batch.Guard guard = moving(partition, from, to);
        return Optional.of(
                () -> CompletableFuture.supplyAsync(() -> batch.runOn(connections, guard), Connections.BACKGROUND));
    }

    @Override
    public boolean rebuild(int partition, ViewOffset to, Stream<Change> changes) {
        Keys keys = connections.keys(partition);
        Rebuild rebuild = Rebuild.begin(connections, keys);
        return rebuild.delete(keys.everyTable())
                && rebuild.write(changes.iterator())
                && rebuild.finish(ownership.encode(to));
    }

    @Override
    public boolean renewReady(int partition, ViewOffset at, Duration lifetime) {
        return Batch.renewingReady(connections.exchange(), connections.keys(partition), lifetime)
                .runOn(connections, moving(partition, at, at));
    }

    /**
     * Throws if the database is known to be another exchange's. A Redis that cannot be asked passes, since every read and
     * rebuild checks again.
     */
    public void refuseIfAnothers() {
        Optional<String> other;
        try {
            other = ownership.otherOwner();
        } catch (StoreException unreachable) {
            return;
        }
        if (other.isPresent()) {
            throw ownership.ownedBy(other.get());
        }
    }

    /**
     * Makes the database this exchange's, with empty views, for a process that will be its only matcher.
     *
     * @throws StoreException having changed nothing, if it is another exchange's, or if any matcher is at work on it.
     *     That may be one with the same id, on a copy of the data folder.
     */
    public void claim(Partitions partitions) {
        refuseIfAnothers();
        long deadline = System.nanoTime() + READY_KEY_WAIT.toNanos();
        while (countReady(partitions) > 0) {
            if (System.nanoTime() - deadline > 0) {
                throw ownership.inUse();
            }
            LockSupport.parkNanos(READY_KEY_POLL.toNanos());
        }
        clear(Partitions.HOME);
        for (int partition = Partitions.HOME + 1; partition < Partitions.MAX; partition++) {
            Keys keys = connections.keys(partition);
            // The last owner may have had more partitions.
            if (partitions.has(partition) || connections.call(redis -> redis.exists(keys.offset()))) {
                // The rest of a cluster goes with home, so that deleting one key hands it over.
                connections.call(redis -> redis.set(keys.owner(), connections.exchange()));
                clear(partition);
            }
        }
    }

    /**
     * Deletes a partition's views and its answers too, for when they may show what the log no longer has.
     *
     * @throws StoreException if they are another exchange's, or a matcher is rebuilding them
     */
    public void clear(int partition) {
        Keys keys = connections.keys(partition);
        Rebuild rebuild = Rebuild.begin(connections, keys);
        if (!(rebuild.delete(keys.everyTable()) && rebuild.delete(keys.everyReply()))) {
            throw ownership.inUse();
        }
    }

    /**
     * Whether some matcher is renewing each partition's ready key. Unlike a read, it counts a matcher of release 1, whose
     * views this version does not show: ECS stops that one only once its successor is healthy.
     */
    public boolean areAllServed(Partitions partitions) {
        return countReady(partitions) == partitions.count();
    }

    /** Rate limits that are kept beside these views, on the same connections. */
    public RateLimiter rateLimiter(InstantSource clock) {
        return new RedisRateLimiter(connections, clock);
    }

    /** The {@code maxmemory-policy} of each node that this user may ask. */
    public List<String> evictionPolicies() {
        return connections.callEachNode(RedisViews::memoryInfo).stream()
                .flatMap(String::lines)
                .filter(line -> line.startsWith(POLICY))
                .map(line -> line.substring(POLICY.length()))
                .toList();
    }

    /** Closes the connections that are not in use, as before a SnapStart checkpoint. The next call opens a new one. */
    public void dropConnections() {
        connections.dropIdle();
    }

    @Override
    public void close() {
        connections.close();
    }

    private static String memoryInfo(Jedis node) {
        try {
            return node.info("memory");
        } catch (JedisDataException refused) {
            return "";
        }
    }

    private long countReady(Partitions partitions) {
        return partitions.all().stream()
                .map(partition -> connections.keys(partition).ready())
                .filter(key -> connections.call(redis -> redis.exists(key)))
                .count();
    }

    private Batch.Guard moving(int partition, ViewOffset from, ViewOffset to) {
        String key = connections.keys(partition).offset();
        return new Batch.Guard(key, ownership.encode(from), key, ownership.encode(to), Duration.ZERO);
    }
}
