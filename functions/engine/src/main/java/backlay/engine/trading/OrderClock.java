package backlay.engine.trading;

import backlay.engine.monitoring.Outages;
import backlay.engine.order.CancelReason;
import backlay.engine.order.Delay;
import backlay.engine.order.SelfTrade;
import backlay.engine.runtime.LogClock;
import backlay.engine.runtime.Work;

/** What time does to an order: its expiry, and the end of its bet delay. */
record OrderClock(
        LogClock clock,
        Work work,
        Outages outages,
        Deferred deferred,
        Execution execution,
        StopTriggering triggering,
        CashOutHandler cashOuts) {
    /** An owner who is past its budget only waits longer. Were its order cancelled, it could take back a bet by being busy. */
    void wake(Order order) {
        // A restore sets again the timers that had fired for these.
        if (deferred.has(order)) {
            return;
        }
        work.begin(order.account());
        if (order.terms().conditions().hasExpiredBy(clock.now())) {
            deferred.cancel(order, CancelReason.EXPIRED);
        }
        Delay delay = order.state().delay();
        if (delay == null || delay.until() > clock.now() || deferred.has(order)) {
            return;
        }
        if (work.isOverBudget(order.account())) {
            deferred.releaseSoon(order);
        } else {
            release(order);
        }
    }

    /** Its money has been held all along, so nothing is checked again. */
    void release(Order order) {
        deferred.finishCancels(order.market());
        if (order.cancelDeferred) {
            return;
        }
        if (order.state().delay() != null && order.terms().conditions().hasExpiredBy(clock.now())) {
            order.cancel(CancelReason.EXPIRED);
        }
        Delay delay = order.state().delay();
        if (delay == null) {
            return;
        }
        if (outages.isPaused()) {
            order.cancel(CancelReason.PAUSED);
            return;
        }
        if (delay.isCashOut()) {
            cashOuts.release(order, delay.minimumCents());
        } else {
            order.arriveAgain(order.terms());
            Sweep sweep = Sweep.of(Taker.of(order, delay.limit(), SelfTrade.CANCEL_OLD), work.left());
            // It arrived in play, whatever the game has done since.
            execution.run(order, sweep, !delay.cutShort() && order.terms().rests(true));
        }
        triggering.run(order.market());
    }
}
