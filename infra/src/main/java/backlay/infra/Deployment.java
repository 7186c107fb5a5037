package backlay.infra;

import backlay.aws.deployment.CloudFrontPass;
import backlay.aws.deployment.Part;
import backlay.aws.deployment.Setting;
import java.util.Map;
import java.util.TreeMap;

/** What the exchange's programs are built from and run against, and so what each of them is told. */
record Deployment(
        Options options,
        Artifacts artifacts,
        String operatorKeyHash,
        DataStack data,
        Network network,
        RedisCache redis) {
    private static final int HEALTH_PORT = 8081;

    String nameOf(Part part) {
        return options.nameOf(part);
    }

    CloudFrontPass cloudFrontPass() {
        return CloudFrontPass.from(operatorKeyHash);
    }

    Map<String, String> environmentOf(Part part) {
        Map<String, String> environment = new TreeMap<>();
        // Or the SDK would call ACCOUNT.data-kinesis.REGION.amazonaws.com, which the VPC's endpoints may not serve.
        environment.put("AWS_ACCOUNT_ID_ENDPOINT_MODE", "disabled");
        for (Setting setting : Setting.values()) {
            if (setting.isReadBy(part)) {
                environment.put(setting.variable(), valueOf(setting, part));
            }
        }
        return environment;
    }

    /** It has no default, so a new setting does not compile until it is given a value. */
    private String valueOf(Setting setting, Part part) {
        return switch (setting) {
            case EXCHANGE -> options.name();
            case PARTITIONS -> String.valueOf(options.partitions().count());
            case COMMAND_STREAM -> data.commands.getStreamName();
            case UPDATE_STREAM -> data.updates.getStreamName();
            case SNAPSHOT_BUCKET -> data.snapshots.getBucketName();
            case AUDIT_BUCKET -> data.audit.getBucketName();
            case HISTORY_TABLE -> data.history.getTableName();
            case WATERMARK_TABLE -> data.watermarks.getTableName();
            case FEED -> options.feed().orElse("");
            case FEED_URL -> options.feedUrl().orElse("");
            case FEED_KEY_SECRET -> options.feedKeySecret();
            case WEBHOOK_SECRET -> options.webhook().isPresent() ? options.webhookSecret() : "";
            case SOCKET_TABLE -> options.socketTable();
            // The gateways and the distribution do not exist yet. Ingest, WebSockets and Website fill these in.
            case API_URL, SOCKET_URL, CONNECTIONS_URL, PUBLIC_URL -> "";
            case DISPLAY_NAME -> options.displayName();
            case CURRENCY -> options.currency();
            case REDIS_URL -> redis.url();
            case REDIS_IAM_USER -> redis.userOf(part);
            case REDIS_CACHE_NAME -> redis.name();
            case OPERATOR_KEY_HASH -> operatorKeyHash;
            case RATE_LIMIT -> String.valueOf(options.rateLimit());
            case CLOUDFRONT_PASS -> cloudFrontPass().text();
            case MAX_LIVE_ORDERS -> options.maxLiveOrders().map(String::valueOf).orElse("");
            case TIME_ZONE -> options.timeZone();
            case SETTLE_DELAY_SECONDS -> String.valueOf(options.settleDelaySeconds());
            case MATCHER_APPLICATION -> nameOf(Part.MATCHER);
            case FAN_OUT -> String.valueOf(options.fanOut());
            case ACCEPT_HOLE_AFTER -> options.acceptHoleAfter().orElse("");
            case HEALTH_PORT -> String.valueOf(HEALTH_PORT);
        };
    }
}
