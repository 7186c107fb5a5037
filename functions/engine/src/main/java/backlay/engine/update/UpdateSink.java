package backlay.engine.update;

import backlay.engine.command.Request;
import org.jspecify.annotations.Nullable;

/** Takes the engine's updates, in order, on the engine's thread. It must not call the engine. */
@FunctionalInterface
public interface UpdateSink {
    /**
     * Takes one update.
     *
     * @param at when it happened, in epoch milliseconds: its command's time, or the time at which its timer was due
     */
    void accept(long at, Update update);

    /** Says whose the updates are from here on, when one record goes on with requests that came before. Null is nobody's. */
    default void attributeTo(@Nullable Request request) {}

    /** Everything that has changed so far has now been told, so each earlier bet has been followed by its order. */
    default void allTold() {}
}
