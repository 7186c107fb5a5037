package backlay.api;

import backlay.core.rate.Bucket;
import backlay.core.rate.Holder;
import backlay.engine.membership.Heartbeats;
import java.math.BigDecimal;
import java.util.Locale;

/** The rates at which an account or an address may use the exchange. Each follows the deployment's rate limit. */
enum Budget {
    /** Requests, of which a large read counts as several. */
    REQUESTS("may make %s requests a second, and a large read counts as several"),
    /** What is written to the log, and so to the audit. It is averaged over minutes, so a book can be quoted at once. */
    WRITES("may write %s items a second, averaged over 5 minutes, and each item of a batch counts"),
    /** Drawn on only when the requests are spent, so that a busy market maker keeps its orders. */
    HEARTBEATS("may send %s heartbeats a second past its other limits"),
    SIGN_UPS("may try %s sign-ups a second"),
    /** They reach the log, since each may be the repeat of the invite's last use. */
    CLOSED_INVITES("may try %s spent or expired invites a second"),
    /** Apart from the rest, so that they never bar a valid one. */
    BAD_CREDENTIALS("may send %s unknown keys, invites or tickets a second"),
    HANDSHAKES("may open %s sockets a second"),
    MESSAGES("may send %s socket messages a second, and one about many channels counts as several");

    /** Many people can share an address, and the page makes several calls at once. */
    private static final int ACCOUNTS_TO_AN_ADDRESS = 10;

    private static final int WRITE_BURST_SECONDS = 300;
    private static final int REQUESTS_TO_A_SIGN_UP = 100;
    private static final double REQUESTS_TO_A_HEARTBEAT = 10;

    /** However low the rate limit, a page can start, and a few people can join together. */
    private static final int LEAST_BURST = 20;

    private final String prefix = name().toLowerCase(Locale.ROOT) + ":";
    private final String rule;

    Budget(String rule) {
        this.rule = rule;
    }

    Bucket bucket(Holder holder, long rateLimit) {
        String name = prefix + holder.name();
        long rate = holder.isAddress() ? ACCOUNTS_TO_AN_ADDRESS * rateLimit : rateLimit;
        return switch (this) {
            case REQUESTS -> new Bucket(name, (double) rate, rate);
            case WRITES -> new Bucket(name, (double) rateLimit, WRITE_BURST_SECONDS * rateLimit);
            case HEARTBEATS ->
                new Bucket(name, Math.max(1, rateLimit / REQUESTS_TO_A_HEARTBEAT), Heartbeats.MAX_OF_AN_ACCOUNT);
            case SIGN_UPS, CLOSED_INVITES ->
                new Bucket(name, (double) rateLimit / REQUESTS_TO_A_SIGN_UP, Math.max(LEAST_BURST, 2 * rateLimit));
            case BAD_CREDENTIALS -> new Bucket(name, (double) rateLimit, Math.max(LEAST_BURST, rateLimit));
            case HANDSHAKES, MESSAGES -> new Bucket(name, (double) rate, Math.max(LEAST_BURST, rate));
        };
    }

    String explain(Holder holder, Bucket bucket) {
        String rate =
                BigDecimal.valueOf(bucket.perSecond()).stripTrailingZeros().toPlainString();
        return holder.subject() + " " + rule.formatted(rate) + "; wait, then send it again.";
    }
}
