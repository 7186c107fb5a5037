package backlay.engine.schedule;

import backlay.engine.command.Answer;
import backlay.engine.event.EventStatus;
import backlay.engine.evidence.Facts;
import backlay.engine.market.MarketResult;
import backlay.engine.market.MarketStatus;
import backlay.engine.monitoring.Alerts;
import backlay.engine.preview.EventPreview;
import backlay.engine.preview.MarketPreview;
import backlay.engine.settlement.Settler;
import backlay.engine.trading.Market;
import backlay.engine.trading.Position;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Shows {@link Consequences} that have not been carried out. */
final class Previews {

    private Previews() {}

    static Answer answer(Consequences consequences) {
        return new Answer.Previewed(List.of(of(consequences)), null);
    }

    static EventPreview of(Consequences now) {
        Event event = now.event();
        Consequences later = now.afterSettleDelay();
        return new EventPreview(
                event.id(),
                event.version(),
                now.facts().details(),
                now.settlesAt(),
                now.voidsAt(),
                event.markets().stream().map(market -> of(market, now, later)).toList(),
                EventAlerts.of(now).stream().map(Alerts.Cause::detail).toList());
    }

    private static MarketPreview of(Market market, Consequences now, Consequences later) {
        Settler.Decision decision = later.decision(market);
        MarketResult result = decision == null ? null : decision.result();
        MarketStatus status = now.tradingStatus(market).status();
        boolean closes = result != null || !status.isTrading();
        return new MarketPreview(
                market.id(),
                market.spec().name(),
                effect(market, result),
                status,
                result,
                result == null ? reason(market, now) : null,
                (int) market.positions.stream().filter(Position::hasBets).count(),
                result == null ? MarketPreview.Amounts.NONE : Settler.amounts(market, result),
                closes
                        ? market.positions.stream()
                                .mapToInt(Position::liveOrderCount)
                                .sum()
                        : 0);
    }

    private static MarketPreview.Effect effect(Market market, @Nullable MarketResult result) {
        if (result == null) {
            return MarketPreview.Effect.NONE;
        }
        if (market.lifecycle.settlement() != null) {
            return MarketPreview.Effect.CORRECT;
        }
        return result.isVoid() ? MarketPreview.Effect.VOID : MarketPreview.Effect.SETTLE;
    }

    private static MarketPreview.Reason reason(Market market, Consequences consequences) {
        Facts facts = consequences.facts();
        Consequences.ByHand byHand = consequences.byHand();
        if (byHand != null && byHand.market() == market) {
            return MarketPreview.Reason.SAME_RESULT;
        }
        if (market.lifecycle.isSettledByHand()) {
            return MarketPreview.Reason.SETTLED_BY_HAND;
        }
        if (!market.spec().isDecidedByScore() && facts.status() == EventStatus.FINAL) {
            return MarketPreview.Reason.NEEDS_OPERATOR;
        }
        if (market.lifecycle.settlement() != null) {
            boolean disputed = facts.otherScore() != null
                    || (facts.status() == EventStatus.CANCELLED && facts.isReported(EventStatus.FINAL));
            return disputed ? MarketPreview.Reason.DISPUTED : MarketPreview.Reason.SAME_RESULT;
        }
        if (facts.isContested() || facts.identity().unread() != null) {
            return MarketPreview.Reason.DISPUTED;
        }
        if (!facts.status().hasEnded()) {
            return MarketPreview.Reason.NOT_ENDED;
        }
        return facts.details().score() == null ? MarketPreview.Reason.NEEDS_SCORE : MarketPreview.Reason.DISPUTED;
    }
}
