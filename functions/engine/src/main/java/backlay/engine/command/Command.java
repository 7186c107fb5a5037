package backlay.engine.command;

import backlay.engine.account.AccountSettings;
import backlay.engine.account.ApiKey;
import backlay.engine.account.Invite;
import backlay.engine.account.Transfer;
import backlay.engine.alert.Alert;
import backlay.engine.event.EventChange;
import backlay.engine.event.EventField;
import backlay.engine.event.FilePart;
import backlay.engine.event.Line;
import backlay.engine.event.Report;
import backlay.engine.event.SourceId;
import backlay.engine.id.AlertId;
import backlay.engine.id.MarketId;
import backlay.engine.id.OrderId;
import backlay.engine.league.League;
import backlay.engine.market.MarketKind;
import backlay.engine.market.Outcome;
import backlay.engine.odds.Ladder;
import backlay.engine.odds.Odds;
import backlay.engine.order.KeptBet;
import backlay.engine.order.OrderFilter;
import backlay.engine.order.OrderTerms;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Everything that the engine can be told. These records are stored, so their names and fields are a format. */
public sealed interface Command {
    /** From the matcher itself, or a poller. It comes with no {@link Request}, and gets no answer. */
    sealed interface Internal extends Command {}

    /** Needs a key of the operator's. */
    sealed interface ByOperator extends Command {}

    /** Goes to the partition of its event. */
    sealed interface OnEvent extends ByOperator {
        String event();
    }

    /** Needs a key of this account's, or of the operator's. */
    sealed interface ByBettor extends Command {
        String account();
    }

    /** Home's first record. A later one changes nothing. */
    record Open(int partitions) implements Internal {}

    /**
     * Messages from another partition, which may have come before. With none, it only acknowledges.
     *
     * @param first the number of the first message, or with none of the next to be sent
     * @param acknowledged how many of the receiver's messages the sender had read, by the last of these
     */
    record Envelope(int from, long first, long acknowledged, List<PartitionMessage> messages) implements Internal {
        public Envelope {
            if (first < 1 || acknowledged < 0) {
                throw new IllegalArgumentException("messages are numbered from 1");
            }
        }

        /** How many partitions there are, if this is the envelope that opens one. */
        public OptionalInt opening() {
            return first == 1 && !messages.isEmpty() && messages.get(0) instanceof PartitionMessage.Opening opening
                    ? OptionalInt.of(opening.partitions())
                    : OptionalInt.empty();
        }
    }

    /** Puts settings in force from here on. */
    record Configure(Settings settings) implements Internal {}

    /** Moves time on when nothing else does, so that timers fire. */
    record Tick() implements Internal {}

    /** The matcher is taking orders. It says so every few seconds while an outage would matter, so that a gap shows one. */
    record Ready() implements Internal {}

    /** What follows is added to a backup. Orders that it has may have been cancelled since, and members barred. */
    record Restored() implements Internal {}

    /**
     * Something is wrong with the machine. It may be said any number of times.
     *
     * @param detail what, and what to do about it; null once it is no longer so
     */
    record Fault(Alert.Kind kind, @Nullable String detail) implements Internal {}

    /**
     * Some of the bets that a market lacks, as history has them, oldest first. They may be sent any number of times.
     *
     * @param from how many of the missing bets come before these
     */
    record LoadBets(MarketId market, int from, List<KeptBet> bets) implements Internal {
        public LoadBets {
            if (from < 0) {
                throw new IllegalArgumentException("bets are counted from 0");
            }
        }
    }

    /** Stops all betting, or lets it go on after that or after a restore. */
    record SetPaused(boolean paused) implements ByOperator {}

    /** What a polled feed said about some games when it was fetched. */
    record Polled(String source, long fetchedAt, List<Report> reports) implements Internal {}

    /**
     * How a polled feed is doing for one league. It may be said any number of times.
     *
     * @param problem why the league has failed three times in a row, or cannot be polled at all; null if it works
     */
    record FeedChecked(
            String source, String league, @Nullable String problem) implements Internal {}

    /** A poll listed a game under this id, but not even its teams or its start could be read. */
    record GameUnreadable(SourceId game, long fetchedAt, String cause) implements Internal {}

    /** Opens an account, with its first key. */
    record OpenAccount(String account, AccountSettings.Change settings, ApiKey.Draft key) implements ByOperator {}

    record ChangeAccount(String account, AccountSettings.Change settings) implements ByOperator {}

    /** Issues another key to an account, or with no account to the operator. */
    record IssueKey(@Nullable String account, ApiKey.Draft key) implements ByOperator {}

    /** Revokes a key of an account's, or with no account of the operator's. */
    record RevokeKey(@Nullable String account, String keyId) implements ByOperator {}

    record IssueInvite(Invite.Draft invite) implements ByOperator {}

    /** Takes an invite off the list. Those who came with it stay. */
    record RevokeInvite(String invite) implements ByOperator {}

    /** Opens an account for somebody who has no key, but knows an invite's code. */
    record SignUp(String account, String inviteHash, ApiKey.Draft key) implements Command {}

    record IssueOwnKey(String account, ApiKey.Draft key) implements ByBettor {}

    record RevokeOwnKey(String account, String keyId) implements ByBettor {}

    /** Keeps the bettor from betting until then, at their own wish. */
    record Exclude(String account, long until) implements ByBettor {}

    /**
     * Deposits or withdraws an amount, which is positive either way, unless the account is at another version than is named.
     *
     * @param alreadyMoved true if the money has changed hands, so that the account's state is no reason to refuse it
     */
    record MoveMoney(
            String account,
            Transfer.Kind kind,
            long amountCents,
            String reference,
            @Nullable Long ifVersion,
            @Nullable Boolean alreadyMoved)
            implements ByOperator {

        public MoveMoney(String account, Transfer.Kind kind, long amountCents, String reference) {
            this(account, kind, amountCents, reference, null, null);
        }
    }

    /** Moves a signed amount from the house to an account. */
    record Adjust(
            String account,
            long amountCents,
            String reference,
            String reason,
            @Nullable Long ifVersion) implements ByOperator {}

    /** Makes a league, or changes the settings mentioned. */
    record PutLeague(String league, League.Change change) implements ByOperator {}

    /** Takes an alert off the list. */
    record DismissAlert(AlertId alert) implements ByOperator {}

    /** Makes an event, or changes the fields mentioned if it exists. */
    record PutEvent(
            String event, EventChange change, @Nullable Assertions assertions) implements OnEvent {

        public PutEvent(String event, EventChange change) {
            this(event, change, null);
        }
    }

    /** Changes an event. If {@code overrides} is given, it replaces the fields overridden so far. */
    record ChangeEvent(
            String event,
            EventChange change,
            @Nullable List<EventField> overrides,
            @Nullable Assertions assertions) implements OnEvent {

        public ChangeEvent(String event, EventChange change, @Nullable List<EventField> overrides) {
            this(event, change, overrides, null);
        }
    }

    /**
     * What the operator takes to be so, in changing an event.
     *
     * @param ifVersion the event's version when the change was decided on
     * @param sameTeams whether a new name is the same team's
     * @param sameAs a possible duplicate that is this very game
     * @param differentFrom one that is not
     */
    record Assertions(
            @Nullable Long ifVersion,
            boolean sameTeams,
            @Nullable String sameAs,
            @Nullable String differentFrom) {

        public static final Assertions NONE = new Assertions(null, false, null, null);
    }

    /** Asks what a change to an event, a settlement or some reports would do. It changes nothing. */
    record Preview(ByOperator of) implements ByOperator {

        public Preview {
            if (!(of instanceof ChangeEvent || of instanceof SettleMarket || of instanceof ReportGames)) {
                throw new IllegalArgumentException("only what can pay, void or correct has a preview");
            }
        }
    }

    /** What one source says about some games. Those of a file that has delivered them before are skipped. */
    record ReportGames(
            String source, List<Report> reports, @Nullable FilePart file) implements ByOperator {
        /** The most that the API takes at once. */
        public static final int MAX_REPORTS = 200;
    }

    /** Adds a market that a score decides, unless the event has one of that kind and line. */
    record AddScoreMarket(
            String event,
            MarketKind kind,
            @Nullable Line line,
            @Nullable Ladder ladder) implements OnEvent {
        public AddScoreMarket {
            if (kind == MarketKind.WINNER || kind.hasLine() != (line != null)) {
                throw new IllegalArgumentException("a score decides no WINNER market, and only some kinds have a line");
            }
        }
    }

    /** Adds a {@code WINNER} market, unless the event has one of that name. */
    record AddWinnerMarket(
            String event,
            String name,
            List<Outcome> outcomes,
            @Nullable Ladder ladder) implements OnEvent {}

    /** Suspends a market, or lifts the operator's own suspension. */
    record SuspendMarket(MarketId market, boolean suspended) implements ByOperator {}

    /**
     * Settles a market, or corrects its result. With no winners it is void.
     *
     * @param ifVersion its event's version when this was decided on
     */
    record SettleMarket(
            MarketId market,
            List<String> winners,
            @Nullable String note,
            @Nullable Long ifVersion) implements ByOperator {

        public SettleMarket(MarketId market, List<String> winners, @Nullable String note) {
            this(market, winners, note, null);
        }
    }

    record PlaceOrder(String account, MarketId market, String outcome, OrderTerms terms) implements ByBettor {}

    /** Cancels what is left of an order. */
    record CancelOrder(String account, OrderId order) implements ByBettor {}

    /** Cancels every live order of the account's that the filter picks out. */
    record CancelOrders(String account, OrderFilter filter) implements ByBettor {}

    /** Changes an order's stake or odds. */
    record AmendOrder(String account, Amendment amendment) implements ByBettor {}

    /** Cancels, then amends, then places, all on one event. */
    record Batch(String account, List<OrderId> cancel, List<Amendment> amend, List<Placement> place)
            implements ByBettor {
        /** The most that the API takes, in its three lists together. */
        public static final int MAX_ITEMS = 200;

        /** The command as a batch, if it is one or could be an item of one, and otherwise an empty batch. */
        public static Batch of(ByBettor command) {
            if (command instanceof Batch batch) {
                return batch;
            }
            List<Amendment> amend = command instanceof AmendOrder one ? List.of(one.amendment) : List.of();
            List<Placement> place = command instanceof PlaceOrder one
                    ? List.of(new Placement(one.market, one.outcome, one.terms, null, 0))
                    : List.of();
            return new Batch(command.account(), List.of(), amend, place);
        }
    }

    /** Levels the account's results in a two-outcome market, if they come to at least the minimum. */
    record CashOut(
            String account, MarketId market, @Nullable Long minimumCents) implements ByBettor {}

    /** Starts or renews a heartbeat for all of the account's orders, or those with a tag. A timeout of 0 ends it. */
    record Heartbeat(String account, @Nullable String tag, int timeoutSeconds) implements ByBettor {}

    /** An order's new total stake, its new odds, or both. */
    record Amendment(
            OrderId order,
            @Nullable Long stakeCents,
            @Nullable Odds odds) {
        public Amendment {
            if (!OrderTerms.isValid(odds)) {
                throw new IllegalArgumentException(odds + " are not valid odds");
            }
        }
    }

    /**
     * A new order in a batch.
     *
     * @param replaces it goes in only if this batch has cancelled that order, with at most {@code ifMatchedCents} matched
     */
    record Placement(
            MarketId market,
            String outcome,
            OrderTerms terms,
            @Nullable OrderId replaces,
            long ifMatchedCents) {}
}
