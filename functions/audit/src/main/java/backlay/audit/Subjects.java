package backlay.audit;

import backlay.engine.alert.Alert;
import backlay.engine.command.Command;
import backlay.engine.id.MarketId;
import backlay.engine.market.MarketState;
import backlay.engine.market.Selection;
import backlay.engine.order.Bet;
import backlay.engine.order.OrderState;
import backlay.engine.order.Payout;
import backlay.engine.order.PositionState;
import backlay.engine.update.Update;
import org.jspecify.annotations.Nullable;

/** The account, the event and the market that an update names. */
record Subjects(
        @Nullable String account,
        @Nullable String event,
        @Nullable MarketId market) {
    static Subjects of(Update update) {
        return switch (update.kind()) {
            case ACCOUNT_CHANGED ->
                of(((Update.AccountChanged) update).account().id());
            case KEY_ISSUED -> of(((Update.KeyIssued) update).key().account());
            case KEY_CHANGED -> of(((Update.KeyChanged) update).key().account());
            case KEY_REVOKED -> of(((Update.KeyRevoked) update).key().account());
            case TRANSFERRED -> of(((Update.Transferred) update).transfer().account());
            case MONEY_SENT -> of(((Update.MoneySent) update).account());
            case ORDER_FORGOTTEN -> of(((Update.OrderForgotten) update).account());
            case EVENT_CHANGED ->
                new Subjects(null, ((Update.EventChanged) update).event().id(), null);
            case EVENT_RETIRED ->
                new Subjects(null, ((Update.EventRetired) update).event().id(), null);
            case MARKET_CHANGED -> of(((Update.MarketChanged) update).market());
            case BOOK_CHANGED -> new Subjects(null, null, ((Update.BookChanged) update).market());
            case TRADED ->
                new Subjects(null, null, ((Update.Traded) update).trade().market());
            case BET_STRUCK -> of(((Update.BetStruck) update).bet());
            case ORDER_CHANGED -> of(((Update.OrderChanged) update).order());
            case PLACE_LOST -> of(((Update.PlaceLost) update).order());
            case POSITION_CHANGED -> of(((Update.PositionChanged) update).position());
            case POSITION_CLOSED -> of((Update.PositionClosed) update);
            case PAID -> of(((Update.Paid) update).payout());
            case REVERSED -> of(((Update.Reversed) update).payout());
            case ALERT_RAISED -> of(((Update.AlertRaised) update).alert());
            case ALERT_REWORDED -> of(((Update.AlertReworded) update).alert());
            case CONFIGURED,
                    RULES_ADOPTED,
                    OUTAGE_ENDED,
                    CONDITION_CHANGED,
                    REFUSED,
                    INVITE_CHANGED,
                    INVITE_REVOKED,
                    LEAGUE_CHANGED,
                    FEED_HEARD,
                    ALERT_DISMISSED -> new Subjects(null, null, null);
        };
    }

    /** The account that a command is about. */
    static @Nullable String accountOf(Command command) {
        if (command instanceof Command.ByBettor bettors) {
            return bettors.account();
        } else if (command instanceof Command.OpenAccount open) {
            return open.account();
        } else if (command instanceof Command.SignUp signUp) {
            return signUp.account();
        } else if (command instanceof Command.ChangeAccount change) {
            return change.account();
        } else if (command instanceof Command.IssueKey issue) {
            return issue.account();
        } else if (command instanceof Command.RevokeKey revoke) {
            return revoke.account();
        } else if (command instanceof Command.MoveMoney move) {
            return move.account();
        }
        return command instanceof Command.Adjust adjust ? adjust.account() : null;
    }

    private static Subjects of(@Nullable String account) {
        return new Subjects(account, null, null);
    }

    private static Subjects of(MarketState market) {
        return new Subjects(null, market.event(), market.id());
    }

    private static Subjects of(Bet bet) {
        return of(bet.account(), bet.selection());
    }

    private static Subjects of(OrderState order) {
        return of(order.account(), order.selection());
    }

    private static Subjects of(String account, Selection on) {
        return new Subjects(account, on.event(), on.market());
    }

    private static Subjects of(PositionState position) {
        return new Subjects(position.account(), position.event(), position.market());
    }

    private static Subjects of(Update.PositionClosed closed) {
        return new Subjects(closed.account(), null, closed.market());
    }

    private static Subjects of(Payout payout) {
        return new Subjects(payout.account(), payout.event(), payout.market());
    }

    private static Subjects of(Alert alert) {
        return new Subjects(alert.account(), alert.event(), alert.market());
    }
}
