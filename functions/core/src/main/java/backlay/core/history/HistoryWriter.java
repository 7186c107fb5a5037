package backlay.core.history;

import backlay.engine.account.Transfer;
import backlay.engine.event.EventState;
import backlay.engine.market.MarketState;
import backlay.engine.market.Selection;
import backlay.engine.order.Bet;
import backlay.engine.order.Fill;
import backlay.engine.order.Payout;
import backlay.engine.order.Trade;
import backlay.engine.update.Update;
import backlay.protocol.log.UpdateRecord;
import java.util.ArrayList;
import java.util.List;

/** Turns updates into history rows. It keeps no state, and updates that come twice do no harm. */
public record HistoryWriter(History history) {
    /**
     * Records updates of one partition. They are in order, and all before them have been recorded.
     *
     * @throws StoreException if they may not all have been recorded; the caller sends them again
     */
    public void record(List<UpdateRecord> updates) {
        if (!updates.isEmpty()) {
            history.put(rowsOf(updates), HistoryProgress.through(updates.get(updates.size() - 1)));
        }
    }

    public static List<HistoryRow<?>> rowsOf(List<UpdateRecord> updates) {
        List<HistoryRow<?>> rows = new ArrayList<>();
        for (UpdateRecord record : updates) {
            rows.addAll(rowsOf(record));
        }
        return rows;
    }

    private static List<HistoryRow<?>> rowsOf(UpdateRecord record) {
        Update update = record.update();
        return switch (update.kind()) {
            case BET_STRUCK -> rowsOf(record, ((Update.BetStruck) update).bet());
            case TRADED -> {
                Trade trade = ((Update.Traded) update).trade();
                yield List.of(row(record, HistoryList.trades(trade.market()), trade));
            }
            case TRANSFERRED -> {
                Transfer transfer = ((Update.Transferred) update).transfer();
                yield statement(record, transfer.account(), List.of(StatementLine.of(transfer)));
            }
            case PAID -> {
                Payout payout = ((Update.Paid) update).payout();
                yield statement(record, payout.account(), StatementLine.paid(record.at(), payout));
            }
            case REVERSED -> {
                Payout payout = ((Update.Reversed) update).payout();
                yield statement(record, payout.account(), List.of(StatementLine.reversed(record.at(), payout)));
            }
            case EVENT_CHANGED -> {
                EventState event = ((Update.EventChanged) update).event();
                yield event.details().status().hasEnded() ? rowsOf(record, event) : List.of();
            }
            case EVENT_RETIRED -> rowsOf(record, ((Update.EventRetired) update).event());
            case MARKET_CHANGED -> {
                MarketState market = ((Update.MarketChanged) update).market();
                yield market.settlement() == null
                        ? List.of()
                        : List.of(row(record, HistoryList.market(market.id()), market));
            }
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
                    ALERT_DISMISSED -> List.of();
        };
    }

    private static List<HistoryRow<?>> rowsOf(UpdateRecord record, EventState event) {
        return List.of(row(record, HistoryList.event(event.id()), event));
    }

    /** A cross-match's trade has only the taker's outcome, so the others' odds are kept from the makers' bets. */
    private static List<HistoryRow<?>> rowsOf(UpdateRecord record, Bet bet) {
        Selection on = bet.selection();
        HistoryRow<Bet> own = new HistoryRow<>(HistoryList.bets(bet.account()), key(record, 0), on.market(), bet);
        if (!bet.crossMatched() || bet.role() != Bet.Role.MAKER) {
            return List.of(own);
        }
        Fill fill = bet.fill();
        Trade leg = new Trade(bet.trade(), on.market(), on.outcome(), fill.odds(), fill.stakeMillionths(), fill.at());
        return List.of(own, row(record, HistoryList.legs(on.market(), on.outcome()), leg));
    }

    private static List<HistoryRow<?>> statement(UpdateRecord record, String account, List<StatementLine> lines) {
        List<HistoryRow<?>> rows = new ArrayList<>();
        for (StatementLine line : lines) {
            rows.add(new HistoryRow<>(HistoryList.statement(account), key(record, rows.size()), line.market(), line));
        }
        return rows;
    }

    private static <T> HistoryRow<T> row(UpdateRecord record, HistoryList<T> list, T value) {
        return new HistoryRow<>(list, key(record, 0), null, value);
    }

    private static HistoryKey key(UpdateRecord record, int line) {
        return new HistoryKey(record.at(), record.partition(), record.number(), line);
    }
}
