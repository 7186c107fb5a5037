package backlay.bench.size;

import backlay.bench.fork.Figures;
import backlay.bench.fork.Fork;
import backlay.server.store.ScratchFolder;
import backlay.server.terminal.CommandFailure;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;

/** {@code size}: 5,000 games with 1,000,000 resting orders, and a tenth of that. */
public final class Size {
    /** A heap of 4 GB, and otherwise what {@code ./backlay serve} sets. */
    public static final List<String> JVM_OPTIONS = List.of(
            "-Xms4g",
            "-Xmx4g",
            "-XX:NewRatio=8",
            "-XX:MetaspaceSize=256m",
            "-XX:MaxTenuringThreshold=1",
            "-XX:FreqInlineSize=100",
            "-XX:InlineSmallCode=1000",
            "-XX:MaxInlineLevel=9",
            "-XX:+IgnoreUnrecognizedVMOptions", // Only Linux has the next.
            "-XX:+UseTransparentHugePages");

    private Size() {}

    public static void run(List<String> arguments, ObjectNode line) throws IOException, InterruptedException {
        Footprint.Measured tenth = footprint(Crowd.FULL_GAMES / 10);
        Footprint.Measured full = footprint(Crowd.FULL_GAMES);
        ServerFootprint.Measured server;
        try (ScratchFolder data = ScratchFolder.create()) {
            System.err.println("Weighing an embedded exchange");
            server = Fork.run(
                    ServerFootprint.class,
                    JVM_OPTIONS,
                    List.of(data.path().toString()),
                    ServerFootprint.Measured.class);
        }
        Recovery.Measured afterRush;
        Recovery.Measured recovery;
        try (ScratchFolder data = ScratchFolder.create()) {
            System.err.println("Filling an embedded exchange");
            Filling.Filled filled =
                    Fork.run(Filling.class, JVM_OPTIONS, List.of(data.path().toString()), Filling.Filled.class);
            // The first snapshot also has the answers to most of the million orders, which are kept for a minute.
            afterRush = recover(data, 0, filled);
            recovery = recover(data, 1, filled);
        }
        line.put("games", Crowd.FULL_GAMES)
                .put("orders", Crowd.FULL_GAMES * Crowd.ORDERS_A_GAME)
                .put("bytesPerOrder", Math.round(full.bytesPerOrder()))
                .put("serverBytesPerOrder", Math.round(server.bytesPerOrder()))
                .put("recoverySeconds", Figures.twoPlaces(recovery.readySeconds()))
                .put("afterRushRecoverySeconds", Figures.twoPlaces(afterRush.readySeconds()))
                .put("slowdown", Figures.twoPlaces(full.commandNanos() / tenth.commandNanos()))
                .put("commandNanos", Math.round(full.commandNanos()))
                .put("tenthCommandNanos", Math.round(tenth.commandNanos()))
                .put("snapshotPauseMs", Math.round(recovery.snapshotPauseMillis()))
                .put("snapshotBytes", recovery.snapshotBytes());
    }

    private static Footprint.Measured footprint(int games) throws IOException, InterruptedException {
        System.err.printf("Weighing and timing an engine of %,d games%n", games);
        return Fork.run(Footprint.class, JVM_OPTIONS, List.of(Integer.toString(games)), Footprint.Measured.class);
    }

    private static Recovery.Measured recover(ScratchFolder data, int earlierStarts, Filling.Filled filled)
            throws IOException, InterruptedException {
        System.err.println("Starting it again");
        List<String> arguments = List.of(data.path().toString(), Integer.toString(earlierStarts));
        Recovery.Measured recovery = Fork.run(Recovery.class, JVM_OPTIONS, arguments, Recovery.Measured.class);
        if (recovery.heldCents() != filled.heldCents()) {
            throw new CommandFailure("%d cents were held before the stop, and %d after it"
                    .formatted(filled.heldCents(), recovery.heldCents()));
        }
        return recovery;
    }
}
