package backlay.api;

import backlay.api.route.Action;
import backlay.engine.command.Command;
import java.util.concurrent.Executor;

/**
 * A request on its way to the log.
 *
 * @param command may be less than the one that was asked for
 * @param afterWait runs what is left to do once the answer has come, or has not
 */
record Write(
        ApiRequest request, Caller caller, Receipt receipt, Action.Submit asked, Command command, Executor afterWait) {
    Write with(Command trimmed) {
        return new Write(request, caller, receipt, asked, trimmed, afterWait);
    }
}
