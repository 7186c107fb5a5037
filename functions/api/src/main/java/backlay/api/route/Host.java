package backlay.api.route;

import java.util.Optional;

/** What only a process that holds the log can know or do. An API that is apart from the log has {@link #APART}. */
public interface Host {
    /** The log stamps its own records, and each write finds out for itself whether it can be stored. */
    Host APART = new Host() {};

    /** Why no write can be stored just now, as a clause that anybody may be shown. It must answer at once. */
    default Optional<String> cannotStore() {
        return Optional.empty();
    }

    /** Whether the matcher has no room for more of the bettors' writes. */
    default boolean isShortOfMemory() {
        return false;
    }

    /** Takes the machine's clock to be right, after it has leapt. It returns when the pause has ended, or after a few seconds. */
    default void acceptTime() {}
}
