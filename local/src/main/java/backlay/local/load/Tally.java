package backlay.local.load;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.TreeMap;
import org.HdrHistogram.Histogram;

/** What came of some orders. It is thread-safe. */
final class Tally {
    private static final int SIGNIFICANT_DIGITS = 3;

    private final Histogram micros = new Histogram(SIGNIFICANT_DIGITS);
    private final Map<String, Long> refused = new TreeMap<>();
    private final Map<String, Long> retries = new TreeMap<>();
    private long placed;
    private long traded;
    private long firstDueNanos = Long.MAX_VALUE;
    private long endNanos;

    /**
     * Counts an order or a problem. The times are from the start of the run.
     *
     * @param nextDueNanos when the next request is due. An answer that comes sooner does not make the rate any higher.
     */
    synchronized void answered(JsonNode outcome, long dueNanos, long answerNanos, long nextDueNanos) {
        micros.recordValue((answerNanos - dueNanos) / 1_000);
        firstDueNanos = Math.min(firstDueNanos, dueNanos);
        endNanos = Math.max(endNanos, Math.max(answerNanos, nextDueNanos));
        if (outcome.has("fills")) {
            placed++;
            traded += outcome.path("fills").isEmpty() ? 0 : 1;
        } else {
            refused.merge(outcome.path("code").asText("unreadable"), 1L, Long::sum);
        }
    }

    synchronized void retried(String why) {
        retries.merge(why, 1L, Long::sum);
    }

    synchronized long orders() {
        return micros.getTotalCount();
    }

    synchronized double percentileMillis(double percentile) {
        return micros.getValueAtPercentile(percentile) / 1e3;
    }

    synchronized void writeTo(ObjectNode line) {
        double seconds = orders() == 0 ? 0 : (endNanos - firstDueNanos) / 1e9;
        line.put("orders", orders()).put("placed", placed).put("traded", traded);
        refused.forEach(line.putObject("refused")::put);
        retries.forEach(line.putObject("retries")::put);
        line.put("seconds", Math.round(seconds * 1e3) / 1e3)
                .put("ordersPerSecond", Math.round(orders() / seconds))
                .put("p50Ms", percentileMillis(50))
                .put("p90Ms", percentileMillis(90))
                .put("p99Ms", percentileMillis(99))
                .put("p999Ms", percentileMillis(99.9))
                .put("maxMs", percentileMillis(100));
    }
}
