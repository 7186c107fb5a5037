package backlay.bench.durable;

import static java.nio.charset.StandardCharsets.UTF_8;

import backlay.bench.fork.Figures;
import backlay.cli.common.OperatorKeyVariable;
import backlay.cli.load.LoadFixture;
import backlay.cli.load.OrderFlow;
import backlay.client.ApiClient;
import backlay.core.secret.Secrets;
import backlay.server.store.ScratchFolder;
import backlay.server.terminal.CommandFailure;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.HdrHistogram.Histogram;

/**
 * Single durable orders on 64 connections: {@code ./backlay serve}, with no option but its folder and port, against the
 * {@link Ceiling}. The argument, if any, is the percentage of orders that are takers.
 */
public final class Http {
    private static final int CONNECTIONS = 64;
    private static final int MARKETS = 300;

    /** Enough that none meets the rate limit. */
    private static final int ACCOUNTS = 1_000;

    /** The compiler shares the cores too, and with fewer both rates are still rising. */
    private static final int WARM_UP_ROUNDS = 7;

    /** Before those, the new server is sent orders for this long with no break, in which its compiler could catch up. */
    private static final int COLD_SECONDS = 15;

    private static final int MOST_COLD_ORDERS = 300_000;

    private static final int ROUNDS = 5;
    private static final Duration ROUND = Duration.ofSeconds(5);
    private static final int MOST_ORDERS_A_ROUND = 100_000;
    private static final String REQUEST = """
            POST /v1/orders HTTP/1.1\r
            Host: 127.0.0.1\r
            Authorization: Bearer %s\r
            Content-Type: application/json\r
            Content-Length: %d\r
            \r
            %s""";

    private final JsonMapper json = new JsonMapper();
    private final SplittableRandom random = new SplittableRandom(1);
    private final List<Driver.Call> unsent = new ArrayList<>();
    private long sent;

    public void run(List<String> arguments, ObjectNode line) throws Exception {
        int takersPercent = arguments.isEmpty() ? OrderFlow.USUAL_TAKERS_PERCENT : percent(arguments.get(0));
        String key = Secrets.newKey();
        try (ScratchFolder folder = ScratchFolder.create()) {
            String ceilingFile = folder.path().resolve("ceiling.db").toString();
            try (Child exchange = serve(folder.path().resolve("data"), key);
                    Child ceiling = ceiling(ceilingFile)) {
                Side ours = new Side(exchange);
                Side peer = new Side(ceiling);
                LoadFixture venue =
                        new LoadFixture(ApiClient.of(ours.address.toString()).withKey(key), ACCOUNTS, MARKETS);
                compare(ours, peer, venue, new OrderFlow(venue.markets(), OrderFlow.USUAL_SKEW, takersPercent), line);
                venue.checkLedger();
            }
            long stored = Ceiling.stored(ceilingFile);
            if (stored != sent) {
                throw new IllegalStateException("the ceiling answered " + sent + " orders, and stored " + stored);
            }
        }
        line.put("takersPercent", takersPercent);
    }

    private void compare(Side ours, Side peer, LoadFixture venue, OrderFlow flow, ObjectNode line) throws Exception {
        System.err.println("warming up");
        List<Long> coldRates = playCold(ours, peer, venue, flow);
        for (int round = 0; round < WARM_UP_ROUNDS; round++) {
            playRound(ours, peer, venue, flow);
        }
        ours.forgetFigures();
        peer.forgetFigures();
        Rounds rounds = new Rounds();
        for (int round = 0; round < ROUNDS; round++) {
            playRound(ours, peer, venue, flow);
            rounds.add(ours.lastRate, peer.lastRate);
        }
        rounds.writeTo(line);
        line.put("p50Ms", ours.millis(50))
                .put("p99Ms", ours.millis(99))
                .put("p999Ms", ours.millis(99.9))
                .put("maxMs", ours.millis(100))
                .put("cpuMicros", ours.cpuMicrosAnOrder())
                .put("peerP99Ms", peer.millis(99))
                .put("peerCpuMicros", peer.cpuMicrosAnOrder())
                .put("p99Ratio", Figures.twoPlaces(ours.millis(99) / peer.millis(99)));
        long warmRate = line.get("ours").asLong();
        long slowSeconds =
                coldRates.stream().takeWhile(rate -> 2 * rate < warmRate).count();
        line.put("halfRateSeconds", slowSeconds < coldRates.size() ? Long.valueOf(slowSeconds + 1) : null);
        coldRates.forEach(line.putArray("coldRates")::add);
    }

    /** Returns the exchange's rate in each second from its first order. The ceiling is then sent the same orders. */
    private List<Long> playCold(Side ours, Side peer, LoadFixture venue, OrderFlow flow) throws Exception {
        prepare(MOST_COLD_ORDERS, venue, flow);
        List<Long> rates = new ArrayList<>();
        int taken = 0;
        while (rates.size() < COLD_SECONDS && unsent.size() - taken >= CONNECTIONS) {
            long startedAt = System.nanoTime();
            int count = Driver.send(
                    ours.address,
                    CONNECTIONS,
                    unsent.subList(taken, unsent.size()),
                    Duration.ofSeconds(1),
                    ours.micros);
            rates.add(Math.round(count * 1e9 / (System.nanoTime() - startedAt)));
            taken += count;
        }
        ours.server.awaitQuiet();
        repeatOn(peer, taken);
        return rates;
    }

    /** The exchange takes what orders it can in the time, and the ceiling is then sent the same ones. */
    private void playRound(Side ours, Side peer, LoadFixture venue, OrderFlow flow) throws Exception {
        prepare(MOST_ORDERS_A_ROUND, venue, flow);
        repeatOn(peer, ours.send(unsent.subList(0, MOST_ORDERS_A_ROUND), ROUND));
    }

    private void prepare(int orders, LoadFixture venue, OrderFlow flow) {
        while (unsent.size() < orders) {
            unsent.add(call(venue, flow, "order-" + (sent + unsent.size())));
        }
    }

    private void repeatOn(Side peer, int orders) throws Exception {
        List<Driver.Call> round = unsent.subList(0, orders);
        sent += peer.send(round, Duration.ofDays(1));
        round.clear();
    }

    /** The order has a label of its own, which its answer must give back. */
    private Driver.Call call(LoadFixture venue, OrderFlow flow, String label) {
        ObjectNode order = json.valueToTree(flow.order(flow.market(random), random));
        String body = order.put("clientOrderId", label).toString();
        String request = REQUEST.formatted(venue.keys().get(random.nextInt(ACCOUNTS)), body.length(), body);
        return new Driver.Call(ByteBuffer.wrap(request.getBytes(UTF_8)), '"' + label + '"');
    }

    /** By the launcher, so that Java has the options that it has in use. */
    private static Child serve(Path data, String key) throws URISyntaxException {
        Path launcher = jar().resolveSibling("../../backlay");
        return new Child(
                List.of(launcher.toString(), "serve", "--data", data.toString(), "--port", "0"),
                Map.of(OperatorKeyVariable.NAME, key));
    }

    /** It has the launcher's large first heap and huge pages, which would help any server. Only Linux has the latter. */
    private static Child ceiling(String file) throws URISyntaxException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return new Child(
                List.of(
                        java,
                        "-XX:+UseParallelGC",
                        "-XX:InitialRAMPercentage=10",
                        "-XX:+IgnoreUnrecognizedVMOptions",
                        "-XX:+UseTransparentHugePages",
                        "-cp",
                        jar().toString(),
                        Ceiling.class.getName(),
                        file),
                Map.of());
    }

    private static Path jar() throws URISyntaxException {
        return Path.of(
                Http.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    }

    private static int percent(String text) {
        if (!text.matches("[0-9]{1,2}|100")) {
            throw new CommandFailure("the share of takers is a percentage from 0 to 100, not " + text);
        }
        return Integer.parseInt(text);
    }

    /** One of the two servers, and what has been measured of it. */
    private static final class Side {
        private final Child server;
        private final URI address;
        private final Histogram micros = new Histogram(3);
        private Duration cpu = Duration.ZERO;
        private double lastRate;

        Side(Child server) throws IOException {
            this.server = server;
            address = URI.create(server.awaitLine("http://"));
        }

        void forgetFigures() {
            micros.reset();
            cpu = Duration.ZERO;
        }

        /** Returns how many were sent. What the server does after its last answer, as for history, adds to its time. */
        int send(List<Driver.Call> calls, Duration time) throws IOException, InterruptedException {
            Duration cpuAtStart = server.cpu();
            long startedAt = System.nanoTime();
            int count = Driver.send(address, CONNECTIONS, calls, time, micros);
            long nanos = System.nanoTime() - startedAt;
            Duration cpuAtLastAnswer = server.cpu();
            server.awaitQuiet();
            Duration cpuAtEnd = server.cpu();
            cpu = cpu.plus(cpuAtEnd.minus(cpuAtStart));
            Duration putOff = cpuAtEnd.minus(cpuAtLastAnswer)
                    .dividedBy(Runtime.getRuntime().availableProcessors());
            lastRate = count * 1e9 / (nanos + putOff.toNanos());
            return count;
        }

        double millis(double percentile) {
            return micros.getValueAtPercentile(percentile) / 1e3;
        }

        long cpuMicrosAnOrder() {
            return cpu.toNanos() / 1_000 / micros.getTotalCount();
        }
    }
}
