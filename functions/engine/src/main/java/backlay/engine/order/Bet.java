package backlay.engine.order;

import backlay.engine.id.OrderId;
import backlay.engine.id.TradeId;
import backlay.engine.market.MarketResult;
import backlay.engine.market.Selection;
import backlay.engine.odds.Side;
import org.jspecify.annotations.Nullable;

/**
 * A fill, with all that its owner needs to know about it for good.
 *
 * @param cashOut true if a cash-out made it; otherwise null
 */
public record Bet(
        Fill fill,
        TradeId trade,
        OrderId order,
        String account,
        Selection selection,
        Side side,
        Role role,
        boolean inPlay,
        boolean crossMatched,
        @Nullable String clientOrderId,
        @Nullable String tag,
        @Nullable Boolean cashOut) {

    /** Whether the order was resting or arriving. */
    public enum Role {
        MAKER,
        TAKER
    }

    /** This bet alone, before commission. An account is paid on the net of its bets, which is rounded only once. */
    public long resultCents(MarketResult result) {
        return result.resultCents(winner -> fill.resultMillionths(side, winner.equals(selection.outcome())));
    }

    public Bet renamed(Selection names) {
        return new Bet(
                fill, trade, order, account, names, side, role, inPlay, crossMatched, clientOrderId, tag, cashOut);
    }
}
