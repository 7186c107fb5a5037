package backlay.aws.deployment;

import static backlay.aws.deployment.Part.API;
import static backlay.aws.deployment.Part.AUDIT;
import static backlay.aws.deployment.Part.HISTORY;
import static backlay.aws.deployment.Part.INGEST;
import static backlay.aws.deployment.Part.MATCHER;
import static backlay.aws.deployment.Part.PUSH;

import java.util.Set;

/** Every environment variable that a deployed part reads, and which parts do. The stack sets exactly these. */
public enum Setting {
    /** Names the deployment. It is the dimension of every metric. */
    EXCHANGE(API, AUDIT, HISTORY, INGEST, MATCHER, PUSH),
    /** How many partitions the exchange has. If it is blank, one. */
    PARTITIONS(API, AUDIT, MATCHER),
    COMMAND_STREAM(API, AUDIT, INGEST, MATCHER),
    UPDATE_STREAM(AUDIT, MATCHER),
    SNAPSHOT_BUCKET(MATCHER),
    /** Where the matcher adds checkpoints. */
    AUDIT_BUCKET(MATCHER),
    HISTORY_TABLE(API, HISTORY, MATCHER),
    /** Holds what the feed last sent, and which alerts have been told. */
    WATERMARK_TABLE(INGEST, MATCHER),
    /** Holds the tickets and the subscriptions. */
    SOCKET_TABLE(API, PUSH),
    /** The WebSocket's address. If it is blank, the socket is beside the page. */
    SOCKET_URL(API),
    /** Where the WebSocket API takes posts to its connections. */
    CONNECTIONS_URL(PUSH),
    /** The page's address, for links. If it is blank, each caller is given the host that they called. */
    PUBLIC_URL(API),
    /** What the exchange calls itself. */
    DISPLAY_NAME(API, MATCHER),
    CURRENCY(API),
    /** The vendor to poll, or blank. */
    FEED(INGEST, MATCHER),
    /** Blank, or what replaces the vendor's scheme and host. */
    FEED_URL(INGEST),
    /** The name of the secret that holds the vendor's key. */
    FEED_KEY_SECRET(INGEST),
    /** Blank, or the name of the secret that holds the address to which alerts are posted. */
    WEBHOOK_SECRET(MATCHER),
    /** The exchange's own public address. */
    API_URL(INGEST),
    /** {@code redis://HOST:PORT}, or {@code rediss://} for TLS. */
    REDIS_URL(API, MATCHER),
    /** The ElastiCache user to sign in as, by IAM. Without it, the URL says all. */
    REDIS_IAM_USER(API, MATCHER),
    /** The replication group that an IAM token is signed for. */
    REDIS_CACHE_NAME(API, MATCHER),
    OPERATOR_KEY_HASH(API),
    RATE_LIMIT(API),
    /** What CloudFront sends to show that a request came through it. If it is blank, none is taken to have. */
    CLOUDFRONT_PASS(API),
    /** For each partition. If it is blank, as many as the matcher's heap has room for. */
    MAX_LIVE_ORDERS(MATCHER),
    SETTLE_DELAY_SECONDS(MATCHER),
    /** The zone whose midnight ends the day's orders. */
    TIME_ZONE(API, MATCHER),

    /** KCL's name for the matcher. Its {@link LeaseTable} has this name. */
    MATCHER_APPLICATION(MATCHER),
    /** {@code true} to read the commands by enhanced fan-out, {@code false} to poll. */
    FAN_OUT(MATCHER),
    /**
     * Blank, or the place that a halted matcher said was missing from its log, or several with commas between. With it, the operator accepts that any
     * records which expired after that place are lost, and the matcher goes on from the oldest that is left.
     */
    ACCEPT_HOLE_AFTER(MATCHER),

    /** Where the matcher answers its container's health check, on loopback. */
    HEALTH_PORT(MATCHER);

    @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
    private final Set<Part> readers;

    Setting(Part... readers) {
        this.readers = Set.of(readers);
    }

    public String variable() {
        return "BACKLAY_" + name();
    }

    public boolean isReadBy(Part part) {
        return readers.contains(part);
    }
}
