package backlay.cli.rebuild;

import backlay.audit.ParsedLine;
import backlay.audit.verify.Audited;
import backlay.audit.verify.Distinct;
import backlay.cli.verify.Verification;
import backlay.core.partition.Applied;
import backlay.core.partition.Applier;
import backlay.engine.command.Command;
import backlay.protocol.log.LogEntry;
import backlay.server.store.SqliteCommandLog;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * Replays all the partitions of a verified audit side by side, with each one's commands numbered from 1 as in a data folder.
 *
 * <p>The partitions' audits need not end at one moment. So a partition stops before a message that its sender's audit never
 * gets as far as sending: money would otherwise arrive that had never left.
 */
final class ConsistentReplay {
    private final List<Applier> appliers;
    private final List<Distinct> commands;

    ConsistentReplay(Verification audit, int partitions) {
        appliers = IntStream.range(0, partitions).mapToObj(Applier::fromStart).toList();
        commands = audit.commandsAgain(partitions);
    }

    /** Hands on what each command gives, with its partition. */
    void run(ObjIntConsumer<Applied> follower) {
        boolean moved = true;
        while (moved) {
            moved = false;
            for (int partition = 0; partition < appliers.size(); partition++) {
                while (applyNext(partition, follower)) {
                    moved = true;
                }
            }
        }
    }

    Applier applier(int partition) {
        return appliers.get(partition);
    }

    private boolean applyNext(int partition, ObjIntConsumer<Applied> follower) {
        Audited next = commands.get(partition).peek();
        if (next == null) {
            return false;
        }
        Applier applier = appliers.get(partition);
        LogEntry audited = ParsedLine.of(next.line()).command();
        if (appliers.size() > 1
                && SqliteCommandLog.commandIn(audited).orElse(null) instanceof Command.Envelope envelope
                && !hasBeenSent(envelope, partition)) {
            return false;
        }
        long number = applier.progress().records() + 1;
        LogEntry entry = new LogEntry(SqliteCommandLog.offset(number), audited.arrivedAt(), audited.bytes());
        follower.accept(applier.apply(entry), partition);
        commands.get(partition).advance();
        return true;
    }

    /** An acknowledgement counts too, since whoever gets one forgets messages that the sender would still need. */
    private boolean hasBeenSent(Command.Envelope envelope, int receiver) {
        if (envelope.from() < 0 || envelope.from() >= appliers.size() || envelope.from() == receiver) {
            return true;
        }
        long last = envelope.first() + envelope.messages().size() - 1;
        return appliers.get(envelope.from()).engine().links().stream()
                .anyMatch(link ->
                        link.peer() == receiver && link.sent() >= last && link.read() >= envelope.acknowledged());
    }
}
