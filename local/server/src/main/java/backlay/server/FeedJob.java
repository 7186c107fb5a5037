package backlay.server;

import backlay.core.meter.Meters;
import backlay.feeds.FeedIds;
import backlay.feeds.poll.FeedPoller;
import backlay.feeds.poll.LeaguesInViews;
import backlay.feeds.poll.Vendor;
import backlay.server.store.SqliteWatermarks;
import java.util.function.Consumer;

/** A feed, polled on a thread of its own for as long as the server runs. */
public final class FeedJob implements AutoCloseable {
    public static final String KEY_VARIABLE = "ODDS_API_KEY";

    private final Thread thread;
    private final Runnable release;

    private FeedJob(FeedPoller poller, Meters meters, Runnable release, Consumer<Throwable> onDeath) {
        this.release = release;
        thread = new Thread(() -> pollUntilInterrupted(poller, meters), "feed poller");
        thread.setUncaughtExceptionHandler((dead, cause) -> onDeath.accept(cause));
        thread.start();
    }

    static FeedJob on(EmbeddedExchange exchange, Vendor vendor) {
        SqliteWatermarks watermarks = exchange.openWatermarks();
        exchange.gauges().watchFeed(vendor.source());
        LeaguesInViews leagues = new LeaguesInViews(exchange.views(), exchange.partitions());
        FeedPoller poller = new FeedPoller(vendor, leagues, exchange.commands(), watermarks, exchange.clock());
        return new FeedJob(poller, exchange.gauges().meters(), watermarks::close, exchange::halt);
    }

    /** For an exchange that this process does not hold, and so cannot halt. */
    public static FeedJob of(FeedPoller poller) {
        return new FeedJob(poller, Meters.unread(), () -> {}, Causes::explain);
    }

    /**
     * The vendor's key.
     *
     * @throws IllegalArgumentException if there is none
     */
    public static String keyFromEnvironment() {
        String key = System.getenv(KEY_VARIABLE);
        if (key == null || key.isBlank()) {
            throw new IllegalArgumentException(
                    "--feed " + FeedIds.ODDS_API + " needs the vendor's key in " + KEY_VARIABLE);
        }
        return key;
    }

    @Override
    public void close() {
        thread.interrupt();
        try {
            thread.join();
            release.run();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static void pollUntilInterrupted(FeedPoller poller, Meters meters) {
        try (poller) {
            poller.pollForEver(meters);
        } catch (InterruptedException closing) {
            // The flag was clear as the poller closed, so that could wait for its looks.
        }
    }
}
