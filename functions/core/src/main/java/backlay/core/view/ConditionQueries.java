package backlay.core.view;

import backlay.engine.update.Update;
import backlay.protocol.store.StoreException;
import java.util.List;
import java.util.Optional;

/** Whether the exchange is paused, and what is known to be wrong with it. */
public final class ConditionQueries {
    private final ViewReader reader;

    public ConditionQueries(ViewReader reader) {
        this.reader = reader;
    }

    /** What any partition has. It is empty while the views are being rebuilt, or cannot be reached. */
    public Optional<Update.ConditionChanged> ofAll() {
        try {
            List<Update.ConditionChanged> each = reader.values(reader.totals(Tables::condition));
            return Optional.of(new Update.ConditionChanged(
                    each.stream()
                            .flatMap(one -> one.pausedBy().stream())
                            .distinct()
                            .sorted()
                            .toList(),
                    each.stream()
                            .flatMap(one -> one.faults().stream())
                            .distinct()
                            .sorted()
                            .toList()));
        } catch (NotReadyException | StoreException unknown) {
            return Optional.empty();
        }
    }
}
