package backlay.server.simulation;

import backlay.api.Api;
import backlay.api.ApiOptions;
import backlay.core.history.History;
import backlay.core.history.HistoryWriter;
import backlay.core.partition.Stores;
import backlay.core.push.MemoryTickets;
import backlay.core.secret.Secrets;
import backlay.engine.command.Settings;
import backlay.engine.id.Partitions;
import backlay.engine.monitoring.Outages;
import backlay.engine.order.KeptBet;
import backlay.protocol.log.Updates;
import backlay.protocol.store.StoreException;
import backlay.server.fixture.Parts;
import backlay.server.simulation.Chance.Fault;
import java.time.Duration;
import java.util.List;

/** A whole exchange in one thread: the product's API, partitions and history writer, on simulated stores. */
final class World {
    static final Settings SETTINGS = new Settings(2, "UTC");
    static final String OPERATOR_KEY = "the-simulated-operators-key";

    final Chance chance;
    final Partitions partitions;
    final Settings settings;
    final SimulatedLog log;
    final SimulatedViews views;
    final SimulatedUpdates updates;
    final SimulatedSnapshots snapshots;
    final Stores stores;
    final Api api;

    private final HistoryWriter historyWriter;
    private final List<SimulatedMatcher> matchers;

    /** A matcher that has lost its lease, and does not know it. */
    private SimulatedMatcher stale;

    private int recorded;

    World(Chance chance) {
        this.chance = chance;
        partitions = new Partitions(chance.between(1, 4));
        log = new SimulatedLog(chance, partitions);
        views = new SimulatedViews(chance, this::step);
        updates = new SimulatedUpdates(chance);
        // With these, small markets are paid and cleared over several records, and drop their bets, as large ones do.
        Settings.Budgets tight = new Settings.Budgets(1 << 30, 1 << 30, 6L * KeptBet.LEAST_BYTES, 40);
        settings = chance.oneIn(3)
                ? new Settings(
                        SETTINGS.settleDelaySeconds(),
                        SETTINGS.timeZone(),
                        SETTINGS.maxLiveOrders(),
                        SETTINGS.feed(),
                        tight)
                : SETTINGS;
        snapshots = new SimulatedSnapshots(chance, updates);
        stores = new Stores(log, updates, views, snapshots);
        History history = new SimulatedHistory(chance);
        historyWriter = new HistoryWriter(history);
        // So short that the API waits only once, and the views decide how long that takes.
        ApiOptions options = new ApiOptions(Secrets.hash(OPERATOR_KEY), 0, Duration.ofMillis(100)).on(partitions);
        api = Parts.api(log, views, history, new MemoryTickets(), options, chance::now);
        matchers = partitions.all().stream()
                .map(number -> new SimulatedMatcher(number, this))
                .toList();
    }

    /** A moment passes, in which some of the parts do a piece of their work. */
    void step() {
        chance.pass(chance.oneOf(0, 1, 20, 200));
        if (chance.strikes(Fault.OUTAGE, 1_500)) {
            chance.pass(Outages.SHORTEST.toMillis() + chance.oneOf(0, 5_000, 40_000));
        }
        log.step();
        views.step();
        for (SimulatedMatcher matcher : matchers) {
            if (!chance.faulty || !chance.oneIn(3)) {
                matcher.step();
            }
        }
        stepStaleMatcher();
        recordHistory();
    }

    /** Whether nothing is waiting to be done, bar timers. */
    boolean isIdle() {
        return !log.hasDelayed()
                && recorded == updates.stream.size()
                && matchers.stream().allMatch(SimulatedMatcher::isCaughtUp);
    }

    private void stepStaleMatcher() {
        if (stale == null && chance.strikes(Fault.STALE_MATCHER, 150)) {
            stale = new SimulatedMatcher(chance.among(partitions.all()), this);
        } else if (stale != null && (!chance.faulty || chance.oneIn(80))) {
            stale = null;
        } else if (stale != null && chance.oneIn(2)) {
            stale.step();
        }
    }

    private void recordHistory() {
        try {
            for (; recorded < updates.stream.size() && !(chance.faulty && chance.oneIn(4)); recorded++) {
                historyWriter.record(Updates.of(updates.stream.get(recorded)));
            }
        } catch (StoreException failure) {
            // The same batch comes again.
        }
    }
}
