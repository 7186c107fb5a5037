package backlay.core.history;


import backlay.engine.account.Transfer;
import backlay.engine.event.EventState;
import backlay.engine.id.MarketId;
import backlay.engine.market.MarketState;
import backlay.engine.market.Selection;
import backlay.engine.order.Bet;
import backlay.engine.order.Fill;
import backlay.engine.order.Payout;
import backlay.engine.order.Trade;
import backlay.engine.update.Update;
import backlay.engine.update.UpdateKind;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.store.StoredJson;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns updates into history rows. It keeps no state, and updates that come twice do no harm. */
public final class HistoryWriter {
    private final History history;

    public HistoryWriter(History history) {
        this.history = history;
    }

    /**
     * Records updates of one partition. They are in order, and all before them have been recorded.
     *
     * @throws StoreException if they may not all have been recorded; the caller sends them again
     */
    public void record(List<UpdateRecord> updates) {
        if (updates.isEmpty()) {
            return;
        }
        List<HistoryRow> rows = new ArrayList<>();
        for (UpdateRecord record : updates) {
            Function<UpdateRecord, List<HistoryRow>> toRows =
                    rowsOf(record.update().kind());
            if (toRows != null) {
                rows.addAll(toRows.apply(record));
            }
        }
        UpdateRecord last = updates.get(updates.size() - 1);
        history.put(rows, new HistoryProgress(last.partition(), last.number(), last.at()));
    }

    /** What makes the rows for an update of this kind, or null if it never has any. */
    private static @Nullable Function<UpdateRecord, List<HistoryRow>> rowsOf(UpdateKind kind) {
        return switch (kind) {
            case BET_STRUCK -> record -> rowsOf(record, ((Update.BetStruck) record.update()).bet());
            case TRADED ->
                record -> {
                    Trade trade = ((Update.Traded) record.update()).trade();
                    return List.of(row(record, 0, Owners.trades(trade.market()), null, trade));
                };
            case TRANSFERRED ->
                record -> {
                    Transfer transfer = ((Update.Transferred) record.update()).transfer();
                    return statement(record, transfer.account(), List.of(StatementLine.of(transfer)));
                };
            case PAID ->
                record -> {
                    Payout payout = ((Update.Paid) record.update()).payout();
                    return statement(record, payout.account(), StatementLine.paid(record.at(), payout));
                };
            case REVERSED ->
                record -> {
                    Payout payout = ((Update.Reversed) record.update()).payout();
                    return statement(record, payout.account(), List.of(StatementLine.reversed(record.at(), payout)));
                };
            case EVENT_CHANGED ->
                record -> {
                    EventState event = ((Update.EventChanged) record.update()).event();
                    return event.details().status().hasEnded() ? rowsOf(record, event) : List.of();
                };
            case EVENT_RETIRED -> record -> rowsOf(record, ((Update.EventRetired) record.update()).event());
            case MARKET_CHANGED ->
                record -> {
                    MarketState market = ((Update.MarketChanged) record.update()).market();
                    return market.settlement() == null
                            ? List.of()
                            : List.of(row(record, 0, Owners.market(market.id()), null, market));
                };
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
                    MONEY_SENT,
                    BOOK_CHANGED,
                    ORDER_CHANGED,
                    PLACE_LOST,
                    ORDER_FORGOTTEN,
                    POSITION_CHANGED,
                    POSITION_CLOSED,
                    LEAGUE_CHANGED,
                    FEED_HEARD,
                    ALERT_RAISED,
                    ALERT_REWORDED,
                    ALERT_DISMISSED -> null;
        };
    }

    private static List<HistoryRow> rowsOf(UpdateRecord record, EventState event) {
        return List.of(row(record, 0, Owners.event(event.id()), null, event));
    }

    /** A cross-match's trade has only the taker's outcome, so the others' odds are kept from the makers' bets. */
    private static List<HistoryRow> rowsOf(UpdateRecord record, Bet bet) {
        Selection on = bet.selection();
        HistoryRow own = row(record, 0, Owners.bets(bet.account()), on.market(), bet);
        if (!bet.crossMatched() || bet.role() != Bet.Role.MAKER) {
            return List.of(own);
        }
        Fill fill = bet.fill();
        Trade leg = new Trade(bet.trade(), on.market(), on.outcome(), fill.odds(), fill.stakeMillionths(), fill.at());
        return List.of(own, row(record, 0, Owners.legs(on.market(), on.outcome()), null, leg));
    }

    private static List<HistoryRow> statement(UpdateRecord record, String account, List<StatementLine> lines) {
        return IntStream.range(0, lines.size())
                .mapToObj(n ->
                        row(record, n, Owners.statement(account), lines.get(n).market(), lines.get(n)))
                .toList();
    }

    private static HistoryRow row(UpdateRecord record, int line, String owner, @Nullable MarketId market, Object body) {
        HistoryKey key = new HistoryKey(record.at(), record.partition(), record.number(), line);
        return new HistoryRow(owner, key, market == null ? null : market.toString(), StoredJson.text(body));
    }
}
