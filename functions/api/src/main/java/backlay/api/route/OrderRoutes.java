package backlay.api.route;

import static backlay.api.route.RouteAccess.BETTOR;

import backlay.api.input.Fields;
import backlay.api.input.OrderForm;
import backlay.api.input.Paging;
import backlay.api.input.Value;
import backlay.api.json.OrderJson;
import backlay.api.json.Serializer;
import backlay.api.problem.Problem;
import backlay.core.view.OrderQueries;
import backlay.core.view.Page;
import backlay.core.view.Tables;
import backlay.engine.command.Command;
import backlay.engine.id.MarketId;
import backlay.engine.id.OrderId;
import backlay.engine.membership.Heartbeats;
import backlay.engine.order.OrderFilter;
import backlay.engine.order.OrderState;
import backlay.engine.order.OrderStatus;
import backlay.engine.order.OrderTerms;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Placing, reading, amending and cancelling orders. */
record OrderRoutes(OrderQueries orders) {
    private static final List<String> CANCEL_PARAMETERS = List.of("market", "event", "tag", "clientOrderId", "all");
    private static final List<String> LIST_PARAMETERS = Paging.and("market", "event", "tag", "clientOrderId", "status");

    /** The words that {@code status} takes: each status, and two names for groups of them. */
    private static final List<String> STATUS_WORDS = Stream.concat(
                    Stream.of("live", "closed"), Stream.of(OrderStatus.values()).map(Enum::name))
            .toList();

    List<Route> routes() {
        return List.of(
                Route.post("/v1/orders", BETTOR, OrderRoutes::place).withBody(OrderForm.FIELDS),
                Route.get("/v1/orders", BETTOR, this::list).withQuery(LIST_PARAMETERS),
                Route.delete("/v1/orders", BETTOR, this::cancelMany)
                        .withQuery(CANCEL_PARAMETERS)
                        .asCancel(),
                Route.get("/v1/orders/{order}", BETTOR, this::read),
                Route.patch("/v1/orders/{order}", BETTOR, OrderRoutes::amend).withBody(OrderForm.AMENDMENT),
                Route.delete("/v1/orders/{order}", BETTOR, OrderRoutes::cancel).asCancel(),
                Route.post("/v1/account/heartbeat", BETTOR, OrderRoutes::heartbeat)
                        .withBody(List.of("timeoutSeconds", "tag")));
    }

    private static Action place(Call call) {
        String marketId = call.body().required("market").string();
        String outcome = call.body().required("outcome").id();
        OrderTerms terms = OrderForm.terms(call.body());
        MarketId market = call.ids().market(marketId);
        return new Action.Submit(market.partition(), new Command.PlaceOrder(call.account(), market, outcome, terms));
    }

    private Action read(Call call) {
        OrderId id = call.ids().order(call.segment("order"));
        OrderState order = orders.order(call.account(), id).orElseThrow(() -> Problem.notFound("order", id.toString()));
        return new Action.Show(OrderJson.order(order));
    }

    private Action list(Call call) {
        Page.Span span = Paging.span(call.query());
        Set<OrderStatus> statuses = statuses(call.query());
        Page<OrderState> page = filter(call)
                .map(filter -> orders.orders(call.account(), filter, statuses, span))
                .orElseGet(Page::empty);
        return new Action.Show(Paging.json(page, OrderJson::order));
    }

    private static Action amend(Call call) {
        OrderId order = call.ids().order(call.segment("order"));
        Command.Amendment amendment = OrderForm.amendment(order, call.body());
        return new Action.Submit(order.partition(), new Command.AmendOrder(call.account(), amendment));
    }

    private static Action cancel(Call call) {
        OrderId order = call.ids().order(call.segment("order"));
        return new Action.Submit(order.partition(), new Command.CancelOrder(call.account(), order));
    }

    private Action cancelMany(Call call) {
        boolean all = call.query().optional("all", Value::flag, false);
        Optional<OrderFilter> filter = filter(call);
        if (filter.isEmpty()) {
            Serializer count = json -> json.number("cancelled", 0);
            return new Action.Show(count.and(Paging.json(Page.empty(), OrderJson::order)));
        }
        if (filter.get().equals(OrderFilter.ALL) && !all) {
            throw Problem.invalid(
                    "Name a market, event, tag or clientOrderId, or send all=true to cancel every order.");
        }
        List<Tables> within = orders.partitionsOf(filter.get());
        int partition = within.size() == 1 ? within.get(0).partition() : Action.Submit.EVERYWHERE;
        return new Action.Submit(partition, new Command.CancelOrders(call.account(), filter.get()));
    }

    private static Action heartbeat(Call call) {
        int timeoutSeconds = call.body().required("timeoutSeconds").wholeNumber(0, Heartbeats.MAX_TIMEOUT_SECONDS);
        String tag = call.body().optional("tag", Value::text);
        return new Action.Submit(Action.Submit.EVERYWHERE, new Command.Heartbeat(call.account(), tag, timeoutSeconds));
    }

    /** Empty if it names a market that cannot exist, and so matches nothing. */
    private static Optional<OrderFilter> filter(Call call) {
        Fields query = call.query();
        String event = query.optional("event", Value::text);
        String tag = query.optional("tag", Value::text);
        String clientOrderId = query.optional("clientOrderId", Value::text);
        return query.has("market")
                ? call.ids()
                        .findMarket(query.required("market").text())
                        .map(id -> new OrderFilter(id, event, tag, clientOrderId))
                : Optional.of(new OrderFilter(null, event, tag, clientOrderId));
    }

    private static Set<OrderStatus> statuses(Fields query) {
        List<String> words = query.optional(
                "status",
                list -> list.list(Integer.MAX_VALUE, item -> item.choice(STATUS_WORDS, word -> word)),
                List.of("live"));
        return Stream.of(OrderStatus.values())
                .filter(status -> words.contains(status.name()) || words.contains(status.isLive() ? "live" : "closed"))
                .collect(Collectors.toUnmodifiableSet());
    }
}
