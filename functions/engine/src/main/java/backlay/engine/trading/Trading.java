package backlay.engine.trading;

import backlay.engine.command.Answer;
import backlay.engine.command.Command;
import backlay.engine.command.FundsWait;
import backlay.engine.command.Result;
import backlay.engine.id.IdSequences;
import backlay.engine.monitoring.Outages;
import backlay.engine.partition.FundsClient;
import backlay.engine.partition.PendingRequests;
import backlay.engine.risk.Account;
import backlay.engine.runtime.Configuration;
import backlay.engine.runtime.LogClock;
import backlay.engine.runtime.UpdateEmitter;
import backlay.engine.runtime.Work;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** All that bettors can do in markets. */
public final class Trading {
    public final StopTriggering triggering;
    private final PendingRequests pending;
    private final MassCancel massCancel;
    private final OrderHandler orderHandler;
    private final BatchHandler batches;
    private final CashOutHandler cashOuts;

    public Trading(
            LogClock clock,
            Configuration config,
            IdSequences ids,
            Work work,
            UpdateEmitter updates,
            Outages outages,
            PendingRequests pending,
            Deferred deferred,
            LiveOrders liveOrders,
            Markets markets,
            KeptBets keptBets,
            MassCancel massCancel,
            FundsClient fundsClient,
            List<StopTriggering.Stall> saved) {
        this.pending = pending;
        this.massCancel = massCancel;
        PreTradeChecks checks = new PreTradeChecks(clock, config, outages, liveOrders, markets);
        Execution execution = new Execution(clock, ids, updates, keptBets);
        triggering =
                new StopTriggering(clock, work, outages, deferred, liveOrders, markets, execution, fundsClient, saved);
        orderHandler = new OrderHandler(
                clock, config, work, pending, deferred, liveOrders, markets, massCancel, checks, execution, triggering);
        batches = new BatchHandler(clock, config, work, pending, markets, orderHandler, fundsClient);
        cashOuts = new CashOutHandler(
                clock, config, work, pending, deferred, liveOrders, markets, checks, execution, triggering);
        OrderClock orderClock = new OrderClock(clock, work, outages, deferred, execution, triggering, cashOuts);
        liveOrders.onDue(orderClock::wake);
        deferred.handOver(
                id -> Optional.ofNullable(markets.find(id)).ifPresent(triggering::runDeferred),
                id -> Optional.ofNullable(liveOrders.find(id)).ifPresent(orderClock::release));
    }

    public Result run(Account account, Command.ByBettor command) {
        if (command instanceof Command.PlaceOrder place) {
            return batches.conclude(
                    account, place, orderHandler.place(account, place.market(), place.outcome(), place.terms(), null));
        } else if (command instanceof Command.CancelOrder cancel) {
            return orderHandler.cancel(account, cancel.order()).answer();
        } else if (command instanceof Command.AmendOrder amend) {
            return batches.conclude(account, amend, orderHandler.amendInTurn(account, amend.amendment()));
        } else if (command instanceof Command.CancelOrders cancel) {
            return orderHandler.cancel(account, cancel.filter());
        } else if (command instanceof Command.Batch batch) {
            return batches.run(account, batch);
        } else if (command instanceof Command.CashOut cashOut) {
            return cashOuts.cashOut(account, cashOut);
        }
        throw new IllegalArgumentException("no rule for " + command.getClass());
    }

    /** Runs only those of a command's cancels that stop an order. Null if it has none. */
    public @Nullable Answer runOnlyCancels(Account account, Command.ByBettor command) {
        if (command instanceof Command.CancelOrders cancel) {
            boolean hits = pending.hasWaiting(account.id())
                    || massCancel.find(account, cancel.filter()).stream().anyMatch(Order::isCancellable);
            return hits ? orderHandler.cancel(account, cancel.filter()) : null;
        } else if (command instanceof Command.CancelOrder cancel) {
            return orderHandler.wouldCancel(account, cancel.order())
                    ? orderHandler.cancelInTime(account, cancel.order())
                    : null;
        }
        return command instanceof Command.Batch batch ? batches.runOnlyCancels(account, batch) : null;
    }

    public Result resume(Account account, Command.ByBettor command, FundsWait fundsWait) {
        // A cash-out needs no money, so it has only waited for the stops that it set off, which leave its order alone.
        return command instanceof Command.CashOut
                ? fundsWait.done().get(0)
                : batches.resume(account, command, fundsWait);
    }
}
