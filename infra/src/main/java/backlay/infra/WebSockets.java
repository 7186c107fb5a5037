package backlay.infra;

import backlay.aws.deployment.Setting;
import java.util.List;
import software.amazon.awscdk.RemovalPolicy;
import software.amazon.awscdk.Stack;
import software.amazon.awscdk.aws_apigatewayv2_integrations.WebSocketLambdaIntegration;
import software.amazon.awscdk.services.apigatewayv2.ThrottleSettings;
import software.amazon.awscdk.services.apigatewayv2.WebSocketApi;
import software.amazon.awscdk.services.apigatewayv2.WebSocketRouteOptions;
import software.amazon.awscdk.services.apigatewayv2.WebSocketStage;
import software.amazon.awscdk.services.dynamodb.Table;
import software.constructs.Construct;

/** The WebSocket API, whose routes go to {@code api}, and the table of its tickets and subscriptions. */
final class WebSockets extends Construct {
    private static final String STAGE = "live";

    final Table table;
    final WebSocketApi gateway;
    private final WebSocketStage stage;

    WebSockets(Stack stack, Options options, Lambda api) {
        super(stack, "Sockets");
        // Its items are about this API's connections, and are worth nothing without them.
        table = DynamoTables.table(this, "Table", options.socketTable(), "subject", "socket")
                .timeToLiveAttribute("expires")
                .removalPolicy(RemovalPolicy.DESTROY)
                .build();
        Nag.accept(table, "DDB3", "No item is of use for more than two hours, and a client that loses one reconnects.");

        // Each route has an integration of its own, since the CDK lets only an integration's first route call a Lambda.
        gateway = WebSocketApi.Builder.create(this, "Gateway")
                .apiName(options.nameOf("sockets"))
                .connectRouteOptions(route("Connect", api).build())
                .disconnectRouteOptions(route("Disconnect", api).build())
                .defaultRouteOptions(route("Message", api).returnResponse(true).build())
                .build();
        Nag.accept(gateway, "APIG4", "api checks the ticket at $connect, and some channels are public.");
        stage = WebSocketStage.Builder.create(this, "Stage")
                .webSocketApi(gateway)
                .stageName(STAGE)
                .autoDeploy(true)
                .throttle(ThrottleSettings.builder()
                        .rateLimit(options.throttle())
                        .burstLimit(options.burst())
                        .build())
                .build();
        Nag.accept(stage, "APIG1", "A WebSocket API logs only under a role that is set for the whole account.");

        api.function.addEnvironment(Setting.SOCKET_URL.variable(), stage.getUrl());
        Access.of(api.role)
                .allow("dynamodb", "BatchGetItem", "BatchWriteItem", "UpdateItem")
                .on(table.getTableArn());
    }

    /** As a content security policy names it. */
    String origin() {
        return gateway.getApiEndpoint();
    }

    /** Lets a Lambda post to the sockets and close them, and tells it where. */
    void allowPosting(Lambda lambda) {
        lambda.function.addEnvironment(Setting.CONNECTIONS_URL.variable(), stage.getCallbackUrl());
        for (String method : List.of("POST", "DELETE")) {
            Access.of(lambda.role)
                    .allow("execute-api", "ManageConnections")
                    .on(Access.arn(
                            "execute-api", String.join("/", gateway.getApiId(), STAGE, method, "@connections/*")));
        }
        Nag.acceptWildcard(lambda.role, ".*@connections\\/\\*", "API Gateway makes up each connection's id.");
    }

    private static WebSocketRouteOptions.Builder route(String id, Lambda api) {
        return WebSocketRouteOptions.builder().integration(new WebSocketLambdaIntegration(id, api.live));
    }
}
