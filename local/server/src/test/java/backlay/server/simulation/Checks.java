package backlay.server.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import backlay.audit.AuditLines;
import backlay.audit.AuditStream;
import backlay.audit.verify.Audited;
import backlay.audit.verify.Checkpoint;
import backlay.audit.verify.Findings;
import backlay.audit.verify.Origin;
import backlay.audit.verify.PartitionAudit;
import backlay.audit.verify.Verifier;
import backlay.core.channel.Sequences;
import backlay.core.partition.Applier;
import backlay.core.view.AccountQueries;
import backlay.core.view.Change;
import backlay.core.view.Projection;
import backlay.core.view.ViewOffset;
import backlay.core.view.ViewReader;
import backlay.core.view.Views;
import backlay.core.view.ViewsDump;
import backlay.engine.account.Ledger;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.log.Updates;
import backlay.server.store.MemoryViews;
import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What must hold of the exchange as a whole. Each answer, and each update, is checked as it comes, elsewhere. */
final class Checks {
    private static final Origin SIMULATED = new Origin("the simulation", 1);

    private final World world;
    private final Clients clients;

    Checks(World world, Clients clients) {
        this.world = world;
        this.clients = clients;
    }

    /** At any moment, if the views can be read. */
    void moneyIsConserved() {
        clients.read("/v1/ledger", Map.of())
                .ifPresent(ledger -> assertThat(cents(ledger, "deposits") - cents(ledger, "withdrawals"))
                        .as("%s", ledger)
                        .isEqualTo(cents(ledger, "available")
                                + cents(ledger, "held")
                                + cents(ledger, "inTransit")
                                + cents(ledger, "house")));
    }

    /** At rest. A balance below zero with no cause means that two partitions spent the same money. */
    void accountsAgreeWithHistoryAndTheLedger() {
        Observed observed = world.updates.observed;
        long totalCents = 0;
        for (JsonNode account : items("/v1/accounts", Map.of())) {
            String id = account.get("id").asText();
            Map<String, String> asBettor = Map.of("On-Behalf-Of", id);
            long cents = cents(account, "available") + cents(account, "held");
            assertThat(cents(account, "available") >= 0 || observed.mayOwe.contains(id))
                    .as("%s owes money with no cause", account)
                    .isTrue();
            assertThat(items("/v1/account/statement", asBettor).stream()
                            .mapToLong(line -> cents(line, "amount"))
                            .sum())
                    .as("the statement of %s", account)
                    .isEqualTo(cents);
            assertThat(items("/v1/account/bets", asBettor).stream()
                            .map(bet -> bet.get("id").asText()))
                    .as("the bets of %s", id)
                    .containsExactlyInAnyOrderElementsOf(observed.bets.getOrDefault(id, Set.of()));
            totalCents += cents;
        }
        JsonNode ledger = clients.read("/v1/ledger", Map.of()).orElseThrow();
        assertThat(cents(ledger, "inTransit")).as("in transit, at rest").isZero();
        assertThat(totalCents)
                .as("the accounts of %s", ledger)
                .isEqualTo(cents(ledger, "available") + cents(ledger, "held"));
    }

    /** At rest. Nobody dismisses an alert here, so each debt has one, as has each closed market that nothing will settle. */
    void alertsAreTrueAndNoMoneyWaitsUnseen() {
        List<JsonNode> alerts = items("/v1/alerts", Map.of());
        assertThat(alerts.stream().filter(alert -> alert.has("account")).map(alert -> alert.get("account")))
                .as("the accounts with an alert")
                .containsExactlyInAnyOrderElementsOf(items("/v1/accounts", Map.of()).stream()
                        .filter(account -> cents(account, "available") < 0)
                        .map(account -> account.get("id"))
                        .toList());
        for (JsonNode event : items("/v1/events", Map.of())) {
            boolean waits = event.get("markets")
                    .valueStream()
                    .anyMatch(market -> market.get("status").asText().equals("CLOSED") && cents(market, "volume") > 0);
            if (waits && !event.has("settlesAt")) {
                assertThat(alerts)
                        .as("the alerts, with %s", event)
                        .anyMatch(alert -> event.get("id").equals(alert.get("event")));
            }
        }
    }

    /** At rest. The views are set beside those of new matchers, which replay the same records with no fault. */
    void viewsEqualARebuild() {
        Views rebuilt = new MemoryViews();
        for (int number : world.partitions.all()) {
            Applier applier = Applier.fromStart(number);
            world.log.of(number).forEach(applier::apply);
            Stream<Change> rows = Projection.everything(applier.engine(), new Sequences(Map.of()), number);
            rebuilt.rebuild(number, new ViewOffset(1, 0, 0, 0), rows);
            assertThat(ViewsDump.of(world.views, number))
                    .as("the views of partition %d", number)
                    .isEqualTo(ViewsDump.of(rebuilt, number));
        }
    }

    /** At rest. Every record goes through its audit line, repeats included, and then through {@code verify}, with each snapshot as a checkpoint. */
    void theAuditAgreesWithTheEngine() {
        List<PartitionAudit> partitions = new ArrayList<>();
        for (int number : world.partitions.all()) {
            Stream<Audited> commands = world.log.of(number).stream()
                    .map(entry -> Audited.of(AuditStream.COMMANDS, AuditLines.command(number, entry), SIMULATED));
            Stream<Audited> updates = world.updates.stream.stream()
                    .filter(batch -> batch.partition() == number)
                    .flatMap(batch -> Updates.of(batch).stream())
                    .sorted(Comparator.comparingLong(UpdateRecord::number))
                    .map(update -> Audited.of(AuditStream.UPDATES, AuditLines.update(update), SIMULATED));
            List<Checkpoint> checkpoints = world.snapshots.everWritten(number);
            partitions.add(new PartitionAudit(
                    number, commands.iterator(), updates.iterator(), false, null, checkpoints, null, List.of()));
        }

        List<Findings> findings = Verifier.verify(partitions);

        assertThat(findings).allMatch(found -> found.awaitedUpdates() == 0 && found.unexplainedUpdates() == 0);
        Ledger audited = findings.stream().map(Findings::ledger).reduce(Ledger.EMPTY, Ledger::plus);
        assertThat(audited).isEqualTo(new AccountQueries(new ViewReader(world.views, world.partitions)).ledger());
    }

    private List<JsonNode> items(String path, Map<String, String> headers) {
        return clients.read(path + "?limit=1000", headers)
                .orElseThrow()
                .get("items")
                .valueStream()
                .toList();
    }

    private static long cents(JsonNode thing, String field) {
        return new BigDecimal(thing.get(field).asText()).movePointRight(2).longValueExact();
    }
}
