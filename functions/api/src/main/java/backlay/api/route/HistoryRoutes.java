package backlay.api.route;

import static backlay.api.route.RouteAccess.BETTOR;
import static backlay.api.route.RouteAccess.PUBLIC;

import backlay.api.input.Fields;
import backlay.api.input.Paging;
import backlay.api.input.Quantities;
import backlay.api.json.AccountJson;
import backlay.api.json.MarketJson;
import backlay.api.json.OrderJson;
import backlay.api.json.Serializer;
import backlay.api.problem.Problem;
import backlay.core.history.HistoryKey;
import backlay.core.history.HistoryList;
import backlay.core.history.HistoryProgress;
import backlay.core.history.HistoryReader;
import backlay.core.history.HistoryReader.Kept;
import backlay.core.history.HistoryReader.Results;
import backlay.core.history.HistoryReader.Window;
import backlay.core.view.MarketQueries;
import backlay.core.view.Tables;
import backlay.core.view.ViewReader;
import backlay.engine.id.MarketId;
import backlay.engine.market.MarketState;
import backlay.engine.order.Trade;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;

/** What is kept for good: an account's bets, results and statement, and a market's trades. */
record HistoryRoutes(ViewReader reader, HistoryReader history, MarketQueries markets, InstantSource clock) {
    private static final List<String> PARAMETERS = Paging.and("market", "from", "to");

    /** Ready views can still be behind the log by this much: the life of a ready mark, and some to spare. */
    private static final Duration VIEWS_LAG = Duration.ofSeconds(5);

    List<Route> routes() {
        return List.of(
                Route.get("/v1/account/bets", BETTOR, this::bets).withQuery(PARAMETERS),
                Route.get("/v1/account/results", BETTOR, this::results).withQuery(PARAMETERS),
                Route.get("/v1/account/statement", BETTOR, this::statement).withQuery(PARAMETERS),
                Route.get("/v1/markets/{market}/trades", PUBLIC, this::trades)
                        .withQuery(Paging.and("from", "to", "leg")));
    }

    private Action bets(Call call) {
        // Before the rows are read, or it could promise some that they lack.
        long through =
                reader.all().stream().mapToLong(this::completeThrough).min().orElseThrow();
        Serializer page = page(
                call,
                window -> history.bets(call.account(), window),
                kept -> OrderJson.bet(kept.value().bet(), kept.value().result()));
        return new Action.Show(page.and(json -> json.time("through", through)));
    }

    private Action results(Call call) {
        Results results = window(call, Paging.limit(call.query()))
                .map(window -> history.results(call.account(), window))
                .orElseGet(() -> new Results(List.of(), null));
        List<Serializer> items = results.items().stream()
                .flatMap(result -> markets.market(result.selection().market()).stream()
                        .map(market -> AccountJson.result(result, market)))
                .toList();
        HistoryKey next = results.next();
        return new Action.Show(Serializer.page(items, item -> item, next == null ? null : Paging.cursor(next)));
    }

    private Action statement(Call call) {
        return new Action.Show(page(
                call,
                window -> history.read(HistoryList.statement(call.account()), window),
                kept -> AccountJson.statementLine(kept.key(), kept.value())));
    }

    private Action trades(Call call) {
        MarketId market = call.ids().market(call.segment("market"));
        MarketState state = markets.market(market).orElseThrow(() -> Problem.notFound("market", market.toString()));
        String leg =
                call.query().optional("leg", value -> value.choice(state.spec().outcomeIds(), id -> id));
        HistoryList<Trade> list = leg == null ? HistoryList.trades(market) : HistoryList.legs(market, leg);
        return new Action.Show(
                page(call, window -> history.read(list, window), kept -> MarketJson.trade(kept.value())));
    }

    /** History's last update, or nearly now if there has been none since: a quiet exchange is not a late one. */
    private long completeThrough(Tables tables) {
        long recently = clock.millis() - VIEWS_LAG.toMillis();
        OptionalLong updates = reader.updatesIfReady(tables);
        int partition = tables.partition();
        HistoryProgress progress = history.progress(partition).orElseGet(() -> new HistoryProgress(partition, 0, 0));
        boolean caughtUp = updates.isPresent() && progress.number() >= updates.getAsLong();
        return caughtUp ? Math.max(progress.at(), recently) : progress.at();
    }

    private static <T> Serializer page(
            Call call, Function<Window, List<Kept<T>>> read, Function<Kept<T>, Serializer> serializer) {
        int limit = Paging.limit(call.query());
        List<Kept<T>> rows = window(call, limit + 1).map(read).orElse(List.of());
        return rows.size() > limit
                ? Serializer.page(
                        rows.subList(0, limit),
                        serializer,
                        Paging.cursor(rows.get(limit - 1).key()))
                : Serializer.page(rows, serializer, null);
    }

    /** Empty if nothing could be in it. */
    private static Optional<Window> window(Call call, int limit) {
        Fields query = call.query();
        long from = Math.max(0, query.optional("from", Quantities::time, 0L));
        long to = query.optional("to", Quantities::time, Long.MAX_VALUE);
        HistoryKey before = Paging.before(query);
        if (from >= to) {
            return Optional.empty();
        }
        return query.has("market")
                ? call.ids()
                        .findMarket(query.required("market").text())
                        .map(id -> new Window(id, from, to, before, limit))
                : Optional.of(new Window(null, from, to, before, limit));
    }
}
