package backlay.core.alert;

import backlay.engine.alert.Alert;
import io.micrometer.core.instrument.Counter;
import java.time.Duration;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Posts the alerts that are listed and have not been posted. It keeps no queue, so a crash or a webhook's long failure
 * loses nothing that still matters, and an alert that has gone meanwhile is never sent. It is for one thread.
 */
final class AlertPoster {
    private static final Logger LOG = LoggerFactory.getLogger(AlertPoster.class);

    /** Posts that can be made in a row. The allowance grows back by one each {@link #REFILL_MILLIS}. */
    static final int BURST = 20;

    private static final long REFILL_MILLIS = Duration.ofMinutes(1).toMillis();

    /** Slack takes one message a second. */
    private static final long GAP_MILLIS = 1_000;

    private static final long MAX_BACKOFF_MILLIS = Duration.ofMinutes(1).toMillis();

    /** Early versions of Discord's API give {@code Retry-After} in milliseconds, which would read as hours. */
    private static final long MAX_RETRY_AFTER_MILLIS = Duration.ofMinutes(10).toMillis();

    private final String exchange;
    private final Webhook webhook;
    private final Supplier<List<Alert>> listed;
    private final SentAlerts posted;
    private final Counter failures;
    private final LongSupplier millis;

    private long notBefore;
    private long allowanceFullAt;
    private long backoffMillis;
    private boolean contentRefused;
    private String lastFailure = "";

    /** {@code millis} must never go back. */
    AlertPoster(
            String exchange,
            Webhook webhook,
            Supplier<List<Alert>> listed,
            SentAlerts posted,
            Counter failures,
            LongSupplier millis) {
        this.exchange = exchange;
        this.webhook = webhook;
        this.listed = listed;
        this.posted = posted;
        this.failures = failures;
        this.millis = millis;
        notBefore = millis.getAsLong();
        allowanceFullAt = notBefore;
    }

    /** Makes one post, if one is due. */
    void step() throws InterruptedException {
        long now = millis.getAsLong();
        long allowance = (BURST * REFILL_MILLIS - Math.max(0, allowanceFullAt - now)) / REFILL_MILLIS;
        if (now < notBefore || allowance < 1) {
            return;
        }
        List<Alert> waiting = posted.missingFrom(listed.get());
        if (waiting.isEmpty()) {
            return;
        }
        ChatMessage message = compose(waiting, allowance == 1);
        try {
            webhook.post(message.json());
        } catch (WebhookFailure failure) {
            backOff(failure);
            return;
        }
        posted.add(message.alerts());
        allowanceFullAt = Math.max(allowanceFullAt, now) + REFILL_MILLIS;
        notBefore = millis.getAsLong() + GAP_MILLIS;
        if (backoffMillis > 0) {
            LOG.info("The webhook takes alerts again");
        }
        backoffMillis = 0;
        contentRefused = false;
        lastFailure = "";
    }

    private ChatMessage compose(List<Alert> waiting, boolean lastAllowed) {
        ChatMessage full = ChatMessage.of(exchange, waiting);
        if (contentRefused) {
            // The same words would be refused for ever, and keep every later alert waiting.
            return ChatMessage.empty(exchange).countingTheRestOf(lastAllowed ? waiting : full.alerts());
        }
        return lastAllowed ? full.countingTheRestOf(waiting) : full;
    }

    private void backOff(WebhookFailure failure) {
        failures.increment();
        String reason = String.valueOf(failure.getMessage());
        if (!reason.equals(lastFailure)) {
            LOG.warn("Cannot post alerts to the webhook, and will keep trying: {}", reason);
        }
        lastFailure = reason;
        contentRefused = failure.isAboutContent();
        backoffMillis = Math.min(Math.max(GAP_MILLIS, 2 * backoffMillis), MAX_BACKOFF_MILLIS);
        long asked = Math.min(failure.retryAfter().toMillis(), MAX_RETRY_AFTER_MILLIS);
        notBefore = millis.getAsLong() + Math.max(backoffMillis, asked);
    }
}
