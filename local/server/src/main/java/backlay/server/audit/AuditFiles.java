package backlay.server.audit;

import static java.util.Objects.requireNonNull;

import backlay.audit.AuditStream;
import backlay.protocol.store.StoreException;
import backlay.protocol.store.UnknownFormatException;
import backlay.server.store.DataFiles;
import backlay.server.store.Database;
import backlay.server.store.LogReader;
import backlay.server.store.PinnedSnapshots;
import backlay.server.store.ScratchFolder;
import backlay.server.terminal.CommandFailure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An audit's files as of one moment, for reading. What a data folder's logs have not yet exported is in temporary files
 * of the same kind, which last until this is closed.
 *
 * <p>No update is there without its command. Unless the server stopped cleanly, the last commands may lack some of
 * their updates.
 */
public final class AuditFiles implements AutoCloseable {
    private final Map<AuditStream, List<Path>> files = new EnumMap<>(AuditStream.class);
    private final ScratchFolder tails = ScratchFolder.create().deletedAtExit();

    private AuditFiles() {}

    /**
     * Finds the audit as it is, gaps and all, and changes nothing.
     *
     * @param data a data folder, whether or not a server is using it, or a copy of the audit's bucket
     * @throws CommandFailure if there is no audit there, or it cannot be read
     */
    public static AuditFiles open(Path data) {
        return open(data, null);
    }

    /** As {@link #open}, but it reads each file through first, and fails at a gap that has not been accepted. */
    public static AuditFiles checked(Path data, AcceptedGaps accepted) {
        return open(data, accepted);
    }

    private static AuditFiles open(Path data, @Nullable AcceptedGaps accepted) {
        AuditFiles audit = new AuditFiles();
        try {
            audit.gather(data.toAbsolutePath(), accepted);
            if (audit.commands().isEmpty() && audit.updates().isEmpty()) {
                throw new CommandFailure(
                        "there is no audit in %s: give --data a server's data folder, or a folder with commands/ and updates/"
                                .formatted(data));
            }
            return audit;
        } catch (CommandFailure | StoreException | UnknownFormatException e) {
            audit.close();
            throw e instanceof CommandFailure ? e : new CommandFailure(String.valueOf(e.getMessage()), e);
        }
    }

    public List<Path> commands() {
        return of(AuditStream.COMMANDS);
    }

    public List<Path> updates() {
        return of(AuditStream.UPDATES);
    }

    /** A stream's files. Their lines may be in any order, and may repeat. */
    public List<Path> of(AuditStream stream) {
        return List.copyOf(requireNonNull(files.get(stream)));
    }

    /** Whether one of them holds what the logs have not exported, and so is not in the folder. */
    public boolean isTemporary(Path file) {
        return file.startsWith(tails.path());
    }

    /**
     * Adds the updates that the folder's last commands give, and its logs lack. If it throws, it has added all that it
     * could work out of the partitions up to that one.
     */
    public void addUnstoredUpdates(Path data) throws IOException {
        AuditFolder replayed = new AuditFolder(tails.path().resolve("replayed"));
        try (PinnedSnapshots snapshots = PinnedSnapshots.open(data.resolve(DataFiles.SNAPSHOTS));
                LogReader log = LogReader.frozen(data.resolve(Database.FILE))) {
            UnstoredUpdates unstored = new UnstoredUpdates(snapshots, snapshots.sound(), log);
            for (int partition : log.partitions()) {
                unstored.write(partition, AuditFolder.cursor(updates(), partition), replayed);
            }
        } finally {
            requireNonNull(files.get(AuditStream.UPDATES)).addAll(replayed.files(AuditStream.UPDATES));
        }
    }

    @Override
    public void close() {
        tails.close();
    }

    private void gather(Path data, @Nullable AcceptedGaps accepted) {
        Path database = data.resolve(Database.FILE);
        boolean embedded = Files.exists(database);
        AuditFolder folder = AuditFolder.find(data);
        Set<Path> damaged = accepted == null ? Set.of() : folder.damaged();
        Set<Path> beforeTheLog = Set.copyOf(folder.files());
        try (LogReader log = embedded ? LogReader.frozen(database) : null) {
            Inventory inventory = new Inventory(folder, log, damaged);
            if (accepted != null) {
                accepted.check(inventory);
            }
            for (AuditStream stream : AuditStream.values()) {
                List<Path> whole = new ArrayList<>(inventory.wholeFiles(stream));
                files.put(stream, log == null ? whole : upTo(log, inventory, stream, beforeTheLog));
            }
            if (accepted != null && log == null && inventory.gaps().isEmpty()) {
                ContentGaps.check(folder.root(), this, accepted);
            }
        }
    }

    /** Files that end where the log does. A newer file that goes further would show one stream ahead of the other. */
    private List<Path> upTo(LogReader log, Inventory inventory, AuditStream stream, Set<Path> beforeTheLog) {
        List<Path> known = new ArrayList<>(inventory.wholeFiles(stream));
        known.removeIf(file -> !beforeTheLog.contains(file)
                && AuditFolder.Range.of(file)
                        .filter(range -> range.last()
                                > Export.span(stream, range.partition(), log).last())
                        .isPresent());
        AuditFolder tail = new AuditFolder(tails.path());
        for (int partition : log.partitions()) {
            long cursor = AuditFolder.cursor(known, partition);
            new Export(stream, partition, log, tail, cursor).complete();
            inventory.gaps().stream()
                    .filter(gap -> gap.stream() == stream && gap.partition() == partition && gap.last() < cursor)
                    .forEach(gap -> Export.refill(gap, log, tail));
        }
        known.addAll(tail.files(stream));
        return known;
    }
}
