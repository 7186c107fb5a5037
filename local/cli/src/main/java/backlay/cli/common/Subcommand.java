package backlay.cli.common;

import backlay.server.terminal.CommandFailure;
import java.io.PrintWriter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Gives a subcommand its two outputs, and its way of refusing an option. */
@SuppressWarnings("NullAway.Init") // picocli sets the field.
public abstract class Subcommand {
    @Spec
    private CommandSpec spec;

    protected final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    protected final PrintWriter err() {
        return spec.commandLine().getErr();
    }

    /** Fails, with this message, if anything could not be written to standard output. */
    protected final void checkWritten(String message) {
        if (out().checkError()) {
            throw new CommandFailure(message);
        }
    }

    protected final void check(boolean holds, String advice) {
        if (!holds) {
            throw new ParameterException(spec.commandLine(), advice);
        }
    }

    protected final void checkRange(String option, Number value, int least, int most) {
        boolean within = value.doubleValue() >= least && value.doubleValue() <= most;
        check(within, option + " must be from " + least + " to " + most + ", not " + value);
    }

    protected final ParameterException misuse(IllegalArgumentException refusal) {
        return new ParameterException(spec.commandLine(), refusal.getMessage(), refusal);
    }
}
