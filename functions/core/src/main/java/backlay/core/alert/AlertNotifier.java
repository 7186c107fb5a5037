package backlay.core.alert;

import backlay.core.meter.Measure;
import backlay.core.meter.Meters;
import backlay.core.partition.Applied;
import backlay.core.view.NotReadyException;
import backlay.core.view.Page;
import backlay.core.view.Tables;
import backlay.core.view.ViewReader;
import backlay.core.view.Views;
import backlay.core.watermark.Watermarks;
import backlay.engine.alert.Alert;
import backlay.engine.update.Update;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.store.StoreException;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.util.NamedThreadFactory;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Logs, counts and posts the alerts of the partitions that this process holds. It has two threads of its own, so that a
 * slow webhook holds up neither the matcher nor the log.
 */
public final class AlertNotifier implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(AlertNotifier.class);
    private static final Duration PAUSE = Duration.ofSeconds(1);

    /** A post that is cut off may have been taken, and is then repeated after the restart. */
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(2);

    /** Past this, an alert is logged only if it is still listed at the next reading. */
    private static final int MAX_UNLOGGED = 10_000;

    /** A read holds up the matcher's commits while it lasts, so a long list is read in pieces. */
    private static final int PAGE = 200;

    /**
     * What the operator has chosen.
     *
     * @param exchange its name, for the posts
     */
    public record Options(String exchange, @Nullable Webhook webhook) {}

    /** A partition that is followed, until this is closed. */
    public final class Subscription implements AutoCloseable {
        private final int partition;

        private Subscription(int partition) {
            this.partition = partition;
        }

        /**
         * Takes what the partition has applied, on its thread, and never waits. This is how an alert that comes and goes
         * between two readings of the list gets into the log.
         */
        public void accept(List<Applied> records) {
            for (Applied record : records) {
                for (UpdateRecord update : record.updates()) {
                    if (update.update() instanceof Update.AlertRaised alert) {
                        var unusedIfFull = raised.offer(alert.alert());
                    }
                }
            }
        }

        @Override
        public void close() {
            followed.remove(partition, this);
        }
    }

    private final ViewReader reader;
    private final Meters meters;
    private final Counter count;
    private final SentAlerts logged;
    private final Map<Integer, Subscription> followed = new ConcurrentHashMap<>();
    private final BlockingQueue<Alert> raised = new LinkedBlockingQueue<>(MAX_UNLOGGED);
    private final ScheduledExecutorService threads =
            Executors.newScheduledThreadPool(2, new NamedThreadFactory("alerts"));

    private AlertNotifier(Views views, Watermarks store, Meters meters, InstantSource clock) {
        reader = new ViewReader(views);
        this.meters = meters;
        count = meters.counter(Measure.ALERTS_RAISED);
        logged = new SentAlerts(store, "alerts-logged", clock);
    }

    /** Starts one that follows no partition yet. It remembers in the store what it has told. */
    public static AlertNotifier start(
            Options options, Views views, Watermarks store, Meters meters, InstantSource clock) {
        AlertNotifier notifier = new AlertNotifier(views, store, meters, clock);
        notifier.repeat(notifier::log);
        if (options.webhook != null) {
            AlertPoster poster = new AlertPoster(
                    options.exchange,
                    options.webhook,
                    notifier::listed,
                    new SentAlerts(store, "alerts-posted", clock),
                    meters.counter(Measure.WEBHOOK_FAILURES),
                    () -> TimeUnit.NANOSECONDS.toMillis(System.nanoTime()));
            notifier.repeat(poster::step);
        }
        return notifier;
    }

    public Subscription follow(int partition) {
        Subscription subscription = new Subscription(partition);
        followed.put(partition, subscription);
        return subscription;
    }

    /** Logs what has been raised by now. What has not been posted is left to the next start. */
    @Override
    public void close() {
        followed.clear();
        threads.execute(this::log);
        threads.shutdown();
        try {
            if (!threads.awaitTermination(STOP_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)) {
                threads.shutdownNow();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private interface Step {
        void run() throws InterruptedException;
    }

    private void repeat(Step step) {
        Runnable guarded = () -> {
            try {
                step.run();
            } catch (InterruptedException closing) {
                Thread.currentThread().interrupt();
            } catch (RuntimeException | OutOfMemoryError e) {
                // The executor would end the task in silence, and nobody would be told of an alert again.
                LOG.error("Telling of alerts failed, and will be tried again", e);
            }
        };
        var unused = threads.scheduleWithFixedDelay(guarded, PAUSE.toMillis(), PAUSE.toMillis(), TimeUnit.MILLISECONDS);
    }

    private synchronized void log() {
        List<Alert> alerts = new ArrayList<>();
        raised.drainTo(alerts);
        for (int partition : followed.keySet()) {
            listedIn(partition).ifPresent(listed -> {
                meters.ofPartition(partition).set(Measure.ALERTS_LISTED, listed.size());
                alerts.addAll(listed);
            });
        }
        List<Alert> fresh = logged.missingFrom(alerts);
        fresh.forEach(alert -> LOG.warn("Alert {}", ChatMessage.describe(alert)));
        count.increment(fresh.size());
        logged.add(fresh);
    }

    /** Oldest first. */
    private List<Alert> listed() {
        return followed.keySet().stream()
                .flatMap(partition -> listedIn(partition).orElse(List.of()).stream())
                .sorted(Comparator.comparingLong(Alert::at))
                .toList();
    }

    /** There is no list while the partition is not ready: the views may then show alerts that went long ago. */
    private Optional<List<Alert>> listedIn(int partition) {
        Tables tables = new Tables(partition);
        try {
            if (!reader.isReady(tables)) {
                return Optional.empty();
            }
            List<Alert> alerts = new ArrayList<>();
            Page<Alert> page = Page.empty();
            do {
                page = reader.inOrder(tables.alerts(), new Page.Span(page.next(), PAGE));
                alerts.addAll(page.items());
            } while (page.next() != null);
            return Optional.of(alerts);
        } catch (StoreException | NotReadyException loggedByTheMatcher) {
            return Optional.empty();
        }
    }
}
