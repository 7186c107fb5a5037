package backlay.audit.verify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import backlay.audit.AuditLines;
import backlay.core.partition.Applied;
import backlay.core.partition.Applier;
import backlay.engine.account.AccountState;
import backlay.engine.account.Ledger;
import backlay.engine.command.Command;
import backlay.engine.update.Update;
import backlay.protocol.log.CommandCodec;
import backlay.protocol.log.CommandRecord;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.LogOffset;
import backlay.protocol.log.Script;
import backlay.protocol.log.UpdateRecord;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VerifierTest {
    private static final int OPENING_DEPOSIT = 3;

    private final List<Audited.OfCommand> commands = new ArrayList<>();
    private final List<Audited.OfUpdate> updates = new ArrayList<>();
    private Map<Integer, Witness> witnesses = Map.of();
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

        assertThat(verify()).isEqualTo(new Verifier.Report(List.of(new Findings(0, 1500, distinct, ledger, 0, 0)), 2));
    }

    @Test
    void findsAnyOneUpdateMissing() {
        auditOpening();
        witnessed();
        for (int i = 0; i < updates.size(); i++) {
            Audited.OfUpdate removed = updates.remove(i);
            assertDifference("update " + (i + 1) + " ", "missing");
            updates.add(i, removed);
        }
    }

    @Test
    void findsAnyOneCommandMissingFromANumberedLog() {
        audit(Script.of(1, 60));
        witnessed();
        for (int i = 0; i < commands.size(); i++) {
            Audited.OfCommand removed = commands.remove(i);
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
        audit(commands.stream().map(Audited.OfCommand::entry).toList());
        assertDifference("differs from the snapshot");
    }

    @Test
    void saysHowManyUpdatesAreStillToComeUntilTheyAreOverdue() {
        auditOpening();
        updates.subList(updates.size() - 2, updates.size()).clear();
        assertThat(verify().partitions().get(0).awaitedUpdates()).isEqualTo(2);

        commands.add(tick(Duration.ofHours(1).toMillis()));
        assertDifference("missing from update " + (updates.size() + 1));
    }

    @Test
    void updatesMayBeAheadOfTheCommandsOnlyInABareCopy() {
        auditOpening();
        commands.remove(commands.size() - 1);
        assertThat(verify().partitions().get(0).unexplainedUpdates())
                .isEqualTo(last.updates().size());

        Witness.Ends ends = new Witness.Ends(commands.size(), 0);
        witnesses = Map.of(0, new Witness(ends, ends, List.of()));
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
                .map(line -> AuditLines.decodeUpdate(line.content()).update())
                .filter(Update.AccountChanged.class::isInstance)
                .map(update -> ((Update.AccountChanged) update).account())
                .findFirst()
                .orElseThrow();
        Update windfall = new Update.AccountChanged(new AccountState("a", 1, 0, account.settings(), 1_000_000, 0));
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

    /** Accounts, deposits, a trade and a cash-out, all at one instant. */
    private void auditOpening() {
        audit(Script.of(1, 13));
    }

    private void audit(List<LogEntry> entries) {
        commands.clear();
        updates.clear();
        Applier applier = Applier.fromStart(0);
        for (LogEntry entry : entries) {
            commands.add(new Audited.OfCommand(0, entry, new Origin("commands.gz", commands.size() + 1)));
            last = applier.apply(entry);
            last.updates().forEach(line -> updates.add(update(line)));
        }
        ledger = applier.engine().ledger();
    }

    /** As a folder that was stopped cleanly. */
    private void witnessed() {
        Witness.Ends ends = new Witness.Ends(commands.size(), updates.size());
        witnesses = Map.of(0, new Witness(ends, ends, List.of(last.offset())));
    }

    private Audited.OfCommand tick(long after) {
        int number = commands.size() + 1;
        byte[] record = CommandCodec.encode(new CommandRecord(0, null, new Command.Tick()));
        LogEntry entry = new LogEntry(new LogOffset("script", Integer.toString(number)), Script.START + after, record);
        return new Audited.OfCommand(0, entry, new Origin("commands.gz", number));
    }

    private static Audited.OfUpdate update(UpdateRecord record) {
        long number = record.number();
        return new Audited.OfUpdate(
                0, number, AuditLines.readUpdate(AuditLines.update(record)), new Origin("updates.gz", number));
    }

    private static Audited.OfCommand richer(Audited.OfCommand deposit) {
        LogEntry entry = deposit.entry();
        byte[] record =
                new String(entry.bytes(), UTF_8).replace("50000", "90000").getBytes(UTF_8);
        return new Audited.OfCommand(0, new LogEntry(entry.offset(), entry.arrivedAt(), record), deposit.origin());
    }

    private Verifier.Report verify() {
        return Verifier.verify(commands.iterator(), updates.iterator(), witnesses);
    }

    private void assertDifference(String... words) {
        assertThatThrownBy(this::verify).isInstanceOf(Difference.class).hasMessageContainingAll(words);
    }
}
