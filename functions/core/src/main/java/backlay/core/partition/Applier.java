package backlay.core.partition;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import backlay.core.channel.Sequences;
import backlay.core.view.ViewOffset;
import backlay.engine.Engine;
import backlay.engine.command.Answer;
import backlay.engine.command.Code;
import backlay.engine.command.Command;
import backlay.engine.command.Request;
import backlay.engine.command.Rules;
import backlay.engine.id.Partitions;
import backlay.engine.money.BrokenInvariant;
import backlay.engine.request.RequestMemory;
import backlay.engine.update.Update;
import backlay.engine.update.UpdateSink;
import backlay.protocol.codec.FrameWriter;
import backlay.protocol.log.CommandCodec;
import backlay.protocol.log.CommandRecord;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.LogProgress;
import backlay.protocol.log.RunningHash;
import backlay.protocol.log.Snapshot;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.store.StoredNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Feeds records to the engine, and numbers what comes out. All of it follows from the records alone. */
public final class Applier {
    private final int partition;
    private final Engine engine;
    private final Sequences sequences;
    private final FrameWriter frames = new FrameWriter();
    private LogProgress progress;

    private Applier(int partition, Engine engine, Sequences sequences, LogProgress progress) {
        this.sequences = sequences;
        this.partition = partition;
        this.engine = engine;
        this.progress = progress;
    }

    /** A new engine, which expects the partition's first record. */
    public static Applier fromStart(int partition) {
        return new Applier(partition, Engine.forLog(partition), new Sequences(Map.of()), LogProgress.START);
    }

    /** Halts at a snapshot that contradicts itself: its checksum was right, so the fault is the writer's. */
    public static Applier from(int partition, Snapshot snapshot) {
        try {
            return new Applier(
                    partition,
                    Engine.restore(snapshot.engine()),
                    new Sequences(snapshot.sequences()),
                    snapshot.progress());
        } catch (RuntimeException e) {
            String reason = e instanceof BrokenInvariant ? e.getMessage() : e.toString();
            throw new HaltedException(
                    partition,
                    "the snapshot at record %d contradicts itself: %s"
                            .formatted(snapshot.progress().records(), reason),
                    e);
        }
    }

    public Snapshot snapshot() {
        return new Snapshot(progress, sequences.save(), engine.state());
    }

    Sequences sequences() {
        return sequences;
    }

    public Engine engine() {
        return engine;
    }

    public LogProgress progress() {
        return progress;
    }

    /**
     * Applies the next record. Malformed bytes become a refusal in the updates.
     *
     * @throws HaltedException if the record cannot be applied, and must not be skipped
     */
    public Applied apply(LogEntry entry) {
        Output output = new Output();
        List<RequestMemory.Answered> answers = new ArrayList<>(1);
        CommandRecord record = null;
        try {
            if (engine.rules() != Rules.CURRENT) {
                engine.adopt(CommandCodec.rulesOf(entry.bytes()), entry.arrivedAt(), output);
            }
            engine.advanceTo(entry.arrivedAt(), output);
            record = read(entry);
            output.attributeTo(record.request());
            Answer answer = engine.apply(entry.arrivedAt(), record.request(), record.command(), output);
            if (answer != null) {
                answers.add(new RequestMemory.Answered(requireNonNull(record.request()), engine.now(), answer, null));
            }

        } catch (CommandCodec.Malformed malformed) {
            String detail = "The record at %s was not applied: %s.".formatted(entry.offset(), malformed.getMessage());
            output.accept(engine.now(), new Update.Refused(Code.INVALID_REQUEST, detail));
        } catch (RuntimeException e) {
            String reason = requireNonNullElse(e.getMessage(), e.toString());
            throw new HaltedException(partition, "at the record " + entry.offset() + ", " + reason, e);
        }
        RunningHash hash = engine.rules() == Rules.V1
                ? null
                : progress.hash().next(entry.arrivedAt(), entry.bytes(), entry.bytes().length);
        FrameWriter.Written written = frames.write(output.updates, hash);
        progress = new LogProgress(
                progress.records() + 1,
                entry.offset(),
                progress.updates() + output.updates.size(),
                requireNonNullElse(written.hash(), RunningHash.START));
        answers.addAll(engine.takeLateAnswers());
        LogEntry decoded = new LogEntry(entry.offset(), entry.arrivedAt(), entry.bytes(), record);
        return new Applied(
                decoded, written.frames(), written.updates(), output.emitted, answers, ViewOffset.of(progress));
    }

    private CommandRecord read(LogEntry entry) throws CommandCodec.Malformed {
        CommandRecord record = entry.record();
        if (record.partition() != partition) {
            throw new CommandCodec.Malformed("it is for partition " + record.partition());
        }
        if (!engine.isOpen() && !opens(record.command())) {
            throw new IllegalStateException(
                    "expected the partition's first record or a snapshot, and found a %s command"
                                    .formatted(StoredNames.of(record.command().getClass()))
                            + ": the log's beginning is lost, so restore a snapshot");
        }
        return record;
    }

    private boolean opens(Command command) {
        return partition == Partitions.HOME
                ? command instanceof Command.Open
                : command instanceof Command.Envelope envelope
                        && envelope.opening().isPresent();
    }

    /** The updates of one record. */
    private final class Output implements UpdateSink {
        final List<UpdateRecord> updates = new ArrayList<>();
        final List<Update> emitted = new ArrayList<>();

        /** The number of the first fill since the engine last told of its changed orders. */
        private long firstNewFill = Long.MAX_VALUE;

        /** Null until the timers have fired, whose updates belong to no request. */
        private @Nullable String requestId;

        @Override
        public void attributeTo(@Nullable Request request) {
            requestId = request == null ? null : CommandRecord.idOf(request);
        }

        @Override
        public void accept(long at, Update update) {
            long number = progress.updates() + updates.size() + 1;
            // Release 1 logged every fill each time, and its commands must replay to the updates that it logged.
            Update logged = engine.rules() == Rules.V1 ? update : withoutEarlierFills(update);
            updates.add(new UpdateRecord(partition, number, at, requestId, logged, sequences.next(update)));
            emitted.add(update);
        }

        @Override
        public void allTold() {
            firstNewFill = Long.MAX_VALUE;
        }

        private Update withoutEarlierFills(Update update) {
            if (update instanceof Update.BetStruck struck) {
                firstNewFill = Math.min(firstNewFill, struck.bet().fill().id().number());
            } else if (update instanceof Update.OrderChanged changed) {
                // An order's last update is whole, so that a reader who keeps only that has the order as it ended.
                return changed.order().fills().recent().isEmpty()
                                || !changed.order().status().isLive()
                        ? update
                        : new Update.OrderChanged(changed.order().listingFillsFrom(firstNewFill));
            } else if (update instanceof Update.PlaceLost lost) {
                return new Update.PlaceLost(lost.order().listingFillsFrom(firstNewFill));
            }
            return update;
        }
    }
}
