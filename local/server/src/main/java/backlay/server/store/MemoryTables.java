package backlay.server.store;

import backlay.core.view.Change;
import backlay.core.view.Query;
import backlay.core.view.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One partition's tables and buffers. Not thread-safe. */
final class MemoryTables {
    private final Map<String, MemoryTable> tables = new HashMap<>();
    private final MemoryReplayBuffers buffers = new MemoryReplayBuffers();
    private long logTime;

    /** A post belongs to no table, so it is only added to {@code posts}. */
    void apply(Change change, List<Change.Post> posts) {
        if (change instanceof Change.Put<?> put) {
            tables.computeIfAbsent(put.table().name(), name -> new MemoryTable())
                    .put(put.table(), put.row());
        } else if (change instanceof Change.Remove remove) {
            tables.computeIfPresent(remove.table().name(), (name, table) -> {
                table.remove(remove.table(), remove.id());
                return table.isEmpty() ? null : table;
            });
        } else if (change instanceof Change.Append append) {
            buffers.append(append);
        } else if (change instanceof Change.Discard discard) {
            buffers.discard(discard.buffer());
        } else if (change instanceof Change.Trim trim) {
            buffers.trim(trim);
            logTime = trim.now();
        } else {
            posts.add((Change.Post) change);
        }
    }

    /** As of the last trim. */
    long logTime() {
        return logTime;
    }

    List<Row<?>> answer(Query<?> query) {
        if (query instanceof Query.OfTable<?> ofTable) {
            MemoryTable table = tables.get(ofTable.table().name());
            return table == null ? List.of() : table.answer(ofTable);
        }
        return buffers.answer((Query.Lines) query);
    }
}
