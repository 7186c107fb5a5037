package backlay.cli.verify;

import backlay.audit.verify.Difference;
import backlay.audit.verify.Findings;
import backlay.cli.common.Subcommand;
import backlay.core.partition.HaltedException;
import backlay.engine.account.Ledger;
import backlay.engine.money.Money;
import backlay.protocol.store.StoreException;
import backlay.protocol.store.UnknownFormatException;
import backlay.server.audit.AcceptedGaps;
import backlay.server.store.DurableFiles;
import backlay.server.terminal.CommandFailure;
import backlay.server.terminal.Terminal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "verify",
        description = "Replays the audited commands, and compares the updates, the checkpoints and the money.",
        footer = "It starts at the last checkpoint that it has proved, which it notes in DIR/" + ProofNote.FILE + ".")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class VerifyCommand extends Subcommand implements Runnable {
    @Option(
            names = "--data",
            required = true,
            paramLabel = "DIR",
            description = "A data folder, in use or not, or a copy of the audit's bucket.")
    Path data;

    @Option(names = "--from-start", description = "Replay from the first command, whatever has been proved before.")
    boolean fromStart;

    @Mixin
    AcceptedGaps accepted;

    @Override
    public void run() {
        try {
            try {
                verify(fromStart ? ProofNote.NONE : ProofNote.read(data));
            } catch (Verification.StaleNote stale) {
                say("Replaying from the first command, because %s.", stale.getMessage());
                verify(ProofNote.NONE);
            }
        } catch (Difference difference) {
            say("Expected: %s", difference.expected());
            say("Found:    %s", difference.found());
            throw new CommandFailure(String.valueOf(difference.getMessage()), difference);
        } catch (IOException | UncheckedIOException e) {
            throw new CommandFailure("cannot read %s: %s".formatted(data, DurableFiles.reason(e)), e);
        } catch (StoreException | UnknownFormatException | HaltedException e) {
            throw new CommandFailure(String.valueOf(e.getMessage()), e);
        }
    }

    private void verify(ProofNote earlier) throws IOException {
        try (Verification verification = new Verification(data, accepted.all(), err())) {
            if (earlier.starts().isEmpty()) {
                // Otherwise the next run could start past a difference that this one finds.
                ProofNote.NONE.writeTo(data);
            }
            List<Findings> findings = verification.run(earlier);
            ProofNote note = verification.noteOf(findings, earlier);
            note.writeTo(data);
            findings.forEach(found -> summarise(found, earlier));
            summarise(findings);
            note.unchecked().forEach(sentence -> say("%s", sentence));
            if (!earlier.starts().isEmpty()) {
                say(
                        "Not read again: %,d earlier files, whose sizes and times are as they were at %s. To read them, add --from-start.",
                        earlier.behind().size(), earlier.at());
            }
        }
    }

    private void summarise(Findings found, ProofNote earlier) {
        ProofNote.Start start = earlier.starts().get(found.partition());
        say(
                "Partition %d: %,d commands replayed, and %,d updates match%s.",
                found.partition(),
                found.commands(),
                found.updates(),
                start == null
                        ? ""
                        : ", after the checkpoint at command %d, which was proved before".formatted(start.commands()));
        if (!found.proved().isEmpty()) {
            say(
                    "Checkpoints proved: %,d, of which the last is at command %d.",
                    found.proved().size(),
                    found.proved().get(found.proved().size() - 1).progress().records());
        }
        noteUncompared(found, found.awaitedUpdates(), "the last commands give, and the audit lacks");
        noteUncompared(found, found.unexplainedUpdates(), "come after the audit's last command");
    }

    private void summarise(List<Findings> findings) {
        Ledger ledger = findings.stream().map(Findings::ledger).reduce(Ledger.EMPTY, Ledger::plus);
        say(
                "The money adds up: deposits %s - withdrawals %s = available %s + held %s + house %s.",
                Money.format(ledger.depositsCents()),
                Money.format(ledger.withdrawalsCents()),
                Money.format(ledger.availableCents()),
                Money.format(ledger.heldCents()),
                Money.format(ledger.houseCents()));
        long duplicates = findings.stream().mapToLong(Findings::duplicates).sum();
        if (duplicates > 0) {
            say("Identical duplicates passed over: %,d.", duplicates);
        }
    }

    private void noteUncompared(Findings found, long count, String which) {
        if (count > 0) {
            say(
                    "Not yet compared: updates %d to %d, which %s. Verify again later.",
                    found.lastUpdate() + 1, found.lastUpdate() + count, which);
        }
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is Error Prone's, which is not a dependency.
    private void say(String format, @Nullable Object... values) {
        out().println(Terminal.harmless(String.format(Locale.ROOT, format, values)));
    }
}
