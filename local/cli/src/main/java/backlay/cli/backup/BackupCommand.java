package backlay.cli.backup;

import backlay.cli.common.Subcommand;
import backlay.server.audit.AcceptedGaps;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "backup", description = "Copies a data folder as of one moment, while its server runs or not.")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class BackupCommand extends Subcommand implements Runnable {
    @Option(names = "--data", required = true, paramLabel = "DIR", description = "The data folder.")
    Path data;

    @Parameters(
            paramLabel = "DEST",
            description = "A new or empty folder. To restore, serve a copy of it, which starts paused.")
    Path destination;

    @Mixin
    AcceptedGaps accepted;

    @Override
    public void run() {
        long commands = Backup.take(data, destination, accepted);
        out().printf("Backed up %s to %s, as of command %d.%n", data, destination, commands);
    }
}
