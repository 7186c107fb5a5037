package backlay.core.view;

import static java.util.Objects.requireNonNull;

import backlay.core.channel.Channel;
import backlay.engine.account.AccountState;
import backlay.engine.account.ApiKey;
import backlay.engine.account.Invite;
import backlay.engine.account.Ledger;
import backlay.engine.alert.Alert;
import backlay.engine.event.FeedState;
import backlay.engine.id.AlertId;
import backlay.engine.id.MarketId;
import backlay.engine.id.OrderId;
import backlay.engine.id.Partitions;
import backlay.engine.league.League;
import backlay.engine.market.Depth;
import backlay.engine.market.MarketState;
import backlay.engine.market.Offer;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Side;
import backlay.engine.order.OrderState;
import backlay.engine.order.OrderTerms;
import backlay.engine.order.PositionState;
import backlay.engine.request.RequestMemory;
import backlay.engine.update.Update;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The read model of one partition: what it holds, by what ids, and in what order. To add a kind of row, give it a method
 * here, and have the {@link Projection} write it. Neither store needs to change.
 */
public record Tables(int partition) {
    /** The partition that owns accounts and keys. */
    public static final Tables HOME = new Tables(Partitions.HOME);

    /** The id of the only row of {@link #ledger}, {@link #condition} and {@link #freshness}. */
    public static final String TOTALS = "totals";

    /** How long an answer waits to be collected. */
    public static final Duration ANSWER_LIFETIME = RequestMemory.COLLECTED_WITHIN;

    /** An order in a queue of the book. Its side, odds and remainder are as on its own outcome. */
    public record Resting(
            OrderId order,
            String account,
            String outcome,
            Side side,
            Odds odds,
            long remainingMillionths,
            boolean allOrNone) {

        static Resting of(OrderState order) {
            OrderTerms terms = order.terms();
            return new Resting(
                    order.id(),
                    order.account(),
                    order.selection().outcome(),
                    terms.side(),
                    requireNonNull(terms.odds()),
                    order.remainingMillionths(),
                    terms.conditions().allOrNone());
        }
    }

    /**
     * How fresh the views are.
     *
     * @param appliedThrough the arrival time of the last record applied
     * @param committedAt when its changes were committed, by the matcher's clock
     * @param waitingSince no request that is applied, and has yet to be answered, came before this
     */
    public record Freshness(
            long appliedThrough, long committedAt, @Nullable Long waitingSince) {}

    private record BookSide(MarketId market, String outcome, Side side) {
        /** A record's own is slow until it has been compiled, which is most of a recovery. */
        @Override
        public int hashCode() {
            return 31 * (31 * Long.hashCode(market.number()) + outcome.hashCode()) + side.hashCode();
        }

        @Override
        public String toString() {
            return market + ":" + outcome + (side == Side.BACK ? ":back" : ":lay");
        }
    }

    /** This partition's share of each, oldest first. */
    public Table<String, AccountState> accounts() {
        return byText("accounts", AccountState.class);
    }

    /** Every key in force, by the hash of its secret. */
    public Table<String, ApiKey> keys() {
        return byText("keys", ApiKey.class);
    }

    /** The keys of an account, or with none the operator's: by key id, oldest first. */
    public Table<String, ApiKey> keysOf(@Nullable String account) {
        return new Table<>(partition, account == null ? "operator-keys" : "keys", account, IdType.TEXT, ApiKey.class);
    }

    /** Oldest first. */
    public Table<String, Invite> invites() {
        return byText("invites", Invite.class);
    }

    /** The same, by the hashes of their codes. */
    public Table<String, Invite> inviteCodes() {
        return byText("invite-codes", Invite.class);
    }

    public Table<String, Ledger> ledger() {
        return byText("ledger", Ledger.class);
    }

    /** Why the partition is paused, if it is, and what is wrong with the machine. With no row, nothing is. */
    public Table<String, Update.ConditionChanged> condition() {
        return byText("condition", Update.ConditionChanged.class);
    }

    public Table<String, Freshness> freshness() {
        return byText("freshness", Freshness.class);
    }

    /** By {@link League#key}, in that order. */
    public Table<String, League> leagues() {
        return byText("leagues", League.class);
    }

    /** By source, in that order. */
    public Table<String, FeedState> feeds() {
        return byText("feeds", FeedState.class);
    }

    /** Oldest first. */
    public Table<AlertId, Alert> alerts() {
        return new Table<>(partition, "alerts", null, IdType.ALERT, Alert.class);
    }

    /** Ranked by start time, in epoch milliseconds. */
    public Table<String, EventEntry> events() {
        return new Table<>(partition, "events", null, IdType.TEXT, EventEntry.class, Term::ofEvent, null);
    }

    /** Oldest first. */
    public Table<MarketId, MarketState> markets() {
        return new Table<>(partition, "markets", null, IdType.MARKET, MarketState.class, Term::ofMarket, null);
    }

    /** What a taker on this side can have, best first. */
    public Table<Depth, Offer> depth(MarketId market, String outcome, Side taker) {
        BookSide side = new BookSide(market, outcome, taker);
        return new Table<>(partition, "depth", side, IdType.LEVEL, Offer.class, null, Depth::offer);
    }

    /** One side of a book, by odds and then time. A cash-out is quoted from it. */
    public Table<OrderState, Resting> queue(MarketId market, String outcome, Side side) {
        BookSide queue = new BookSide(market, outcome, side);
        return new Table<>(partition, "book", queue, IdType.QUEUE_PLACE, Resting.class, null, Resting::of);
    }

    /** Oldest first. */
    public Table<OrderId, OrderState> liveOrders(String account) {
        return new Table<>(partition, "live-orders", account, IdType.ORDER, OrderState.class, Term::ofOrder, null);
    }

    /** The last thousand to close, oldest first. */
    public Table<OrderId, OrderState> closedOrders(String account) {
        return new Table<>(partition, "closed-orders", account, IdType.ORDER, OrderState.class);
    }

    /** Oldest market first. */
    public Table<MarketId, PositionState> positions(String account) {
        return new Table<>(partition, "positions", account, IdType.MARKET, PositionState.class);
    }

    /** The newest sequence of each channel of a kind, by its subject. A market's is in the market's own row instead. */
    public Table<String, Long> sequences(Channel.Kind kind) {
        return new Table<>(partition, "sequences", kind, IdType.TEXT, Long.class);
    }

    private <V> Table<String, V> byText(String name, Class<V> type) {
        return new Table<>(partition, name, null, IdType.TEXT, type);
    }
}
