package backlay.core.view;

import backlay.core.channel.Channel;
import backlay.engine.account.AccountState;
import backlay.engine.account.ApiKey;
import backlay.engine.account.Invite;
import backlay.engine.account.Ledger;
import backlay.engine.alert.Alert;
import backlay.engine.event.EventState;
import backlay.engine.event.FeedState;
import backlay.engine.id.MarketId;
import backlay.engine.id.OrderId;
import backlay.engine.id.Partitions;
import backlay.engine.id.SerialId;
import backlay.engine.league.League;
import backlay.engine.market.MarketState;
import backlay.engine.market.Offer;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Side;
import backlay.engine.order.OrderState;
import backlay.engine.order.PositionState;
import backlay.engine.request.RequestMemory;
import backlay.engine.update.Update;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The tables of one partition's views: what each is called, what it holds, and how it is sorted. */
public record Tables(int partition) {
    /** The partition that owns accounts and keys. */
    public static final Tables HOME = new Tables(Partitions.HOME);

    /** The id of the only row of {@link #ledger}, {@link #condition} and {@link #freshness}. */
    public static final String TOTALS = "totals";

    /** How long an answer waits to be collected. */
    public static final Duration ANSWER_LIFETIME = RequestMemory.COLLECTED_WITHIN;

    /** The most for one channel. All channels share {@link ReplayBuffer#BUDGET_BYTES} too. */
    public static final int MESSAGES_KEPT = 1_000;

    private static final Function<EventEntry, List<String>> EVENT_INDEX = Terms::ofEvent;
    private static final Function<MarketState, List<String>> MARKET_INDEX = Terms::ofMarket;
    private static final Function<OrderState, List<String>> ORDER_INDEX = Terms::ofOrder;

    /** An order in a queue of the book. Its side, odds and remainder are as on its own outcome. */
    public record Resting(
            OrderId order,
            String account,
            String outcome,
            Side side,
            Odds odds,
            long remainingMillionths,
            boolean allOrNone) {}

    /**
     * How fresh the views are.
     *
     * @param appliedThrough the arrival time of the last record applied
     * @param committedAt when its changes were committed, by the matcher's clock
     * @param waitingSince no request that is applied, and has yet to be answered, came before this
     */
    public record Freshness(
            long appliedThrough, long committedAt, @Nullable Long waitingSince) {}

    /**
     * The id of the row of an order, a market, a position or an alert. Those rows are ranked by time, so that partitions'
     * lists merge, and within a millisecond this sorts them by number: its first letter counts the digits.
     */
    public static String rowId(SerialId id) {
        String number = Long.toString(id.number());
        return (char) ('a' + number.length() - 1) + number + "-" + id.partition();
    }

    /** This partition's share of each, by account id, oldest first. */
    public Table<AccountState> accounts() {
        return table("accounts", AccountState.class);
    }

    /** Every key in force, by the hash of its secret. */
    public Table<ApiKey> keys() {
        return table("keys", ApiKey.class);
    }

    /** The keys of an account, or with none the operator's: by key id, oldest first. */
    public Table<ApiKey> keysOf(@Nullable String account) {
        return table(account == null ? "operator-keys" : "keys:" + account, ApiKey.class);
    }

    /** By id, oldest first. */
    public Table<Invite> invites() {
        return table("invites", Invite.class);
    }

    /** Each invite's id, by the hash of its code. */
    public Table<String> inviteIds() {
        return table("invite-ids", String.class);
    }

    public Table<Ledger> ledger() {
        return table("ledger", Ledger.class);
    }

    /** Why the partition is paused, if it is, and what is wrong with the machine. With no row, nothing is. */
    public Table<Update.ConditionChanged> condition() {
        return table("condition", Update.ConditionChanged.class);
    }

    public Table<Freshness> freshness() {
        return table("freshness", Freshness.class);
    }

    /** By {@link League#key}, in that order. */
    public Table<League> leagues() {
        return table("leagues", League.class);
    }

    /** By source, in that order. */
    public Table<FeedState> feeds() {
        return table("feeds", FeedState.class);
    }

    /** By alert id, oldest first. */
    public Table<Alert> alerts() {
        return table("alerts", Alert.class);
    }

    /** By event id, ranked by start time in epoch milliseconds. */
    public Table<EventState> events() {
        return table("events", EventState.class);
    }

    /** What each event is found by, with the same ids and ranks as {@link #events}. */
    public Table<EventEntry> eventEntries() {
        return new Table<>(partition, "event-search", EventEntry.class, EVENT_INDEX);
    }

    /** By market id, oldest first. */
    public Table<MarketState> markets() {
        return new Table<>(partition, "markets", MarketState.class, MARKET_INDEX);
    }

    /** What a taker on this side can have, best first. */
    public Table<Offer> depth(MarketId market, String outcome, Side taker) {
        return table("depth:" + market + ":" + outcome + ":" + word(taker), Offer.class);
    }

    /** One side of a book, by odds and then time. A cash-out is quoted from it. */
    public Table<Resting> queue(MarketId market, String outcome, Side side) {
        return table("book:" + market + ":" + outcome + ":" + word(side), Resting.class);
    }

    /** By order id, oldest first. */
    public Table<OrderState> liveOrders(String account) {
        return new Table<>(partition, "live-orders:" + account, OrderState.class, ORDER_INDEX);
    }

    /** The last thousand to close: by order id, oldest first. */
    public Table<OrderState> closedOrders(String account) {
        return table("closed-orders:" + account, OrderState.class);
    }

    /** By market id, oldest market first. */
    public Table<PositionState> positions(String account) {
        return table("positions:" + account, PositionState.class);
    }

    /** The latest updates that a channel carried, as the update log has them, by sequence. */
    public ReplayBuffer messages(Channel channel) {
        return new ReplayBuffer(partition, "messages:" + channel.key());
    }

    /** Each channel's newest sequence, by its key. A market's is in the market's own row instead. */
    public Table<Long> sequences() {
        return table("sequences", Long.class);
    }

    private <T> Table<T> table(String name, Class<T> type) {
        return new Table<>(partition, name, type);
    }

    private static String word(Side side) {
        return side == Side.BACK ? "back" : "lay";
    }
}
