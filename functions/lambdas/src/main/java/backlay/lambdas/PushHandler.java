package backlay.lambdas;

import backlay.api.push.Pusher;
import backlay.aws.deployment.AwsClients;
import backlay.aws.deployment.Environment;
import backlay.aws.deployment.Metrics;
import backlay.aws.deployment.Part;
import backlay.aws.deployment.Setting;
import backlay.aws.dynamo.DynamoSubscriptions;
import backlay.aws.gateway.GatewaySockets;
import backlay.aws.kinesis.UpdatePacket;
import backlay.core.logging.LogFormat;
import backlay.core.logging.Logging;
import backlay.core.logging.RequestScope;
import backlay.core.meter.Measure;
import backlay.core.push.Subscriptions;
import backlay.engine.update.Update;
import backlay.protocol.log.UpdateRecord;
import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestHandler;
import com.amazonaws.services.lambda.runtime.events.KinesisEvent;
import com.amazonaws.services.lambda.runtime.events.KinesisEvent.KinesisEventRecord;
import com.amazonaws.services.lambda.runtime.events.StreamsEventResponse;
import com.amazonaws.services.lambda.runtime.events.StreamsEventResponse.BatchItemFailure;
import io.micrometer.core.instrument.util.NamedThreadFactory;
import java.net.URI;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import software.amazon.awssdk.core.SdkBytes;
import software.amazon.awssdk.services.apigatewaymanagementapi.ApiGatewayManagementApiClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

/**
 * Pushes the update stream to the sockets that listen. A client can make up for any message that it misses, so this
 * keeps up with the stream at the price of dropping some. Only when the subscriptions cannot be reached is a batch
 * sent again, since it may revoke a key; its event source must have {@code ReportBatchItemFailures}. It is thread-safe.
 *
 * <p>Nothing here connects, looks for credentials or starts a thread before the first event.
 */
public final class PushHandler implements RequestHandler<KinesisEvent, StreamsEventResponse>, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PushHandler.class);

    /** For one batch's posts. The next batch waits for them, and every client with it. */
    private static final Duration BUDGET = Duration.ofSeconds(5);

    /** An update this old is from a backlog or a replay, and clients have polled for it by now. */
    private static final Duration STALE = Duration.ofMinutes(1);

    private final InstantSource clock = InstantSource.system();
    private final ExecutorService threads =
            Executors.newFixedThreadPool(GatewaySockets.POSTS_AT_ONCE, new NamedThreadFactory("push"));
    private final DynamoDbClient dynamoDb;
    private final ApiGatewayManagementApiClient connections;
    private final Subscriptions subscriptions;
    private final Metrics metrics;

    /** The one that Lambda calls. */
    public PushHandler() {
        this(System.getenv(), System.out::println);
        Logging.use(LogFormat.JSON);
    }

    public PushHandler(Map<String, String> variables, Consumer<String> metricsLog) {
        Environment environment = new Environment(Part.PUSH, variables);
        AwsClients clients = new AwsClients(environment);
        metrics = new Metrics(environment, clock, metricsLog);
        dynamoDb = clients.dynamoDb();
        connections = clients.connections(URI.create(environment.text(Setting.CONNECTIONS_URL)));
        subscriptions = new DynamoSubscriptions(dynamoDb, environment.text(Setting.SOCKET_TABLE), clock, threads);
    }

    @Override
    public StreamsEventResponse handleRequest(KinesisEvent event, Context context) {
        return RequestScope.within(context.getAwsRequestId(), () -> push(event));
    }

    private StreamsEventResponse push(KinesisEvent event) {
        // The daily call has no records. Its zeros would be three metrics to pay for.
        if (event.getRecords().isEmpty()) {
            return new StreamsEventResponse(List.of());
        }
        List<UpdateRecord> updates = new ArrayList<>();
        long failures = 0;
        for (KinesisEventRecord record : event.getRecords()) {
            try {
                updates.addAll(worthPushing(record));
            } catch (RuntimeException e) {
                LOG.error("Push skips the record {}, which it cannot read", record.getEventID(), e);
                failures++;
            }
        }
        GatewaySockets sockets = new GatewaySockets(connections, threads, BUDGET);
        try {
            new Pusher(subscriptions, sockets).push(updates);
            report(sockets.tally(), failures);
            return new StreamsEventResponse(List.of());
        } catch (RuntimeException e) {
            KinesisEventRecord first = event.getRecords().get(0);
            LOG.error("Push stops at the record {}, which will be sent again", first.getEventID(), e);
            report(sockets.tally(), failures + 1);
            return new StreamsEventResponse(
                    List.of(new BatchItemFailure(first.getKinesis().getSequenceNumber())));
        }
    }

    @Override
    public void close() {
        threads.shutdown();
        connections.close();
        dynamoDb.close();
    }

    private List<UpdateRecord> worthPushing(KinesisEventRecord record) {
        long oldest = clock.millis() - STALE.toMillis();
        byte[] packet = SdkBytes.fromByteBuffer(record.getKinesis().getData()).asByteArrayUnsafe();
        return UpdatePacket.unpack(packet).stream()
                .filter(update -> update.at() >= oldest || update.update() instanceof Update.KeyRevoked)
                .toList();
    }

    private void report(GatewaySockets.Tally tally, long failures) {
        metrics.meters().counter(Measure.MESSAGES_PUSHED).increment((double) tally.sent());
        metrics.meters().counter(Measure.MESSAGES_DROPPED).increment((double) tally.dropped());
        metrics.meters().counter(Measure.PUSH_FAILURES).increment((double) (tally.faults() + failures));
        metrics.flush();
    }
}
