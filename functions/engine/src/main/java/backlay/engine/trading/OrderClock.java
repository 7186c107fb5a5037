package backlay.engine.trading;

import backlay.engine.order.CancelReason;
import backlay.engine.order.Delay;
import backlay.engine.order.SelfTrade;
import backlay.engine.state.Floor;
import backlay.engine.state.Order;

/** What time does to an order: its expiry, and the end of its bet delay. */
final class OrderClock {
    private final Floor floor;
    private final Execution execution;
    private final Cascade cascade;
    private final CashOutDesk cashOuts;

    OrderClock(Floor floor, Execution execution, Cascade cascade, CashOutDesk cashOuts) {
        this.floor = floor;
        this.execution = execution;
        this.cascade = cascade;
        this.cashOuts = cashOuts;
    }

    void wake(Order order) {
        if (order.terms().conditions().hasExpiredBy(floor.now())) {
            order.withdraw(CancelReason.EXPIRED);
        }
        Delay delay = order.state().delay();
        if (delay != null && delay.until() <= floor.now()) {
            if (delay.isCashOut()) {
                cashOuts.release(order, delay.minimumCents());
            } else {
                release(order, delay);
            }
            cascade.run(order.market());
        }
    }

    /** Its money has been held all along, so nothing is checked again. */
    private void release(Order order, Delay delay) {

        order.arriveAgain(order.terms());
        Sweep sweep = Sweep.of(Taker.of(order, delay.limit(), SelfTrade.CANCEL_OLD));
        // It arrived in play, whatever the game has done since.
        execution.run(order, sweep, !delay.cutShort() && order.terms().rests(true));
    }
}
