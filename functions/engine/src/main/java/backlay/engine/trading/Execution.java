package backlay.engine.trading;

import backlay.engine.id.IdSequences;
import backlay.engine.id.TradeId;
import backlay.engine.order.Bet;
import backlay.engine.order.CancelReason;
import backlay.engine.order.Fill;
import backlay.engine.order.OrderState;
import backlay.engine.order.Trade;
import backlay.engine.runtime.LogClock;
import backlay.engine.runtime.UpdateEmitter;
import backlay.engine.update.Update;
import java.util.List;

/** Does what a {@link Sweep} found, and decides what becomes of the rest of the taker. */
record Execution(LogClock clock, IdSequences ids, UpdateEmitter updates, KeptBets keptBets) {
    /** The taker is on its way: it is not in the book, and holds nothing. */
    void run(Order taker, Sweep sweep, boolean rests) {
        boolean acts = sweep.end() == Sweep.End.FILLED || !taker.terms().isWhole();
        if (acts) {
            take(taker, sweep.steps());
        }
        switch (acts || sweep.end() == Sweep.End.OUT_OF_STEPS ? sweep.end() : Sweep.End.NO_MORE) {
            case FILLED -> {}
            case OWN_ORDER -> taker.cancel(CancelReason.SELF_TRADE);
            case MET_TOO_MANY, OUT_OF_STEPS -> taker.cancel(CancelReason.LIMIT_EXCEEDED);
            case NO_MORE -> {
                if (rests) {
                    taker.rest();
                } else {
                    taker.cancel(CancelReason.INSUFFICIENT_VOLUME);
                }
            }
        }
    }

    void take(Order taker, List<MatchStep> steps) {
        for (MatchStep step : steps) {
            if (step instanceof MatchStep.Match match) {
                trade(taker, match);
            } else {
                ((MatchStep.Clear) step).own().forEach(own -> own.cancel(CancelReason.SELF_TRADE));
            }
        }
    }

    private void trade(Order taker, MatchStep.Match match) {
        Share taken = match.taken();
        Market market = taker.market();
        market.trades.setLastOdds(taker.outcome(), taken.odds());
        long riskMillionths = taken.riskMillionths(taker.side());
        for (MatchStep.Maker maker : match.makers()) {
            market.trades.setLastOdds(maker.order().outcome(), maker.share().odds());
            riskMillionths += maker.share().riskMillionths(maker.order().side());
        }
        String outcome = taker.state().selection().outcome();
        TradeId id = ids.nextTrade();
        market.trades.add(
                new Trade(id, market.id(), outcome, taken.odds(), taken.stakeMillionths(), clock.now()),
                riskMillionths);

        boolean crossMatched = match.makers().size() > 1;
        strike(id, taker, Bet.Role.TAKER, taken, crossMatched);
        for (MatchStep.Maker maker : match.makers()) {
            strike(id, maker.order(), Bet.Role.MAKER, maker.share(), crossMatched);
        }
        keptBets.keepToBudget();
    }

    private void strike(TradeId trade, Order order, Bet.Role role, Share share, boolean crossMatched) {
        Fill fill =
                new Fill(ids.nextFill(), share.odds(), share.stakeMillionths(), share.profitMillionths(), clock.now());
        order.fill(fill, share.usedMillionths());

        OrderState state = order.state();
        Bet bet = new Bet(
                fill,
                trade,
                state.id(),
                state.account(),
                state.selection(),
                order.side(),
                role,
                order.market().lifecycle.tradingStatus().inPlay(),
                crossMatched,
                state.terms().clientOrderId(),
                state.terms().tag(),
                state.terms().conditions().cashOut());
        keptBets.add(order.market(), bet, order.outcome());
        updates.emit(new Update.BetStruck(bet));
    }
}
