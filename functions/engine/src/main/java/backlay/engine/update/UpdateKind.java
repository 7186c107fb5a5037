package backlay.engine.update;

import static java.util.Objects.requireNonNull;

import java.util.IdentityHashMap;

/**
 * One constant for each record of {@link Update}, since Java 17 cannot switch on a sealed type. A reader that must consider
 * every update switches on this with no {@code default}, so that the build fails until it has dealt with a new kind.
 */
public enum UpdateKind {
    CONFIGURED(Update.Configured.class),
    RULES_ADOPTED(Update.RulesAdopted.class),
    OUTAGE_ENDED(Update.OutageEnded.class),
    CONDITION_CHANGED(Update.ConditionChanged.class),
    REFUSED(Update.Refused.class),
    ACCOUNT_CHANGED(Update.AccountChanged.class),
    KEY_ISSUED(Update.KeyIssued.class),
    KEY_CHANGED(Update.KeyChanged.class),
    KEY_REVOKED(Update.KeyRevoked.class),
    INVITE_CHANGED(Update.InviteChanged.class),
    INVITE_REVOKED(Update.InviteRevoked.class),
    TRANSFERRED(Update.Transferred.class),
    MONEY_SENT(Update.MoneySent.class),
    EVENT_CHANGED(Update.EventChanged.class),
    EVENT_RETIRED(Update.EventRetired.class),
    MARKET_CHANGED(Update.MarketChanged.class),
    BOOK_CHANGED(Update.BookChanged.class),
    TRADED(Update.Traded.class),
    BET_STRUCK(Update.BetStruck.class),
    ORDER_CHANGED(Update.OrderChanged.class),
    PLACE_LOST(Update.PlaceLost.class),
    ORDER_FORGOTTEN(Update.OrderForgotten.class),
    POSITION_CHANGED(Update.PositionChanged.class),
    POSITION_CLOSED(Update.PositionClosed.class),
    PAID(Update.Paid.class),
    REVERSED(Update.Reversed.class),
    LEAGUE_CHANGED(Update.LeagueChanged.class),
    FEED_HEARD(Update.FeedHeard.class),
    ALERT_RAISED(Update.AlertRaised.class),
    ALERT_REWORDED(Update.AlertReworded.class),
    ALERT_DISMISSED(Update.AlertDismissed.class);

    private static final IdentityHashMap<Class<?>, UpdateKind> BY_TYPE = new IdentityHashMap<>();

    static {
        for (UpdateKind kind : values()) {
            BY_TYPE.put(kind.type, kind);
        }
    }

    private final Class<? extends Update> type;

    UpdateKind(Class<? extends Update> type) {
        this.type = type;
    }

    static UpdateKind of(Update update) {
        return requireNonNull(BY_TYPE.get(update.getClass()));
    }

    public Class<? extends Update> type() {
        return type;
    }
}
