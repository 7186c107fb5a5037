package backlay.aws.redis;

import backlay.protocol.store.StoreException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.pool2.impl.GenericObjectPoolConfig;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.ClientSetInfoConfig;
import redis.clients.jedis.Connection;
import redis.clients.jedis.DefaultJedisClientConfig;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.JedisClientConfig;
import redis.clients.jedis.RedisCredentials;
import redis.clients.jedis.SslOptions;
import redis.clients.jedis.UnifiedJedis;
import redis.clients.jedis.exceptions.JedisClusterOperationException;
import redis.clients.jedis.exceptions.JedisConnectionException;
import redis.clients.jedis.exceptions.JedisException;
import redis.clients.jedis.providers.PooledConnectionProvider;
import redis.clients.jedis.util.Pool;

/**
 * Pools that connect on first use and have no thread. A connection can die unseen: while a Lambda is frozen, in a
 * failover, or when ElastiCache ends an IAM sign-in after twelve hours. So a call that meets a dead one is made once
 * more, on a new one. So is a call whose hash slot has moved to another node.
 */
final class Connections implements AutoCloseable {
    /** For calls that their caller does not wait for. */
    static final Executor BACKGROUND = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "redis");
        thread.setDaemon(true);
        return thread;
    });

    private static final Duration TIMEOUT = Duration.ofSeconds(2);
    private static final int UNLIMITED = -1;

    private final RedisUrl url;
    private final String exchange;
    private final JedisClientConfig config;
    private final GenericObjectPoolConfig<Connection> limits = new GenericObjectPoolConfig<>();
    private final PooledConnectionProvider seed;
    private volatile @Nullable Topology topology;

    Connections(RedisUrl url, String exchange) {
        this(url, exchange, url::credentials, SslOptions.defaults());
    }

    Connections(RedisUrl url, String exchange, Supplier<RedisCredentials> credentials, SslOptions tls) {
        this.url = url;
        this.exchange = exchange;
        DefaultJedisClientConfig.Builder client = DefaultJedisClientConfig.builder()
                .resp2()
                .timeoutMillis((int) TIMEOUT.toMillis())
                // Otherwise a blocking read would wait for ever on a node that has vanished.
                .blockingSocketTimeoutMillis((int) TIMEOUT.toMillis())
                .database(url.database())
                .credentialsProvider(credentials)
                .clientSetInfoConfig(ClientSetInfoConfig.DISABLED);
        if (url.tls()) {
            client.sslOptions(tls);
        }
        config = client.build();
        // The callers' threads bound a pool. With a limit of its own, the matcher would queue behind its readers.
        limits.setMaxTotal(UNLIMITED);
        limits.setMaxIdle(UNLIMITED);
        limits.setJmxEnabled(false);
        seed = new PooledConnectionProvider(url.server(), config, limits);
    }

    RedisUrl url() {
        return url;
    }

    /** The id of the exchange that is calling. */
    String exchange() {
        return exchange;
    }

    /** The first use asks the server, and the answer is kept for good. */
    Topology topology() {
        Topology known = topology;
        return known != null ? known : attempt(this::discover, this::discover);
    }

    boolean isCluster() {
        return topology() instanceof Topology.Cluster;
    }

    Keys keys(int partition) {
        return new Keys(partition, isCluster());
    }

    /** Splits things into the groups whose keys one script may use. On a single server that is one group. */
    <T> List<List<T>> bySlot(List<? extends T> things, Function<T, String> keyOf) {
        Topology known = topology();
        Map<Integer, List<T>> groups = new HashMap<>();
        for (T thing : things) {
            groups.computeIfAbsent(known.slotOf(keyOf.apply(thing)), slot -> new ArrayList<>())
                    .add(thing);
        }
        return List.copyOf(groups.values());
    }

    /** For work that is safe to do twice. */
    <T> T call(Function<UnifiedJedis, T> work) {
        return call(work, work);
    }

    /** Does {@code first}, or {@code again} if the connection failed. By then {@code first} may have been done. */
    <T> T call(Function<UnifiedJedis, T> first, Function<UnifiedJedis, T> again) {
        UnifiedJedis client = topology().client();
        return attempt(() -> first.apply(client), () -> again.apply(client));
    }

    /** For a question about a node itself. */
    <T> List<T> callEachNode(Function<Jedis, T> work) {
        List<T> answers = new ArrayList<>();
        for (Pool<Connection> pool : topology().pools()) {
            Supplier<T> ask = () -> {
                try (Connection connection = pool.getResource()) {
                    return work.apply(new Jedis(connection));
                }
            };
            answers.add(attempt(ask, ask));
        }
        return answers;
    }

    void dropIdle() {
        Topology known = topology;
        if (known != null) {
            known.pools().forEach(Pool::clear);
        }
    }

    @Override
    public synchronized void close() {
        seed.close();
        Topology known = topology;
        if (known != null) {
            known.close();
        }
    }

    /** It asks with no lock held, or callers would queue to wait out a server that does not answer. */
    private Topology discover() {
        Topology found = Topology.discover(seed, url.server(), config, limits);
        synchronized (this) {
            Topology kept = Objects.requireNonNullElse(topology, found);
            topology = kept;
            if (!kept.equals(found) || seed.getPool().isClosed()) {
                found.close();
            }
            return kept;
        }
    }

    private <T> T attempt(Supplier<T> first, Supplier<T> again) {
        try {
            return first.get();
        } catch (JedisException e) {
            if (!needsNewConnection(e)) {
                throw failure(e);
            }
        }
        dropIdle();
        try {
            return again.get();
        } catch (JedisException e) {
            throw failure(e);
        }
    }

    /** After a failover the old primary may still answer, as a replica, while its name leads to the new one. */
    private static boolean needsNewConnection(JedisException e) {
        return e instanceof JedisConnectionException
                || e instanceof JedisClusterOperationException
                || String.valueOf(e.getMessage()).startsWith("READONLY");
    }

    private StoreException failure(JedisException e) {
        Throwable reason = e;
        boolean unreachable = e instanceof JedisConnectionException;
        // Jedis keeps the reason why each node, or each of a host's addresses, failed as a suppressed exception.
        while (reason.getCause() != null || reason.getSuppressed().length > 0) {
            reason = reason.getCause() != null ? reason.getCause() : reason.getSuppressed()[0];
            unreachable |= reason instanceof JedisConnectionException;
        }
        String verdict = unreachable ? "cannot be reached" : "cannot be used";
        return new StoreException("Redis at %s %s: %s".formatted(url, verdict, reason.getMessage()), e);
    }
}
