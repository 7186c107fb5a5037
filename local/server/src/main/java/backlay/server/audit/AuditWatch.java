package backlay.server.audit;

import static java.util.stream.Collectors.joining;

import backlay.audit.Gap;
import backlay.core.partition.Faults;
import backlay.engine.alert.Alert;
import backlay.protocol.store.StoreException;
import backlay.server.store.Database;
import backlay.server.store.LogReader;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.agrona.collections.LongHashSet;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Watches a server's audit for gaps, refills them as far as the logs allow, and keeps the operator's alert true. */
public final class AuditWatch {
    private static final Logger LOG = LoggerFactory.getLogger(AuditWatch.class);
    private static final Duration SHORTEST_REST = Duration.ofSeconds(2);
    private static final Duration READING_AT_START = Duration.ofMillis(100);
    private static final Duration READING = Duration.ofSeconds(1);
    private static final int GAPS_NAMED = 4;

    /** How many times longer it rests than it has worked, so that a large audit takes no more of the processor. */
    private static final int REST_WHILE_READING = 10;

    private static final int REST_ONCE_READ = 100;

    /** How long a refill is told of. Nothing is wrong any more, so it must not keep health degraded. */
    static final Duration REFILL_TOLD_FOR = Duration.ofHours(1);

    private final AuditFolder folder;
    private final LogReader log;
    private final Faults faults;
    private final InstantSource clock;
    private final Set<Path> damaged = new HashSet<>();

    /** The fingerprints of the files that have been read through, or written by this server. A year's paths would take too much of the heap. */
    private LongHashSet read = new LongHashSet();

    private boolean allRead;
    private @Nullable String refilled;
    private Instant refilledAt = Instant.EPOCH;
    private long dueNanos = System.nanoTime();

    /** Takes a first look, which must come before the logs are trimmed of what it could refill. */
    public AuditWatch(AuditFolder folder, LogReader log, Faults faults, InstantSource clock) {
        this.folder = folder;
        this.log = log;
        this.faults = faults;
        this.clock = clock;
        look(READING_AT_START);
    }

    /** Looks again, if it has rested for long enough. */
    public void step() {
        long began = System.nanoTime();
        if (began - dueNanos < 0) {
            return;
        }
        String detail = look(READING);
        long ended = System.nanoTime();
        long rest = (ended - began) * (allRead ? REST_ONCE_READ : REST_WHILE_READING);
        dueNanos = ended + Math.max(SHORTEST_REST.toNanos(), rest);
        if (detail != null || allRead) {
            faults.set(Alert.Kind.AUDIT_GAP, detail);
        }
    }

    /** Returns what the alert should say, if anything. */
    private @Nullable String look(Duration reading) {
        try {
            readChangedFiles(reading);
            Inventory found = new Inventory(folder, log, damaged);
            Inventory left = refill(found);
            setAsideWhatIsReplaced(left);
            if (!left.gaps().isEmpty()) {
                refilled = null;
                return ("The audit is missing %s, so sql and backup refuse to run. Put the files back, from a backup."
                                + " If they are lost for good, give those commands %s, and dismiss this alert.")
                        .formatted(name(left, left::describe), name(left, gap -> "--accept-gap " + gap.name()));
            }
            if (!found.gaps().isEmpty()) {
                refilled = ("The audit had lost %s. They have been written again from the log, and nothing is missing."
                                + " Find out what removed or damaged the files.")
                        .formatted(name(found, Gap::words));
                refilledAt = clock.instant();
            }
            return clock.instant().isBefore(refilledAt.plus(REFILL_TOLD_FOR)) ? refilled : null;
        } catch (StoreException e) {
            return "The audit cannot be checked for gaps, or mended: %s.".formatted(e.getMessage());
        }
    }

    /** The newest go first, as the logs may still hold their records. */
    private void readChangedFiles(Duration atMost) {
        folder.takeWritten(read::add);
        List<Path> files = new ArrayList<>(folder.files());
        files.removeIf(file -> AuditFolder.Range.of(file).isEmpty());
        files.sort(Comparator.comparing((Path file) -> file.subpath(file.getNameCount() - 2, file.getNameCount()))
                .reversed());
        damaged.retainAll(new HashSet<>(files));
        LongHashSet stillRead = new LongHashSet();
        long leftNanos = atMost.toNanos();
        allRead = true;
        for (Path file : files) {
            long fingerprint = AuditFolder.fingerprint(file);
            if (!read.contains(fingerprint)) {
                if (leftNanos <= 0) {
                    allRead = false;
                    continue;
                }
                long began = System.nanoTime();
                damaged.remove(file);
                if (!AuditFolder.isWhole(file)) {
                    damaged.add(file);
                }
                leftNanos -= System.nanoTime() - began;
            }
            stillRead.add(fingerprint);
        }
        read = stillRead;
    }

    private Inventory refill(Inventory found) {
        List<Gap> held = found.gaps().stream()
                .filter(gap -> gap.last()
                        >= Export.span(gap.stream(), gap.partition(), log).first())
                .toList();
        if (held.isEmpty()) {
            return found;
        }
        // Frozen, so that the trimmer cannot take records from the middle of a file.
        try (LogReader frozen = LogReader.frozen(folder.root().resolveSibling(Database.FILE))) {
            for (Gap gap : held) {
                LOG.warn("The audit is missing {}: writing again what the log still has", found.describe(gap));
                Export.refill(gap, frozen, folder);
            }
        }
        // A new file may have taken a damaged one's name.
        damaged.removeIf(AuditFolder::isWhole);
        return new Inventory(folder, log, damaged);
    }

    /** Left in place, a damaged file would fail {@code verify} although others have all its records. */
    private void setAsideWhatIsReplaced(Inventory inventory) {
        Set<Path> replaced = new HashSet<>(damaged);
        inventory.gaps().stream().flatMap(inventory::damagedIn).forEach(replaced::remove);
        replaced.forEach(AuditFolder::setAside);
        damaged.removeAll(replaced);
    }

    private static String name(Inventory inventory, Function<Gap, String> naming) {
        int others = inventory.gaps().size() - GAPS_NAMED;
        return inventory.gaps().stream().limit(GAPS_NAMED).map(naming).collect(joining(" and "))
                + (others > 0 ? " and " + others + " more" : "");
    }
}
