package backlay.engine.trading;

import backlay.engine.book.PriceQueue;
import backlay.engine.command.Answer;
import backlay.engine.command.Command;
import backlay.engine.command.FundsWait;
import backlay.engine.command.Refusals;
import backlay.engine.command.Result;
import backlay.engine.money.Money;
import backlay.engine.odds.Side;
import backlay.engine.order.CancelReason;
import backlay.engine.order.Conditions;
import backlay.engine.order.Delay;
import backlay.engine.order.OrderFilter;
import backlay.engine.order.OrderStatus;
import backlay.engine.order.OrderTerms;
import backlay.engine.order.OrderType;
import backlay.engine.order.TimeInForce;
import backlay.engine.partition.PendingRequests;
import backlay.engine.risk.Account;
import backlay.engine.runtime.Configuration;
import backlay.engine.runtime.LogClock;
import backlay.engine.runtime.Work;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cashes out: cancels an account's orders in a two-outcome market, and levels its results, whole or not at all. */
record CashOutHandler(
        LogClock clock,
        Configuration config,
        Work work,
        PendingRequests pending,
        Deferred deferred,
        LiveOrders liveOrders,
        Markets markets,
        PreTradeChecks checks,
        Execution execution,
        StopTriggering triggering) {
    /** A cash-out as it would go now. */
    private record Plan(HedgeCalculation hedge, List<MatchStep.Match> matches) {
        OrderTerms terms(@Nullable Conditions mark) {
            long stakeMillionths = matches.stream()
                    .mapToLong(match -> match.taken().stakeMillionths())
                    .sum();
            // At least a cent, because an order with less to trade counts as closed.
            long stakeCents = Math.max(1, Money.centsNearest(stakeMillionths));
            return new OrderTerms(Side.BACK, stakeCents, null, OrderType.MARKET, TimeInForce.FOK, null, null, mark);
        }

        long steps() {
            return matches.stream().mapToLong(match -> match.steps(1)).sum();
        }
    }

    Result cashOut(Account account, Command.CashOut command) {
        Market market = markets.find(command.market());
        if (market == null) {
            return checks.ofMissingMarket(command.market());
        }
        if (!market.books.isShared()) {
            return Refusals.cashOutUnavailable();
        }
        deferred.finishCancels(market);
        Position position = market.positions.of(account);
        List<Order> live = position.liveOrders();
        Answer.Refused refusal = checks.toMarket(position);
        if (refusal != null) {
            return refusal;
        }
        if (live.stream().anyMatch(order -> order.state().status() == OrderStatus.PENDING)) {
            return Refusals.orderPending();
        }
        Plan plan = plan(position);
        refusal = plan.matches.isEmpty() && plan.hedge.isLevel()
                ? Refusals.nothingToCashOut()
                : plan.hedge.check(command.minimumCents());
        if (refusal != null) {
            return refusal;
        }

        if (plan.steps()
                        + live.stream()
                                .mapToLong(order -> Work.toTell(order.state()))
                                .sum()
                > work.left()) {
            return Refusals.tooMuchWork();
        }
        live.forEach(order -> order.cancel(CancelReason.CASHED_OUT));
        pending.withdraw(
                account.id(), new OrderFilter(market.id(), null, null, null), config.recorded(CancelReason.CASHED_OUT));
        Order order = liveOrders.open(
                position, plan.hedge.worse(), plan.terms(config.followsRules1() ? null : Conditions.CASH_OUT));
        if (market.lifecycle.betDelayMillis() > 0) {
            order.delay(
                    new Delay(clock.now() + market.lifecycle.betDelayMillis(), null, false, command.minimumCents()));
        } else {
            trade(order, plan);
        }
        long stall = triggering.run(market);
        Answer answer = new Answer.CashedOut(
                plan.hedge.resultCents(), plan.hedge.halfResultCents(market.spec()), order.state());
        return stall == FundsWait.NO_TICKET ? answer : FundsWait.of(stall, false, List.of(answer));
    }

    /** Works the cash-out out again, after the bet delay. The account's results cannot have changed, but the book can. */
    void release(Order order, @Nullable Long minimumCents) {
        Plan plan = plan(order.position());
        if (plan.hedge.check(minimumCents) != null) {
            order.cancel(plan.hedge.isLevel() ? CancelReason.BELOW_MINIMUM : CancelReason.INSUFFICIENT_VOLUME);
        } else if (plan.steps() > work.left()) {
            order.cancel(CancelReason.LIMIT_EXCEEDED);
        } else {
            order.arriveAgain(plan.terms(order.terms().special()));
            trade(order, plan);
        }
    }

    private static Plan plan(Position position) {
        HedgeCalculation hedge = new HedgeCalculation(position.resultMillionths(0), position.resultMillionths(1));
        PriceQueue<Order> queue = position.market().books.opposite(hedge.worse(), Side.BACK);
        List<MatchStep.Match> matches = new ArrayList<>();
        for (Order maker = queue.first(); maker != null && hedge.wantsMore(); maker = queue.after(maker)) {
            position.market().work.spend(2);
            HedgeCalculation.Shares shares = maker.position() == position
                    ? null
                    : hedge.match(maker.outcome(), maker.odds(), maker.remainingMillionths(), maker.isAllOrNone());
            if (shares != null) {
                matches.add(MatchStep.Match.of(shares.taken(), maker, shares.made()));
            }
        }
        return new Plan(hedge, matches);
    }

    /** It is the gap that ends a cash-out, not a stake, so its order's remainder stands until the last fill takes it all. */
    private void trade(Order order, Plan plan) {
        List<MatchStep> steps = new ArrayList<>();
        for (MatchStep.Match match : plan.matches) {
            boolean last = steps.size() == plan.matches.size() - 1;
            steps.add(new MatchStep.Match(match.taken().using(last ? order.remainingMillionths() : 0), match.makers()));
        }
        execution.take(order, steps);
    }
}
