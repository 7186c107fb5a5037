package backlay.infra;

import static backlay.infra.AlarmCondition.atLeast;
import static backlay.infra.AlarmCondition.below;
import static backlay.infra.Signals.AVERAGE;
import static backlay.infra.Signals.MAXIMUM;
import static backlay.infra.Signals.SUM;

import backlay.aws.deployment.Metric;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import software.amazon.awscdk.Aws;
import software.amazon.awscdk.Stack;
import software.amazon.awscdk.services.cloudwatch.Alarm;
import software.amazon.awscdk.services.cloudwatch.IMetric;
import software.amazon.awscdk.services.cloudwatch.TreatMissingData;
import software.amazon.awscdk.services.cloudwatch.actions.SnsAction;
import software.amazon.awscdk.services.iam.PolicyStatement;
import software.amazon.awscdk.services.iam.ServicePrincipal;
import software.amazon.awscdk.services.sns.ITopic;
import software.amazon.awscdk.services.sns.Topic;
import software.amazon.awscdk.services.sns.subscriptions.EmailSubscription;
import software.constructs.Construct;

/** The alarms. Each has an entry of the same name in {@code docs/runbooks.md}. */
final class Alarms extends Construct {
    private static final double DAYS_A_MONTH = 30;

    /** An alarm that has its name, and is made once it is told when to go off. */
    private interface Named {
        void when(IMetric metric, AlarmCondition condition);
    }

    private final Options options;
    private final List<ITopic> topics = new ArrayList<>();
    private final List<Alarm> all = new ArrayList<>();

    Alarms(Stack stack, Options options, Signals signals) {
        super(stack, "Alarms");
        this.options = options;
        options.alarmEmail().ifPresent(address -> topics.add(mailingTo(address)));
        options.alarmTopic().ifPresent(arn -> topics.add(Topic.fromTopicArn(this, "GivenTopic", arn)));

        alarm("partition-halted", "A partition has halted, and takes no orders.")
                .when(signals.own(Metric.PARTITION_HALTED, MAXIMUM), atLeast(1).times(1, 5));
        // Silence sets this one off: a matcher that is not running reports nothing.
        alarm("not-ready", "A partition is not ready, or no matcher is running.")
                .when(signals.own(Metric.PARTITION_READY, AVERAGE), below(0.9).orSilent());
        alarm("matcher-lag", "A partition is 5 seconds or more behind the commands.")
                .when(signals.own(Metric.MATCHER_LAG, MAXIMUM), atLeast(5_000));
        alarm("snapshot-age", "A partition has had no snapshot for 3 hours.")
                .when(signals.own(Metric.SNAPSHOT_AGE, MAXIMUM), atLeast(3 * 60 * 60));
        alarm("stray-records", "Commands were put on the wrong shard, and not applied.")
                .when(signals.own(Metric.STRAY_RECORDS, SUM), atLeast(1).times(1, 5));
        alarm("api-errors", "Requests are being answered with 5xx.")
                .when(signals.gateway("5xx", SUM), atLeast(1).times(3, 5));
        alarm("history-lag", "History's iterator is a minute or more behind the updates.")
                .when(signals.historyLag(), atLeast(60_000));
        alarm("history-errors", "History is failing to record updates.")
                .when(signals.historyFailures(), atLeast(1).times(3, 5));
        // With a feed, silence sets this one off: a poller that is not called, or that dies, reports nothing.
        alarm("feed-failing", "The feed is failing, out of credits, or not being polled.")
                .when(
                        signals.own(Metric.FEED_TROUBLES, MAXIMUM),
                        atLeast(1).times(5, 5).orSilentIf(options.feed().isPresent()));
        alarm("stream-throttled", "A stream is refusing puts.").when(signals.throttledPuts(), atLeast(1));
        // Readers that share a shard collide now and then, and only try again.
        alarm("reads-throttled", "A stream is refusing a quarter or more of its reads.")
                .when(signals.throttledReads(), atLeast(0.25));
        alarm("over-budget", "The last day's requests cost more than a day's share of the budget.")
                .when(
                        signals.dailyRequestCost(),
                        atLeast(options.budget() / DAYS_A_MONTH).times(1, 1));
        watchRedis(signals);
        watchAlerts(signals);
        watchLiveUpdates(signals);
        watchTheAudit(signals);
    }

    List<Alarm> all() {
        return List.copyOf(all);
    }

    /** An alarm that is already on tells nobody, so one that waits for the list to empty would hide each new alert. */
    private void watchAlerts(Signals signals) {
        alarm("alert-raised", "The exchange has raised an alert.")
                .when(signals.own(Metric.ALERTS_RAISED, SUM), atLeast(1).times(1, 3));
        alarm("alerts-waiting", "Alerts have been listed for 15 minutes.")
                .when(signals.own(Metric.ALERTS_LISTED, MAXIMUM), atLeast(1).times(15, 15));
        alarm("webhook-failing", "The webhook is not taking alerts.")
                .when(signals.own(Metric.WEBHOOK_FAILURES, SUM), atLeast(1).times(3, 5));
    }

    private void watchLiveUpdates(Signals signals) {
        alarm("socket-errors", "The WebSocket's calls to api are failing.")
                .when(signals.socketGateway("ExecutionError"), atLeast(1).times(3, 5));
        alarm("push-lag", "Push is 15 seconds or more behind the updates.").when(signals.pushLag(), atLeast(15_000));
        alarm("push-errors", "Push is failing to read updates or to post them.")
                .when(signals.pushFailures(), atLeast(1).times(3, 5));
        alarm("push-dropping", "Sockets are missing many messages.")
                .when(signals.own(Metric.MESSAGES_DROPPED, SUM), atLeast(1_000));
    }

    /** The first two go off at one bad minute, because a single record that is left out is a hole in the audit. */
    private void watchTheAudit(Signals signals) {
        alarm("audit-refused", "Records were left out of the audit.")
                .when(signals.own(Metric.AUDIT_REFUSALS, SUM), atLeast(1).times(1, 5));
        alarm("audit-transform", "Firehose's calls to the audit's transform are failing.")
                .when(signals.auditSuccess("ExecuteProcessing.Success", "Transformed"), below(1).times(1, 5));
        alarm("audit-delivery", "Firehose is failing to write the audit to S3.")
                .when(signals.auditSuccess("DeliveryToS3.Success", "Delivered"), below(1).times(3, 15));
        alarm("audit-stale", "A record has waited 15 minutes in Firehose.").when(signals.auditAge(), atLeast(15 * 60));
        alarm("audit-lag", "Firehose is 15 minutes or more behind a stream.")
                .when(signals.auditHighest("KinesisMillisBehindLatest", "AuditLag"), atLeast(15 * 60_000));
    }

    /** Each shard has its own, since an alarm takes ten metrics at most, and the others would hide one's silence. */
    private void watchRedis(Signals signals) {
        for (String shard : signals.deployment().redis().shards()) {
            IMetric memory = signals.redis("DatabaseMemoryUsagePercentage", List.of(shard));
            // Silence sets this one off too, as it would otherwise be blind to a node with an unforeseen number.
            alarm("redis-memory" + shard, "redis-memory", "Redis is 80% full, or does not report.")
                    .when(memory, atLeast(80).orSilent());
        }
    }

    private Named alarm(String name, String meaning) {
        return alarm(name, name, meaning);
    }

    private Named alarm(String name, String runbook, String meaning) {
        return (metric, condition) -> add(name, meaning + " See docs/runbooks.md#" + runbook, metric, condition);
    }

    private void add(String name, String description, IMetric metric, AlarmCondition condition) {
        Alarm alarm = Alarm.Builder.create(this, name)
                .alarmName(options.nameOf(name))
                .alarmDescription(description)
                .metric(metric)
                .comparisonOperator(condition.comparison())
                .threshold(condition.threshold())
                .datapointsToAlarm(condition.breaches())
                .evaluationPeriods(condition.periods())
                .treatMissingData(
                        condition.silenceBreaches() ? TreatMissingData.BREACHING : TreatMissingData.NOT_BREACHING)
                .build();
        for (ITopic topic : topics) {
            alarm.addAlarmAction(new SnsAction(topic));
            alarm.addOkAction(new SnsAction(topic));
        }
        all.add(alarm);
    }

    /** It is not encrypted: CloudWatch cannot publish under AWS's own key for SNS, and an alarm holds no secret. */
    private Topic mailingTo(String address) {
        Topic topic = Topic.Builder.create(this, "Topic").enforceSsl(true).build();
        topic.addSubscription(new EmailSubscription(address));
        // Requiring TLS replaces the topic's default policy, which is what would have let the alarms in.
        topic.addToResourcePolicy(PolicyStatement.Builder.create()
                .principals(List.of(new ServicePrincipal("cloudwatch.amazonaws.com")))
                .actions(List.of("sns:Publish"))
                .resources(List.of(topic.getTopicArn()))
                .conditions(Map.of("StringEquals", Map.of("aws:SourceAccount", Aws.ACCOUNT_ID)))
                .build());
        return topic;
    }
}
