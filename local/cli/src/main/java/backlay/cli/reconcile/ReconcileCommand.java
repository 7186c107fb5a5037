package backlay.cli.reconcile;

import backlay.cli.common.ExchangeAddress;
import backlay.cli.common.OperatorKeyVariable;
import backlay.cli.common.Subcommand;
import backlay.client.ApiClient;
import backlay.client.ApiException;
import backlay.client.ProblemException;
import backlay.client.Retries;
import backlay.core.partition.HaltedException;
import backlay.engine.account.AccountState;
import backlay.protocol.store.StoreException;
import backlay.protocol.store.UnknownFormatException;
import backlay.server.audit.AcceptedGaps;
import backlay.server.audit.AuditFiles;
import backlay.server.audit.AuditFolder;
import backlay.server.store.DataFiles;
import backlay.server.store.Database;
import backlay.server.store.DurableFiles;
import backlay.server.terminal.CommandFailure;
import backlay.server.terminal.Terminal;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "reconcile",
        sortOptions = false,
        description =
                "Lists what a restore has lost, and can apply its suspensions, exclusions, limits, revocations and transfers.",
        footer = "The operator's key comes from " + OperatorKeyVariable.NAME + ".")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class ReconcileCommand extends Subcommand implements Runnable {
    @Option(names = "--old", required = true, paramLabel = "DIR", description = "The folder that the backup replaced.")
    Path old;

    @Option(names = "--data", required = true, paramLabel = "DIR", description = "The restored folder.")
    Path data;

    @Option(
            names = "--url",
            required = true,
            paramLabel = "URL",
            converter = ExchangeAddress.class,
            description = "Where the restored folder is being served.")
    URI url;

    @Option(names = "--apply", description = "Make the writes that are listed. The exchange must be paused.")
    boolean apply;

    @Mixin
    AcceptedGaps accepted;

    private final Map<String, String> environment;
    private final List<String> warnings = new ArrayList<>();

    public ReconcileCommand() {
        this(System.getenv());
    }

    ReconcileCommand(Map<String, String> environment) {
        this.environment = environment;
    }

    @Override
    public void run() {
        ApiClient operator = ApiClient.of(url.toString()).withKey(OperatorKeyVariable.toSend(environment, ""));
        try {
            // Only an exchange that has caught up with its log answers this.
            operator.get("/v1/ledger");
            Divergence parting = compare();
            parting.landmark().ifPresent(account -> checkServesTheFolder(operator, account));
            JsonNode exchange = operator.get("/v1/exchange");
            if (apply && !exchange.path("paused").asBoolean()) {
                throw new CommandFailure(
                        "the exchange is not paused, so balances could move under these writes: pause it first");
            }
            Instant now = Instant.parse(exchange.path("time").asText());
            report(parting.lost(), new Plan(parting, operator, now), revivedKey());
        } catch (ApiException e) {
            throw new CommandFailure(
                    Terminal.harmless(String.valueOf(e.getMessage())) + ". It is safe to run this again", e);
        } catch (IOException e) {
            throw new CommandFailure("cannot read the audit: " + DurableFiles.reason(e), e);
        } catch (StoreException | UnknownFormatException e) {
            throw new CommandFailure(String.valueOf(e.getMessage()), e);
        }
    }

    private Divergence compare() throws IOException {
        if (!Files.exists(data.resolve(Database.FILE))) {
            throw new CommandFailure("%s has no %s: give --data the restored folder".formatted(data, Database.FILE));
        }
        try (AuditFiles before = oldAudit();
                AuditFiles after = AuditFiles.checked(data, accepted)) {
            after.addUnstoredUpdates(data);
            return Divergence.of(new Divergence.Side(old, before), new Divergence.Side(data, after));
        }
    }

    /** No write can revoke the first key, which the server reads from its file as it starts. */
    private Optional<String> revivedKey() throws IOException {
        Path oldKey = old.resolve(DataFiles.OPERATOR_KEY);
        Path restoredKey = data.resolve(DataFiles.OPERATOR_KEY);
        return Files.exists(oldKey) && Files.exists(restoredKey) && Files.mismatch(oldKey, restoredKey) >= 0
                ? Optional.of(
                        "The operator's first key was replaced after the backup, and the restore has brought the earlier one back. Before you resume, stop the server, copy %s over %s, and start it again"
                                .formatted(oldKey, restoredKey))
                : Optional.empty();
    }

    /** A folder is often replaced because it is damaged, so this makes do with what can be read. */
    private AuditFiles oldAudit() {
        AuditFiles audit;
        try {
            audit = AuditFiles.checked(old, accepted);
        } catch (CommandFailure failure) {
            if (!(failure.getCause() instanceof StoreException unreadable)) {
                throw failure;
            }
            warnOfTheLog(unreadable);
            return AuditFiles.checked(AuditFolder.in(old).root(), accepted);
        }
        try {
            audit.addUnstoredUpdates(old);
        } catch (IOException | StoreException | HaltedException e) {
            warnOfTheLog(e);
        }
        return audit;
    }

    private void warnOfTheLog(Exception failure) {
        warnings.add(
                "The old folder's log cannot be read to its end (%s), so its last 10 minutes may be missing here. Check your own records of payments, and ask the members about exclusions"
                        .formatted(failure.getMessage()));
    }

    private void checkServesTheFolder(ApiClient operator, AccountState landmark) {
        boolean same = operator.list("/v1/accounts").stream()
                .anyMatch(account -> account.path("id").asText().equals(landmark.id())
                        && Instant.parse(account.path("createdAt").asText()).toEpochMilli() == landmark.createdAt());
        if (!same) {
            throw new CommandFailure(
                    "%s is another exchange: give --url the address where %s is served".formatted(url, data));
        }
    }

    private void report(Changes lost, Plan plan, Optional<String> revivedKey) {
        say(
                lost.isEmpty()
                        ? "The old folder has nothing that the backup lacks."
                        : "The backup lacks what happened from %s to %s."
                                .formatted(Instant.ofEpochMilli(lost.firstAt()), Instant.ofEpochMilli(lost.lastAt())));
        list("Bets that no longer stand:", lost.betting.bets());
        list(
                "Settlements that were lost. Settling again pays only the bets that the backup has:",
                lost.betting.settlements());
        revivedKey.ifPresent(warnings::add);
        warnings.addAll(plan.byHand);
        list("For you to deal with:", warnings);
        if (!apply && !plan.steps.isEmpty()) {
            list("To apply, with --apply:", plan.steps.stream().map(Step::words).toList());
            return;
        }
        if (!plan.steps.isEmpty()) {
            apply(plan.steps);
        }
        String done = plan.steps.isEmpty() ? "Nothing is left to apply." : "All is applied.";
        heading(revivedKey.isEmpty() ? done + " Resume the exchange when you are ready." : done);
        if (apply && revivedKey.isPresent()) {
            throw new CommandFailure(revivedKey.get());
        }
    }

    /** It stops at any failure that may pass, since a later step may need the one that failed. */
    private void apply(List<Step> steps) {
        heading("Applying:");
        int refused = 0;
        for (Step step : steps) {
            try {
                String outcome = step.action().get();
                say("  Done: " + step.words() + (outcome.isEmpty() ? "" : ". " + outcome));
            } catch (ProblemException e) {
                if (Retries.mayPass(e.status()) || e.status() == HttpURLConnection.HTTP_UNAUTHORIZED) {
                    throw e;
                }
                refused++;
                say("  REFUSED: %s. %s".formatted(step.words(), e.detail()));
            }
        }
        if (refused > 0) {
            throw new CommandFailure(
                    "%d of the %d writes were refused: see to them before you resume".formatted(refused, steps.size()));
        }
    }

    private void list(String title, List<String> lines) {
        if (!lines.isEmpty()) {
            heading(title);
            lines.forEach(line -> say("  " + line));
        }
    }

    private void heading(String title) {
        say("");
        say(title);
    }

    private void say(String line) {
        out().println(Terminal.harmless(line));
    }
}
