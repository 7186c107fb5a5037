package backlay.cli.verify;

import backlay.audit.AuditStream;
import backlay.audit.verify.Audited;
import backlay.protocol.log.LogOffset;
import backlay.server.audit.AuditFolder.Range;
import backlay.server.store.ScratchFolder;
import backlay.server.store.SqliteCommandLog;
import backlay.server.terminal.CommandFailure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Puts an audit's lines in order. A server's own files are in order already, and are read where they lie. Firehose's mix
 * the partitions and repeat themselves, so they are sorted a piece at a time, which takes about their own size in scratch space.
 */
final class SortedAudit implements AutoCloseable {
    private static final long PIECE_BYTES =
            Math.min(256 << 20, Runtime.getRuntime().maxMemory() / 8);

    /** About what a line takes in the heap, beside its bytes. */
    private static final int LINE_OVERHEAD = 250;

    private record Key(AuditStream stream, int partition) {}

    private final ScratchFolder scratch = ScratchFolder.create().deletedAtExit();
    private final Map<Key, List<Merge.Run>> runs = new HashMap<>();
    private final Map<Key, List<Audited>> unsorted = new HashMap<>();
    private final Set<Integer> unnumbered = new HashSet<>();
    private final Map<String, Map<Integer, LogOffset>> ends = new HashMap<>();
    private final List<Merge> merges = new ArrayList<>();
    private final Progress progress;
    private long unsortedBytes;

    SortedAudit(Progress progress) {
        this.progress = progress;
    }

    /** Adds the lines that are wanted of a file. They are asked about now, or else as they are merged. */
    void add(AuditStream stream, Path file, String name, Predicate<Audited> wanted) throws IOException {
        Range range = Range.of(file).orElse(null);
        if (range != null) {
            LogOffset first = stream == AuditStream.COMMANDS
                    ? SqliteCommandLog.offset(range.first())
                    : Audited.offsetOf(range.first());
            runsOf(new Key(stream, range.partition()))
                    .add(new Merge.Run(first, () -> open(stream, file, name, wanted, range)));
            return;
        }
        try (Merge.Cursor lines = open(stream, file, name, wanted, null)) {
            for (Audited line = lines.next(); line != null; line = lines.next()) {
                unnumbered.add(line.partition());
                unsorted.computeIfAbsent(new Key(stream, line.partition()), key -> new ArrayList<>())
                        .add(line);
                unsortedBytes += line.line().length + LINE_OVERHEAD;
                if (unsortedBytes > PIECE_BYTES) {
                    spill();
                }
            }
        }
    }

    /** Those that have any lines. */
    List<Integer> partitions() {
        spill();
        return runs.keySet().stream().map(Key::partition).distinct().toList();
    }

    /** How many files, and sorted pieces of them, a stream's lines are in. Progress advances as each is opened. */
    long pieces(AuditStream stream) {
        return runs.entrySet().stream()
                .filter(each -> each.getKey().stream == stream)
                .mapToLong(each -> each.getValue().size())
                .sum();
    }

    /** Whether all of a partition's files are a server's own, whose commands are numbered from 1. */
    boolean isNumbered(int partition) {
        return !unnumbered.contains(partition);
    }

    /** A partition's lines, in order, from the first each time. */
    Iterator<Audited> lines(AuditStream stream, int partition) {
        spill();
        Merge merge = new Merge(runs.getOrDefault(new Key(stream, partition), List.of()), progress::advance);
        merges.add(merge);
        return merge;
    }

    /** For each partition, the last place in a file that has been read through. */
    Map<Integer, LogOffset> endsOf(String name) {
        return ends.getOrDefault(name, Map.of());
    }

    @Override
    public void close() throws IOException {
        try (scratch) {
            for (Merge merge : merges) {
                merge.close();
            }
        }
    }

    private Merge.Cursor open(
            AuditStream stream, Path file, String name, Predicate<Audited> wanted, @Nullable Range range)
            throws IOException {
        Map<Integer, LogOffset> fileEnds = ends.computeIfAbsent(name, first -> new HashMap<>(2));
        BinaryOperator<LogOffset> later = BinaryOperator.maxBy(Audited.ORDER);
        return new AuditReader(stream, file, name, line -> {
            if (range != null && range.partition() != line.partition()) {
                throw new CommandFailure(line + " is invented: the file is another partition's");
            }
            fileEnds.merge(line.partition(), line.offset(), later);
            return wanted.test(line);
        });
    }

    private void spill() {
        unsorted.forEach((key, lines) -> runsOf(key).add(Spill.write(lines, scratch.path())));
        unsorted.clear();
        unsortedBytes = 0;
    }

    private List<Merge.Run> runsOf(Key key) {
        return runs.computeIfAbsent(key, first -> new ArrayList<>());
    }
}
