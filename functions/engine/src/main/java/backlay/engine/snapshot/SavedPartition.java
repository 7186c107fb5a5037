package backlay.engine.snapshot;

import static java.util.Objects.requireNonNullElse;

import backlay.engine.account.Ledger;
import backlay.engine.alert.Alert;
import backlay.engine.command.Rules;
import backlay.engine.command.Settings;
import backlay.engine.id.IdSequences;
import backlay.engine.league.League;
import backlay.engine.monitoring.Outages;
import backlay.engine.partition.Outbox;
import backlay.engine.partition.PendingRequests;
import backlay.engine.risk.LedgerTotals;
import backlay.engine.risk.SavedAccount;
import backlay.engine.runtime.Configuration;
import backlay.engine.runtime.LogClock;
import backlay.engine.schedule.SavedEvent;
import backlay.engine.state.PartitionState;
import backlay.engine.trading.Deferred;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@link PartitionState} as immutable values. What can be worked out again, such as holds and depth, is not saved apart, and
 * the restore checks that it comes out as the accounts say. What may be null here was not in release 1's snapshots.
 */
public record SavedPartition(
        int partition,
        long now,
        Settings settings,
        Ledger ledger,
        IdSequences.Saved ids,
        List<League> leagues,
        List<Alert> alerts,
        List<SavedAccount> accounts,
        List<SavedEvent> events,
        Outbox.Saved outbox,
        PendingRequests.Saved pending,
        @Nullable Rules rules,
        Outages.@Nullable Saved outages,
        @Nullable List<Alert> dismissedAlerts,
        Deferred.@Nullable Saved deferred,
        @Nullable Integer closedOrdersTurn) {

    public static SavedPartition empty(int partition) {
        return new SavedPartition(
                partition,
                0,
                Settings.DEFAULT,
                Ledger.EMPTY,
                IdSequences.Saved.NONE,
                League.BUILT_IN,
                List.of(),
                List.of(),
                List.of(),
                Outbox.Saved.CLOSED,
                PendingRequests.Saved.EMPTY,
                null,
                null,
                null,
                null,
                null);
    }

    public static SavedPartition of(PartitionState state) {
        return new SavedPartition(
                state.outbox.partition(),
                state.clock.now(),
                state.config.settings(),
                state.ledger.ledger(),
                state.ids.save(),
                state.leagues.all(),
                state.alerts.all(),
                state.accounts.all().stream()
                        .map(account -> SavedAccount.of(account, state.work))
                        .toList(),
                state.events.all().stream().map(SavedEvent::of).toList(),
                state.outbox.save(),
                state.pending.save(),
                state.config.rules(),
                state.outages.save(),
                state.alerts.dismissed(),
                state.deferred.save(),
                state.accounts.closedOrdersTurn());
    }

    /** Builds the state again. The events' timers are for the rules to set. */
    public PartitionState restore() {
        PartitionState state = new PartitionState(
                new LogClock(now),
                new Configuration(settings, requireNonNullElse(rules, Rules.V1)),
                new IdSequences(partition, ids),
                new LedgerTotals(ledger),
                new Outages(requireNonNullElse(outages, Outages.Saved.NONE)),
                new Outbox(partition, outbox),
                new PendingRequests(pending));
        state.leagues.restore(leagues);
        state.alerts.restore(alerts, requireNonNullElse(dismissedAlerts, List.of()));
        accounts.forEach(account -> account.beginRestore(state.accounts, state.work));
        events.forEach(event -> event.restore(state.config, state.events, state.markets, state.accounts));
        state.changes.forget();
        state.keptBets.restore();
        state.accounts.restoreClosedOrdersTurn(requireNonNullElse(closedOrdersTurn, 0));
        if (deferred != null) {
            state.deferred.restore(deferred, state.liveOrders);
        }
        accounts.forEach(account -> account.finishRestore(state.accounts));
        state.ledger.check();
        return state;
    }
}
