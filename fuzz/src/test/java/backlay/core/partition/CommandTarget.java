package backlay.core.partition;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import backlay.audit.AuditLines;
import backlay.audit.ParsedLine;
import backlay.core.view.Projection;
import backlay.engine.Engine;
import backlay.engine.command.Command;
import backlay.engine.event.EventChange;
import backlay.engine.snapshot.EngineState;
import backlay.fuzz.Edits;
import backlay.fuzz.Target;
import backlay.protocol.codec.PacketReader;
import backlay.protocol.codec.PacketWriter;
import backlay.protocol.log.CommandCodec;
import backlay.protocol.log.CommandRecord;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.Script;
import backlay.protocol.log.Snapshot;
import backlay.protocol.log.UpdateBatch;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.store.StoredJson;
import backlay.protocol.store.UnknownFormatException;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Whatever the command log holds, short of a later format, a partition in the midst of trading does not halt: not at the
 * record, nor at those after it, nor when its timers fire. And it could start again from its snapshot.
 */
public final class CommandTarget implements Target {
    private static final int RECORDS = 300;
    private static final int FOLLOWING = 6;
    private static final int OF_EACH_TYPE = 3;
    private static final long LONG_AFTER = Duration.ofDays(40).toMillis();

    /** It meets the league's settings as they were left. */
    private static final byte[] ANOTHER_GAME = CommandCodec.encode(new CommandRecord(
            0,
            Script.request(-1),
            new Command.PutEvent(
                    "another",
                    new EventChange("TEST", "Ash", "Oak", Script.START + 2 * LONG_AFTER, null, null, null))));

    /** Fields that are left out could not be changed. */
    private static final ObjectMapper WITH_NULLS =
            StoredJson.MAPPER.copy().setDefaultPropertyInclusion(JsonInclude.Include.ALWAYS);

    /** A record of the script, the partition as it stood before, and the records that follow. */
    private record Moment(Snapshot before, LogEntry entry, CommandRecord record, List<LogEntry> following) {}

    private final List<Moment> moments = new ArrayList<>();
    private final Moment trading;

    public CommandTarget() {
        Map<String, Integer> counts = new TreeMap<>();
        List<LogEntry> script = Script.of(1, RECORDS + FOLLOWING);
        Applier applier = Applier.fromStart(0);
        for (int index = 0; index < RECORDS; index++) {
            LogEntry entry = script.get(index);
            CommandRecord record = decodeOrNull(entry.bytes());
            if (index > 0
                    && record != null
                    && counts.merge(record.command().getClass().getName(), 1, Integer::sum) <= OF_EACH_TYPE) {
                moments.add(
                        new Moment(applier.snapshot(), entry, record, script.subList(index + 1, index + FOLLOWING)));
            }
            applier.apply(entry);
        }
        trading = moments.stream()
                .filter(moment -> moment.record.command() instanceof Command.CashOut)
                .findFirst()
                .orElseThrow();
    }

    /** Changes the values in one command of the script, where it stands. */
    public static Target edits() {
        CommandTarget commands = new CommandTarget();
        return new Target() {
            @Override
            public List<byte[]> seeds() {
                return IntStream.range(0, commands.moments.size())
                        .mapToObj(Edits::choosing)
                        .toList();
            }

            @Override
            public boolean check(byte[] input) throws Exception {
                Edits edits = new Edits(input);
                Moment moment = edits.choose(commands.moments);
                JsonNode command = edits.applyTo(WITH_NULLS.valueToTree(moment.record.command()));
                ObjectNode record = (ObjectNode) Edits.tree(new String(moment.entry.bytes(), UTF_8));
                return checkAt(moment, StoredJson.bytes(record.set("command", command)));
            }
        };
    }

    @Override
    public List<byte[]> seeds() {
        return moments.stream().map(moment -> moment.entry.bytes()).toList();
    }

    @Override
    public boolean check(byte[] input) throws CommandCodec.Malformed {
        return checkAt(trading, input);
    }

    private static boolean checkAt(Moment moment, byte[] bytes) throws CommandCodec.Malformed {
        LogEntry entry = new LogEntry(moment.entry.offset(), moment.entry.arrivedAt(), bytes);
        assertThat(ParsedLine.of(AuditLines.command(0, entry)).command().bytes())
                .isEqualTo(bytes);
        CommandRecord record = decodeOrNull(bytes);
        if (record == null) {
            return false;
        }
        assertThat(CommandCodec.decode(CommandCodec.encode(record))).isEqualTo(record);
        try {
            carryOn(moment, entry);
        } catch (RuntimeException | AssertionError e) {
            throw new AssertionError("after " + record.command(), e);
        }
        return true;
    }

    private static void carryOn(Moment moment, LogEntry entry) {
        Applier applier = Applier.from(0, moment.before);
        applyAndShow(applier, entry);
        moment.following.forEach(applier::apply);
        EngineState state = applier.engine().state();
        assertThat(Engine.restore(state).state()).isEqualTo(state);
        applier.apply(new LogEntry(entry.offset(), entry.arrivedAt() + LONG_AFTER, ANOTHER_GAME));
    }

    private static void applyAndShow(Applier applier, LogEntry entry) {
        Applied applied = applier.apply(entry);
        Projection projection = Projection.of(applier.engine(), 0);
        List<UpdateRecord> updates = applied.updates();
        for (int index = 0; index < updates.size(); index++) {
            projection.tell(updates.get(index), applied.emitted().get(index));
        }
        if (!updates.isEmpty()) {
            assertThat(new PacketReader()
                            .read(new PacketWriter()
                                    .write(new UpdateBatch(applied.frames()), 0)
                                    .bytes()))
                    .isEqualTo(updates);
        }
        assertThat(projection.finish()).isNotEmpty();
    }

    private static CommandRecord decodeOrNull(byte[] bytes) {
        try {
            return CommandCodec.decode(bytes);
        } catch (CommandCodec.Malformed | UnknownFormatException refusal) {
            return null;
        }
    }
}
