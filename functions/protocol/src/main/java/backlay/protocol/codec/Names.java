package backlay.protocol.codec;

import backlay.engine.id.MarketId;
import backlay.engine.market.Selection;
import backlay.engine.order.Bet;
import backlay.engine.order.OrderState;
import backlay.engine.order.Payout;
import backlay.engine.order.PositionState;
import backlay.engine.update.Update;
import backlay.protocol.store.Codec;
import backlay.protocol.store.StoredSchema;
import org.jspecify.annotations.Nullable;

/**
 * What a frame leaves out of an order, a bet, a position or a payout, since it follows from the market and seldom changes.
 *
 * @param outcome empty, like its name, for the names of a whole market
 */
public record Names(
        MarketId market, String outcome, String event, String eventName, String marketName, String outcomeName) {
    public static final Codec<Names> CODEC = StoredSchema.PROTOCOL.codec(Names.class);

    /** What the names are of. */
    public record Subject(MarketId market, String outcome) {}

    /** Names, and the number of the first update that has them. */
    public record From(long number, Names names) {}

    public Subject subject() {
        return new Subject(market, outcome);
    }

    /** Those of an update, if it has any. They are empty in one that has just been read from a frame. */
    static @Nullable Names in(Update update) {
        return switch (update.kind()) {
            case ORDER_CHANGED -> of(((Update.OrderChanged) update).order().selection());
            case PLACE_LOST -> of(((Update.PlaceLost) update).order().selection());
            case BET_STRUCK -> of(((Update.BetStruck) update).bet().selection());
            case POSITION_CHANGED -> of(((Update.PositionChanged) update).position());
            case PAID -> of(((Update.Paid) update).payout());
            case REVERSED -> of(((Update.Reversed) update).payout());
            case CONFIGURED,
                    RULES_ADOPTED,
                    OUTAGE_ENDED,
                    CONDITION_CHANGED,
                    REFUSED,
                    ACCOUNT_CHANGED,
                    KEY_ISSUED,
                    KEY_CHANGED,
                    KEY_REVOKED,
                    INVITE_CHANGED,
                    INVITE_REVOKED,
                    TRANSFERRED,
                    MONEY_SENT,
                    EVENT_CHANGED,
                    EVENT_RETIRED,
                    MARKET_CHANGED,
                    BOOK_CHANGED,
                    TRADED,
                    ORDER_FORGOTTEN,
                    POSITION_CLOSED,
                    LEAGUE_CHANGED,
                    FEED_HEARD,
                    ALERT_RAISED,
                    ALERT_REWORDED,
                    ALERT_DISMISSED -> null;
        };
    }

    /** The update with these names in it. */
    Update putIn(Update update) {
        return switch (update.kind()) {
            case ORDER_CHANGED -> new Update.OrderChanged(putIn(((Update.OrderChanged) update).order()));
            case PLACE_LOST -> new Update.PlaceLost(putIn(((Update.PlaceLost) update).order()));
            case BET_STRUCK -> new Update.BetStruck(putIn(((Update.BetStruck) update).bet()));
            case POSITION_CHANGED -> new Update.PositionChanged(putIn(((Update.PositionChanged) update).position()));
            case PAID -> new Update.Paid(putIn(((Update.Paid) update).payout()));
            case REVERSED -> new Update.Reversed(putIn(((Update.Reversed) update).payout()));
            default -> throw new IllegalArgumentException(update.kind() + " has no names");
        };
    }

    private static Names of(Selection on) {
        return new Names(on.market(), on.outcome(), on.event(), on.eventName(), on.marketName(), on.outcomeName());
    }

    private static Names of(PositionState position) {
        return new Names(position.market(), "", position.event(), position.eventName(), position.marketName(), "");
    }

    private static Names of(Payout payout) {
        return new Names(payout.market(), "", payout.event(), payout.eventName(), payout.marketName(), "");
    }

    private Selection putIn(Selection on) {
        return new Selection(event, market, outcome, on.book(), eventName, marketName, outcomeName);
    }

    private OrderState putIn(OrderState order) {
        return order.renamed(putIn(order.selection()));
    }

    private Bet putIn(Bet bet) {
        return bet.renamed(putIn(bet.selection()));
    }

    private PositionState putIn(PositionState position) {
        return new PositionState(
                position.account(), event, market, eventName, marketName, position.heldCents(), position.results());
    }

    private Payout putIn(Payout payout) {
        return new Payout(
                payout.account(),
                payout.league(),
                event,
                market,
                eventName,
                marketName,
                payout.revision(),
                payout.voided(),
                payout.resultCents(),
                payout.commissionCents());
    }
}
