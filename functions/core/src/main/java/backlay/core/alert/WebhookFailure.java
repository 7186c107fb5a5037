package backlay.core.alert;

import java.time.Duration;

/** A post that was not taken. Its message never holds the address, and it has no cause, whose message might. */
public final class WebhookFailure extends Exception {

    private final int status;
    private final Duration retryAfter;

    /** For a post that got no answer. */
    public WebhookFailure(String reason) {
        this(reason, 0, Duration.ZERO);
    }

    WebhookFailure(String reason, int status, Duration retryAfter) {
        super(reason);
        this.status = status;
        this.retryAfter = retryAfter;
    }

    /** Whether the message itself was refused, as by a chat server's word filter. */
    boolean isAboutContent() {
        return status == 400 || status == 413 || status == 422;
    }

    /** How long the service asked to be left alone, or zero. */
    Duration retryAfter() {
        return retryAfter;
    }
}
