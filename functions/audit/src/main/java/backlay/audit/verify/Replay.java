package backlay.audit.verify;

import backlay.audit.AuditLines;
import backlay.core.partition.Applied;
import backlay.core.partition.Applier;
import backlay.core.partition.HaltedException;
import backlay.core.view.ViewOffset;
import backlay.engine.account.Ledger;
import backlay.engine.id.Partitions;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.store.StoreException;
import backlay.protocol.store.StoredJson;
import backlay.protocol.store.UnknownFormatException;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One partition's commands, put through a new engine by the matcher's own code, beside its audited updates. */
final class Replay {
    /** How far one stream may run on past the end of the other. Delivery takes minutes, so more than this is a loss. */
    private static final Duration LONGEST_LAG = Duration.ofMinutes(30);

    private final int partition;
    private final Distinct<Audited.OfCommand> commands;
    private final Distinct<Audited.OfUpdate> updates;
    private final @Nullable Witness witness;
    private final Applier applier;
    private final Recount recount = new Recount();

    private Ledger agreed = Ledger.EMPTY;
    private long replayed;
    private long given;
    private long read;

    /** The first command that gave an update which the audit does not have. */
    private Audited.@Nullable OfCommand firstAwaiting;

    Replay(
            int partition,
            Distinct<Audited.OfCommand> commands,
            Distinct<Audited.OfUpdate> updates,
            @Nullable Witness witness) {
        this.partition = partition;
        this.commands = commands;
        this.updates = updates;
        this.witness = witness;
        applier = Applier.fromStart(partition);
    }

    Findings run() {
        for (Audited.OfCommand next = commands.take(partition); next != null; next = commands.take(partition)) {
            replay(next);
        }
        long compared = read;
        if (witness != null) {
            checkEnds(witness);
        }
        readUnexplained();
        return new Findings(partition, replayed, compared, agreed, given - compared, read - compared);
    }

    /** How many partitions the exchange has, by this one's commands. */
    int partitions() {
        return applier.engine().partitions().map(Partitions::count).orElse(0);
    }

    private void replay(Audited.OfCommand command) {
        replayed++;
        if (witness != null) {
            checkPlace(command, witness);
        }
        Applied applied = apply(command);
        for (UpdateRecord expected : applied.updates()) {
            given++;
            if (firstAwaiting == null) {
                compare(expected, command);
            }
        }
        if (firstAwaiting == null) {
            checkLedger(command);
        } else if (witness == null) {
            checkStillAwaited(firstAwaiting);
        }
        if (witness != null) {
            checkSnapshots(applied.offset(), command, witness);
        }
    }

    private Applied apply(Audited.OfCommand command) {
        try {
            return applier.apply(command.entry());
        } catch (HaltedException e) {
            if (e.getCause() instanceof UnknownFormatException later) {
                throw later;
            }
            String what = describe(command) + " cannot be replayed";
            throw applier.engine().isOpen()
                    ? new Difference(what, "a command that the engine can apply", String.valueOf(e.getMessage()))
                    : new Difference(
                            what + ": the audit's beginning is missing",
                            "the partition's first command",
                            Difference.excerpt(command.entry().bytes()));
        }
    }

    private void compare(UpdateRecord expected, Audited.OfCommand command) {
        Audited.OfUpdate found = nextUpdate();
        if (found == null) {
            firstAwaiting = command;
            return;
        }
        UpdateRecord record = decode(found);
        if (!expected.equals(record)) {
            String cause = Objects.equals(expected.request(), record.request())
                    ? "one of them, or an earlier command, was changed"
                    : "they are of different requests, so a command is missing or invented, or the update is";
            throw Difference.between(
                    "%s is not what %s gives: %s".formatted(describe(found), describe(command), cause),
                    StoredJson.bytes(expected),
                    StoredJson.bytes(record));
        }
        recount.count(record.update(), found);
    }

    private Audited.@Nullable OfUpdate nextUpdate() {
        Audited.OfUpdate next = updates.take(partition);
        if (next != null && next.number() != ++read) {
            String what = next.number() > read
                    ? "update %d of partition %d is missing".formatted(read, partition)
                    : describe(next) + " is invented";
            throw new Difference(what, "update " + read, describe(next));
        }
        return next;
    }

    private void checkLedger(Audited.OfCommand command) {
        agreed = applier.engine().ledger();
        if (!agreed.equals(recount.ledger())) {
            throw new Difference(
                    "the money in the updates is not the engine's after " + describe(command),
                    agreed.toString(),
                    recount.ledger().toString());
        }
    }

    private void checkStillAwaited(Audited.OfCommand since) {
        if (read == 0 || isOverdue(since.entry().arrivedAt(), applier.engine().now())) {
            throw new Difference(
                    "the updates of partition %d are missing from update %d on".formatted(partition, read + 1),
                    "the updates of " + describe(since),
                    "none, and commands until "
                            + Instant.ofEpochMilli(applier.engine().now()));
        }
    }

    private void checkPlace(Audited.OfCommand command, Witness witness) {
        if (!command.entry().offset().sequence().equals(Long.toString(replayed))
                && replayed <= witness.after().commands()) {
            throw new Difference(
                    "command %d of partition %d is missing, or another has its place".formatted(replayed, partition),
                    "command " + replayed,
                    describe(command));
        }
        if (replayed > witness.after().commands()) {
            throw new Difference(
                    describe(command) + " is invented: the exchange's log never had it",
                    witness.after().commands() + " commands",
                    Difference.excerpt(command.entry().bytes()));
        }
    }

    private void checkSnapshots(ViewOffset reached, Audited.OfCommand command, Witness witness) {
        for (ViewOffset snapshot : witness.snapshots()) {
            if (snapshot.records() == reached.records() && !snapshot.equals(reached)) {
                throw new Difference(
                        "the replay differs from the snapshot taken at %s: commands and updates were changed together"
                                .formatted(describe(command)),
                        describe(snapshot),
                        describe(reached));
            }
        }
    }

    /** A snapshot is taken only once its updates are stored, so after a clean stop this leaves nothing awaited. */
    private void checkEnds(Witness witness) {
        long storedCommands = witness.before().commands();
        long storedUpdates = witness.before().updates();
        for (ViewOffset snapshot : witness.snapshots()) {
            storedCommands = Math.max(storedCommands, snapshot.records());
            storedUpdates = Math.max(storedUpdates, snapshot.updates());
        }
        checkEnd("command", storedCommands, replayed);
        checkEnd("update", storedUpdates, read);
    }

    private void checkEnd(String kind, long stored, long audited) {
        if (audited < stored) {
            throw new Difference(
                    "the %ss of partition %d are missing from %s %d on".formatted(kind, partition, kind, audited + 1),
                    "%d %ss, as the exchange stored".formatted(stored, kind),
                    Long.toString(audited));
        }
    }

    /** Reads the updates that no command gave. Only where the streams are delivered apart can theirs be on the way. */
    private void readUnexplained() {
        Audited.OfUpdate first = nextUpdate();
        if (first == null) {
            return;
        }
        long firstAt = decode(first).at();
        for (Audited.OfUpdate next = first; next != null; next = nextUpdate()) {
            UpdateRecord record = decode(next);
            boolean commandMayCome = witness == null
                    && replayed > 0
                    && record.at() >= applier.engine().now()
                    && !isOverdue(firstAt, record.at());
            if (!commandMayCome) {
                throw new Difference(
                        "no command gives %s: it is invented, or the last commands are missing"
                                .formatted(describe(first)),
                        "the end, after %d commands and %d updates".formatted(replayed, given),
                        Difference.excerpt(first.content()));
            }
            recount.count(record.update(), next);
        }
    }

    private static UpdateRecord decode(Audited.OfUpdate update) {
        try {
            return AuditLines.decodeUpdate(update.content());
        } catch (StoreException e) {
            throw new Difference(describe(update) + " is damaged", "an update", Difference.excerpt(update.content()));
        }
    }

    private static boolean isOverdue(long since, long now) {
        return now - since > LONGEST_LAG.toMillis();
    }

    private static String describe(Audited record) {
        return "%s of partition %d (%s)".formatted(record.name(), record.partition(), record.origin());
    }

    private static String describe(ViewOffset offset) {
        return "%d updates with the hash %016x".formatted(offset.updates(), offset.hash());
    }
}
