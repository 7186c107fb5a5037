package backlay.infra;

import backlay.aws.deployment.Part;
import software.amazon.awscdk.Duration;
import software.amazon.awscdk.Stack;
import software.amazon.awscdk.services.lambda.EventSourceMappingOptions;
import software.amazon.awscdk.services.lambda.StartingPosition;
import software.constructs.Construct;

/** The {@code push} Lambda, which follows the updates from outside the VPC and posts them to the sockets. */
final class PushLambda extends Construct {
    /** It has a whole processor, since it signs every post. */
    private static final Lambda.Handler HANDLER =
            new Lambda.Handler(Part.PUSH, "backlay.lambdas.PushHandler", 1769, 60, false);

    /** No socket lasts longer, so an older update cannot even close one. */
    private static final Duration LONGEST_SOCKET = Duration.hours(2);

    final Lambda lambda;

    PushLambda(Stack stack, Deployment deployment, WebSockets sockets) {
        super(stack, "Push");
        lambda = new Lambda(this, deployment, HANDLER);
        Access.of(lambda.role)
                .allow("dynamodb", "BatchWriteItem", "Query", "UpdateItem")
                .on(sockets.table.getTableArn());
        sockets.allowPosting(lambda);
        // Its time for posts is by the batch, so large batches are what let it catch up.
        EventSourceMappingOptions.Builder mapping = EventSourceMappingOptions.builder()
                .startingPosition(StartingPosition.LATEST)
                .batchSize(1_000)
                .maxRecordAge(LONGEST_SOCKET);
        lambda.follow(deployment.data().updates, deployment.options().fanOut(), mapping);
    }
}
