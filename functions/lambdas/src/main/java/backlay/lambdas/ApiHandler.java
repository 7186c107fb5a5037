package backlay.lambdas;

import backlay.api.Api;
import backlay.api.ApiOptions;
import backlay.api.Budgets;
import backlay.api.Monitor;
import backlay.api.SocketLimits;
import backlay.api.SocketSessions;
import backlay.api.route.Addresses;
import backlay.api.route.Identity;
import backlay.aws.deployment.AwsClients;
import backlay.aws.deployment.CloudFrontPass;
import backlay.aws.deployment.Environment;
import backlay.aws.deployment.Metrics;
import backlay.aws.deployment.Part;
import backlay.aws.deployment.Setting;
import backlay.aws.dynamo.DynamoHistory;
import backlay.aws.dynamo.DynamoSubscriptions;
import backlay.aws.dynamo.DynamoTickets;
import backlay.aws.kinesis.KinesisCommandLog;
import backlay.aws.redis.RedisViews;
import backlay.core.logging.LogFormat;
import backlay.core.logging.Logging;
import backlay.core.logging.RequestScope;
import backlay.core.push.Subscriptions;
import backlay.core.push.Tickets;
import backlay.core.rate.RateLimiter;
import backlay.core.view.ViewReader;
import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestHandler;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.crac.Core;
import org.crac.Resource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.kinesis.KinesisClient;

/**
 * The API behind API Gateway, and the WebSocket's routes. Their events differ, so it takes each as a plain map. It is
 * thread-safe.
 *
 * <p>Nothing here connects or looks for credentials before the first request, so a SnapStart image holds neither.
 */
public final class ApiHandler
        implements RequestHandler<Map<String, Object>, APIGatewayV2HTTPResponse>, Resource, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ApiHandler.class);

    private final KinesisClient kinesis;
    private final DynamoDbClient dynamoDb;
    private final RedisViews views;
    private final Metrics metrics;
    private final Api api;
    private final Viewers viewers;
    private final SocketGateway sockets;

    /** The one that Lambda calls. */
    public ApiHandler() {
        this(System.getenv(), System.out::println);
        Logging.use(LogFormat.JSON);
        Core.getGlobalContext().register(this);
    }

    /**
     * Makes a handler as every handler is made outside Lambda.
     *
     * @param metricsLog gets a line for each HTTP request
     */
    public ApiHandler(Map<String, String> variables, Consumer<String> metricsLog) {
        Environment environment = new Environment(Part.API, variables);
        ApiOptions options = options(environment);
        InstantSource clock = InstantSource.system();
        AwsClients clients = new AwsClients(environment);
        kinesis = clients.kinesis();
        dynamoDb = clients.dynamoDb();
        views = RedisViews.connect(environment);
        String socketTable = environment.text(Setting.SOCKET_TABLE);
        Tickets tickets = new DynamoTickets(dynamoDb, socketTable);
        Subscriptions subscriptions = new DynamoSubscriptions(dynamoDb, socketTable, clock, Runnable::run);
        RateLimiter limiter = views.rateLimiter(clock);
        Budgets budgets = new Budgets(limiter, options::rateLimit);
        ViewReader reader = new ViewReader(views, options.partitions());
        sockets = new SocketGateway(
                new SocketSessions(tickets, subscriptions, reader, SocketLimits.USUAL, budgets, clock));
        metrics = new Metrics(environment, clock, metricsLog);
        viewers = new Viewers(environment.find(Setting.CLOUDFRONT_PASS).map(CloudFrontPass::new));
        api = new Api(
                new KinesisCommandLog(kinesis, environment.text(Setting.COMMAND_STREAM)),
                views,
                new DynamoHistory(dynamoDb, environment.text(Setting.HISTORY_TABLE)),
                tickets,
                limiter,
                options,
                clock,
                new Monitor(metrics.meters(), List.of()));
    }

    @Override
    public APIGatewayV2HTTPResponse handleRequest(Map<String, Object> fields, Context context) {
        JsonNode event = Gateway.read(fields);
        try (RequestScope scope = RequestScope.open(Gateway.requestId(event))) {
            if (SocketGateway.takes(event)) {
                return sockets.handle(event);
            }
            APIGatewayV2HTTPResponse response = Gateway.response(api.handle(viewers.trace(Gateway.request(event))));
            response.getHeaders().put(RequestScope.HEADER, scope.id());
            metrics.flush();
            return response;
        }
    }

    @Override
    public void beforeCheckpoint(org.crac.Context<? extends Resource> context) {
        try {
            WarmUp.run();
        } catch (GeneralSecurityException | IOException | RuntimeException e) {
            // To throw would fail the deployment.
            LOG.warn("The warm-up failed, so each copy's first request will be slower", e);
        }
        views.dropConnections();
    }

    @Override
    public void afterRestore(org.crac.Context<? extends Resource> context) {
        // The first request opens connections, and signs with the credentials of the copy that serves it.
    }

    @Override
    public void close() {
        views.close();
        dynamoDb.close();
        kinesis.close();
    }

    private static ApiOptions options(Environment environment) {
        return new ApiOptions(
                environment.text(Setting.OPERATOR_KEY_HASH),
                environment.number(Setting.RATE_LIMIT),
                ApiOptions.ANSWER_TIMEOUT,
                new Identity(
                        environment.text(Setting.DISPLAY_NAME),
                        environment.text(Setting.CURRENCY),
                        environment.text(Setting.TIME_ZONE)),
                new Addresses(
                        environment.find(Setting.PUBLIC_URL).orElse(null),
                        environment.find(Setting.SOCKET_URL).orElse(null)),
                environment.partitions());
    }
}
