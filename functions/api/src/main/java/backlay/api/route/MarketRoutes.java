package backlay.api.route;

import static backlay.api.route.RouteAccess.OPERATOR;
import static backlay.api.route.RouteAccess.PUBLIC;

import backlay.api.input.Fields;
import backlay.api.input.Paging;
import backlay.api.input.Quantities;
import backlay.api.input.Value;
import backlay.api.json.MarketJson;
import backlay.api.problem.Problem;
import backlay.core.view.EventQueries;
import backlay.core.view.MarketQueries;
import backlay.core.view.Page;
import backlay.engine.command.Command;
import backlay.engine.id.ChosenIds;
import backlay.engine.id.MarketId;
import backlay.engine.market.MarketSpec;
import backlay.engine.market.MarketState;
import backlay.engine.market.MarketStatus;
import java.util.List;
import java.util.Set;

/** Markets and their books, and the operator's hand on them. */
record MarketRoutes(MarketQueries markets, EventQueries events) {
    private static final int DEFAULT_DEPTH = 10;
    private static final int MAX_DEPTH = 1000;
    private static final List<String> SETTLEMENT = List.of("winners", "void", "note", "ifVersion");

    List<Route> routes() {
        return List.of(
                Route.get("/v1/markets", PUBLIC, this::list).withQuery(Paging.and("league", "event", "status")),
                Route.get("/v1/markets/{market}", PUBLIC, this::read),
                Route.get("/v1/markets/{market}/book", PUBLIC, this::book).withQuery(List.of("depth")),
                Route.post("/v1/markets/{market}/suspend", OPERATOR, call -> suspend(call, true)),
                Route.post("/v1/markets/{market}/resume", OPERATOR, call -> suspend(call, false)),
                Route.post("/v1/markets/{market}/settle", OPERATOR, MarketRoutes::settle)
                        .withBody(SETTLEMENT),
                Route.post(
                                "/v1/markets/{market}/settle/preview",
                                OPERATOR,
                                call -> settle(call).previewed())
                        .withBody(SETTLEMENT));
    }

    private Action list(Call call) {
        Fields query = call.query();
        MarketQueries.Filter filter = new MarketQueries.Filter(
                query.optional("league", Value::text), query.anyOf("status", MarketStatus.class));
        Page.Span span = Paging.span(query);
        String event = query.optional("event", Value::text);
        Page<MarketState> page =
                event == null ? markets.markets(filter, span) : MarketQueries.among(marketsOf(event), filter, span);
        return new Action.Show(Paging.json(page, MarketJson::market));
    }

    private List<MarketState> marketsOf(String event) {
        return ChosenIds.isValid(event)
                ? events.event(event).map(EventQueries.Listing::markets).orElse(List.of())
                : List.of();
    }

    private Action read(Call call) {
        MarketId id = call.ids().market(call.segment("market"));
        return new Action.Show(MarketJson.market(markets.market(id).orElseThrow(() -> notFound(id))));
    }

    private Action book(Call call) {
        int depth = call.query().optional("depth", value -> value.wholeNumber(1, MAX_DEPTH), DEFAULT_DEPTH);
        MarketId id = call.ids().market(call.segment("market"));
        MarketQueries.Book book = markets.book(id, depth).orElseThrow(() -> notFound(id));
        return new Action.Show(MarketJson.book(book.market(), book.levels()));
    }

    private static Action suspend(Call call, boolean suspended) {
        MarketId market = call.ids().market(call.segment("market"));
        return new Action.Submit(market.partition(), new Command.SuspendMarket(market, suspended));
    }

    private static Action.Submit settle(Call call) {
        List<String> winners =
                call.body().optional("winners", list -> list.list(MarketSpec.MAX_OUTCOMES, Value::id), List.of());
        // The engine takes no winners for a void, so an empty list must never reach it by accident.
        if (call.body().optional("void", Value::flag, false) != winners.isEmpty()) {
            throw Problem.invalid("Send either winners, with at least one outcome's id, or void: true.");
        }
        if (Set.copyOf(winners).size() < winners.size()) {
            throw call.body().required("winners").invalid("names an outcome twice; name each once");
        }
        String note = call.body().optional("note", Value::text);
        MarketId market = call.ids().market(call.segment("market"));
        return new Action.Submit(
                market.partition(),
                new Command.SettleMarket(
                        market, winners, note, call.body().optional("ifVersion", Quantities::version)));
    }

    private static Problem notFound(MarketId id) {
        return Problem.notFound("market", id.toString());
    }
}
