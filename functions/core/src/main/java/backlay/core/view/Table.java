package backlay.core.view;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One partition's records of one kind, sorted by rank and then by id. {@link Tables} has them all.
 *
 * @param owner whose rows these are, such as an account's id, if there is such a table for each
 * @param type an immutable type that {@code StoredJson} can write and read
 * @param index if the table has one, the distinct terms under which a {@link Query.Range} finds a row
 * @param valueOfId how a row follows from its id, if it does. The views in memory then keep only the id.
 */
public record Table<K, V>(
        int partition,
        String name,
        @Nullable Object owner,
        IdType<K> ids,
        Class<V> type,
        @Nullable Function<V, List<Term>> index,
        @Nullable Function<K, V> valueOfId) {

    public Table(int partition, String name, @Nullable Object owner, IdType<K> ids, Class<V> type) {
        this(partition, name, owner, ids, type, null, null);
    }

    public Query<V> get(K id) {
        return new Query.Get<>(this, id);
    }

    public Query<V> first(int limit) {
        return new Query.Range<>(this, null, false, limit);
    }

    public Change put(K id, long rank, V value) {
        return new Change.Put<>(this, id, rank, value);
    }

    /** For a table whose ids say everything. */
    public Change put(K id) {
        return put(
                id,
                requireNonNull(ids.place()).applyAsLong(id),
                requireNonNull(valueOfId).apply(id));
    }

    public Change remove(K id) {
        return new Change.Remove<>(this, id);
    }

    public Row.Key key(K id, long rank) {
        return new Row.Key(rank, ids.text().apply(id));
    }

    public List<Term> terms(V value) {
        return index == null ? List.of() : index.apply(value);
    }

    /** The other components follow from the name. */
    @Override
    public boolean equals(Object other) {
        return other instanceof Table<?, ?> table
                && partition == table.partition
                && name.equals(table.name)
                && Objects.equals(owner, table.owner);
    }

    @Override
    public int hashCode() {
        return 31 * (name.hashCode() + partition) + Objects.hashCode(owner);
    }

    /** What Redis calls it. */
    @Override
    public String toString() {
        return owner == null ? name : name + ":" + owner;
    }
}
