package backlay.server.audit;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import backlay.audit.AuditStream;
import backlay.audit.Gap;
import backlay.server.audit.AuditFolder.Range;
import backlay.server.store.LogReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files that an audit has, and by their names the records that it lacks. A record is due if a later one is in a
 * file, if the log has dropped it, or if the server has noted that it wrote it. The others are still on their way.
 */
public final class Inventory {
    private final AuditFolder folder;
    private final Set<Path> damaged;
    private final Map<AuditStream, List<Path>> files = new EnumMap<>(AuditStream.class);
    private final List<Gap> gaps = new ArrayList<>();

    /**
     * Lists the folder, to which a server may be adding.
     *
     * @param log null for a copy of the audit alone
     * @param damaged files that count as missing
     */
    public Inventory(AuditFolder folder, @Nullable LogReader log, Set<Path> damaged) {
        this.folder = folder;
        this.damaged = Set.copyOf(damaged);
        for (AuditStream stream : AuditStream.values()) {
            // A listing can miss one new file and see the next, so what is due is fixed before the one that counts.
            List<Gap> due = due(stream, folder.files(stream), log);
            files.put(stream, folder.files(stream));
            due.forEach(this::findGapsIn);
        }
    }

    /** A stream's files, with the damaged ones. */
    public List<Path> files(AuditStream stream) {
        return requireNonNull(files.get(stream));
    }

    List<Path> wholeFiles(AuditStream stream) {
        return files(stream).stream().filter(file -> !damaged.contains(file)).toList();
    }

    AuditFolder folder() {
        return folder;
    }

    Set<Path> damaged() {
        return damaged;
    }

    List<Gap> gaps() {
        return gaps;
    }

    /** The gap in words, with any damaged file that should have filled it. */
    String describe(Gap gap) {
        return gap.words()
                + damagedIn(gap)
                        .map(file -> " (%s is damaged or cut short)"
                                .formatted(folder.root().relativize(file)))
                        .collect(joining());
    }

    Stream<Path> damagedIn(Gap gap) {
        return files(gap.stream()).stream()
                .filter(damaged::contains)
                .filter(file ->
                        Range.of(file).filter(range -> range.overlaps(gap)).isPresent());
    }

    /** For each partition, the gap that there would be with no files at all. */
    private List<Gap> due(AuditStream stream, List<Path> listed, @Nullable LogReader log) {
        List<Integer> partitions = log != null
                ? log.partitions()
                : ranges(listed).map(Range::partition).distinct().toList();
        List<Gap> due = new ArrayList<>();
        for (int partition : partitions) {
            long last = Math.max(AuditFolder.cursor(listed, partition), folder.progress(stream, partition));
            if (log != null) {
                LogReader.Span span = Export.span(stream, partition, log);
                last = Math.min(span.last(), Math.max(last, span.first() - 1));
            }
            due.add(new Gap(stream, partition, 1, last));
        }
        return due;
    }

    private void findGapsIn(Gap due) {
        long next = due.first();
        for (Range range : ranges(wholeFiles(due.stream()))
                .filter(each -> each.overlaps(due))
                .sorted(Comparator.comparingLong(Range::first))
                .toList()) {
            if (range.first() > next) {
                gaps.add(new Gap(due.stream(), due.partition(), next, range.first() - 1));
            }
            next = Math.max(next, range.last() + 1);
        }
        if (next <= due.last()) {
            gaps.add(new Gap(due.stream(), due.partition(), next, due.last()));
        }
    }

    private static Stream<Range> ranges(List<Path> files) {
        return files.stream().flatMap(file -> Range.of(file).stream());
    }
}
