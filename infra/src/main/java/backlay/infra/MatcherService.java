package backlay.infra;

import backlay.aws.deployment.HealthCommand;
import backlay.aws.deployment.Part;
import java.util.List;
import java.util.stream.Stream;
import software.amazon.awscdk.Duration;
import software.amazon.awscdk.IgnoreMode;
import software.amazon.awscdk.Stack;
import software.amazon.awscdk.services.applicationautoscaling.EnableScalingProps;
import software.amazon.awscdk.services.ecr.assets.Platform;
import software.amazon.awscdk.services.ecs.AssetImageProps;
import software.amazon.awscdk.services.ecs.AwsLogDriverMode;
import software.amazon.awscdk.services.ecs.AwsLogDriverProps;
import software.amazon.awscdk.services.ecs.Cluster;
import software.amazon.awscdk.services.ecs.ContainerDefinition;
import software.amazon.awscdk.services.ecs.ContainerDefinitionOptions;
import software.amazon.awscdk.services.ecs.ContainerImage;
import software.amazon.awscdk.services.ecs.CpuArchitecture;
import software.amazon.awscdk.services.ecs.CpuUtilizationScalingProps;
import software.amazon.awscdk.services.ecs.DeploymentCircuitBreaker;
import software.amazon.awscdk.services.ecs.FargateService;
import software.amazon.awscdk.services.ecs.FargateTaskDefinition;
import software.amazon.awscdk.services.ecs.HealthCheck;
import software.amazon.awscdk.services.ecs.LogDriver;
import software.amazon.awscdk.services.ecs.MountPoint;
import software.amazon.awscdk.services.ecs.OperatingSystemFamily;
import software.amazon.awscdk.services.ecs.PropagatedTagSource;
import software.amazon.awscdk.services.ecs.RuntimePlatform;
import software.amazon.awscdk.services.ecs.Volume;
import software.amazon.awscdk.services.logs.LogGroup;
import software.constructs.Construct;

/** The matcher, as a Fargate service. Its public address is only a way out: no rule lets a connection in. */
final class MatcherService extends Construct {
    /** The most that Fargate allows, for the last snapshot. */
    private static final int STOP_SECONDS = 120;

    /** Leaves a task room to take over another's shards. */
    private static final int TARGET_PROCESSOR_PERCENT = 50;

    final FargateService service;

    MatcherService(Stack stack, Deployment deployment) {
        super(stack, "Matcher");
        Options options = deployment.options();
        LogGroup logs = Logs.group(this, "Logs");
        Cluster cluster = Cluster.Builder.create(this, "Cluster")
                .clusterName(options.name())
                .vpc(deployment.network().vpc)
                .build();
        Nag.accept(cluster, "ECS4", "The matcher reports its own metrics, and ECS its processor and memory, for less.");

        FargateTaskDefinition task = task(deployment, logs);
        MatcherAccess access = new MatcherAccess(this, task.getTaskRole(), deployment);
        boolean scales = options.mostTasks() > options.tasks();
        service = FargateService.Builder.create(this, "Service")
                .serviceName("matcher")
                .cluster(cluster)
                .taskDefinition(task)
                // A count in the template would undo the scaling at each deployment.
                .desiredCount(scales ? null : options.tasks())
                .vpcSubnets(Network.PUBLIC)
                .assignPublicIp(true)
                .securityGroups(List.of(deployment.network().matcher))
                // Two matchers at once do no harm, so a new one is up and waiting before the old one is stopped.
                .minHealthyPercent(100)
                .maxHealthyPercent(200)
                .circuitBreaker(DeploymentCircuitBreaker.builder()
                        .enable(true)
                        .rollback(true)
                        .build())
                .propagateTags(PropagatedTagSource.SERVICE)
                .build();
        service.getNode().addDependency(access, task);
        if (scales) {
            scale(options);
        }
    }

    /** KCL gives a new task its share of the shards. Each move pauses their partitions, so tasks are slow to be taken away. */
    private void scale(Options options) {
        service.autoScaleTaskCount(EnableScalingProps.builder()
                        .minCapacity(options.tasks())
                        .maxCapacity(options.mostTasks())
                        .build())
                .scaleOnCpuUtilization(
                        "Processor",
                        CpuUtilizationScalingProps.builder()
                                .targetUtilizationPercent(TARGET_PROCESSOR_PERCENT)
                                .scaleOutCooldown(Duration.minutes(5))
                                .scaleInCooldown(Duration.minutes(30))
                                .build());
    }

    private FargateTaskDefinition task(Deployment deployment, LogGroup logs) {
        TaskSize size = deployment.options().taskSize();
        FargateTaskDefinition task = FargateTaskDefinition.Builder.create(this, "Task")
                .cpu(size.cpuUnits())
                .memoryLimitMiB(size.mebibytes())
                .runtimePlatform(RuntimePlatform.builder()
                        .cpuArchitecture(CpuArchitecture.ARM64)
                        .operatingSystemFamily(OperatingSystemFamily.LINUX)
                        .build())
                .volumes(List.of(Volume.builder().name("spool").build()))
                .build();
        ContainerDefinition container = task.addContainer(
                "matcher",
                ContainerDefinitionOptions.builder()
                        .image(image(deployment.artifacts()))
                        .environment(deployment.environmentOf(Part.MATCHER))
                        .readonlyRootFilesystem(true)
                        .stopTimeout(Duration.seconds(STOP_SECONDS))
                        .healthCheck(healthCheck())
                        // Trouble at CloudWatch Logs must not stop matching.
                        .logging(LogDriver.awsLogs(AwsLogDriverProps.builder()
                                .logGroup(logs)
                                .streamPrefix("matcher")
                                .mode(AwsLogDriverMode.NON_BLOCKING)
                                .build()))
                        .build());
        container.addMountPoints(MountPoint.builder()
                .sourceVolume("spool")
                .containerPath("/spool")
                .readOnly(false)
                .build());
        Nag.accept(task, "ECS2", "The variables are names and numbers. None is a secret.");
        Nag.acceptWildcard(task.obtainExecutionRole(), "\\*", "ecr:GetAuthorizationToken takes no resource.");
        return task;
    }

    /**
     * A matcher that stands by fails this while another is slow to recover a partition, so only five minutes of failures
     * in a row count. A new task passes as soon as KCL has started, which lets ECS stop the old one.
     */
    private static HealthCheck healthCheck() {
        return HealthCheck.builder()
                .command(Stream.concat(Stream.of("CMD"), HealthCommand.ARGUMENTS.stream())
                        .toList())
                .interval(Duration.seconds(30))
                .timeout(Duration.seconds(20))
                .retries(10)
                .startPeriod(Duration.minutes(2))
                .build();
    }

    /** Only what goes into the image counts towards its hash, so running the tests does not restart the matcher. */
    private static ContainerImage image(Artifacts artifacts) {
        return ContainerImage.fromAsset(
                artifacts.matcherContext().toString(),
                AssetImageProps.builder()
                        .platform(Platform.LINUX_ARM64)
                        .ignoreMode(IgnoreMode.DOCKER)
                        .exclude(List.of("*", "!spool", "!target", "target/*", "!" + Artifacts.MATCHER_JAR))
                        .build());
    }
}
