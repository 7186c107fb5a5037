package backlay.infra;

import backlay.aws.deployment.Part;
import backlay.aws.deployment.Setting;
import backlay.feeds.FeedIds;
import java.util.Optional;
import software.amazon.awscdk.Duration;
import software.amazon.awscdk.Stack;
import software.amazon.awscdk.services.lambda.EventInvokeConfigOptions;
import software.constructs.Construct;

/** The {@code ingest} Lambda, which polls the feed from outside the VPC. With no feed chosen, it does nothing. */
final class Ingest extends Construct {
    /** The time-out is its minute, and the slowest look that it may start at the end of it. */
    private static final Lambda.Handler HANDLER =
            new Lambda.Handler(Part.INGEST, "backlay.lambdas.IngestHandler", 1024, 120, false);

    private static final Duration MINUTE = Duration.minutes(1);

    final Lambda lambda;

    Ingest(Stack stack, Deployment deployment, PublicApi api) {
        super(stack, "Ingest");
        Options options = deployment.options();
        lambda = new Lambda(this, deployment, HANDLER, options.feed().isPresent() ? MINUTE : Lambda.DAILY);
        lambda.function.addEnvironment(Setting.API_URL.variable(), api.gateway.getApiEndpoint());

        Access access = Access.of(lambda.role);
        access.allow("kinesis", "PutRecord").on(deployment.data().commands.getStreamArn());
        access.allow("dynamodb", "BatchGetItem", "BatchWriteItem")
                .on(deployment.data().watermarks.getTableArn());
        if (options.feed().equals(Optional.of(FeedIds.ODDS_API))) {
            access.allow("secretsmanager", "GetSecretValue").on(Access.secretArn(options.feedKeySecret()));
        }

        // A call that fails or is late is not made again: the next minute's does its work.
        lambda.live.configureAsyncInvoke(EventInvokeConfigOptions.builder()
                .retryAttempts(0)
                .maxEventAge(MINUTE)
                .build());
    }
}
