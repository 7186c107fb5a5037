package backlay.audit.verify;

import backlay.engine.account.Ledger;
import backlay.protocol.log.LogProgress;
import java.util.List;

/**
 * What was proved of a partition whose audit showed no difference.
 *
 * @param commands how many were replayed
 * @param updates how many were compared
 * @param duplicates how many lines repeated another
 * @param lastUpdate the number of the last that was compared
 * @param ledger the money after the last command whose updates were all compared
 * @param awaitedUpdates how many more the commands give, which the audit does not have yet
 * @param unexplainedUpdates how many more the audit has, whose commands it does not have yet
 * @param proved the audit's checkpoints that the replay agreed with, in order
 * @param unchecked a sentence for each stretch that was passed over because of an accepted gap
 */
public record Findings(
        int partition,
        long commands,
        long updates,
        long duplicates,
        long lastUpdate,
        Ledger ledger,
        long awaitedUpdates,
        long unexplainedUpdates,
        List<Proved> proved,
        List<String> unchecked) {
    /** A checkpoint, and where it stands. */
    public record Proved(String checkpoint, LogProgress progress) {}
}
