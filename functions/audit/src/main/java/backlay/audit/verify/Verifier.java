package backlay.audit.verify;

import java.util.ArrayList;
import java.util.List;

/** Verifies a whole audit, a partition at a time. It keeps one engine, and nothing of the records that it has passed. */
public final class Verifier {
    private Verifier() {}

    /**
     * Replays the commands, and compares the updates, the checkpoints and the money.
     *
     * @throws Difference at the first one, since all that follows it would differ too
     */
    public static List<Findings> verify(List<PartitionAudit> partitions) {
        List<Findings> findings = new ArrayList<>();
        int expected = 0;
        for (PartitionAudit partition : partitions) {
            Replay replay = new Replay(partition);
            findings.add(replay.run());
            expected = Math.max(expected, replay.partitions());
        }
        // Each partition replays alone, so the loss of all of one's records would show nowhere else.
        List<Integer> found = findings.stream().map(Findings::partition).toList();
        for (int partition = 0; partition < expected; partition++) {
            if (!found.contains(partition)) {
                throw new Difference(
                        "all of partition " + partition + " is missing",
                        expected + " partitions",
                        "partitions " + found);
            }
        }
        return findings;
    }
}
