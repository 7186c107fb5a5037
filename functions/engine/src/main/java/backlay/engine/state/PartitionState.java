package backlay.engine.state;

import backlay.engine.command.Rules;
import backlay.engine.depth.CrossedDepth;
import backlay.engine.depth.MirroredDepth;
import backlay.engine.id.IdSequences;
import backlay.engine.monitoring.Alerts;
import backlay.engine.monitoring.Outages;
import backlay.engine.odds.OddsPool;
import backlay.engine.partition.Outbox;
import backlay.engine.partition.PendingRequests;
import backlay.engine.risk.Accounts;
import backlay.engine.risk.DebtAlerts;
import backlay.engine.risk.LedgerTotals;
import backlay.engine.runtime.Configuration;
import backlay.engine.runtime.LogClock;
import backlay.engine.runtime.UpdateEmitter;
import backlay.engine.runtime.Work;
import backlay.engine.schedule.Events;
import backlay.engine.schedule.Leagues;
import backlay.engine.timer.Timers;
import backlay.engine.trading.ChangeTracker;
import backlay.engine.trading.Deferred;
import backlay.engine.trading.KeptBets;
import backlay.engine.trading.LiveOrders;
import backlay.engine.trading.Market;
import backlay.engine.trading.MarketDepth;
import backlay.engine.trading.Markets;
import backlay.engine.trading.MassCancel;
import backlay.engine.update.Update;
import java.util.List;
import java.util.function.Function;

/**
 * A partition's changing parts, put together. Only the code that wires up the handlers, calls them or saves the whole sees
 * this: each rule is given the parts that it uses.
 */
public final class PartitionState {
    public final LogClock clock;
    public final Configuration config;
    public final IdSequences ids;
    public final Timers timers = new Timers();
    public final Work work;
    public final UpdateEmitter updates;
    public final OddsPool oddsPool = new OddsPool();
    public final Outages outages;
    public final Alerts alerts;
    public final Outbox outbox;
    public final PendingRequests pending;
    public final LedgerTotals ledger;
    public final DebtAlerts debts;
    public final Accounts accounts;
    public final ChangeTracker changes;
    public final Deferred deferred;
    public final LiveOrders liveOrders;
    public final Markets markets;
    public final KeptBets keptBets;
    public final MassCancel massCancel;
    public final Leagues leagues;
    public final Events events;

    /** With no leagues, alerts, accounts or events. */
    public PartitionState(
            LogClock clock,
            Configuration config,
            IdSequences ids,
            LedgerTotals ledger,
            Outages outages,
            Outbox outbox,
            PendingRequests pending) {
        this.clock = clock;
        this.config = config;
        this.ids = ids;
        this.ledger = ledger;
        this.outages = outages;
        this.outbox = outbox;
        this.pending = pending;
        int partition = outbox.partition();
        work = new Work(clock, config);
        updates = new UpdateEmitter(clock, work);
        alerts = new Alerts(clock, config, ids, updates);
        debts = new DebtAlerts(alerts);
        accounts = new Accounts(partition, clock, config, work, updates, ledger, debts);
        changes = new ChangeTracker(work, updates, accounts);
        deferred = new Deferred(clock, timers, work);
        liveOrders = new LiveOrders(clock, config, ids, timers, accounts, deferred, partition);
        Function<Market, MarketDepth> depthOf =
                market -> market.books.isShared() ? new MirroredDepth(market) : new CrossedDepth(config, market);
        markets = new Markets(
                partition,
                clock,
                ids,
                (event, state) -> new Market(work, updates, oddsPool, changes, liveOrders, depthOf, event, state));
        keptBets = new KeptBets(clock, config, ids, accounts, markets);
        massCancel = new MassCancel(config, work, pending, deferred, liveOrders);
        leagues = new Leagues(updates, outbox);
        events = new Events(clock, config, ids, timers, updates, changes, markets);
    }

    /** Moves on from rules 1. The events are for the new rules to take over. */
    public void adopt(Rules next) {
        config.setRules(next);
        updates.emit(new Update.RulesAdopted(next));
        leagues.addPopular();
        events.all().forEach(event -> event.markets().forEach(Market::adoptRules));
        alerts.all().stream()
                .filter(alert -> alert.event() != null && events.find(alert.event()) == null)
                .forEach(retired -> alerts.set(Alerts.Subject.of(retired), List.of()));
        keptBets.adoptRules();
        accounts.adoptRules();
    }
}
