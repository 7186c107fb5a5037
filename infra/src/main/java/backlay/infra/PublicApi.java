package backlay.infra;

import backlay.aws.deployment.Part;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import software.amazon.awscdk.Stack;
import software.amazon.awscdk.aws_apigatewayv2_integrations.HttpLambdaIntegration;
import software.amazon.awscdk.services.apigatewayv2.AddRoutesOptions;
import software.amazon.awscdk.services.apigatewayv2.CfnStage;
import software.amazon.awscdk.services.apigatewayv2.HttpApi;
import software.amazon.awscdk.services.apigatewayv2.HttpMethod;
import software.amazon.awscdk.services.logs.LogGroup;
import software.constructs.Construct;

/** The HTTP API, which hands every request to {@code api}. */
final class PublicApi extends Construct {
    /** It has a whole processor, and time to put a command, wait for the answer and reply before the gateway's 30 s. */
    private static final Lambda.Handler HANDLER =
            new Lambda.Handler(Part.API, "backlay.lambdas.ApiHandler", 1769, 25, true);

    /** No header, query or body, where a key could be. */
    private static final String ACCESS_LOG_FORMAT = JsonNodeFactory.instance
            .objectNode()
            .put("requestId", "$context.requestId")
            .put("time", "$context.requestTimeEpoch")
            .put("ip", "$context.identity.sourceIp")
            .put("method", "$context.httpMethod")
            .put("path", "$context.path")
            .put("status", "$context.status")
            .put("millis", "$context.responseLatency")
            .put("error", "$context.integrationErrorMessage")
            .toString();

    /** Each route has a throttle of its own, so a flood of other requests keeps nobody from these. */
    private static final List<Route> OWN_THROTTLE = List.of(
            new Route(HttpMethod.DELETE, "/v1/orders"),
            new Route(HttpMethod.DELETE, "/v1/orders/{order}"),
            new Route(HttpMethod.POST, "/v1/account/heartbeat"));

    private record Route(HttpMethod method, String path) {}

    final Lambda lambda;
    final HttpApi gateway;

    PublicApi(Stack stack, Deployment deployment) {
        super(stack, "Api");
        lambda = new Lambda(this, deployment, HANDLER);
        Access access = Access.of(lambda.role);
        access.allow("kinesis", "PutRecord").on(deployment.data().commands.getStreamArn());
        access.allow("dynamodb", "GetItem", "Query")
                .on(deployment.data().history.getTableArn());
        deployment.redis().allowSignIn(lambda.role, Part.API);

        HttpLambdaIntegration integration = new HttpLambdaIntegration("Integration", lambda.live);
        gateway = HttpApi.Builder.create(this, "Gateway")
                .apiName(deployment.options().name())
                .defaultIntegration(integration)
                .createDefaultStage(false)
                .build();
        CfnStage stage = stage(deployment.options(), Logs.group(this, "AccessLogs"));
        for (Route route : OWN_THROTTLE) {
            // A stage cannot have settings for a route that does not exist yet.
            gateway.addRoutes(AddRoutesOptions.builder()
                            .methods(List.of(route.method))
                            .path(route.path)
                            .integration(integration)
                            .build())
                    .forEach(stage.getNode()::addDependency);
        }
        Nag.accept(gateway, "APIG4", "api checks each request's key itself, and some of its routes are public.");
    }

    private CfnStage stage(Options options, LogGroup accessLogs) {
        Map<String, Integer> throttle =
                Map.of("ThrottlingRateLimit", options.throttle(), "ThrottlingBurstLimit", options.burst());
        return CfnStage.Builder.create(this, "Stage")
                .apiId(gateway.getApiId())
                .stageName("$default")
                .autoDeploy(true)
                .defaultRouteSettings(CfnStage.RouteSettingsProperty.builder()
                        .throttlingRateLimit(options.throttle())
                        .throttlingBurstLimit(options.burst())
                        .build())
                .routeSettings(OWN_THROTTLE.stream()
                        .collect(Collectors.toMap(route -> route.method + " " + route.path, route -> throttle)))
                .accessLogSettings(CfnStage.AccessLogSettingsProperty.builder()
                        .destinationArn(accessLogs.getLogGroupArn())
                        .format(ACCESS_LOG_FORMAT)
                        .build())
                .build();
    }
}
