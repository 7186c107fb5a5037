package backlay.core.alert;

import backlay.core.watermark.Watermarks;
import backlay.core.watermark.Watermarks.Watermark;
import backlay.engine.alert.Alert;
import backlay.protocol.store.StoreException;
import java.time.InstantSource;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Which alerts have been told in one way, across restarts. A store that fails costs a repeat, and never an alert. It is
 * for one thread.
 */
final class SentAlerts {
    private static final Logger LOG = LoggerFactory.getLogger(SentAlerts.class);

    private final Watermarks store;
    private final String source;
    private final InstantSource clock;

    /** Spares the store a read for each listed alert each second. */
    private final Set<String> known = new HashSet<>();

    SentAlerts(Watermarks store, String source, InstantSource clock) {
        this.store = store;
        this.source = source;
        this.clock = clock;
    }

    /** Those of the alerts that have not been told, once each and in their order. */
    List<Alert> missingFrom(Collection<Alert> alerts) {
        known.retainAll(alerts.stream().map(SentAlerts::key).collect(Collectors.toSet()));
        List<String> unknown = alerts.stream()
                .map(SentAlerts::key)
                .filter(key -> !known.contains(key))
                .toList();
        try {
            known.addAll(
                    unknown.isEmpty() ? Set.of() : store.read(source, unknown).keySet());
        } catch (StoreException e) {
            LOG.warn("Cannot read which alerts have been told, so some may be repeated: {}", e.getMessage());
        }
        Set<String> seen = new HashSet<>(known);
        return alerts.stream().filter(alert -> seen.add(key(alert))).toList();
    }

    void add(List<Alert> alerts) {
        Map<String, Watermark> marks = new HashMap<>();
        alerts.forEach(alert -> marks.put(key(alert), new Watermark(alert.kind().name(), clock.millis())));
        known.addAll(marks.keySet());
        try {
            if (!marks.isEmpty()) {
                store.write(source, marks);
            }
        } catch (StoreException e) {
            LOG.warn("Cannot record which alerts have been told, so a restart may repeat them: {}", e.getMessage());
        }
    }

    /** With its time, since an exchange that is restored from a backup gives out the same ids again. */
    private static String key(Alert alert) {
        return alert.id() + "@" + alert.at();
    }
}
