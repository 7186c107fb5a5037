package backlay.infra;

import software.amazon.awscdk.CfnOutput;
import software.amazon.awscdk.Stack;
import software.constructs.Construct;

/** All that runs, and what watches it. It holds no state, and can be removed and made again at any time. */
final class ServiceStack extends Stack {
    ServiceStack(Construct app, Deployment deployment) {
        super(app, BacklayApp.serviceStackName(deployment.options()));
        getTemplateOptions().setDescription("Backlay: the matcher, the Lambdas, the APIs, the page and the alarms");
        HistoryRecorder history = new HistoryRecorder(this, deployment);
        MatcherService matcher = new MatcherService(this, deployment);
        PublicApi api = new PublicApi(this, deployment);
        Ingest ingest = new Ingest(this, deployment, api);
        WebSockets sockets = new WebSockets(this, deployment.options(), api.lambda);
        PushLambda push = new PushLambda(this, deployment, sockets);
        Website page = new Website(this, deployment, api, sockets);

        // Whatever reads a stream is upgraded before whatever writes to it, so it never meets a format that is too new.
        matcher.service.getNode().addDependency(history.lambda.live, push.lambda.live);
        api.lambda.live.getNode().addDependency(matcher.service);
        ingest.lambda.live.getNode().addDependency(matcher.service);

        Signals signals = new Signals(deployment, matcher, api, history, sockets, push);
        new Overview(this, deployment.options(), signals, new Alarms(this, deployment.options(), signals));

        output(BacklayApp.ADDRESS, page.address());
        output(BacklayApp.CLOUDFRONT_ADDRESS, page.ownAddress());
        output(BacklayApp.API_ADDRESS, api.gateway.getApiEndpoint());
    }

    private void output(String name, String value) {
        CfnOutput.Builder.create(this, name).value(value).build();
    }
}
