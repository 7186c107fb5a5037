package backlay.feeds.poll;

import backlay.core.secret.Secrets;
import backlay.core.watermark.Watermarks;
import backlay.core.watermark.Watermarks.Watermark;
import backlay.protocol.store.StoreException;
import backlay.protocol.store.StoredJson;
import java.io.IOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a poller keeps in the watermarks. Forgetting costs only a repeat, so their failure never holds up a score. */
final class PollStore {
    private static final Logger LOG = LoggerFactory.getLogger(PollStore.class);
    private static final int FINGERPRINT_BYTES = 16;

    private final Watermarks watermarks;
    private final String source;
    private final AtomicBoolean failing = new AtomicBoolean();

    PollStore(Watermarks watermarks, String source) {
        this.watermarks = watermarks;
        this.source = source;
    }

    static String fingerprint(Object value) {
        return Secrets.hash(StoredJson.text(value)).substring(0, 2 * FINGERPRINT_BYTES);
    }

    Map<String, Watermark> sent(Collection<String> games) {
        return read(source, games);
    }

    void noteSent(Map<String, Watermark> byGame) {
        write(source, byGame);
    }

    /** Nothing, too, for a note that another version wrote in another form. */
    <T> Optional<T> note(String name, Class<T> type) {
        Watermark kept = read(notes(), List.of(name)).get(name);
        try {
            return kept == null ? Optional.empty() : Optional.of(StoredJson.MAPPER.readValue(kept.fingerprint(), type));
        } catch (IOException anotherForm) {
            return Optional.empty();
        }
    }

    void keepNote(String name, Object value, long now) {
        write(notes(), Map.of(name, new Watermark(StoredJson.text(value), now)));
    }

    /** Those of the warnings that have not been given before. They count as given from here on. */
    List<String> unsaid(List<String> warnings, long now) {
        Map<String, String> byId = new LinkedHashMap<>();
        warnings.forEach(warning -> byId.put(fingerprint(warning), warning));
        byId.keySet().removeAll(read(notes(), byId.keySet()).keySet());
        write(notes(), byId.keySet().stream().collect(Collectors.toMap(id -> id, id -> new Watermark("said", now))));
        return List.copyOf(byId.values());
    }

    /** No source's name has a colon, so a note cannot be taken for a game. */
    private String notes() {
        return source + ":notes";
    }

    private Map<String, Watermark> read(String namespace, Collection<String> ids) {
        try {
            return ids.isEmpty() ? Map.of() : watermarks.read(namespace, ids);
        } catch (StoreException e) {
            warn(e);
            return Map.of();
        }
    }

    private void write(String namespace, Map<String, Watermark> byId) {
        if (byId.isEmpty()) {
            return;
        }
        try {
            watermarks.write(namespace, byId);
            failing.set(false);
        } catch (StoreException e) {
            warn(e);
        }
    }

    boolean isFailing() {
        return failing.get();
    }

    private void warn(StoreException failure) {
        if (!failing.getAndSet(true)) {
            LOG.warn(
                    "{}: unchanged games will be sent again, as the watermarks fail: {}", source, failure.getMessage());
        }
    }
}
