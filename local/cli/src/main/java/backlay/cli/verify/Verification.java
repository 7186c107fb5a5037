package backlay.cli.verify;

import static java.util.Objects.requireNonNull;

import backlay.audit.AuditStream;
import backlay.audit.Gap;
import backlay.audit.verify.Audited;
import backlay.audit.verify.Checkpoint;
import backlay.audit.verify.Difference;
import backlay.audit.verify.Distinct;
import backlay.audit.verify.Findings;
import backlay.audit.verify.PartitionAudit;
import backlay.audit.verify.Verifier;
import backlay.audit.verify.Witness;
import backlay.protocol.log.LogProgress;
import backlay.server.audit.AuditFiles;
import backlay.server.audit.AuditFolder;
import backlay.server.store.Database;
import backlay.server.terminal.CommandFailure;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One verification of the audit in a data folder, or of a copy of one, as it stood when this was opened. */
public final class Verification implements AutoCloseable {
    /** The note of the last verification does not hold for the files as they are. The message says why. */
    static final class StaleNote extends RuntimeException {
        StaleNote(String reason) {
            super(reason);
        }
    }

    private final Path data;
    private final List<Gap> lost;
    private final Progress progress;
    private final Witnesses saved;
    private final AuditFiles files;
    private final SortedAudit sorted;

    /** By name, of the files that are in the folder. Each is taken before the file is read. */
    private final Map<String, String> fingerprints = new HashMap<>();

    /** It changes nothing in the folder. */
    public Verification(Path folder, List<Gap> lost, PrintWriter progressOut) throws IOException {
        data = folder.toAbsolutePath();
        this.lost = lost;
        progress = new Progress(progressOut);
        saved = new Witnesses(data);
        try {
            files = AuditFiles.open(folder);
        } catch (RuntimeException e) {
            saved.close();
            throw e;
        }
        sorted = new SortedAudit(progress);
    }

    /**
     * Verifies all of it. A verification runs only once.
     *
     * @throws Difference at the first one
     */
    public List<Findings> run() throws IOException {
        return run(ProofNote.NONE);
    }

    /** Each partition's commands, in order, once they have been verified. */
    public List<Distinct> commandsAgain(int partitions) {
        progress.begin("Replaying the commands again, in pieces", sorted.pieces(AuditStream.COMMANDS));
        return IntStream.range(0, partitions)
                .mapToObj(number -> new Distinct(sorted.lines(AuditStream.COMMANDS, number)))
                .toList();
    }

    /**
     * Verifies what follows the checkpoints that a note has.
     *
     * @throws StaleNote if that would leave something unchecked
     */
    List<Findings> run(ProofNote note) throws IOException {
        Map<Integer, Witness> witnesses = saved.byPartition();
        takeFingerprints();
        note.objection(fingerprints, lost.stream().map(Gap::name).toList()).ifPresent(reason -> {
            throw new StaleNote(reason);
        });
        load(note);
        SortedSet<Integer> partitions = new TreeSet<>(sorted.partitions());
        partitions.addAll(witnesses.keySet());
        partitions.addAll(note.starts().keySet());
        if (partitions.isEmpty()) {
            throw new CommandFailure("there is no audit in %s: its files are empty".formatted(data));
        }
        progress.begin(
                "Replaying the audit, in pieces",
                sorted.pieces(AuditStream.COMMANDS) + sorted.pieces(AuditStream.UPDATES));
        Witness unknown = witnesses.isEmpty() ? null : new Witness(Witness.Ends.NOTHING, Witness.Ends.NOTHING);
        return Verifier.verify(partitions.stream()
                .map(number -> partition(number, note, witnesses.getOrDefault(number, unknown)))
                .toList());
    }

    /** The note for the next verification, after one that started from {@code earlier} and found this. */
    ProofNote noteOf(List<Findings> findings, ProofNote earlier) {
        Map<Integer, ProofNote.Start> starts = new TreeMap<>(earlier.starts());
        for (Findings found : findings) {
            long commands = lastInAFile(AuditStream.COMMANDS, found.partition());
            long updates = lastInAFile(AuditStream.UPDATES, found.partition());
            for (Findings.Proved proved : found.proved()) {
                LogProgress at = proved.progress();
                if (at.records() <= commands && at.updates() <= updates) {
                    starts.put(
                            found.partition(),
                            new ProofNote.Start(
                                    proved.checkpoint(), at.records(), requireNonNull(at.last()), at.updates()));
                }
            }
        }
        ProofNote note = new ProofNote(
                ProofNote.VERSION,
                Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
                starts,
                new TreeMap<>(),
                new TreeMap<>(),
                lost.stream().map(Gap::name).toList(),
                Stream.concat(
                                earlier.unchecked().stream(),
                                findings.stream().flatMap(found -> found.unchecked().stream()))
                        .distinct()
                        .toList());
        starts.values().forEach(start -> note.ahead().put(start.checkpoint(), fingerprints.get(start.checkpoint())));
        for (AuditStream stream : AuditStream.values()) {
            for (Path file : inFolder(stream)) {
                String name = nameOf(file);
                boolean behind = sorted.endsOf(name).entrySet().stream()
                        .allMatch(end -> note.covers(stream, end.getKey(), end.getValue()));
                (behind ? note.behind() : note.ahead()).put(name, fingerprints.get(name));
            }
        }
        return note;
    }

    @Override
    public void close() throws IOException {
        try (saved;
                files) {
            sorted.close();
        }
    }

    private void takeFingerprints() throws IOException {
        for (AuditStream stream : AuditStream.values()) {
            for (Path file : inFolder(stream)) {
                fingerprints.put(nameOf(file), ProofNote.fingerprint(file));
            }
        }
        for (Checkpoint checkpoint : saved.checkpoints()) {
            if (checkpoint.inAudit()) {
                fingerprints.put(checkpoint.name(), ProofNote.fingerprint(data.resolve(checkpoint.name())));
            }
        }
    }

    private void load(ProofNote note) throws IOException {
        int count = files.commands().size() + files.updates().size();
        progress.begin("Reading the audit's files", count - note.behind().size());
        for (AuditStream stream : AuditStream.values()) {
            for (Path file : files.of(stream)) {
                String name = nameOf(file);
                if (!note.behind().containsKey(name) && !isGivenUp(stream, file)) {
                    boolean seen = note.ahead().containsKey(name);
                    sorted.add(stream, file, name, line -> isStillToCheck(line, seen, note));
                    progress.advance();
                }
            }
        }
    }

    /** A line from before the start has been checked only if its file was there then. */
    private static boolean isStillToCheck(Audited line, boolean seen, ProofNote note) {
        boolean covered = note.covers(line.stream(), line.partition(), line.offset());
        if (covered && !seen) {
            throw new StaleNote(line.origin().file() + " is new, and has records from before the checkpoint");
        }
        return !covered;
    }

    /** Whether it is a damaged file, whose records have been accepted as lost. */
    private boolean isGivenUp(AuditStream stream, Path file) {
        AuditFolder.Range range = AuditFolder.Range.of(file).orElse(null);
        return range != null
                && lost.stream().anyMatch(gap -> gap.stream() == stream && range.overlaps(gap))
                && !AuditFolder.isWhole(file);
    }

    private PartitionAudit partition(int number, ProofNote note, @Nullable Witness witness) {
        List<Checkpoint> checkpoints = new ArrayList<>(saved.checkpoints());
        checkpoints.removeIf(checkpoint -> checkpoint.partition() != number);
        ProofNote.Start noted = note.starts().get(number);
        Checkpoint start = noted == null
                ? null
                : checkpoints.stream()
                        .filter(each -> each.name().equals(noted.checkpoint()) && each.records() == noted.commands())
                        .findFirst()
                        .orElseThrow(() -> new StaleNote(noted.checkpoint() + " has gone"));
        return new PartitionAudit(
                number,
                sorted.lines(AuditStream.COMMANDS, number),
                sorted.lines(AuditStream.UPDATES, number),
                sorted.isNumbered(number),
                start,
                checkpoints,
                witness,
                lost);
    }

    /** What only the logs have yet will come in a file that nobody has checked, so no note may start after it. */
    private long lastInAFile(AuditStream stream, int partition) {
        List<Path> kept = inFolder(stream);
        return kept.size() == files.of(stream).size() ? Long.MAX_VALUE : AuditFolder.cursor(kept, partition);
    }

    private List<Path> inFolder(AuditStream stream) {
        return files.of(stream).stream()
                .filter(file -> !files.isTemporary(file))
                .toList();
    }

    /** What the logs have not exported is in temporary files, whose paths would help nobody. */
    private String nameOf(Path file) {
        return files.isTemporary(file)
                ? "the tail of " + Database.FILE
                : data.relativize(file).toString();
    }
}
