package backlay.engine.trading;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import backlay.engine.command.Answer;
import backlay.engine.command.Code;
import backlay.engine.command.Command;
import backlay.engine.command.Refusals;
import backlay.engine.id.MarketId;
import backlay.engine.id.OrderId;
import backlay.engine.money.Money;
import backlay.engine.odds.Ladder;
import backlay.engine.order.CancelReason;
import backlay.engine.order.OrderFilter;
import backlay.engine.order.OrderState;
import backlay.engine.order.OrderStatus;
import backlay.engine.order.OrderTerms;
import backlay.engine.order.TimeInForce;
import backlay.engine.partition.PendingRequests;
import backlay.engine.risk.Account;
import backlay.engine.runtime.Configuration;
import backlay.engine.runtime.LogClock;
import backlay.engine.runtime.Work;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes orders, amendments and cancels. Everything is checked before anything is changed. */
record OrderHandler(
        LogClock clock,
        Configuration config,
        Work work,
        PendingRequests pending,
        Deferred deferred,
        LiveOrders liveOrders,
        Markets markets,
        MassCancel massCancel,
        PreTradeChecks checks,
        Execution execution,
        StopTriggering triggering) {
    /** An order that was {@code withdrawn} while it waited for money is accepted, and cancelled before it can trade. */
    Attempt place(
            Account account, MarketId marketId, String outcomeId, OrderTerms asked, @Nullable CancelReason withdrawn) {
        Market market = markets.find(marketId);
        if (market == null) {
            return new Attempt.Failed(checks.ofMissingMarket(marketId));
        }
        int outcome = market.indexOf(outcomeId);
        if (outcome < 0) {
            return new Attempt.Failed(Refusals.noOutcome("outcome", market.id(), market.spec()));
        }
        deferred.finishCancels(market);
        Position position = market.positions.of(account);
        OrderTerms terms = completed(asked, market);
        Answer.Refused refusal = PreTradeChecks.ofStake(terms.stakeCents());
        refusal = refusal != null ? refusal : checks.toMarket(position);
        refusal = refusal != null ? refusal : PreTradeChecks.ofVersion(market, terms);
        refusal = refusal != null || withdrawn != null ? refusal : PreTradeChecks.ofExpiry(terms, clock.now());
        refusal = refusal != null ? refusal : PreTradeChecks.ofNew(market, outcome, terms);
        refusal = refusal != null ? refusal : PreTradeChecks.ofTerms(position, terms);
        if (refusal != null) {
            return new Attempt.Failed(refusal);
        }
        if (withdrawn != null) {
            Order order = liveOrders.open(position, outcome, terms);
            order.cancel(withdrawn);
            return new Attempt.Done(order, true);
        }
        return terms.type().isStop() ? park(position, outcome, terms) : enter(position, outcome, terms);
    }

    /** For an amendment that has just come, and must not overtake one that is waiting for money. */
    Attempt amendInTurn(Account account, Command.Amendment amendment) {
        if (pending.willAmend(account.id(), amendment.order()) && liveOrder(account, amendment.order()) != null) {
            return new Attempt.Failed(Code.ORDER_PENDING.because(
                    "An earlier amendment of order %s is waiting for money. Amend it once that is answered, or cancel it.",
                    amendment.order()));
        }
        return amend(account, amendment);
    }

    Attempt amend(Account account, Command.Amendment amendment) {
        Order order = liveOrder(account, amendment.order());
        if (order != null) {
            deferred.finishCancels(order.market());
        }
        if (order == null || !order.isLive()) {
            return notLive(account, amendment.order());
        }
        OrderTerms before = order.terms();
        Answer.Refused refusal = checkAmendment(order, amendment);
        if (refusal != null) {
            return new Attempt.Failed(refusal);
        }
        OrderTerms terms = before.with(
                requireNonNullElse(amendment.stakeCents(), before.stakeCents()),
                amendment.odds() != null ? amendment.odds() : before.odds());
        long remaining = order.state().remainingAt(terms.stakeCents());
        boolean sameOdds = amendment.odds() == null || amendment.odds().compareTo(order.odds()) == 0;
        boolean lower = terms.stakeCents() < before.stakeCents();
        if (lower
                && Money.toMillionths(terms.stakeCents())
                        <= order.state().fills().matchedMillionths()) {
            order.cancel(CancelReason.REQUESTED);
        } else if (lower && (sameOdds || remaining < Money.CENT)) {
            order.restake(terms.stakeCents());
        } else if (!sameOdds || terms.stakeCents() != before.stakeCents()) {
            refusal = arriveAgain(order, terms, remaining);
        }
        return refusal != null ? new Attempt.Failed(refusal) : done(order, false);
    }

    Attempt cancel(Account account, OrderId id) {
        Order order = liveOrder(account, id);
        if (order == null) {
            return notLive(account, id);
        }
        order.cancel(CancelReason.REQUESTED);
        return new Attempt.Done(order, false);
    }

    /** An order whose cancel is deferred is shown as it will be. */
    Answer cancel(Account account, OrderFilter filter) {
        List<Order> cancelled = massCancel.cancel(account, filter, CancelReason.REQUESTED);
        Stream<OrderState> newestFirst = cancelled.stream()
                .sorted(Comparator.comparingLong(order -> -order.number()))
                .map(order -> order.isLive() ? order.state().cancelled(CancelReason.REQUESTED) : order.state());
        return Answer.OfOrders.of(newestFirst, cancelled.size());
    }

    /** For an account that is past a budget, whose cancels may be deferred. The order is live, and is shown as it will be. */
    Answer cancelInTime(Account account, OrderId id) {
        Order order = requireNonNull(liveOrder(account, id));
        OrderState cancelled = order.state().cancelled(CancelReason.REQUESTED);
        deferred.cancel(order, CancelReason.REQUESTED);
        return new Answer.OfOrder(cancelled, false);
    }

    boolean wouldCancel(Account account, OrderId id) {
        Order order = liveOrder(account, id);
        return order != null && order.isCancellable();
    }

    /** An attempt from before its request had to wait, with its order as it now stands. */
    Attempt asItNowStands(Account account, Answer earlier) {
        if (!(earlier instanceof Answer.OfOrder of)) {
            return new Attempt.Failed((Answer.Refused) earlier);
        }
        Order live = liveOrder(account, of.order().id());
        return live != null
                ? new Attempt.Done(live, of.placed())
                : new Attempt.Closed(
                        new Answer.OfOrder(account.closedOrder(of.order().id()).orElse(of.order()), of.placed()));
    }

    /** Fills in what only the engine knows: when the day ends, and the ladder to round onto. */
    private OrderTerms completed(OrderTerms asked, Market market) {
        OrderTerms terms = asked.timeInForce() == TimeInForce.GFD
                ? asked.expiringAt(config.settings().nextMidnight(clock.now()))
                : asked;
        Ladder ladder = market.spec().ladder();
        if (ladder != null && terms.odds() != null && terms.conditions().roundOdds()) {
            return terms.with(
                    terms.stakeCents(),
                    ladder.noWorseThan(terms.odds(), terms.side()).orElse(terms.odds()));
        }
        return terms;
    }

    private Attempt park(Position position, int outcome, OrderTerms terms) {
        Answer.Refused refusal = checks.ofAnotherLiveOrder(position);
        if (refusal != null) {
            return new Attempt.Failed(refusal);
        }
        Order stop = liveOrders.open(position, outcome, terms);
        stop.park();
        return done(stop, true);
    }

    private Attempt enter(Position position, int outcome, OrderTerms terms) {
        IncomingOrder incoming =
                IncomingOrder.of(position, outcome, terms, Money.toMillionths(terms.stakeCents()), work.left());
        Answer.Refused refusal = incoming.rests() || incoming.delayed() ? checks.ofAnotherLiveOrder(position) : null;
        refusal = refusal != null ? refusal : PreTradeChecks.of(incoming, null);
        if (refusal != null) {
            return new Attempt.Failed(refusal);
        }
        Order order = liveOrders.open(position, outcome, terms);
        incoming.enter(order, execution, clock.now());
        return done(order, true);
    }

    private Answer.@Nullable Refused checkAmendment(Order order, Command.Amendment amendment) {
        if (order.state().status() == OrderStatus.PENDING) {
            return Code.ORDER_PENDING.because(
                    "Order %s is in the bet delay. Amend it once that is over.",
                    order.state().id());
        }
        if (amendment.odds() != null && !order.terms().type().hasOdds()) {
            return Code.INVALID_REQUEST.because("odds: a STOP order has none. Cancel it, and place another.");
        }
        Answer.Refused refusal = amendment.stakeCents() == null ? null : PreTradeChecks.ofStake(amendment.stakeCents());
        return refusal != null ? refusal : checks.toMarket(order.position());
    }

    private Answer.@Nullable Refused arriveAgain(Order order, OrderTerms terms, long remainingMillionths) {
        Answer.Refused refusal = PreTradeChecks.ofTerms(order.position(), terms);
        if (refusal != null) {
            return refusal;
        }
        if (order.state().status() == OrderStatus.WAITING) {
            order.arriveAgain(terms);
            order.park();
            return null;
        }
        IncomingOrder incoming =
                IncomingOrder.of(order.position(), order.outcome(), terms, remainingMillionths, work.left());
        refusal = PreTradeChecks.of(incoming, order);
        if (refusal == null) {
            order.arriveAgain(terms);
            incoming.enter(order, execution, clock.now());
        }
        return refusal;
    }

    private Attempt done(Order order, boolean placed) {
        return new Attempt.Done(order, placed, triggering.run(order.market()));
    }

    /** Another account's order is as unknown as one that never was. */
    @Nullable
    Order liveOrder(Account account, OrderId id) {
        Order order = liveOrders.find(id);
        return order != null && order.account() == account ? order : null;
    }

    private static Attempt notLive(Account account, OrderId id) {
        return new Attempt.Failed(account.closedOrder(id)
                .map(closed -> Code.ORDER_CLOSED.because(
                        "Order %s is %s already, and has nothing left to change.", id, closed.status()))
                .orElseGet(() -> Code.NOT_FOUND.because("This account has no order %s. Check the id.", id)));
    }
}
