package backlay.infra;

import static backlay.infra.Signals.AVERAGE;
import static backlay.infra.Signals.MAXIMUM;
import static backlay.infra.Signals.SUM;

import backlay.aws.deployment.Metric;
import java.util.List;
import software.amazon.awscdk.Aws;
import software.amazon.awscdk.Stack;
import software.amazon.awscdk.services.cloudwatch.AlarmStatusWidget;
import software.amazon.awscdk.services.cloudwatch.Dashboard;
import software.amazon.awscdk.services.cloudwatch.GraphWidget;
import software.amazon.awscdk.services.cloudwatch.IMetric;
import software.constructs.Construct;

/** The dashboard: the alarms, then a row each for the API, live updates, the matcher, the stores, the audit, and reads and cost. */
final class Overview extends Construct {
    private static final int FULL_WIDTH = 24;

    Overview(Stack stack, Options options, Signals signals, Alarms alarms) {
        super(stack, "Overview");
        Lambda api = signals.api().lambda;
        // Dashboards belong to the account, not to a region.
        Dashboard dashboard = Dashboard.Builder.create(this, "Dashboard")
                .dashboardName(options.nameOf(Aws.REGION))
                .build();
        dashboard.addWidgets(AlarmStatusWidget.Builder.create()
                .title("Alarms")
                .alarms(alarms.all())
                .width(FULL_WIDTH)
                .build());
        dashboard.addWidgets(
                graph(
                        "Requests",
                        signals.gateway("Count", SUM),
                        signals.gateway("4xx", SUM),
                        signals.gateway("5xx", SUM)),
                graph(
                        "Latency, ms",
                        signals.gateway("Latency", "p50"),
                        signals.gateway("Latency", "p99"),
                        signals.own(Metric.API_LATENCY, "p99")),
                graph("api: failures", signals.lambda(api, "Errors", SUM), signals.lambda(api, "Throttles", SUM)),
                graph("api: running at once", signals.lambda(api, "ConcurrentExecutions", MAXIMUM)));
        dashboard.addWidgets(
                graph(
                        "Sockets",
                        signals.socketGateway("ConnectCount"),
                        signals.socketGateway("ClientError"),
                        signals.socketGateway("ExecutionError")),
                graph("Messages", signals.own(Metric.MESSAGES_PUSHED, SUM), signals.own(Metric.MESSAGES_DROPPED, SUM)),
                graph("push: lag, ms", signals.pushLag()),
                graph("push: failures", signals.pushFailures()));
        dashboard.addWidgets(
                graph("Records", signals.own(Metric.RECORDS_APPLIED, SUM), signals.own(Metric.STRAY_RECORDS, SUM)),
                graph("Lag, ms", signals.own(Metric.MATCHER_LAG, MAXIMUM), signals.historyLag()),
                graph(
                        "Ready and halted",
                        signals.own(Metric.PARTITION_READY, AVERAGE),
                        signals.own(Metric.PARTITION_HALTED, MAXIMUM)),
                graph("Matcher, %", signals.task("CPUUtilization"), signals.task("MemoryUtilization")));
        dashboard.addWidgets(
                graph(
                        "Redis, %",
                        signals.redis("DatabaseMemoryUsagePercentage"), signals.redis("EngineCPUUtilization")),
                graph("Throttled puts", signals.throttledPuts()),
                graph("Snapshot age, s", signals.own(Metric.SNAPSHOT_AGE, MAXIMUM)),
                graph("history: failures", signals.historyFailures()));
        dashboard.addWidgets(
                graph("Audit: oldest record waiting, s", signals.auditAge()),
                graph("Audit: records refused", signals.own(Metric.AUDIT_REFUSALS, SUM)),
                graph("Feed: troubles", signals.own(Metric.FEED_TROUBLES, MAXIMUM)),
                graph(
                        "Alerts",
                        signals.own(Metric.ALERTS_LISTED, MAXIMUM),
                        signals.own(Metric.ALERTS_RAISED, SUM),
                        signals.own(Metric.WEBHOOK_FAILURES, SUM)));
        dashboard.addWidgets(
                graph("Throttled reads, share", signals.throttledReads()),
                graph("Requests: dollars a day", signals.dailyRequestCost()));
    }

    private static GraphWidget graph(String title, IMetric... metrics) {
        return GraphWidget.Builder.create()
                .title(title)
                .left(List.of(metrics))
                .width(FULL_WIDTH / 4)
                .build();
    }
}
