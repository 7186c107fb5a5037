package backlay.core.channel;

import backlay.engine.id.MarketId;
import backlay.engine.update.Update;
import java.util.List;
import java.util.Locale;

/**
 * A run of messages about one subject, numbered without gaps in each partition.
 *
 * @param id the market's {@link MarketId}, or the text of the event's or account's; empty for a kind that has only one channel
 */
public record Channel(Kind kind, Object id) {
    public static final Channel EVENTS = new Channel(Kind.EVENTS, "");
    public static final Channel OPERATOR = new Channel(Kind.OPERATOR, "");

    /** What a channel is about. */
    public enum Kind {
        EVENTS,
        EVENT,
        MARKET,
        ACCOUNT,
        OPERATOR;

        private final String word = name().toLowerCase(Locale.ROOT);
    }

    public static Channel ofEvent(String event) {
        return new Channel(Kind.EVENT, event);
    }

    public static Channel ofMarket(MarketId market) {
        return new Channel(Kind.MARKET, market);
    }

    public static Channel ofAccount(String account) {
        return new Channel(Kind.ACCOUNT, account);
    }

    /** Undoes {@link #key}. */
    public static Channel fromKey(String key) {
        int colon = key.indexOf(':');
        String word = colon < 0 ? key : key.substring(0, colon);
        Kind kind = Kind.valueOf(word.toUpperCase(Locale.ROOT));
        String subject = colon < 0 ? "" : key.substring(colon + 1);
        return new Channel(kind, kind == Kind.MARKET ? MarketId.parse(subject).orElseThrow() : subject);
    }

    /**
     * The channels that carry an update. The update log stores their sequences in this order, so it is a format. A kind that
     * is carried also needs its message in the API's {@code MessageJson}.
     */
    public static List<Channel> carrying(Update update) {
        return switch (update.kind()) {
            case ORDER_CHANGED ->
                List.of(ofAccount(((Update.OrderChanged) update).order().account()));
            case ACCOUNT_CHANGED ->
                List.of(ofAccount(((Update.AccountChanged) update).account().id()));
            case POSITION_CHANGED ->
                List.of(ofAccount(((Update.PositionChanged) update).position().account()));
            case POSITION_CLOSED -> List.of(ofAccount(((Update.PositionClosed) update).account()));
            case BOOK_CHANGED -> List.of(ofMarket(((Update.BookChanged) update).market()));
            case TRADED -> List.of(ofMarket(((Update.Traded) update).trade().market()));
            case MARKET_CHANGED ->
                List.of(ofMarket(((Update.MarketChanged) update).market().id()));
            case BET_STRUCK, TRANSFERRED -> List.of(OPERATOR);
            case PAID ->
                List.of(OPERATOR, ofAccount(((Update.Paid) update).payout().account()));
            case REVERSED ->
                List.of(OPERATOR, ofAccount(((Update.Reversed) update).payout().account()));
            case EVENT_CHANGED ->
                List.of(EVENTS, ofEvent(((Update.EventChanged) update).event().id()));
            case EVENT_RETIRED ->
                List.of(EVENTS, ofEvent(((Update.EventRetired) update).event().id()));
            case CONFIGURED,
                    RULES_ADOPTED,
                    OUTAGE_ENDED,
                    CONDITION_CHANGED,
                    REFUSED,
                    KEY_ISSUED,
                    KEY_CHANGED,
                    KEY_REVOKED,
                    INVITE_CHANGED,
                    INVITE_REVOKED,
                    MONEY_SENT,
                    PLACE_LOST,
                    ORDER_FORGOTTEN,
                    LEAGUE_CHANGED,
                    FEED_HEARD,
                    ALERT_RAISED,
                    ALERT_REWORDED,
                    ALERT_DISMISSED -> List.of();
        };
    }

    /** Its id, as text. */
    public String subject() {
        return id.toString();
    }

    /** What it is stored under, which no other channel is. */
    public String key() {
        return id.equals("") ? kind.word : kind.word + ":" + id;
    }

    /** What clients call it. Each bettor's own channel is simply {@code account}. */
    public String name() {
        return kind == Kind.ACCOUNT ? kind.word : key();
    }

    /** The subject of a market's channel. */
    public MarketId market() {
        return (MarketId) id;
    }
}
