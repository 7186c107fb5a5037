package backlay.audit.verify;

import backlay.audit.Gap;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a partition is verified from. Each stream is {@linkplain Audited#ORDER in order}, and may repeat itself.
 *
 * @param numbered whether its commands are numbered from 1 with no gaps, which Kinesis's are not. If not, a gap in them is
 *     named by the numbers of their updates.
 * @param start a checkpoint that is taken as proved, which the streams follow
 * @param checkpoints in order
 * @param witness null for a bare copy of an audit
 * @param lost the gaps that the operator has accepted
 */
public record PartitionAudit(
        int partition,
        Iterator<Audited> commands,
        Iterator<Audited> updates,
        boolean numbered,
        @Nullable Checkpoint start,
        List<Checkpoint> checkpoints,
        @Nullable Witness witness,
        List<Gap> lost) {}
