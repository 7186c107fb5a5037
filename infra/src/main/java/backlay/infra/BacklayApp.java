package backlay.infra;

import io.github.cdklabs.cdknag.AwsSolutionsChecks;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import software.amazon.awscdk.App;
import software.amazon.awscdk.AppProps;
import software.amazon.awscdk.Aspects;
import software.amazon.awscdk.TagProps;
import software.amazon.awscdk.Tags;

/** What {@code cdk.json} runs. The stacks name no account or region, so synthesis looks nothing up. */
public final class BacklayApp {
    /** The context key for the path of the options file. */
    public static final String OPTIONS = "backlay:options";

    /**
     * The context key for the hash of the first operator key. It is not a CloudFormation parameter, because a change
     * to one of those would publish no new version of {@code api}, and the old key would go on working.
     */
    public static final String OPERATOR_KEY_HASH = "backlay:operatorKeyHash";

    /**
     * The context key that, when it is {@code true}, gives Redis its replica but leaves failover and Multi-AZ off.
     * CloudFormation turns those on before it adds a replica, which ElastiCache refuses, so a Redis that is running gets
     * its replica in two deployments, and this is the first.
     */
    public static final String ADDING_REPLICA = "backlay:addingReplica";

    /** The output that holds the page's address, at which the API answers too. */
    public static final String ADDRESS = "Address";

    /** The output that holds the distribution's own address, which is the page's unless a public URL is chosen. */
    public static final String CLOUDFRONT_ADDRESS = "CloudFrontAddress";

    /** The output that holds the HTTP API's own address, which does not go through CloudFront. */
    public static final String API_ADDRESS = "ApiAddress";

    /** Here and not in {@code cdk.json}, so that the tests see the templates that are deployed. */
    private static final Map<String, Object> FEATURE_FLAGS = Map.of(
            // An export that is in use cannot change or go, which would block an update of the stack that makes it.
            "@aws-cdk/core:defaultCrossStackReferences", "weak",
            "@aws-cdk/core:checkSecretUsage", true,
            "@aws-cdk/aws-iam:minimizePolicies", true,
            "@aws-cdk/aws-lambda:recognizeVersionProps", true,
            "@aws-cdk/aws-ecs:removeDefaultDeploymentAlarm", true);

    private BacklayApp() {}

    public static void main(String[] args) {
        try {
            App app = newApp(AppProps.builder());
            Options options = Options.read(Path.of(context(app, OPTIONS)));
            define(app, options, Artifacts.builtIn(Path.of("..")), context(app, OPERATOR_KEY_HASH));
            app.synth();
        } catch (DeploymentException e) {
            System.err.println(e.getMessage());
            System.exit(1);
        }
    }

    public static String dataStackName(Options options) {
        return options.nameOf("data");
    }

    public static String viewsStackName(Options options) {
        return options.nameOf("views");
    }

    public static String auditStackName(Options options) {
        return options.nameOf("audit");
    }

    public static String serviceStackName(Options options) {
        return options.nameOf("service");
    }

    static App newApp(AppProps.Builder props) {
        return new App(props.analyticsReporting(false).context(FEATURE_FLAGS).build());
    }

    static void define(App app, Options options, Artifacts artifacts, String operatorKeyHash) {
        if (!operatorKeyHash.matches("[0-9a-f]{64}")) {
            // The value is not shown, in case it is the key itself.
            throw new DeploymentException(OPERATOR_KEY_HASH + " must be the key's SHA-256, in 64 hex digits");
        }
        DataStack data = new DataStack(app, options);
        ViewsStack views = new ViewsStack(app, options);
        Deployment deployment = new Deployment(options, artifacts, operatorKeyHash, data, views.network, views.redis);
        AuditStack audit = new AuditStack(app, deployment);
        new ServiceStack(app, deployment)
                .addStackDependency(audit, "Firehose starts at a stream's end, so it must be there before any writer");
        // Tags on a dashboard are new to CloudFormation, and tools whose schemas are a little older refuse them.
        TagProps taggable = TagProps.builder()
                .excludeResourceTypes(List.of("AWS::CloudWatch::Dashboard"))
                .build();
        Tags.of(app).add("backlay:exchange", options.name(), taggable);
        Aspects.of(app).add(new AwsSolutionsChecks());
    }

    private static String context(App app, String key) {
        if (app.getNode().tryGetContext(key) instanceof String value) {
            return value;
        }
        throw new DeploymentException("the context has no " + key + ": use infra/deploy, which sets it");
    }
}
