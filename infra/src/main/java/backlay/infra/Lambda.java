package backlay.infra;

import static java.util.Objects.requireNonNull;

import backlay.aws.deployment.Part;
import backlay.aws.deployment.ScheduledEvent;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import software.amazon.awscdk.Annotations;
import software.amazon.awscdk.Duration;
import software.amazon.awscdk.services.events.Rule;
import software.amazon.awscdk.services.events.RuleTargetInput;
import software.amazon.awscdk.services.events.Schedule;
import software.amazon.awscdk.services.events.targets.LambdaFunction;
import software.amazon.awscdk.services.iam.Effect;
import software.amazon.awscdk.services.iam.PolicyStatement;
import software.amazon.awscdk.services.iam.Role;
import software.amazon.awscdk.services.iam.ServicePrincipal;
import software.amazon.awscdk.services.kinesis.CfnStreamConsumer;
import software.amazon.awscdk.services.kinesis.IStream;
import software.amazon.awscdk.services.lambda.Alias;
import software.amazon.awscdk.services.lambda.Architecture;
import software.amazon.awscdk.services.lambda.CfnFunction;
import software.amazon.awscdk.services.lambda.Code;
import software.amazon.awscdk.services.lambda.EventSourceMappingOptions;
import software.amazon.awscdk.services.lambda.Function;
import software.amazon.awscdk.services.lambda.Runtime;
import software.amazon.awscdk.services.lambda.SnapStartConf;
import software.amazon.awscdk.services.logs.LogGroup;
import software.constructs.Construct;

/** One of the handlers, with a role of its own. It is called through an alias, since only a version has SnapStart. */
final class Lambda extends Construct {
    /** @param isolated whether it runs beside Redis, where it can reach nothing but the VPC's endpoints */
    record Handler(Part part, String className, int mebibytes, int timeoutSeconds, boolean isolated) {}

    /** Often enough to keep a version's SnapStart image. */
    static final Duration DAILY = Duration.days(1);

    private static final List<String> NETWORK_INTERFACE_ACTIONS = List.of(
            "ec2:CreateNetworkInterface",
            "ec2:DescribeNetworkInterfaces",
            "ec2:DescribeSubnets",
            "ec2:DeleteNetworkInterface",
            "ec2:AssignPrivateIpAddresses",
            "ec2:UnassignPrivateIpAddresses");

    final Role role;
    private final String name;

    final Function function;
    final Alias live;

    Lambda(Construct scope, Deployment deployment, Handler handler) {
        this(scope, deployment, handler, DAILY);
    }

    /** One that is sent its {@link ScheduledEvent} once in each period. */
    Lambda(Construct scope, Deployment deployment, Handler handler, Duration period) {
        super(scope, "Lambda");
        name = deployment.nameOf(handler.part());
        LogGroup logs = Logs.group(this, "Logs");
        role = Role.Builder.create(this, "Role")
                .assumedBy(new ServicePrincipal("lambda.amazonaws.com"))
                .build();
        logs.grantWrite(role);

        Function.Builder builder = Function.Builder.create(this, "Function")
                .functionName(name)
                .code(Code.fromAsset(deployment.artifacts().lambdasJar().toString()))
                .handler(handler.className() + "::handleRequest")
                .runtime(Runtime.JAVA_21)
                .architecture(Architecture.ARM_64)
                .snapStart(SnapStartConf.ON_PUBLISHED_VERSIONS)
                .memorySize(handler.mebibytes())
                .timeout(Duration.seconds(handler.timeoutSeconds()))
                .environment(deployment.environmentOf(handler.part()))
                .logGroup(logs)
                .role(role);
        if (handler.isolated()) {
            Network network = deployment.network();
            builder.vpc(network.vpc).vpcSubnets(Network.ISOLATED).securityGroups(List.of(network.api));
            allowJoiningTheVpc();
        }
        function = builder.build();
        live = function.addAlias("live");
        schedule(handler.part(), period);
        Annotations.of(function)
                .acknowledgeWarning("@aws-cdk/aws-lambda:snapStartRequirePublish", "The alias publishes one.");
        Nag.accept(
                function, "L1", "java21 is supported, and is the nearest such runtime to the Java that the tests use.");
    }

    void reserveConcurrency(int calls) {
        ((CfnFunction) requireNonNull(function.getNode().getDefaultChild())).setReservedConcurrentExecutions(calls);
    }

    /** An enhanced fan-out consumer of its own, through which it takes none of a shard's five reads a second. */
    private String consumerOf(IStream updates) {
        String consumer = CfnStreamConsumer.Builder.create(this, "Consumer")
                .streamArn(updates.getStreamArn())
                .consumerName(name)
                .build()
                .getAttrConsumerArn();
        Access.of(role)
                .allow("kinesis", "DescribeStreamConsumer", "SubscribeToShard")
                .on(consumer);
        return consumer;
    }

    /** Has it called with each shard's updates, in order, and again from any that it reports as failed. */
    void follow(IStream updates, boolean fanOut, EventSourceMappingOptions.Builder options) {
        String source = fanOut ? consumerOf(updates) : updates.getStreamArn();
        // Lambda's guide asks for all these actions on the stream, whether or not the source is a consumer.
        Access.of(role)
                .allow(
                        "kinesis",
                        "DescribeStream",
                        "DescribeStreamSummary",
                        "GetRecords",
                        "GetShardIterator",
                        "ListShards",
                        "SubscribeToShard")
                .on(updates.getStreamArn());
        live.addEventSourceMapping(
                "Updates",
                options.eventSourceArn(source)
                        .parallelizationFactor(1)
                        .reportBatchItemFailures(true)
                        .build());
    }

    /** A call that cannot be delivered is not tried again: the next does its work. */
    private void schedule(Part part, Duration period) {
        Rule.Builder.create(this, "Schedule")
                .schedule(Schedule.rate(period))
                .targets(List.of(LambdaFunction.Builder.create(live)
                        .event(RuleTargetInput.fromObject(json(ScheduledEvent.of(part))))
                        .retryAttempts(0)
                        .build()))
                .build();
    }

    private static JsonNode json(String text) {
        try {
            return new ObjectMapper().readTree(text);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The Lambda service makes network interfaces with the function's role. The function's own code may not. */
    private void allowJoiningTheVpc() {
        new Access(role, NETWORK_INTERFACE_ACTIONS).on("*");
        String self = Access.arn("lambda", "function:" + name);
        role.addToPolicy(PolicyStatement.Builder.create()
                .effect(Effect.DENY)
                .actions(NETWORK_INTERFACE_ACTIONS)
                .resources(List.of("*"))
                .conditions(Map.of("ArnEquals", Map.of("lambda:SourceFunctionArn", self)))
                .build());
        Nag.acceptWildcard(
                role, "\\*", "Lambda needs its network interface actions on *; they are denied to the code.");
    }
}
