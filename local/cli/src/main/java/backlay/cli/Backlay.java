package backlay.cli;

import backlay.cli.backup.BackupCommand;
import backlay.cli.common.Shutdown;
import backlay.cli.demo.DemoCommand;
import backlay.cli.importing.ImportCommand;
import backlay.cli.inspect.InspectCommand;
import backlay.cli.load.LoadCommand;
import backlay.cli.rebuild.RebuildCommand;
import backlay.cli.reconcile.ReconcileCommand;
import backlay.cli.serve.ServeCommand;
import backlay.cli.sql.SqlCommand;
import backlay.cli.verify.VerifyCommand;
import backlay.core.build.Version;
import backlay.core.logging.LogFormat;
import backlay.core.logging.Logging;
import backlay.protocol.store.StoredJson;
import backlay.server.terminal.CommandFailure;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The root command. Standard output holds only a subcommand's result; a failure is one line on standard error. */
@Command(
        name = "backlay",
        description = "A sports betting exchange.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {
            DemoCommand.class,
            ServeCommand.class,
            ImportCommand.class,
            SqlCommand.class,
            VerifyCommand.class,
            BackupCommand.class,
            RebuildCommand.class,
            ReconcileCommand.class,
            InspectCommand.class,
            LoadCommand.class
        })
public final class Backlay {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(names = "--version", versionHelp = true, description = "Show the version, and that of the stored format.")
    boolean version;

    private Backlay() {}

    public static void main(String[] args) {
        int status = CommandLine.ExitCode.SOFTWARE;
        try {
            status = commandLine().execute(args);
        } catch (Error e) {
            LoggerFactory.getLogger(Backlay.class).error("Backlay cannot go on", e);
        } finally {
            Shutdown.exit(status);
        }
    }

    /** The command with all its subcommands, ready to execute. */
    public static CommandLine commandLine() {
        CommandLine command = new CommandLine(new Backlay());
        command.getCommandSpec().version("backlay %s, stored format %d".formatted(Version.NUMBER, StoredJson.FORMAT));
        return command
                // Results are data for other programs, so they are UTF-8 whatever the locale.
                .setOut(new PrintWriter(System.out, true, StandardCharsets.UTF_8))
                .setExpandAtFiles(false)
                .registerConverter(LogFormat.class, Backlay::logFormat)
                .setParameterExceptionHandler((misuse, args) -> misused(misuse))
                .setExecutionExceptionHandler(Backlay::failed);
    }

    private static LogFormat logFormat(String name) {
        return switch (name) {
            case "text" -> LogFormat.TEXT;
            case "json" -> LogFormat.JSON;
            default -> throw new TypeConversionException("it must be text or json, not " + name);
        };
    }

    private static int misused(ParameterException misuse) {
        CommandLine command = misuse.getCommandLine();
        if (command.getParent() == null && !(misuse instanceof UnmatchedArgumentException)) {
            command.usage(command.getErr());
        } else {
            String name = command.getCommandSpec().qualifiedName();
            String message = String.valueOf(misuse.getMessage());
            if (misuse instanceof UnmatchedArgumentException || misuse instanceof MissingParameterException) {
                // These quote the arguments near the mistake, and a webhook's address is a secret.
                message = message.replaceAll("\\w+://[^']*", "URL");
            }
            report(command, "%s (see '%s --help')".formatted(message, name));
        }
        return CommandLine.ExitCode.USAGE;
    }

    /** Anything but a {@link CommandFailure} is a bug, and keeps its stack trace. */
    private static int failed(Exception failure, CommandLine command, ParseResult parsed) throws Exception {
        if (!(failure instanceof CommandFailure)) {
            throw failure;
        }
        if (Logging.format() == LogFormat.JSON) {
            LoggerFactory.getLogger(Backlay.class).error("{}", failure.getMessage());
        } else {
            report(command, String.valueOf(failure.getMessage()));
        }
        return CommandLine.ExitCode.SOFTWARE;
    }

    private static void report(CommandLine command, String message) {
        command.getErr().println("backlay: " + message.strip().replaceAll("\\s*\\R\\s*", " "));
        command.getErr().flush();
    }
}
