package backlay.infra;

import backlay.aws.deployment.Part;
import software.amazon.awscdk.Stack;
import software.amazon.awscdk.services.lambda.EventSourceMappingOptions;
import software.amazon.awscdk.services.lambda.StartingPosition;
import software.constructs.Construct;

/** The {@code history} Lambda, which follows the updates from outside the VPC. */
final class HistoryRecorder extends Construct {
    private static final Lambda.Handler HANDLER =
            new Lambda.Handler(Part.HISTORY, "backlay.lambdas.HistoryHandler", 1024, 120, false);

    final Lambda lambda;

    HistoryRecorder(Stack stack, Deployment deployment) {
        super(stack, "History");
        lambda = new Lambda(this, deployment, HANDLER);
        Access.of(lambda.role)
                .allow("dynamodb", "BatchWriteItem", "GetItem", "PutItem")
                .on(deployment.data().history.getTableArn());
        // With no limit on retries or age, a record that fails is tried until the stream drops it, and none is skipped.
        EventSourceMappingOptions.Builder mapping = EventSourceMappingOptions.builder()
                .startingPosition(StartingPosition.TRIM_HORIZON)
                .batchSize(100);
        lambda.follow(deployment.data().updates, false, mapping);
    }
}
