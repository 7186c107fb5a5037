package backlay.infra;

import software.amazon.awscdk.Stack;
import software.constructs.Construct;

/** Redis and the network around it. They are slow to make and seldom change, and the matcher can fill them again. */
final class ViewsStack extends Stack {
    final Network network;
    final RedisCache redis;

    ViewsStack(Construct app, Options options) {
        super(app, BacklayApp.viewsStackName(options));
        getTemplateOptions().setDescription("Backlay: Redis and the network");
        network = new Network(this, options);
        redis = new RedisCache(this, options, network);
    }
}
