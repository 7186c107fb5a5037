package backlay.engine.command;

import static java.util.Objects.requireNonNullElse;

import backlay.engine.account.AccountState;
import backlay.engine.account.ApiKey;
import backlay.engine.account.Invite;
import backlay.engine.alert.Alert;
import backlay.engine.event.EventState;
import backlay.engine.league.League;
import backlay.engine.market.MarketState;
import backlay.engine.order.OrderState;
import backlay.engine.preview.EventPreview;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a caller is told: things as they stand when the whole command has finished. */
public sealed interface Answer extends Result {
    /** The command changed nothing. The detail names the cause and the mend. */
    record Refused(Code code, String detail) implements Answer {}

    /** For {@code OpenAccount} and {@code SignUp}. */
    record AccountOpened(AccountState account, ApiKey key) implements Answer {}

    /**
     * For {@code ChangeAccount}, {@code Exclude}, {@code MoveMoney} and {@code Adjust}.
     *
     * @param repeated true if the reference had been used, so nothing moved; otherwise null
     */
    record OfAccount(AccountState account, @Nullable Boolean repeated) implements Answer {

        public OfAccount(AccountState account) {
            this(account, null);
        }
    }

    /** For the commands that issue or revoke a key. */
    record OfKey(ApiKey key, boolean issued) implements Answer {}

    /** For {@code IssueInvite} and {@code RevokeInvite}. */
    record OfInvite(Invite invite, boolean issued) implements Answer {}

    /** For {@code PutEvent} and {@code ChangeEvent}. */
    record OfEvent(EventState event, List<MarketState> markets, boolean created) implements Answer {}

    /**
     * For {@code ReportGames}: how many reports had each effect.
     *
     * @param skipped how many of those ignored had been delivered before, if any had
     * @param remarks why reports were not believed, if any were not
     */
    record Reported(
            int created,
            int changed,
            int ignored,
            @Nullable Integer skipped,
            @Nullable List<String> remarks) implements Answer {

        public Reported(int created, int changed, int ignored) {
            this(created, changed, ignored, null, null);
        }

        /** A report counts as ignored until its game's partition says otherwise. */
        public Reported withOneMoreChanged() {
            return new Reported(created, changed + 1, ignored - 1, skipped, remarks);
        }
    }

    /** For {@code Preview}. Only a preview of reports has their counts. */
    record Previewed(List<EventPreview> events, @Nullable Reported reports) implements Answer {

        /** By start, so the order does not depend on which partition answers first. */
        public Previewed with(List<EventPreview> more) {
            Comparator<EventPreview> byStart =
                    Comparator.comparingLong(event -> event.details().startsAt());
            return new Previewed(
                    Stream.concat(events.stream(), more.stream())
                            .sorted(byStart.thenComparing(EventPreview::event))
                            .toList(),
                    reports);
        }
    }

    /** For the commands that add, suspend or settle a market. */
    record OfMarket(MarketState market, boolean created) implements Answer {}

    /** For {@code PlaceOrder}, {@code AmendOrder} and {@code CancelOrder}. */
    record OfOrder(OrderState order, boolean placed) implements Answer {}

    /**
     * For {@code CancelOrders}: the newest of those cancelled, newest first.
     *
     * @param unlisted how many more were, if any
     */
    record OfOrders(List<OrderState> orders, @Nullable Integer unlisted) implements Answer {
        public static final int MAX_LISTED = 1000;

        /** Of so many in all, which include these. */
        public static OfOrders of(Stream<OrderState> newestFirst, int count) {
            List<OrderState> listed = newestFirst.limit(MAX_LISTED).toList();
            return new OfOrders(listed, count > listed.size() ? count - listed.size() : null);
        }

        public int count() {
            return orders.size() + requireNonNullElse(unlisted, 0);
        }
    }

    /** In a batch's list, for so many items in a row that were not run, because their account was past a budget. */
    record Skipped(int count) implements Answer {}

    /** For {@code SetPaused}: why home is paused now, if it is. */
    record OfPause(List<PausedBy> pausedBy) implements Answer {}

    /** For {@code Batch}: an {@link OfOrder} or a {@link Refused} for each item. */
    record OfBatch(List<Answer> cancel, List<Answer> amend, List<Answer> place) implements Answer {}

    /**
     * For {@code CashOut}: the level result before commission, which is only a forecast while the order is pending.
     *
     * @param halfResultCents what is paid instead if the market half-settles, if it can
     */
    record CashedOut(long resultCents, @Nullable Long halfResultCents, OrderState order) implements Answer {}

    /** For {@code Heartbeat}: when it will be missed, or null if it was ended. */
    record OfHeartbeat(@Nullable String tag, @Nullable Long expiresAt) implements Answer {}

    record OfLeague(League league, boolean created) implements Answer {}

    record OfAlert(Alert alert) implements Answer {}
}
