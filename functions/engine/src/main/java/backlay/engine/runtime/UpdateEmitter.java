package backlay.engine.runtime;

import backlay.engine.command.Request;
import backlay.engine.update.Update;
import backlay.engine.update.UpdateSink;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The engine's way out. It stamps each update with the time, and counts the {@link Work} of publishing it. */
public final class UpdateEmitter {
    private final LogClock clock;
    private final Work work;
    private final List<Update> last = new ArrayList<>();
    private UpdateSink sink = (at, update) -> {};

    public UpdateEmitter(LogClock clock, Work work) {
        this.clock = clock;
        this.work = work;
    }

    public void directTo(UpdateSink next) {
        sink = next;
    }

    /** Says whose the updates are from here on. */
    public void attributeTo(@Nullable Request request) {
        sink.attributeTo(request);
    }

    public void emit(Update update) {
        work.spend(Work.UPDATE_STEPS);
        emitPaidFor(update);
    }

    /** For a change whose work was counted when it was noted, so that a command knows its cost as it goes. */
    public void emitPaidFor(Update update) {
        sink.accept(clock.now(), update);
    }

    /** For news that something has gone, which must follow its last change, and so waits for {@link #flush}. */
    public void emitLast(Update update) {
        work.spend(Work.UPDATE_STEPS / 2);
        last.add(update);
    }

    public void flush() {
        for (int index = 0; index < last.size(); index++) {
            emitPaidFor(last.get(index));
        }
        last.clear();
        sink.allTold();
    }
}
