package backlay.infra;

import backlay.aws.deployment.Metric;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import software.amazon.awscdk.Duration;
import software.amazon.awscdk.services.cloudwatch.IMetric;
import software.amazon.awscdk.services.cloudwatch.MathExpression;
import software.amazon.awscdk.services.cloudwatch.Unit;

/** What there is to watch, for the alarms and the dashboard alike. */
record Signals(
        Deployment deployment,
        MatcherService matcher,
        PublicApi api,
        HistoryRecorder history,
        WebSockets sockets,
        PushLambda push) {
    static final String SUM = "Sum";
    static final String MAXIMUM = "Maximum";
    static final String AVERAGE = "Average";

    /**
     * For a million of each: HTTP requests are $1, and $0.35 of logs; a socket's messages $1; calls of {@code api} $0.20;
     * and its milliseconds $0.023, which is 1,769 MB on ARM.
     */
    private static final String REQUEST_DOLLARS =
            "(1.35 * FILL(requests, 0) + FILL(messages, 0) + 0.2 * FILL(calls, 0) + 0.023 * FILL(millis, 0)) / 1000000";

    IMetric own(Metric metric, String statistic) {
        Map<String, String> dimensions =
                Map.of(Metric.DIMENSION, deployment.options().name());
        // With its unit named, a threshold cannot be held against values in another.
        return builder(Metric.NAMESPACE, metric.metricName(), statistic, dimensions)
                .unit(Unit.valueOf(metric.unit().name()))
                .build();
    }

    IMetric gateway(String name, String statistic) {
        return metric("AWS/ApiGateway", name, statistic, Map.of("ApiId", api.gateway.getApiId()));
    }

    IMetric socketGateway(String name) {
        return metric("AWS/ApiGateway", name, SUM, Map.of("ApiId", sockets.gateway.getApiId()));
    }

    IMetric lambda(Lambda lambda, String name, String statistic) {
        return metric("AWS/Lambda", name, statistic, Map.of("FunctionName", lambda.function.getFunctionName()));
    }

    IMetric task(String name) {
        var service = matcher.service;
        Map<String, String> dimensions =
                Map.of("ClusterName", service.getCluster().getClusterName(), "ServiceName", service.getServiceName());
        return metric("AWS/ECS", name, MAXIMUM, dimensions);
    }

    IMetric historyLag() {
        return lambda(history.lambda, "IteratorAge", MAXIMUM);
    }

    /** Failures that {@code history} reported, and those that it did not live to report. */
    IMetric historyFailures() {
        return combined(
                "SUM",
                "HistoryFailures",
                List.of(own(Metric.HISTORY_FAILURES, SUM), lambda(history.lambda, "Errors", SUM)));
    }

    IMetric pushLag() {
        return lambda(push.lambda, "IteratorAge", MAXIMUM);
    }

    IMetric pushFailures() {
        return combined(
                "SUM", "PushFailures", List.of(own(Metric.PUSH_FAILURES, SUM), lambda(push.lambda, "Errors", SUM)));
    }

    IMetric throttledPuts() {
        return combined("SUM", "ThrottledPuts", streams("WriteProvisionedThroughputExceeded", SUM));
    }

    /** The higher of the two streams' shares of reads that were refused. */
    IMetric throttledReads() {
        return combined("MAX", "ThrottledReads", streams("ReadProvisionedThroughputExceeded", AVERAGE));
    }

    /** In dollars, what a day's requests cost in the two gateways and in {@code api}, at us-east-1's list prices. */
    IMetric dailyRequestCost() {
        Map<String, String> http = Map.of("ApiId", api.gateway.getApiId());
        Map<String, String> socket = Map.of("ApiId", sockets.gateway.getApiId());
        Map<String, String> function = Map.of("FunctionName", api.lambda.function.getFunctionName());
        Map<String, IMetric> counts = new TreeMap<>();
        counts.put("requests", dailySum("AWS/ApiGateway", "Count", http));
        counts.put("messages", dailySum("AWS/ApiGateway", "MessageCount", socket));
        counts.put("calls", dailySum("AWS/Lambda", "Invocations", function));
        counts.put("millis", dailySum("AWS/Lambda", "Duration", function));
        return math("DailyRequestCost", REQUEST_DOLLARS, counts, Duration.days(1));
    }

    private static IMetric dailySum(String namespace, String name, Map<String, String> dimensions) {
        return builder(namespace, name, SUM, dimensions)
                .period(Duration.days(1))
                .build();
    }

    private List<IMetric> streams(String name, String statistic) {
        return ofEachStream("AWS/Kinesis", "StreamName", name, statistic);
    }

    /** The higher of the two Firehoses' highest values. */
    IMetric auditHighest(String name, String label) {
        return combined("MAX", label, firehoses(name, MAXIMUM));
    }

    /** For a metric that counts attempts as 1 or 0: the lower of the two Firehoses' shares of successes. */
    IMetric auditSuccess(String name, String label) {
        return combined("MIN", label, firehoses(name, AVERAGE));
    }

    IMetric auditAge() {
        return auditHighest("DeliveryToS3.DataFreshness", "AuditAge");
    }

    /** Each Firehose has its stream's name. */
    private List<IMetric> firehoses(String name, String statistic) {
        return ofEachStream("AWS/Firehose", "DeliveryStreamName", name, statistic);
    }

    private List<IMetric> ofEachStream(String namespace, String dimension, String name, String statistic) {
        return Stream.of(deployment.data().commands, deployment.data().updates)
                .map(stream -> metric(namespace, name, statistic, Map.of(dimension, stream.getStreamName())))
                .toList();
    }

    /** The highest among all the nodes. */
    IMetric redis(String name) {
        return redis(name, deployment.redis().shards());
    }

    /** The highest among these shards' nodes, since any may be a primary. */
    IMetric redis(String name, List<String> shards) {
        List<IMetric> nodes = shards.stream()
                .flatMap(shard -> deployment.redis().nodesOf(shard).stream())
                .map(node -> metric("AWS/ElastiCache", name, MAXIMUM, Map.of("CacheClusterId", node)))
                .toList();
        return combined("MAX", name, nodes);
    }

    private static IMetric combined(String function, String label, List<IMetric> metrics) {
        Map<String, IMetric> byId = new TreeMap<>();
        metrics.forEach(metric -> byId.put(label.toLowerCase(Locale.ROOT) + byId.size(), metric));
        String expression = "%s([%s])".formatted(function, String.join(", ", byId.keySet()));
        return math(label, expression, byId, Duration.minutes(1));
    }

    private static IMetric math(String label, String expression, Map<String, IMetric> byId, Duration period) {
        return MathExpression.Builder.create()
                .expression(expression)
                .usingMetrics(byId)
                .label(label)
                .period(period)
                .build();
    }

    private static IMetric metric(String namespace, String name, String statistic, Map<String, String> dimensions) {
        return builder(namespace, name, statistic, dimensions).build();
    }

    private static software.amazon.awscdk.services.cloudwatch.Metric.Builder builder(
            String namespace, String name, String statistic, Map<String, String> dimensions) {
        return software.amazon.awscdk.services.cloudwatch.Metric.Builder.create()
                .namespace(namespace)
                .metricName(name)
                .statistic(statistic)
                .dimensionsMap(dimensions)
                .period(Duration.minutes(1));
    }
}
