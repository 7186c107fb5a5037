package backlay.server;

import backlay.aws.redis.RedisViews;
import backlay.engine.id.Partitions;
import backlay.protocol.store.StoreException;
import backlay.server.terminal.CommandFailure;

/** {@code --redis}. It is a class apart so that a server without that option loads nothing of Jedis or AWS. */
public final class RedisOption {
    private RedisOption() {}

    /** Connects, claims the database, and empties the views, which may be ahead of what the folder now has. */
    public static ViewStore open(String url, Partitions partitions, String exchangeId) {
        RedisViews views;
        try {
            views = RedisViews.connect(url, exchangeId);
        } catch (IllegalArgumentException e) {
            throw new CommandFailure("--redis: " + e.getMessage(), e);
        }
        try {
            views.evictionPolicies().forEach(RedisOption::checkEviction);
            views.claim(partitions);
            return new ViewStore(views, views::close);
        } catch (StoreException e) {
            views.close();
            throw new CommandFailure("--redis: " + e.getMessage(), e);
        }
    }

    /** The other policies drop only keys that expire anyway, and the exchange can make those again. */
    private static void checkEviction(String policy) {
        if (policy.startsWith("allkeys")) {
            throw new StoreException("a full Redis would drop orders and balances from the views unnoticed: "
                    + "set its maxmemory-policy to noeviction, not " + policy);
        }
    }
}
