package backlay.cli.reconcile;

import static backlay.audit.AuditStream.COMMANDS;
import static backlay.audit.AuditStream.UPDATES;

import backlay.audit.AuditStream;
import backlay.audit.ParsedLine;
import backlay.engine.account.AccountState;
import backlay.engine.command.Command;
import backlay.engine.id.Partitions;
import backlay.engine.update.Update;
import backlay.protocol.log.CommandCodec;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.store.StoredNames;
import backlay.server.audit.AuditFiles;
import backlay.server.audit.AuditFolder;
import backlay.server.store.BackupMark;
import backlay.server.terminal.CommandFailure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Where the old folder's history and the restored one's part, and what each has had since. Both have gone on to use the
 * same numbers, so it is found by comparing the records themselves.
 *
 * @param lost what only the old folder has
 * @param since what only the restored one has
 * @param landmark an account of the restored exchange's, by which its API can be told from another's
 */
record Divergence(Changes lost, Changes since, Optional<AccountState> landmark) {
    private static final Set<String> NAMING =
            Set.of(StoredNames.of(Update.EventChanged.class), StoredNames.of(Update.MarketChanged.class));

    /** A data folder, and its audit. */
    record Side(Path folder, AuditFiles audit) {
        Records records(AuditStream stream, int partition, long after) {
            return new Records(audit.of(stream), partition, after);
        }
    }

    /**
     * How two streams compare.
     *
     * @param shared the last record that is the same in both
     * @param different the first that both have and is not, or the highest number if there is none
     */
    private record Comparison(long shared, long different) {}

    /** Fails unless the one was restored from a backup of the other. */
    static Divergence of(Side old, Side restored) throws IOException {
        Changes lost = new Changes();
        Changes since = new Changes();
        boolean behind = false;
        for (int partition : partitions(restored)) {
            behind |= AuditFolder.cursor(old.audit.commands(), partition) < backupsEnd(old, restored, partition);
            long shared = compare(old, restored, UPDATES, partition).shared;
            gatherNames(old, partition, shared, lost.betting);
            gather(old, partition, shared, lost);
            gather(restored, partition, shared, since);
        }
        // Without its log a folder's audit stops early, and so can be behind in one partition and ahead in another.
        if (lost.isEmpty() && (behind || BackupMark.isIn(old.folder))) {
            throw new CommandFailure(
                    "%s is no newer than the backup that %s was restored from: give --old the folder that was served until the restore"
                            .formatted(old.folder, restored.folder));
        }
        return new Divergence(lost, since, firstAccount(restored));
    }

    /** The number of the backup's last command, which the record of the restore follows. */
    private static long backupsEnd(Side old, Side restored, int partition) throws IOException {
        Comparison commands = compare(old, restored, COMMANDS, partition);
        if (partition == Partitions.HOME && commands.different == 1) {
            throw new CommandFailure("%s is another exchange's folder: give --old the one that %s is a backup of"
                    .formatted(old.folder, restored.folder));
        }
        try (Records later = restored.records(COMMANDS, partition, commands.shared)) {
            while (later.next() && later.number() <= commands.different) {
                if (isRestore(later.line())) {
                    return later.number() - 1;
                }
            }
        }
        throw new CommandFailure(
                "%s was not restored from a backup of %s: give --data the restored folder, which is being served, and --old the one that it replaced"
                        .formatted(restored.folder, old.folder));
    }

    private static Comparison compare(Side old, Side restored, AuditStream stream, int partition) throws IOException {
        long shared = 0;
        try (Records left = old.records(stream, partition, 0);
                Records right = restored.records(stream, partition, 0)) {
            while (left.number() <= right.number() ? left.next() : right.next()) {
                if (left.number() == right.number()) {
                    if (!ParsedLine.areOfOneRecord(stream, left.line(), right.line())) {
                        return new Comparison(shared, left.number());
                    }
                    shared = left.number();
                }
            }
        }
        return new Comparison(shared, Long.MAX_VALUE);
    }

    private static void gather(Side side, int partition, long after, Changes changes) throws IOException {
        try (Records updates = side.records(UPDATES, partition, after)) {
            while (updates.next()) {
                changes.add(update(updates));
            }
        }
    }

    /** A bet's line has no names, and its market may have been listed long before the two parted. */
    private static void gatherNames(Side side, int partition, long through, Betting betting) throws IOException {
        try (Records updates = side.records(UPDATES, partition, 0)) {
            while (updates.next() && updates.number() <= through) {
                if (NAMING.contains(
                        ParsedLine.upTo(Set.of("type"), updates.line()).text("type"))) {
                    betting.learnNames(update(updates).update());
                }
            }
        }
    }

    private static Optional<AccountState> firstAccount(Side side) throws IOException {
        try (Records updates = side.records(UPDATES, Partitions.HOME, 0)) {
            while (updates.next()) {
                if (update(updates).update() instanceof Update.AccountChanged changed) {
                    return Optional.of(changed.account());
                }
            }
        }
        return Optional.empty();
    }

    private static List<Integer> partitions(Side side) {
        return side.audit.commands().stream()
                .flatMap(file -> AuditFolder.Range.of(file).stream())
                .map(AuditFolder.Range::partition)
                .distinct()
                .sorted()
                .toList();
    }

    private static UpdateRecord update(Records updates) {
        return ParsedLine.of(updates.line()).update();
    }

    private static boolean isRestore(byte[] line) {
        try {
            return ParsedLine.of(line).command().record().command() instanceof Command.Restored;
        } catch (CommandCodec.Malformed e) {
            return false;
        }
    }
}
