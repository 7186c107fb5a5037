package backlay.core.view;

/** A record as a {@link Query} gives it, with its place in its list. */
public record Row<T>(Key key, T value) {
    /**
     * What a list is sorted by, and what a cursor holds.
     *
     * @param rank within ±2^53, so that a double holds it exactly
     * @param id as its {@link IdType} writes it
     */
    public record Key(long rank, String id) implements Comparable<Key> {
        /** It sorts after every row of this rank. */
        static Key lastOf(long rank) {
            return new Key(rank, "~");
        }

        @Override
        public int compareTo(Key other) {
            int byRank = Long.compare(rank, other.rank);
            return byRank != 0 ? byRank : id.compareTo(other.id);
        }
    }
}
