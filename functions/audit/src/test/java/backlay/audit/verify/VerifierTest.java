package backlay.audit.verify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import backlay.audit.AuditLines;
import backlay.audit.AuditStream;
import backlay.audit.Gap;
import backlay.audit.ParsedLine;
import backlay.core.partition.Applied;
import backlay.core.partition.Applier;
import backlay.engine.account.AccountState;
import backlay.engine.account.Ledger;
import backlay.engine.command.Command;
import backlay.engine.update.Update;
import backlay.protocol.codec.SnapshotCodec;
import backlay.protocol.log.CommandCodec;
import backlay.protocol.log.CommandRecord;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.LogOffset;
import backlay.protocol.log.Script;
import backlay.protocol.log.Snapshot;
import backlay.protocol.log.UpdateRecord;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VerifierTest {
    private static final int OPENING_DEPOSIT = 3;

    private final List<Audited> commands = new ArrayList<>();
    private final List<Audited> updates = new ArrayList<>();
    private final List<Checkpoint> checkpoints = new ArrayList<>();
    private final List<Gap> lost = new ArrayList<>();
    private Applier applier;
    private @Nullable Witness witness;
    private boolean numbered;
    private Applied last;
    private Ledger ledger;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void passesWhatTheEngineWroteAndRecountsItsMoney(long seed) {
        audit(Script.of(seed, 1500));
        witnessed();
        int distinct = updates.size();
        commands.add(7, commands.get(7));
        updates.add(9, updates.get(9));

        assertThat(verify())
                .isEqualTo(new Findings(0, 1500, distinct, 2, distinct, ledger, 0, 0, List.of(), List.of()));
    }

    @Test
    void findsAnyOneUpdateMissing() {
        auditOpening();
        witnessed();
        for (int i = 0; i < updates.size(); i++) {
            Audited removed = updates.remove(i);
            assertDifference("update " + (i + 1) + " ", "missing");
            updates.add(i, removed);
        }
    }

    @Test
    void findsAnyOneCommandMissingFromANumberedLog() {
        audit(Script.of(1, 60));
        witnessed();
        for (int i = 0; i < commands.size(); i++) {
            Audited removed = commands.remove(i);
            assertDifference("command " + (i + 1) + " ", "missing");
            commands.add(i, removed);
        }
    }

    @Test
    void findsACommandMissingByItsUpdates() {
        auditOpening();
        commands.remove(OPENING_DEPOSIT);
        assertDifference("command script/5", "a command is missing or invented");
    }

    @Test
    void findsTheBeginningMissing() {
        auditOpening();
        commands.remove(0);
        assertDifference("command script/2", "beginning is missing");
    }

    @Test
    void findsAChangedCommandAndShowsBothUpdates() {
        auditOpening();
        commands.set(OPENING_DEPOSIT, richer(commands.get(OPENING_DEPOSIT)));
        assertThatThrownBy(this::verify).isInstanceOfSatisfying(Difference.class, difference -> {
            assertThat(difference).hasMessageContainingAll("command script/4", "commands.gz, line 4", "changed");
            assertThat(difference.expected()).contains("90000");
            assertThat(difference.found()).contains("50000");
        });
    }

    @Test
    void findsTwoDifferentLinesForOneCommand() {
        auditOpening();
        commands.add(OPENING_DEPOSIT + 1, richer(commands.get(OPENING_DEPOSIT)));
        assertDifference("command script/4", "two different lines");
    }

    @Test
    void findsACommandInventedPastTheEndOfTheLog() {
        auditOpening();
        witnessed();
        commands.add(tick(0));
        assertDifference("command script/14", "invented");
    }

    @Test
    void findsAForgeryThatAgreesWithItselfByASnapshot() {
        auditOpening();
        witnessed();
        commands.set(OPENING_DEPOSIT, richer(commands.get(OPENING_DEPOSIT)));
        audit(commands.stream().map(VerifierTest::entry).toList());
        assertDifference("differs from the snapshot");
    }

    @Test
    void saysHowManyUpdatesAreStillToComeUntilTheyAreOverdue() {
        auditOpening();
        updates.subList(updates.size() - 2, updates.size()).clear();
        assertThat(verify().awaitedUpdates()).isEqualTo(2);

        commands.add(tick(Duration.ofHours(1).toMillis()));
        assertDifference("missing from update " + (updates.size() + 1));
    }

    @Test
    void updatesMayBeAheadOfTheCommandsOnlyInABareCopy() {
        auditOpening();
        commands.remove(commands.size() - 1);
        assertThat(verify().unexplainedUpdates()).isEqualTo(last.updates().size());

        Witness.Ends ends = new Witness.Ends(commands.size(), 0);
        witness = new Witness(ends, ends);
        assertDifference("no command gives", "invented");
    }

    @Test
    void updatesThatRunOnForDaysHaveLostTheirCommands() {
        audit(Script.of(1, 1500));
        commands.subList(20, commands.size()).clear();
        assertDifference("the last commands are missing");
    }

    @Test
    void recountsEvenTheUpdatesWhoseCommandsAreStillToCome() {
        auditOpening();
        long number = updates.size() + 1L;
        AccountState account = updates.stream()
                .map(line -> ParsedLine.of(line.line()).update().update())
                .filter(Update.AccountChanged.class::isInstance)
                .map(update -> ((Update.AccountChanged) update).account())
                .findFirst()
                .orElseThrow();
        Update windfall =
                new Update.AccountChanged(new AccountState("a", 1, 0, account.settings(), 1_000_000, 0, null));
        updates.add(update(new UpdateRecord(0, number, Script.START, null, windfall)));
        assertDifference("the money of account a", "update " + number);
    }

    @Test
    void eitherStreamAloneIsNoPass() {
        auditOpening();
        updates.clear();
        assertDifference("missing from update 1");

        auditOpening();
        commands.clear();
        assertDifference("no command gives update 1");
    }

    @Test
    void findsAChangeThatAltersNoUpdateByTheRunningHash() {
        auditOpening();
        LogEntry deposit = entry(commands.get(OPENING_DEPOSIT));
        LogEntry earlier = new LogEntry(deposit.offset(), deposit.arrivedAt() - 1, deposit.bytes());
        commands.set(OPENING_DEPOSIT, command(earlier, OPENING_DEPOSIT + 1));

        assertDifference("command script/4", "the running hash differs");
    }

    @Test
    void findsACheckpointThatIsForgedThoughItsPlaceAndHashAreRight() {
        auditOpening();
        Snapshot real = stateAfter(6);
        Snapshot forged =
                new Snapshot(real.progress(), real.sequences(), stateAfter(5).engine());
        checkpoints.addAll(List.of(saved(stateAfter(3), true), saved(forged, true)));

        assertDifference("differs from the checkpoint at-6", "ledger.depositsCents");
    }

    @Test
    void aCheckpointIsProvedOnlyOnceItsUpdatesHaveBeenCompared() {
        auditOpening();
        checkpoints.addAll(List.of(saved(stateAfter(5), true), saved(stateAfter(13), true)));
        updates.remove(updates.size() - 1);

        assertThat(verify().proved()).map(Findings.Proved::checkpoint).containsExactly("at-5");
    }

    @Test
    void replaysThroughLostUpdatesThatAreAcceptedAndThroughNoOthers() {
        auditOpening();
        updates.subList(4, 9).clear();
        lost.add(new Gap(AuditStream.UPDATES, 0, 5, 9));

        assertThat(verify().unchecked()).singleElement().asString().contains("updates 5 to 9");
        assertThat(verify().ledger()).isEqualTo(ledger);

        updates.remove(4);
        assertDifference("update 10 ", "missing");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void goesOnFromTheCheckpointAfterLostCommandsThatAreAccepted(boolean byCommandNumbers) {
        audit(Script.of(1, 200));
        numbered = byCommandNumbers;
        Stream.of(20, 50, 100, 150).forEach(count -> checkpoints.add(saved(stateAfter(count), true)));
        long firstUpdate = stateAfter(40).progress().updates() + 1;
        long lastUpdate = stateAfter(60).progress().updates();
        commands.subList(40, 60).clear();
        assertDifference("missing");

        lost.add(
                numbered
                        ? new Gap(AuditStream.COMMANDS, 0, 41, 60)
                        : new Gap(AuditStream.COMMANDS, 0, firstUpdate, lastUpdate));
        Findings found = verify();
        assertThat(found.unchecked())
                .singleElement()
                .asString()
                .contains("to 100 of partition 0", "at-100", "on trust");
        assertThat(found.proved()).map(Findings.Proved::checkpoint).containsExactly("at-20", "at-150");
        assertThat(found.ledger()).isEqualTo(ledger);

        checkpoints.subList(2, 4).clear();
        assertDifference("no checkpoint follows the gap");

        checkpoints.add(saved(applier.snapshot(), true));
        commands.set(OPENING_DEPOSIT, richer(commands.get(OPENING_DEPOSIT)));
        assertDifference("command script/4", "changed");
    }

    /** Accounts, deposits, a trade and a cash-out, all at one instant. */
    private void auditOpening() {
        audit(Script.of(1, 13));
    }

    private void audit(List<LogEntry> entries) {
        commands.clear();
        updates.clear();
        applier = Applier.fromStart(0);
        for (LogEntry entry : entries) {
            commands.add(command(entry, commands.size() + 1));
            last = applier.apply(entry);
            last.updates().forEach(line -> updates.add(update(line)));
        }
        ledger = applier.engine().ledger();
    }

    /** As a folder that was stopped cleanly. */
    private void witnessed() {
        Witness.Ends ends = new Witness.Ends(commands.size(), updates.size());
        witness = new Witness(ends, ends);
        numbered = true;
        checkpoints.add(saved(applier.snapshot(), false));
    }

    private Audited tick(long after) {
        int number = commands.size() + 1;
        byte[] record = CommandCodec.encode(new CommandRecord(0, null, new Command.Tick()));
        LogEntry entry = new LogEntry(new LogOffset("script", Integer.toString(number)), Script.START + after, record);
        return command(entry, number);
    }

    private static Audited update(UpdateRecord record) {
        return Audited.of(AuditStream.UPDATES, AuditLines.update(record), new Origin("updates.gz", record.number()));
    }

    private static Audited richer(Audited deposit) {
        LogEntry entry = entry(deposit);
        byte[] record =
                new String(entry.bytes(), UTF_8).replace("50000", "90000").getBytes(UTF_8);
        return command(
                new LogEntry(entry.offset(), entry.arrivedAt(), record),
                deposit.origin().line());
    }

    private static Audited command(LogEntry entry, long line) {
        return Audited.of(AuditStream.COMMANDS, AuditLines.command(0, entry), new Origin("commands.gz", line));
    }

    private static LogEntry entry(Audited command) {
        return ParsedLine.of(command.line()).command();
    }

    /** The partition after so many of the audit's commands. */
    private Snapshot stateAfter(int count) {
        Applier again = Applier.fromStart(0);
        commands.subList(0, count).forEach(command -> again.apply(entry(command)));
        return again.snapshot();
    }

    private static Checkpoint saved(Snapshot snapshot, boolean inAudit) {
        long records = snapshot.progress().records();
        return new Checkpoint(0, records, "at-" + records, inAudit, () -> {
            ByteArrayOutputStream file = new ByteArrayOutputStream();
            SnapshotCodec.write(snapshot, file);
            return new ByteArrayInputStream(file.toByteArray());
        });
    }

    private Findings verify() {
        PartitionAudit audit = new PartitionAudit(
                0, commands.iterator(), updates.iterator(), numbered, null, checkpoints, witness, lost);
        return Verifier.verify(List.of(audit)).get(0);
    }

    private void assertDifference(String... words) {
        assertThatThrownBy(this::verify).isInstanceOf(Difference.class).hasMessageContainingAll(words);
    }
}
