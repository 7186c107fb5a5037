package backlay.cli.verify;

import backlay.audit.AuditStream;
import backlay.audit.verify.Audited;
import backlay.core.build.Version;
import backlay.protocol.log.LogOffset;
import backlay.protocol.store.StoredJson;
import backlay.server.store.DurableFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What a verification that passed leaves in the folder, so that the next can start at the checkpoints that it proved. It
 * holds only for the very files that were read. A copy has other fingerprints, so it never inherits a proof.
 *
 * @param at when it was written
 * @param starts by partition
 * @param behind the fingerprints, by name, of the files that have nothing after the starts
 * @param ahead those of the other files, and of the starts themselves
 * @param gaps the names of those that were accepted
 * @param unchecked what was passed over because of them
 */
record ProofNote(
        String version,
        String at,
        Map<Integer, Start> starts,
        Map<String, String> behind,
        Map<String, String> ahead,
        List<String> gaps,
        List<String> unchecked) {
    static final String FILE = "verified.json";
    static final String VERSION = Version.NUMBER + ", format " + StoredJson.FORMAT;
    static final ProofNote NONE = new ProofNote(VERSION, "", Map.of(), Map.of(), Map.of(), List.of(), List.of());

    private static final Logger LOG = LoggerFactory.getLogger(ProofNote.class);

    /** A checkpoint, and the last command and update in it. */
    record Start(String checkpoint, long commands, LogOffset lastCommand, long updates) {}

    /** A note that is missing, or that cannot be read, proves nothing. */
    static ProofNote read(Path data) {
        try {
            ProofNote note = StoredJson.MAPPER.readValue(data.resolve(FILE).toFile(), ProofNote.class);
            return note == null ? NONE : note;
        } catch (IOException e) {
            LOG.debug("There is no note of a proof in {}: {}", data, e.getMessage());
            return NONE;
        }
    }

    /** The time of its last change is the system's to set, so not even a file whose other times are put back keeps this. */
    static String fingerprint(Path file) throws IOException {
        return new TreeMap<>(Files.readAttributes(file, "unix:size,ino,ctime"))
                .values()
                .toString();
    }

    /** Why a replay cannot start at its checkpoints, given the audit's files as they are now. */
    Optional<String> objection(Map<String, String> files, List<String> acceptedGaps) {
        if (!version.equals(VERSION)) {
            return Optional.of("another version verified it last");
        }
        if (!acceptedGaps.containsAll(gaps)) {
            return Optional.of("the last verification accepted the gaps " + String.join(" and ", gaps));
        }
        for (Map<String, String> noted : List.of(behind, ahead)) {
            for (Map.Entry<String, String> file : noted.entrySet()) {
                String now = files.get(file.getKey());
                if (!file.getValue().equals(now)) {
                    return Optional.of("%s has %s since it was verified"
                            .formatted(file.getKey(), now == null ? "gone" : "been changed or copied"));
                }
            }
        }
        return Optional.empty();
    }

    /** Whether a place is at or before its partition's start. */
    boolean covers(AuditStream stream, int partition, LogOffset offset) {
        Start start = starts.get(partition);
        if (start == null) {
            return false;
        }
        LogOffset last = stream == AuditStream.COMMANDS ? start.lastCommand : Audited.offsetOf(start.updates);
        return Audited.ORDER.compare(offset, last) <= 0;
    }

    /** Replaces the folder's note. One with no starts removes it. A folder that is read-only costs only time. */
    void writeTo(Path data) {
        Path file = data.resolve(FILE);
        try {
            if (!starts.isEmpty()) {
                DurableFiles.write(file, out -> StoredJson.MAPPER.writeValue(out, this));
            } else if (Files.exists(file)) {
                Files.delete(file);
            }
        } catch (IOException e) {
            LOG.warn("The next verification will not know of this one: {}", DurableFiles.reason(e));
        }
    }
}
