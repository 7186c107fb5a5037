package backlay.engine.update;

import backlay.engine.account.AccountState;
import backlay.engine.account.ApiKey;
import backlay.engine.account.Invite;
import backlay.engine.account.Transfer;
import backlay.engine.alert.Alert;
import backlay.engine.command.Code;
import backlay.engine.command.PausedBy;
import backlay.engine.command.Rules;
import backlay.engine.command.Settings;
import backlay.engine.event.EventState;
import backlay.engine.event.FeedState;
import backlay.engine.id.AlertId;
import backlay.engine.id.MarketId;
import backlay.engine.id.OrderId;
import backlay.engine.league.League;
import backlay.engine.market.Depth;
import backlay.engine.market.LastTraded;
import backlay.engine.market.MarketState;
import backlay.engine.market.Volume;
import backlay.engine.order.Bet;
import backlay.engine.order.OrderState;
import backlay.engine.order.Payout;
import backlay.engine.order.PositionState;
import backlay.engine.order.Trade;
import java.util.List;

/**
 * Something that happened. Each carries its subject whole, so a reader needs nothing that came before. These records
 * are stored, so their names and fields are a format.
 *
 * <p>A command's trades and payments come in the order they happened. Then each thing that it changed is told once, as
 * it finally stands.
 */
public sealed interface Update {
    /** For a reader that must consider every kind of update to switch on. */
    default UpdateKind kind() {
        return UpdateKind.of(this);
    }

    record Configured(Settings settings) implements Update {}

    /** The partition follows these rules from here on. */
    record RulesAdopted(Rules rules) implements Update {}

    /** The partition is ready again, and was last known to be at that time. */
    record OutageEnded(long since) implements Update {}

    /** Why the partition is paused, if it is, and what is known to be wrong with the machine. */
    record ConditionChanged(List<PausedBy> pausedBy, List<Alert.Kind> faults) implements Update {}

    /** A command, or a record that held no command, was refused. */
    record Refused(Code code, String detail) implements Update {}

    /** An account was opened, or its balance or settings changed. */
    record AccountChanged(AccountState account) implements Update {}

    record KeyIssued(ApiKey key) implements Update {}

    /** A key outlived its maker, and now counts as made by that one's. */
    record KeyChanged(ApiKey key) implements Update {}

    record KeyRevoked(ApiKey key) implements Update {}

    /** An invite was issued, or used. */
    record InviteChanged(Invite invite) implements Update {}

    /** An invite is off the list, and opens nothing. */
    record InviteRevoked(Invite invite) implements Update {}

    /** Money entered or left an account. */
    record Transferred(Transfer transfer) implements Update {}

    /** Some of an account's free money went to another partition or, if the amount is negative, came from one. */
    record MoneySent(String account, int peer, long cents) implements Update {}

    record EventChanged(EventState event, List<MarketState> markets) implements Update {}

    /** An event and its markets have left the engine. From here on only history has them. */
    record EventRetired(EventState event, List<MarketState> markets) implements Update {}

    /** A market was made, or changed in something other than its book. */
    record MarketChanged(MarketState market) implements Update {}

    /** These levels of a market's book now stand so. */
    record BookChanged(MarketId market, long sequence, List<Depth> levels) implements Update {}

    /** Orders met. A {@link BetStruck} follows for each party, the taker first. */
    record Traded(Trade trade, long sequence, Volume volume, List<LastTraded> lastTraded) implements Update {}

    /** One party's side of a trade. */
    record BetStruck(Bet bet) implements Update {}

    record OrderChanged(OrderState order) implements Update {}

    /** An amendment took this order, as it then stood, out of its queue. An {@link OrderChanged} follows. */
    record PlaceLost(OrderState order) implements Update {}

    /** A closed order has dropped out of its account's last thousand. */
    record OrderForgotten(String account, OrderId order) implements Update {}

    /** An account's hold or results in a market changed. */
    record PositionChanged(PositionState position) implements Update {}

    /** The market was settled, or the account has neither bets nor orders in it any more. */
    record PositionClosed(String account, MarketId market) implements Update {}

    /** An account was paid, or charged, for its bets in a market. */
    record Paid(Payout payout) implements Update {}

    /** A correction took back an earlier payout, commission included. */
    record Reversed(Payout payout) implements Update {}

    record LeagueChanged(League league) implements Update {}

    /** A polled feed has answered, with news or without. */
    record FeedHeard(FeedState feed) implements Update {}

    /** The operator should look at something. */
    record AlertRaised(Alert alert) implements Update {}

    /** An alert that is still listed has a new detail. Nobody needs to be told again. */
    record AlertReworded(Alert alert) implements Update {}

    /** An alert was dismissed, its cause has gone, or a newer one has taken its place. */
    record AlertDismissed(AlertId alert) implements Update {}
}
