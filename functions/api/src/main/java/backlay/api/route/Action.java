package backlay.api.route;

import backlay.api.json.Serializer;
import backlay.engine.command.Command;
import backlay.engine.id.Partitions;
import org.jspecify.annotations.Nullable;

/** What a route wants done. A route never writes; it only says what to submit. */
public sealed interface Action {
    /** Answers with this JSON. */
    record Show(Serializer serializer) implements Action {}

    /** Answers with text of another type. */
    record Serve(String contentType, String text) implements Action {}

    /** Puts a command in a partition's log, and answers as the engine does. */
    record Submit(int partition, Command command, @Nullable Disclosure disclosure) implements Action {
        /** In place of a partition: the command goes to them all, and is answered when all have answered. */
        public static final int EVERYWHERE = -1;

        Submit(int partition, Command command) {
            this(partition, command, null);
        }

        static Submit toHome(Command command) {
            return new Submit(Partitions.HOME, command);
        }

        static Submit toEvent(Call call, Command.OnEvent command) {
            return new Submit(call.partitions().ofEvent(command.event()), command);
        }

        /** Asks what this would do, in place of doing it. */
        Submit previewed() {
            return new Submit(partition, new Command.Preview((Command.ByOperator) command));
        }
    }

    /** Answers for an earlier request that was accepted, but not answered in time. */
    record Collect(String requestId) implements Action {}
}
