package backlay.infra;

import backlay.api.route.Identity;
import backlay.aws.deployment.Part;
import backlay.aws.kinesis.HashKeys;
import backlay.engine.command.Settings;
import backlay.engine.id.Partitions;
import backlay.feeds.FeedIds;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;

/** What an operator chooses. It is kept in a file, so that deploying again cannot undo a choice by forgetting it. */
public record Options(
        String name,
        String displayName,
        String currency,
        Optional<String> publicUrl,
        Optional<String> certificate,
        Partitions partitions,
        int shards,
        int tasks,
        TaskSize taskSize,
        String redisNodeType,
        int redisShards,
        boolean redisReplica,
        boolean fanOut,
        int rateLimit,
        int throttle,
        int budget,
        Optional<Integer> maxLiveOrders,
        int settleDelaySeconds,
        String timeZone,
        Optional<String> feed,
        Optional<String> feedUrl,
        Optional<WebhookOption> webhook,
        Optional<String> alarmEmail,
        Optional<String> alarmTopic,
        Optional<String> acceptHoleAfter) {
    /** Fits every name that is made from it. ElastiCache is the strictest: lower case, and no doubled hyphen. */
    private static final String NAME = "(?=.{1,24}$)[a-z][a-z0-9]*(-[a-z0-9]+)*";

    private static final String PUBLIC_URL =
            "https://(?=.{1,253}$)([a-z0-9]([a-z0-9-]*[a-z0-9])?\\.)+[a-z][a-z0-9-]*[a-z0-9]/?";

    /** CloudFront takes one from no other region. */
    private static final String CERTIFICATE = "arn:aws:acm:us-east-1:\\d{12}:certificate/[\\w-]{1,64}";

    /** Five times what one address may send. */
    private static final int THROTTLE = 5_000;

    /** An account's quota in the newer regions, which cannot be raised on request. No stage may have more than the quota. */
    private static final int LARGEST_BURST = 1_250;

    /** Two Firehoses each make up to five calls at once for a shard. Twice that, since a merge leaves two parents to finish. */
    private static final int AUDIT_CALLS_A_SHARD = 20;

    /** With a replica each, these are the 90 nodes that ElastiCache allows a cluster unless asked for more. */
    private static final int MOST_REDIS_SHARDS = 45;

    private static final String OFFSET = "shardId-\\d+/\\d+";

    /** Reads a properties file, or throws a {@link DeploymentException} that names all that is wrong with it. */
    public static Options read(Path file) {
        Properties properties = new Properties();
        try {
            // Windows editors start a file with a byte-order mark.
            properties.load(new StringReader(Files.readString(file).replaceFirst("^\\uFEFF", "")));
        } catch (CharacterCodingException e) {
            throw new DeploymentException("%s is not UTF-8 text: save it as UTF-8".formatted(file), e);
        } catch (IOException | IllegalArgumentException e) {
            throw new DeploymentException("cannot read the options in %s: %s".formatted(file, e), e);
        }
        Map<String, String> values = new TreeMap<>();
        properties.stringPropertyNames().forEach(key -> values.put(key, properties.getProperty(key)));
        return of(values);
    }

    static Options of(Map<String, String> values) {
        OptionReader in = new OptionReader(values);
        Options options = new Options(
                in.text("name", NAME, "up to 24 lower-case letters, digits and single hyphens, starting with a letter")
                        .orElse("backlay"),
                in.text("display-name", "\\P{Cc}{1,200}", "up to 200 characters, on one line")
                        .orElse(Identity.DEFAULT.name()),
                in.text("currency", "[A-Z]{3}", "three capital letters, such as EUR")
                        .orElse(Identity.DEFAULT.currency()),
                in.text("public-url", PUBLIC_URL, "https:// and a domain name in lower case, with no port or path")
                        .map(url -> url.replaceFirst("/$", "")),
                in.text("certificate", CERTIFICATE, "the ARN of an ACM certificate in us-east-1"),
                in.number("partitions", 1, Partitions.MAX).map(Partitions::new).orElse(Partitions.ONE),
                in.number("shards", 1, 500).orElse(1),
                in.number("tasks", 1, 500).orElse(1),
                in.choice("task-size", TaskSize.class).orElse(TaskSize.MICRO),
                in.text("redis-node-type", "cache\\.[a-z0-9]+\\.[a-z0-9]+", "a node type, such as cache.m7g.large")
                        .orElse("cache.t4g.micro"),
                in.number("redis-shards", 1, MOST_REDIS_SHARDS).orElse(1),
                in.flag("redis-replica"),
                in.flag("fan-out"),
                in.number("rate-limit", 0, 1_000_000).orElse(100),
                in.number("throttle", 1, 1_000_000).orElse(THROTTLE),
                in.number("budget", 1, 999_999_999).orElse(100),
                in.number("max-live-orders", 1, 999_999_999),
                in.number("settle-delay", 0, 999_999_999).orElse(Settings.DEFAULT.settleDelaySeconds()),
                in.zone("time-zone").orElse(Settings.DEFAULT.timeZone()),
                in.text("feed", FeedIds.ESPN + "|" + FeedIds.ODDS_API, FeedIds.ESPN + " or " + FeedIds.ODDS_API),
                in.text("feed-url", "https://[A-Za-z0-9.-]+(:\\d{1,5})?", "https:// and a host, with no path"),
                in.secret("webhook", WebhookOption::parse),
                in.text("alarm-email", "[^@\\s,;]+@[^@\\s,;]+\\.[^@\\s,;]+", "one e-mail address"),
                in.text("alarm-topic", "arn:aws[a-z-]*:sns:[a-z0-9-]+:\\d{12}:[\\w-]{1,256}", "an SNS topic's ARN"),
                in.text(
                        "accept-hole-after",
                        OFFSET + "( *, *" + OFFSET + ")*",
                        "the record that the halted matcher named, or several with commas between"));
        in.finish();
        if (options.certificate.isPresent() && options.publicUrl.isEmpty()) {
            throw new DeploymentException("certificate needs public-url too, which names the host that it is for");
        }
        options.checkScale();
        return options;
    }

    /** A shard has one matcher at a time, and needs none unless it carries a partition. */
    int mostTasks() {
        return Math.max(tasks, Math.min(shards, partitions.count()));
    }

    boolean redisIsCluster() {
        return redisShards > 1;
    }

    /** How many requests API Gateway takes at one instant. */
    public int burst() {
        return Math.min(throttle, LARGEST_BURST);
    }

    /** How many of the account's concurrent Lambda calls the stacks reserve. All of them are the audit's. */
    public int reservedConcurrency() {
        return AUDIT_CALLS_A_SHARD * shards;
    }

    private void checkScale() {
        int usefulShards = HashKeys.shardsToSeparate(partitions);
        if (shards > usefulShards) {
            throw new DeploymentException(
                    "shards must be at most %d while partitions is %d, not %d: a partition uses one shard, so more would stand idle"
                            .formatted(usefulShards, partitions.count(), shards));
        }
        if (redisShards > partitions.count()) {
            throw new DeploymentException(
                    "redis-shards must be at most partitions, which is %d, not %d: a partition uses one shard of Redis"
                            .formatted(partitions.count(), redisShards));
        }
        if (tasks > shards + 1) {
            throw new DeploymentException(
                    "tasks must be at most %d while shards is %d, not %d: that is one for each shard, and one to stand by"
                            .formatted(shards + 1, shards, tasks));
        }
    }

    /** The operator makes this secret, so that no template ever holds the vendor's key. */
    String feedKeySecret() {
        return nameOf("odds-api-key");
    }

    /** No stack owns this secret, so no template ever holds the webhook's address. */
    public String webhookSecret() {
        return nameOf("webhook");
    }

    String socketTable() {
        return nameOf("sockets");
    }

    /** The name of one of this exchange's resources. */
    public String nameOf(String resource) {
        return name + "-" + resource;
    }

    public String nameOf(Part part) {
        return nameOf(part.name().toLowerCase(Locale.ROOT));
    }
}
