package backlay.bench.durable;

import backlay.aws.redis.RedisViews;
import backlay.bench.fork.Figures;
import backlay.bench.fork.Fork;
import backlay.bench.size.Size;
import backlay.core.partition.Snapshots;
import backlay.server.store.FileSnapshots;
import backlay.server.store.MemoryViews;
import backlay.server.store.ScratchFolder;
import backlay.server.terminal.CommandFailure;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import redis.clients.jedis.Jedis;

/**
 * The partition runner, committing to a real Redis in batches, against the {@link RedisBook} on the same server. The
 * argument, if any, is a QuantCup file.
 */
public final class Redis {
    private static final String HOST = "127.0.0.1";
    /** With fewer, the compiler is still at work in the measured rounds. */
    private static final int WARM_UP_ROUNDS = 5;

    private static final int ROUNDS = 5;

    record Measured(ObjectNode figures) {}

    private Redis() {}

    public static void run(List<String> arguments, ObjectNode line) throws IOException, InterruptedException {
        int port = freePort();
        try (ScratchFolder folder = ScratchFolder.create();
                Child server = server(port, folder.path())) {
            server.awaitLine("Ready to accept connections");
            List<String> given = new ArrayList<>(
                    List.of(Integer.toString(port), folder.path().toString()));
            given.addAll(arguments);
            line.setAll(Fork.run(Redis.class, Size.JVM_OPTIONS, given, Measured.class)
                    .figures());
        }
    }

    /** Runs both sides, in a JVM with the server's options. It is given Redis's port, a folder, and any file. */
    public static void main(String[] args) throws IOException {
        int port = Integer.parseInt(args[0]);
        try (Jedis redis = new Jedis(HOST, port);
                RedisViews views = RedisViews.connect("redis://" + HOST + ":" + port, "bench")) {
            RecordedLog tape = args.length > 2 ? RecordedLog.read(Path.of(args[2])) : RecordedLog.madeUp();
            ObjectNode figures = JsonNodeFactory.instance.objectNode();
            compare(tape, redis, views, FileSnapshots.open(Path.of(args[1])), figures);
            Fork.answer(new Measured(figures));
        } catch (CommandFailure failure) {
            System.out.println(failure.getMessage());
            System.exit(1);
        }
    }

    private static void compare(RecordedLog tape, Jedis redis, RedisViews views, Snapshots snapshots, ObjectNode line) {
        Rounds rounds = new Rounds();
        System.err.printf("warming up on %,d commands%n", tape.steps().size());
        for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
            redis.flushDB();
            Runner runner = new Runner(tape, views, snapshots);
            double ours = rate(tape, runner::play);
            RecordedLog.Outcome outcome = runner.outcome();
            redis.flushDB();
            RedisBook book = new RedisBook(redis);
            double peer = rate(tape, () -> book.play(tape));
            if (!outcome.equals(book.outcome())) {
                throw new CommandFailure(
                        "the results differ: ours gave " + outcome + ", and the peer " + book.outcome());
            }
            if (round >= 0) {
                rounds.add(ours, peer);
            }
            line.put("commands", tape.steps().size())
                    .put("trades", outcome.trades())
                    .put("volume", outcome.volume())
                    .put("notional", outcome.notional())
                    .put("resting", outcome.resting());
        }
        rounds.writeTo(line);
        DoubleStream withoutRedis =
                DoubleStream.generate(() -> rate(tape, new Runner(tape, new MemoryViews(), snapshots)::play));
        line.put("withoutRedis", Math.round(Figures.median(withoutRedis.limit(ROUNDS))));
    }

    private static double rate(RecordedLog tape, Runnable play) {
        long startedAt = System.nanoTime();
        play.run();
        return tape.steps().size() * 1e9 / (System.nanoTime() - startedAt);
    }

    private static Child server(int port, Path folder) {
        return new Child(
                List.of("redis-server", "--bind", HOST, "--port", "" + port, "--save", "", "--dir", folder.toString()),
                Map.of());
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
