package backlay.audit.verify;

import static java.util.Objects.requireNonNull;

import backlay.audit.AuditStream;
import backlay.audit.Gap;
import backlay.core.partition.Applied;
import backlay.core.partition.Applier;
import backlay.core.partition.HaltedException;
import backlay.engine.account.Ledger;
import backlay.engine.id.Partitions;
import backlay.protocol.log.LogProgress;
import backlay.protocol.log.Snapshot;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.store.UnknownFormatException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One partition's commands, put through an engine by the matcher's own code, beside its audited updates. */
final class Replay {
    /** How far one stream may run on past the end of the other. Delivery takes minutes, so more than this is a loss. */
    private static final Duration LONGEST_LAG = Duration.ofMinutes(30);

    private final PartitionAudit audit;
    private final int partition;
    private final Distinct commands;
    private final Distinct updates;
    private final Queue<Checkpoint> checkpoints;
    private final @Nullable Witness witness;
    private final List<Findings.Proved> proved = new ArrayList<>();
    private final Set<String> unchecked = new LinkedHashSet<>();

    private Applier applier;
    private Recount recount = new Recount();
    private Ledger agreed = Ledger.EMPTY;
    private long replayed;
    private long compared;
    private long lastUpdate;

    /** The first command that gave an update which the audit does not have. */
    private @Nullable Audited firstAwaiting;

    Replay(PartitionAudit audit) {
        this.audit = audit;
        partition = audit.partition();
        commands = new Distinct(audit.commands());
        updates = new Distinct(audit.updates());
        checkpoints = new ArrayDeque<>(audit.checkpoints());
        witness = audit.witness();
        applier = Applier.fromStart(partition);
    }

    Findings run() {
        Optional.ofNullable(audit.start()).flatMap(Checkpoint::read).ifPresent(this::resumeAt);
        for (Audited next = commands.peek(); next != null; next = commands.peek()) {
            LogProgress before = applier.progress();
            try {
                replay(next);
                commands.advance();
            } catch (Difference difference) {
                crossGap(before, difference);
            }
        }
        if (witness != null) {
            long saved =
                    checkpoints.stream().mapToLong(Checkpoint::records).max().orElse(0);
            checkEnd(
                    "command",
                    Math.max(saved, witness.before().commands()),
                    applier.progress().records());
            checkEnd("update", witness.before().updates(), lastUpdate);
        }
        long unexplained = readUnexplained();
        return new Findings(
                partition,
                replayed,
                compared,
                commands.duplicates() + updates.duplicates(),
                lastUpdate,
                agreed,
                applier.progress().updates() - lastUpdate,
                unexplained,
                proved,
                List.copyOf(unchecked));
    }

    /** How many partitions the exchange has, by this one's commands. */
    int partitions() {
        return applier.engine().partitions().map(Partitions::count).orElse(0);
    }

    private void resumeAt(Snapshot snapshot) {
        LogProgress progress = snapshot.progress();
        applier = Applier.from(partition, snapshot);
        recount = new Recount(snapshot.engine().partition());
        agreed = applier.engine().ledger();
        lastUpdate = progress.updates();
        // The folder's own snapshot of this moment may be the one that the next recovery starts from.
        checkpoints.removeIf(each ->
                each.records() < progress.records() || (each.records() == progress.records() && each.inAudit()));
        proveReached();
    }

    private void replay(Audited command) {
        checkPlace(command);
        Applied applied = apply(command);
        Comparisons.checkColumns(command, applied);
        for (UpdateRecord expected : applied.updates()) {
            if (firstAwaiting == null) {
                compare(expected, command);
            }
        }
        if (firstAwaiting == null) {
            checkLedger(command);
        } else if (witness == null) {
            checkStillAwaited(firstAwaiting);
        }
        proveReached();
        replayed++;
    }

    private void proveReached() {
        while (!checkpoints.isEmpty()
                && checkpoints.element().records() <= applier.progress().records()) {
            Checkpoint reached = checkpoints.element();
            reached.read().ifPresent(saved -> prove(reached, saved));
            checkpoints.remove();
        }
    }

    private void checkPlace(Audited command) {
        long number = applier.progress().records() + 1;
        if (witness != null && number > witness.after().commands()) {
            throw new Difference(
                    command + " is invented: the exchange's log never had it",
                    witness.after().commands() + " commands",
                    Difference.excerpt(command.line()));
        }
        if (audit.numbered() && !command.offset().sequence().equals(Long.toString(number))) {
            throw new Difference(
                    "command %d of partition %d is missing, or another has its place".formatted(number, partition),
                    "command " + number,
                    command.toString());
        }
    }

    private Applied apply(Audited command) {
        try {
            return applier.apply(Comparisons.readCommand(command));
        } catch (HaltedException e) {
            if (e.getCause() instanceof UnknownFormatException later) {
                throw later;
            }
            String what = command + " cannot be replayed";
            throw applier.engine().isOpen()
                    ? new Difference(what, "a command that the engine can apply", String.valueOf(e.getMessage()))
                    : new Difference(
                            what + ": the audit's beginning is missing",
                            "the partition's first command",
                            Difference.excerpt(command.line()));
        }
    }

    /** Lost updates do not stop a replay, and the running hash of the next one still vouches for their commands. */
    private void compare(UpdateRecord expected, Audited command) {
        long number = expected.number();
        Audited found = updates.peek();
        Gap lost = found != null && found.number() <= number ? null : acceptedGapAfter(AuditStream.UPDATES, number - 1);
        if (lost != null && lost.first() <= number) {
            unchecked.add("Not compared, as they are lost: %s.".formatted(lost.words()));
        } else if (found == null) {
            firstAwaiting = command;
            return;
        } else {
            checkNumber(found, number);
            Comparisons.checkUpdate(expected, found, command);
            updates.advance();
            compared++;
        }
        lastUpdate = number;
        recount.count(expected.update(), found == null ? command : found);
    }

    private void checkNumber(Audited update, long expected) {
        if (update.number() != expected) {
            String what = update.number() > expected
                    ? "update %d of partition %d is missing".formatted(expected, partition)
                    : update + " is invented";
            throw new Difference(what, "update " + expected, update.toString());
        }
    }

    private void checkLedger(Audited command) {
        agreed = applier.engine().ledger();
        if (!agreed.equals(recount.ledger())) {
            throw new Difference(
                    "the money in the updates is not the engine's after " + command,
                    agreed.toString(),
                    recount.ledger().toString());
        }
    }

    private void checkStillAwaited(Audited since) {
        if (lastUpdate == 0
                || isOverdue(
                        Comparisons.readCommand(since).arrivedAt(),
                        applier.engine().now())) {
            throw new Difference(
                    "the updates of partition %d are missing from update %d on".formatted(partition, lastUpdate + 1),
                    "the updates of " + since,
                    "none, and commands until "
                            + Instant.ofEpochMilli(applier.engine().now()));
        }
    }

    /** A snapshot is taken only once its updates are stored, so after a clean stop this leaves nothing awaited. */
    private void prove(Checkpoint checkpoint, Snapshot saved) {
        Comparisons.checkState(applier.snapshot(), checkpoint, saved);
        if (witness != null) {
            checkEnd("update", saved.progress().updates(), lastUpdate);
        }
        if (checkpoint.inAudit() && firstAwaiting == null && !Comparisons.followsRules1(saved)) {
            proved.add(new Findings.Proved(checkpoint.name(), saved.progress()));
        }
    }

    /**
     * Goes on from the first checkpoint after lost commands, if they explain the difference. Where commands have no numbers,
     * the loss can show before the updates by which it is named, but not before the checkpoint that precedes those.
     */
    private void crossGap(LogProgress before, Difference difference) {
        Gap lost = acceptedGapAfter(AuditStream.COMMANDS, measure(before));
        if (lost == null || (audit.numbered() && lost.first() > before.records() + 1)) {
            throw difference;
        }
        for (Checkpoint checkpoint : checkpoints) {
            Snapshot saved = checkpoint.read().orElse(null);
            long reach = saved == null ? lost.first() : measure(saved.progress());
            if (!audit.numbered() && reach + 1 < lost.first()) {
                throw difference;
            }
            if (saved != null && reach >= lost.last()) {
                unchecked.add(
                        "Not checked, because of the gap %s: commands %d to %d of partition %d, and their updates. All that follows rests on %s, which is taken on trust."
                                .formatted(
                                        lost.name(),
                                        before.records() + 1,
                                        checkpoint.records(),
                                        partition,
                                        checkpoint));
                commands.skipThrough(requireNonNull(saved.progress().last()));
                updates.skipThrough(Audited.offsetOf(saved.progress().updates()));
                resumeAt(saved);
                return;
            }
        }
        throw new Difference(
                "%s, and no checkpoint follows the gap %s yet".formatted(difference.getMessage(), lost.name()),
                difference.expected(),
                difference.found());
    }

    private long measure(LogProgress progress) {
        return audit.numbered() ? progress.records() : progress.updates();
    }

    private @Nullable Gap acceptedGapAfter(AuditStream stream, long number) {
        return audit.lost().stream()
                .filter(gap -> gap.stream() == stream && gap.partition() == partition && gap.last() > number)
                .min(Comparator.comparingLong(Gap::first))
                .orElse(null);
    }

    private void checkEnd(String kind, long stored, long audited) {
        if (audited < stored) {
            throw new Difference(
                    "the %ss of partition %d are missing from %s %d on".formatted(kind, partition, kind, audited + 1),
                    "%d %ss, as the exchange stored".formatted(stored, kind),
                    Long.toString(audited));
        }
    }

    /** Counts the updates that no command gave. Only where the streams are delivered apart can theirs be on the way. */
    private long readUnexplained() {
        Audited first = updates.peek();
        if (first == null) {
            return 0;
        }
        long firstAt = Comparisons.readUpdate(first).at();
        long count = 0;
        for (Audited next = first; next != null; updates.advance(), next = updates.peek()) {
            checkNumber(next, lastUpdate + ++count);
            UpdateRecord record = Comparisons.readUpdate(next);
            boolean commandMayCome = witness == null
                    && applier.progress().records() > 0
                    && record.at() >= applier.engine().now()
                    && !isOverdue(firstAt, record.at());
            if (!commandMayCome) {
                throw new Difference(
                        "no command gives %s: it is invented, or the last commands are missing".formatted(first),
                        "the end, after %d commands and %d updates"
                                .formatted(applier.progress().records(), lastUpdate),
                        Difference.excerpt(first.line()));
            }
            recount.count(record.update(), next);
        }
        return count;
    }

    private static boolean isOverdue(long since, long now) {
        return now - since > LONGEST_LAG.toMillis();
    }
}
