package backlay.bench;

import static java.util.Map.entry;

import backlay.bench.bytes.Bytes;
import backlay.bench.durable.Http;
import backlay.bench.durable.Redis;
import backlay.bench.match.BookComparison;
import backlay.bench.match.EngineComparison;
import backlay.bench.match.FlowReplay;
import backlay.bench.neighbour.Neighbour;
import backlay.bench.size.Churn;
import backlay.bench.size.Settling;
import backlay.bench.size.Size;
import backlay.bench.size.Verifying;
import backlay.server.terminal.CommandFailure;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Runs the benchmark that is named, and ends with its results as one line of JSON. */
public final class Bench {
    private static final Map<String, Benchmark> BENCHMARKS = new TreeMap<>(Map.ofEntries(
            entry("replay", FlowReplay::run),
            entry("book", BookComparison::run),
            entry("engine", EngineComparison::run),
            entry("http", new Http()::run),
            entry("redis", Redis::run),
            entry("bytes", Bytes::run),
            entry("size", Size::run),
            entry("settle", Settling::run),
            entry("churn", Churn::run),
            entry("verify", Verifying::run),
            entry("neighbour", Neighbour::run),
            entry("outcomes", new Sampled(ManyOutcomes.class)),
            entry("push", new Push())));

    private Bench() {}

    public static void main(String[] args) throws Exception {
        Benchmark benchmark = args.length > 0 ? BENCHMARKS.get(args[0]) : null;
        if (benchmark == null) {
            System.err.println("usage: bench/run " + String.join(" | ", BENCHMARKS.keySet()));
            System.exit(2);
            return;
        }
        ObjectNode line = JsonNodeFactory.instance.objectNode().put("name", args[0]);
        try {
            benchmark.run(List.of(args).subList(1, args.length), line);
        } catch (CommandFailure failure) {
            System.err.println("bench/run " + args[0] + ": " + failure.getMessage());
            System.exit(1);
        }
        System.out.println(line);
    }
}
