package backlay.server.store;

import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A table that stores each value once, under an id for other rows to refer to. It serves one writing connection. */
final class Dictionary<V> {
    private static final int MAX_REMEMBERED = 8_192;

    private final String find;
    private final String add;
    private final Function<V, Object> stored;
    private final Map<V, Long> remembered = new HashMap<>();

    /** The table's columns are {@code id} and {@code value}, which holds what {@code stored} gives. */
    Dictionary(String table, Function<V, Object> stored) {
        find = "SELECT id FROM " + table + " WHERE value = ?";
        add = "INSERT INTO " + table + " (value) VALUES (?) RETURNING id";
        this.stored = stored;
    }

    long idOf(V value, Sql sql) throws SQLException {
        Long id = remembered.get(value);
        if (id == null) {
            Object column = stored.apply(value);
            List<Long> found = sql.query(find, row -> row.getLong(1), column);
            id = (found.isEmpty() ? sql.query(add, row -> row.getLong(1), column) : found).get(0);
            if (remembered.size() == MAX_REMEMBERED) {
                forget();
            }
            remembered.put(value, id);
        }
        return id;
    }

    /** To be called when a transaction has failed, since the ids that it gave out will be given again. */
    void forget() {
        remembered.clear();
    }
}
