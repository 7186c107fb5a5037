package backlay.engine.rules1;

import static java.util.Objects.requireNonNullElse;

import backlay.engine.event.EventDetails;
import backlay.engine.event.EventKind;
import backlay.engine.event.EventStatus;
import backlay.engine.league.League;
import backlay.engine.market.MarketStatus;
import backlay.engine.market.SuspendedReason;
import backlay.engine.order.CancelReason;
import backlay.engine.schedule.Event;
import backlay.engine.trading.Market;
import backlay.engine.trading.MarketLifecycle.TradingStatus;
import backlay.engine.trading.Order;
import org.jspecify.annotations.Nullable;

/** How a market that is not settled should stand, given its event, and which orders go when that changes. */
final class Rules1MarketStatusRules {
    private Rules1MarketStatusRules() {}

    static void update(Event parent, Market market, League league, long now) {
        EventDetails event = parent.details();
        if (event.status().hasEnded()) {
            market.positions.liveOrders().forEach(order -> order.cancel(CancelReason.EVENT_ENDED));
            market.lifecycle.setTradingStatus(TradingStatus.of(MarketStatus.CLOSED));
            return;
        }
        boolean live = event.status() == EventStatus.LIVE;
        SuspendedReason reason =
                market.lifecycle.isSuspendedByOperator() ? SuspendedReason.OPERATOR : suspension(parent, league, now);
        if (reason != null && market.lifecycle.status() == MarketStatus.OPEN) {
            lapse(market);
        }
        if (live || isOverdue(event, now)) {
            market.books.allOrNone().forEach(order -> order.cancel(CancelReason.LAPSED));
        }
        int delaySeconds = live ? requireNonNullElse(event.betDelaySeconds(), league.betDelaySeconds()) : 0;
        market.lifecycle.setTradingStatus(new TradingStatus(
                reason == null ? MarketStatus.OPEN : MarketStatus.SUSPENDED, reason, live, delaySeconds));
    }

    static void lapse(Market market) {
        for (Order order : market.positions.liveOrders()) {
            if (order.state().lapses()) {
                order.cancel(CancelReason.LAPSED);
            }
        }
    }

    private static @Nullable SuspendedReason suspension(Event event, League league, long now) {
        if (event.rules1().coverage.otherTeams() != null) {
            return SuspendedReason.TEAMS_CHANGED;
        }
        if (Rules1Deadlines.isSilent(event, now)) {
            return SuspendedReason.FEED_SILENT;
        }
        return switch (event.details().status()) {
            case SCHEDULED -> isOverdue(event.details(), now) ? SuspendedReason.AWAITING_START : null;
            case LIVE -> league.inPlay() ? null : SuspendedReason.NO_IN_PLAY;
            case INTERRUPTED -> SuspendedReason.INTERRUPTED;
            case POSTPONED -> SuspendedReason.POSTPONED;
            case FINAL, CANCELLED -> null;
        };
    }

    /** Whether a game's start has come with no word that it is live. */
    private static boolean isOverdue(EventDetails event, long now) {
        return event.kind() == EventKind.GAME && event.status() == EventStatus.SCHEDULED && event.startsAt() <= now;
    }
}
