package backlay.api.json;

import backlay.engine.market.MarketResult;
import backlay.engine.market.Selection;
import backlay.engine.odds.Price;
import backlay.engine.order.Bet;
import backlay.engine.order.CancelReason;
import backlay.engine.order.Conditions;
import backlay.engine.order.Delay;
import backlay.engine.order.Fill;
import backlay.engine.order.Fills;
import backlay.engine.order.OrderState;
import backlay.engine.order.OrderTerms;
import backlay.engine.order.PositionState;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Orders, the bets that they become, and the positions that those add up to. */
public final class OrderJson {
    private OrderJson() {}

    public static Serializer order(OrderState order) {
        Delay delay = order.delay();
        Fills fills = order.fills();
        CancelReason cause = order.reason();
        return json -> {
            json.text("id", order.id());
            writeSelection(json, order.selection());
            writeTerms(json, order.terms());
            json.text("status", order.status())
                    .text("reason", cause == null ? null : cause.broad())
                    .text("cause", cause)
                    .time("pendingUntil", delay == null ? null : delay.until())
                    .millionths("matched", fills.matchedMillionths())
                    .millionths("remaining", order.remainingMillionths());
            averageOdds(fills).ifPresent(average -> json.object("averageOdds", average));
            json.time("placedAt", order.placedAt()).objects("fills", fills.recent(), OrderJson::fill);
        };
    }

    /** A quote has no order. */
    public static Serializer cashOut(long resultCents, @Nullable Long halfResultCents, @Nullable OrderState order) {
        return json -> json.cents("result", resultCents)
                .cents("halfResult", halfResultCents)
                .object("order", order, OrderJson::order);
    }

    /** The result is its market's latest, or null while there is none. */
    public static Serializer bet(Bet bet, @Nullable MarketResult result) {
        return fill(bet.fill()).and(json -> {
            json.text("order", bet.order())
                    .text("clientOrderId", bet.clientOrderId())
                    .text("tag", bet.tag())
                    .flag("cashOut", bet.cashOut())
                    .text("role", bet.role());
            writeSelection(json, bet.selection());
            json.text("side", bet.side());
            if (result == null) {
                json.text("status", "OPEN");
            } else {
                json.text("status", result.isVoid() ? "VOID" : "SETTLED").cents("result", bet.resultCents(result));
            }
        });
    }

    public static Serializer position(PositionState position) {
        Serializer results =
                json -> position.results().forEach(each -> json.millionths(each.outcome(), each.millionths()));
        return json -> json.text("event", position.event())
                .text("market", position.market())
                .text("eventName", position.eventName())
                .text("marketName", position.marketName())
                .cents("held", position.heldCents())
                .object("results", results);
    }

    private static Serializer fill(Fill fill) {
        return json -> json.text("id", fill.id())
                .odds("odds", fill.odds())
                .millionths("stake", fill.stakeMillionths())
                .time("at", fill.at());
    }

    private static void writeTerms(JsonWriter json, OrderTerms terms) {
        Conditions conditions = terms.conditions();
        json.text("side", terms.side())
                .cents("stake", terms.stakeCents())
                .odds("odds", terms.odds())
                .flag("roundOdds", conditions.roundOdds())
                .text("type", terms.type())
                .odds("triggerOdds", conditions.triggerOdds())
                .text("timeInForce", terms.timeInForce())
                .time("expiresAt", conditions.expiresAt())
                .flag("allOrNone", conditions.allOrNone())
                .flag("postOnly", conditions.postOnly())
                .text("selfTrade", conditions.selfTrade())
                .number("marketVersion", conditions.marketVersion())
                .text("clientOrderId", terms.clientOrderId())
                .text("tag", terms.tag())
                .flag("cashOut", conditions.cashOut());
    }

    private static void writeSelection(JsonWriter json, Selection selection) {
        json.text("event", selection.event())
                .text("market", selection.market())
                .text("outcome", selection.outcome())
                .text("eventName", selection.eventName())
                .text("marketName", selection.marketName())
                .text("outcomeName", selection.outcomeName());
    }

    /** Most orders trade at one price, which spares them the exact weighted sum. */
    private static Optional<Serializer> averageOdds(Fills fills) {
        if (!fills.recent().isEmpty() && fills.earlierWeight() == null) {
            Price first = fills.recent().get(0).odds();
            if (fills.recent().stream().allMatch(fill -> fill.odds().equals(first))) {
                return Optional.of(OddsJson.odds(first));
            }
        }
        return fills.averageOdds().map(OddsJson::fraction);
    }
}
