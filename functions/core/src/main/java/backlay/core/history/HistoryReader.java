package backlay.core.history;

import backlay.core.rate.RowsRead;
import backlay.engine.event.EventState;
import backlay.engine.id.MarketId;
import backlay.engine.market.MarketResult;
import backlay.engine.market.MarketState;
import backlay.engine.market.Settlement;
import backlay.engine.order.Bet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads history back as the things that it was written from. Lists come newest first. */
public record HistoryReader(History history) {
    /**
     * Which part of a list to read.
     *
     * @param market only the rows of this market, if it is given
     * @param from the earliest time, inclusive
     * @param to the latest time, exclusive
     * @param before only the rows that sort before this key, if it is given
     */
    public record Window(
            @Nullable MarketId market,
            long from,
            long to,
            @Nullable HistoryKey before,
            int limit) {
        public static Window newest(@Nullable MarketId market, int limit) {
            return new Window(market, 0, Long.MAX_VALUE, null, limit);
        }

        /** The key that all the rows sort before. One bound lets a store go straight to a page, however deep. */
        public HistoryKey end() {
            return before != null && before.at() < to ? before : new HistoryKey(Math.max(0, to), 0, 0, 0);
        }
    }

    /** An item of a list. Its key serves as a cursor, and as the id of a statement's line. */
    public record Kept<T>(HistoryKey key, T value) {}

    /** A bet, with its market's latest result if there is one. */
    public record BetWithResult(Bet bet, @Nullable MarketResult result) {}

    /**
     * A page of results.
     *
     * @param next where to read on from, or null at the end. It may be there although the list is short, or empty.
     */
    public record Results(
            List<SettledResult> items, @Nullable HistoryKey next) {}

    /** One call looks through no more of a statement than this, however few of its lines are results. */
    private static final int MAX_LINES = 500;

    /** Each costs two more reads. */
    private static final int MAX_RESULTS = 100;

    /** A query costs as much as this many rows, however few it finds. */
    private static final int ROWS_PER_QUERY = 10;

    public List<Kept<BetWithResult>> bets(String account, Window window) {
        Map<MarketId, Optional<MarketResult>> results = new HashMap<>();
        List<Kept<BetWithResult>> bets = new ArrayList<>();
        for (Kept<Bet> kept : read(HistoryList.bets(account), window)) {
            Optional<MarketResult> result =
                    results.computeIfAbsent(kept.value.selection().market(), this::result);
            bets.add(new Kept<>(kept.key, new BetWithResult(kept.value, result.orElse(null))));
        }
        return bets;
    }

    /** One item for each settled market in which the account had bets, at the time of its latest settlement. */
    public Results results(String account, Window window) {
        List<Kept<StatementLine>> lines = read(
                HistoryList.statement(account),
                new Window(window.market, window.from, window.to, window.before, MAX_LINES));
        List<SettledResult> results = new ArrayList<>();
        HistoryKey read = null;
        for (Kept<StatementLine> line : lines) {
            MarketId market = line.value.market();
            if (market != null && line.value.kind() == StatementLine.Kind.RESULT) {
                if (results.size() == Math.min(window.limit, MAX_RESULTS)) {
                    return new Results(results, read);
                }
                result(account, market)
                        .filter(result -> result.latest().key.equals(line.key))
                        .ifPresent(results::add);
            }
            read = line.key;
        }
        return new Results(results, lines.size() == MAX_LINES ? read : null);
    }

    /** An event that has ended, as it last stood. */
    public Optional<EventState> event(String id) {
        return newest(HistoryList.event(id));
    }

    /** A market that has been settled, as it last stood. */
    public Optional<MarketState> market(MarketId id) {
        return newest(HistoryList.market(id));
    }

    public Optional<HistoryProgress> progress(int partition) {
        return history.progress(partition);
    }

    /** Empty only while a put that has both the result and the bet is under way. */
    private Optional<SettledResult> result(String account, MarketId market) {
        List<Kept<StatementLine>> lines = read(HistoryList.statement(account), Window.newest(market, MAX_LINES));
        return read(HistoryList.bets(account), Window.newest(market, 1)).stream()
                .findFirst()
                .filter(bet -> lines.stream().anyMatch(line -> line.value.kind() == StatementLine.Kind.RESULT))
                .map(bet -> new SettledResult(bet.value.selection(), lines));
    }

    private Optional<MarketResult> result(MarketId market) {
        return market(market).map(MarketState::settlement).map(Settlement::result);
    }

    /** Only an account's lists can be narrowed to a market. */
    public <T> List<Kept<T>> read(HistoryList<T> list, Window window) {
        List<Kept<T>> rows = history.read(list, window);
        RowsRead.add(Math.max(ROWS_PER_QUERY, rows.size()));
        return rows;
    }

    private <T> Optional<T> newest(HistoryList<T> list) {
        return read(list, Window.newest(null, 1)).stream().findFirst().map(Kept::value);
    }
}
