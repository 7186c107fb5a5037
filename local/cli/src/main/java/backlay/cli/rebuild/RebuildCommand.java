package backlay.cli.rebuild;

import backlay.audit.verify.Difference;
import backlay.audit.verify.Findings;
import backlay.aws.deployment.AwsClients;
import backlay.aws.deployment.Environment;
import backlay.aws.deployment.Part;
import backlay.aws.dynamo.DynamoHistory;
import backlay.cli.backup.Destination;
import backlay.cli.common.Subcommand;
import backlay.cli.verify.Verification;
import backlay.core.history.History;
import backlay.core.partition.Applier;
import backlay.core.partition.HaltedException;
import backlay.protocol.store.StoreException;
import backlay.protocol.store.UnknownFormatException;
import backlay.server.DataFolder;
import backlay.server.store.Database;
import backlay.server.store.DurableFiles;
import backlay.server.terminal.CommandFailure;
import backlay.server.terminal.Terminal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

@Command(
        name = "rebuild",
        sortOptions = false,
        description = "Makes a data folder, or history, again from the audit. It verifies all of the audit first.")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class RebuildCommand extends Subcommand implements Runnable {
    /** What is to be made. */
    static final class Target {
        @Option(
                names = "--into",
                paramLabel = "DEST",
                description = "Make a whole data folder here, which must be new or empty. It starts paused.")
        @Nullable
        Path folder;

        @Option(
                names = "--history",
                description = "Add what is missing to the history.db of DIR, which must not be in use.")
        boolean history;

        @Option(
                names = "--history-table",
                paramLabel = "TABLE",
                description = "Add what is missing to a deployment's history, in the region AWS_REGION.")
        @Nullable
        String table;
    }

    @Option(
            names = "--data",
            required = true,
            paramLabel = "DIR",
            description = "A data folder, its audit/ alone, or a copy of the audit's bucket.")
    Path data;

    @ArgGroup(multiplicity = "1")
    Target target;

    private final Map<String, String> environment;

    public RebuildCommand() {
        this(System.getenv());
    }

    RebuildCommand(Map<String, String> environment) {
        this.environment = environment;
    }

    @Override
    public void run() {
        try {
            if (target.folder != null) {
                rebuildFolder(target.folder);
            } else if (target.table != null) {
                rebuildTable(target.table);
            } else {
                rebuildHistory();
            }
        } catch (Difference difference) {
            throw new CommandFailure(
                    "nothing was rebuilt, as the audit is not whole and right: %s. Put back any files that are missing; verify --from-start shows more"
                            .formatted(Terminal.harmless(String.valueOf(difference.getMessage()))),
                    difference);
        } catch (IOException | UncheckedIOException | StoreException | UnknownFormatException | HaltedException e) {
            throw new CommandFailure("cannot rebuild from %s: %s".formatted(data, DurableFiles.reason(e)), e);
        }
    }

    private void rebuildFolder(Path folder) throws IOException {
        try (Destination destination = Destination.claim(folder, data);
                Verification audit = open()) {
            List<Findings> findings = audit.run();
            ConsistentReplay replay = new ConsistentReplay(audit, findings.size());
            NewFolder.write(replay, findings.size(), folder, destination);
            findings.forEach(found -> summarise(found, replay.applier(found.partition())));
        }
        out().printf(
                        "Rebuilt %s. The audit may end before the exchange did, so it will start paused, as a backup does.%n",
                        folder);
        out().println(
                        "The audit has no operator's key, name, currency or public URL. Copy operator.key and options.json in"
                                + " if you have them; otherwise serve makes a new key, and takes the rest as options.");
    }

    @SuppressWarnings("try") // The folder is there only to be locked.
    private void rebuildHistory() throws IOException {
        if (!Files.isRegularFile(data.resolve(Database.FILE))) {
            throw new CommandFailure(
                    "%s has no %s, so it is not a data folder: make one with --into".formatted(data, Database.FILE));
        }
        try (DataFolder locked = DataFolder.lock(data);
                Database database = Database.open(data.resolve(Database.FILE), InstantSource.system())) {
            fill(database.history());
        }
    }

    private void rebuildTable(String table) throws IOException {
        if (environment.getOrDefault("AWS_REGION", "").isBlank()) {
            throw new CommandFailure("set AWS_REGION to the region of " + table);
        }
        try (DynamoDbClient dynamoDb = new AwsClients(new Environment(Part.HISTORY, environment)).dynamoDb()) {
            fill(new DynamoHistory(dynamoDb, table));
        }
    }

    private void fill(History history) throws IOException {
        try (Verification audit = open()) {
            long added = HistoryFiller.fill(history, audit);
            out().printf(Locale.ROOT, "History lacked %,d of the audit's updates, and now has them.%n", added);
        }
    }

    private Verification open() throws IOException {
        return new Verification(data, List.of(), err());
    }

    private void summarise(Findings found, Applier rebuilt) {
        long commands = rebuilt.progress().records();
        Instant end = Instant.ofEpochMilli(rebuilt.engine().now());
        out().printf(Locale.ROOT, "Partition %d: %,d commands, up to %s.%n", found.partition(), commands, end);
        if (commands < found.commands()) {
            out().printf(
                            "Left out: commands %d to %d, which follow a message that its sender's audit ends before.%n",
                            commands + 1, found.commands());
        }
        if (found.unexplainedUpdates() > 0) {
            out().printf(
                            "Left out: updates %d to %d, whose commands the audit lacks.%n",
                            found.lastUpdate() + 1, found.lastUpdate() + found.unexplainedUpdates());
        }
    }
}
