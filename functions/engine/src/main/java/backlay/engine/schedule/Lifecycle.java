package backlay.engine.schedule;

import backlay.engine.event.EventDetails;
import backlay.engine.event.EventKind;
import backlay.engine.event.EventStatus;
import backlay.engine.evidence.Facts;
import backlay.engine.market.MarketStatus;
import backlay.engine.market.SuspendedReason;
import backlay.engine.monitoring.Alerts;
import backlay.engine.monitoring.Outages;
import backlay.engine.order.CancelReason;
import backlay.engine.order.OrderState;
import backlay.engine.runtime.LogClock;
import backlay.engine.settlement.Settler;
import backlay.engine.trading.Deferred;
import backlay.engine.trading.KeptBets;
import backlay.engine.trading.Market;
import backlay.engine.trading.MarketLifecycle.TradingStatus;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Carries out an event's {@link Consequences}. Whatever changes, they are worked out afresh, with the time at which to look
 * again, so there is no table of transitions to get wrong.
 */
record Lifecycle(
        LogClock clock,
        Outages outages,
        Alerts alerts,
        Leagues leagues,
        Events events,
        ConsequenceCalculator calculator,
        GameIndex gameIndex,
        Settler settler,
        Deferred deferred,
        KeptBets keptBets,
        Duplicates duplicates) {
    /** For events that have just been restored, or taken over from other rules. */
    void setTimers() {
        events.all().forEach(event -> watch(calculator.of(event, event.facts(), null)));
    }

    /** Makes an event, with its league's markets. */
    Event open(String id, Facts facts, @Nullable String replaces) {
        EventDetails details = facts.details();
        Event event = events.open(id, details, replaces);
        event.establish(facts);
        gameIndex.index(event);
        events.openUsualMarkets(event, leagues.orDefault(details.league()));
        apply(event, facts);
        return event;
    }

    /** Takes in what a source has said. */
    void apply(Event event, Facts facts) {
        change(calculator.of(event, facts, null));
    }

    /** For new word of the event itself, which may bring its lines. */
    void change(Consequences consequences) {
        EventDetails details = consequences.facts().details();
        if (!consequences.awaitsStart()) {
            events.openLines(consequences.event(), details, leagues.orDefault(details.league()));
        }
        carryOut(consequences);
    }

    void review(Event event) {
        carryOut(calculator.of(event, event.facts(), null));
    }

    void carryOut(Consequences consequences) {
        Event event = consequences.event();
        establish(event, consequences.facts());
        for (Market market : event.markets()) {
            Settler.Decision decision = consequences.decision(market);
            if (decision != null) {
                settler.settle(market, decision);
            } else if (market.lifecycle.settlement() == null) {
                setTradingStatus(market, consequences);
            }
            keptBets.forgetIfFinal(market);
        }
        if (consequences.byHand() != null) {
            consequences.byHand().market().lifecycle.markSettledByHand();
        }
        event.announce(consequences.settlesAt(), consequences.voidsAt());
        boolean retires = consequences.retiresAt().orElse(Long.MAX_VALUE) <= clock.now();
        if (alerts.set(Alerts.Subject.ofEvent(event.id()), retires ? List.of() : EventAlerts.of(consequences))) {
            event.raiseVersion();
        }
        gameIndex.list(event);
        watch(consequences);
        if (retires) {
            gameIndex.retire(event);

            events.retire(event);
        }
        duplicates.review(event.id());
    }

    private void establish(Event event, Facts facts) {
        EventDetails before = event.details();
        EventDetails details = facts.details();
        leagues.named(details.league());
        event.establish(facts);
        if (details.equals(before)) {
            return;
        }
        gameIndex.index(event);
        boolean scored = !details.scoreOrNil().equals(before.scoreOrNil());
        boolean moved = details.status() != before.status();
        // A first order that is on its way was meant for the teams as they were.
        boolean recast =
                details.kind() == EventKind.GAME && !details.teams().equals(before.teams()) && !event.hasPositions();
        for (Market market : event.markets()) {
            if (scored || moved || recast) {
                market.lifecycle.raiseVersion();
            }
            if ((scored || (moved && details.status() == EventStatus.LIVE))
                    && !details.status().hasEnded()) {
                lapse(
                        market,
                        moved && details.status() == EventStatus.LIVE
                                ? CancelReason.STARTED
                                : CancelReason.SCORE_CHANGED);
            }
        }
    }

    private void watch(Consequences consequences) {
        Event event = consequences.event();
        outages.setExposed(event.id(), consequences.isExposedToOutages());
        event.wakeAt(consequences.nextChange(), () -> review(event));
    }

    private void setTradingStatus(Market market, Consequences consequences) {
        TradingStatus tradingStatus = consequences.tradingStatus(market);
        if (tradingStatus.status() == MarketStatus.CLOSED) {
            deferred.cancel(market, order -> true, CancelReason.EVENT_ENDED);
        } else if (tradingStatus.status() == MarketStatus.SUSPENDED
                && market.lifecycle.status() == MarketStatus.OPEN
                && tradingStatus.suspendedReason() != SuspendedReason.LAPSING) {
            lapse(market, causeOf(tradingStatus));
        }
        if (consequences.isLive() || consequences.awaitsStart()) {
            market.books.allOrNone().forEach(order -> order.cancel(CancelReason.STARTED));
        }
        market.lifecycle.setTradingStatus(tradingStatus);
    }

    private CancelReason causeOf(TradingStatus suspended) {
        if (suspended.suspendedReason() == SuspendedReason.AWAITING_START) {
            return CancelReason.STARTED;
        }
        return suspended.suspendedReason() == SuspendedReason.OUTAGE && outages.isPaused()
                ? CancelReason.PAUSED
                : CancelReason.SUSPENDED;
    }

    private void lapse(Market market, CancelReason reason) {
        deferred.cancel(market, OrderState::lapses, reason);
    }
}
