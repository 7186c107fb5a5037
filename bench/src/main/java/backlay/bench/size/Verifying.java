package backlay.bench.size;

import backlay.audit.AuditStream;
import backlay.bench.betting.Population;
import backlay.bench.fork.Figures;
import backlay.bench.fork.Fork;
import backlay.cli.Backlay;
import backlay.core.partition.Applied;
import backlay.core.partition.Applier;
import backlay.engine.command.Command;
import backlay.engine.command.Request;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Side;
import backlay.engine.order.OrderFilter;
import backlay.engine.order.OrderTerms;
import backlay.engine.order.TimeInForce;
import backlay.protocol.codec.SnapshotCodec;
import backlay.protocol.log.CommandCodec;
import backlay.protocol.log.CommandRecord;
import backlay.protocol.log.LogEntry;
import backlay.server.audit.AuditFolder;
import backlay.server.audit.AuditWriter;
import backlay.server.store.FileSnapshots;
import backlay.server.store.ScratchFolder;
import backlay.server.store.SqliteCommandLog;
import backlay.server.terminal.CommandFailure;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.jspecify.annotations.Nullable;

/**
 * {@code bench/run verify}: the audit of a maker who quotes and cancels, at one size and at ten times that. Each is verified
 * from the start, and then from the last checkpoint that this proved, with as many commands after it in both.
 */
public final class Verifying {
    /** The seconds run from the start of the command. */
    record Measured(double seconds) {}

    private static final int MARKETS = 200;
    private static final int COMMANDS_A_CHECKPOINT = 25_000;
    private static final int SMALL_CHECKPOINTS = 2;
    private static final long MILLIS_A_COMMAND = 100;
    private static final int ROUNDS = 3;

    private final Population population = new Population(1, MARKETS);
    private final Applier applier = Applier.fromStart(0);
    private final AuditFolder folder;
    private final List<AuditWriter> writers;

    private Verifying(Path audit) {
        folder = new AuditFolder(audit);
        writers = Stream.of(AuditStream.values())
                .map(stream -> new AuditWriter(stream, 0, folder, 0, () -> {}))
                .toList();
    }

    public static void run(List<String> arguments, ObjectNode line) throws IOException, InterruptedException {
        double small = measure(SMALL_CHECKPOINTS, line.putObject("small"));
        double large = measure(10 * SMALL_CHECKPOINTS, line.putObject("tenTimes"));
        line.put("ratio", Figures.twoPlaces(large / small));
    }

    /** A fork, which runs {@code backlay verify} with these arguments. */
    public static void main(String[] args) throws IOException {
        long start = System.nanoTime();
        if (Backlay.commandLine()
                        .setOut(new PrintWriter(System.err, true, StandardCharsets.UTF_8))
                        .execute(args)
                != 0) {
            throw new CommandFailure("the audit did not pass");
        }
        Fork.answer(new Measured((System.nanoTime() - start) / 1e9));
    }

    private static double measure(int checkpoints, ObjectNode figures) throws IOException, InterruptedException {
        try (ScratchFolder scratch = ScratchFolder.create()) {
            Verifying audit = new Verifying(scratch.path());
            audit.write(checkpoints);
            figures.put("commands", audit.applier.progress().records());
            figures.put("auditBytes", PathUtils.sizeOfDirectory(scratch.path()));
            figures.put("checkpointBytes", PathUtils.sizeOfDirectory(audit.folder.checkpoints()));
            figures.put("fromStartSeconds", Figures.twoPlaces(verify(scratch.path())));
            DoubleStream.Builder seconds = DoubleStream.builder();
            for (int round = 0; round < ROUNDS; round++) {
                seconds.add(verify(scratch.path()));
            }
            double median = Figures.median(seconds.build());
            figures.put("fromCheckpointSeconds", Figures.twoPlaces(median));
            return median;
        }
    }

    private static double verify(Path audit) throws IOException, InterruptedException {
        return Fork.run(Verifying.class, List.of(), List.of("verify", "--data=" + audit), Measured.class).seconds;
    }

    /** It ends just before another checkpoint is due, which is the most that can be left to replay. */
    private void write(int checkpoints) {
        append(null, new Command.Open(1));
        population.introduce(0, command -> append(population.request(command), command));
        for (int stretch = 0; stretch < checkpoints; stretch++) {
            if (stretch > 0) {
                FileSnapshots.open(folder.checkpoints())
                        .write(0, applier.progress().records(), out -> SnapshotCodec.write(applier.snapshot(), out));
            }
            for (int number = 0; number < COMMANDS_A_CHECKPOINT; number++) {
                Command command = quoteOrCancel(number);
                append(population.request(command), command);
            }
        }
        writers.forEach(AuditWriter::flush);
    }

    private Command quoteOrCancel(int number) {
        var market = population.market(number / 5 % MARKETS);
        OrderTerms terms = OrderTerms.limit(Side.LAY, 1_000, new Odds(1, 2 + number % 5), TimeInForce.GTC);
        return number % 5 == 0
                ? new Command.CancelOrders(population.account(0), new OrderFilter(market, null, null, null))
                : new Command.PlaceOrder(population.account(0), market, Population.HOME, terms);
    }

    /** The files end where a server's would, every ten minutes. */
    private void append(@Nullable Request request, Command command) {
        long number = applier.progress().records() + 1;
        long at = number * MILLIS_A_COMMAND;
        byte[] record = CommandCodec.encode(new CommandRecord(0, request, command));
        Applied applied = applier.apply(new LogEntry(SqliteCommandLog.offset(number), at, record));
        writers.forEach(writer -> writer.add(applied));
        if (at % Duration.ofMinutes(10).toMillis() == 0) {
            writers.forEach(AuditWriter::flush);
        }
    }
}
