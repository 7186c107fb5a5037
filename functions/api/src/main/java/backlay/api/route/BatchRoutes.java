package backlay.api.route;

import static backlay.api.route.RouteAccess.BETTOR;

import backlay.api.input.Fields;
import backlay.api.input.OrderForm;
import backlay.api.input.Quantities;
import backlay.api.input.Value;
import backlay.api.problem.Problem;
import backlay.core.view.MarketQueries;
import backlay.core.view.NotReadyException;
import backlay.core.view.OrderQueries;
import backlay.engine.command.Command;
import backlay.engine.command.Refusals;
import backlay.engine.id.MarketId;
import backlay.engine.id.OrderId;
import backlay.engine.id.Partitions;
import backlay.engine.id.SerialId;
import backlay.engine.order.OrderState;
import backlay.engine.order.OrderTerms;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Many cancels, amendments and orders in one request. One malformed item refuses them all. */
record BatchRoutes(OrderQueries orders, MarketQueries markets, CancelLookups lookups) {
    private static final List<String> LISTS = List.of("cancel", "amend", "place");
    private static final List<String> AMENDMENT =
            Stream.concat(Stream.of("id"), OrderForm.AMENDMENT.stream()).toList();
    private static final List<String> PLACEMENT = Stream.concat(
                    OrderForm.FIELDS.stream(), Stream.of("replaces", "ifMatched"))
            .toList();

    List<Route> routes() {
        return List.of(Route.post("/v1/orders/batch", BETTOR, this::batch)
                .withBody(LISTS)
                .asCancelIf(batch -> !items(batch, "cancel").isEmpty()));
    }

    private Action batch(Call call) {
        List<Value> cancel = items(call.body(), "cancel");
        List<Value> amend = items(call.body(), "amend");
        List<Value> place = items(call.body(), "place");
        int count = cancel.size() + amend.size() + place.size();
        if (count > Command.Batch.MAX_ITEMS) {
            throw Problem.invalid("cancel, amend and place have " + count + " items in all; send at most "
                    + Command.Batch.MAX_ITEMS + ".");
        }
        List<String> cancelled = cancel.stream().map(Value::string).toList();
        PartitionedIds ids = call.ids();
        Command.Batch batch = new Command.Batch(
                call.account(),
                cancelled.stream().map(ids::orderOrNone).toList(),
                amend.stream().map(item -> amendment(item, ids)).toList(),
                place.stream().map(item -> placement(item, cancelled, ids)).toList());
        return new Action.Submit(partitionOf(batch, call.pastLimit()), batch);
    }

    /**
     * Ids of several partitions are of several events, unless some name nothing, and only the views can tell that. Past a
     * limit only the cancels can get in, so nothing else is looked up.
     */
    private int partitionOf(Command.Batch batch, boolean pastLimit) {
        List<OrderId> orderIds = Stream.concat(
                        batch.cancel().stream(), batch.amend().stream().map(Command.Amendment::order))
                .toList();
        List<MarketId> marketIds =
                batch.place().stream().map(Command.Placement::market).distinct().toList();
        List<Integer> named = Stream.<SerialId>concat(orderIds.stream(), marketIds.stream())
                .map(SerialId::partition)
                .distinct()
                .toList();
        if (named.size() == 1) {
            return named.get(0);
        }
        Map<String, Integer> byEvent = new LinkedHashMap<>();
        OrderQueries.Found found = pastLimit
                ? lookups.liveOrClosed(batch.account(), batch.cancel())
                        .orElseGet(() -> lookups.live(batch.account(), batch.cancel()))
                : orders.find(batch.account(), orderIds);
        for (OrderId id : orderIds) {
            OrderState order = found.orders().get(id);
            if (order != null) {
                byEvent.put(order.selection().event(), id.partition());
            }
        }
        for (MarketId id : pastLimit ? List.<MarketId>of() : marketIds) {
            markets.market(id).ifPresent(market -> byEvent.put(market.event(), id.partition()));
        }
        List<String> events = List.copyOf(byEvent.keySet());
        if (events.size() > 1) {
            throw Problem.of(Refusals.manyEvents(events.get(0), events.get(1)));
        }
        if (events.isEmpty() && !orderIds.isEmpty() && !found.ready()) {
            throw new NotReadyException();
        }
        return byEvent.values().stream().findFirst().orElse(Partitions.HOME);
    }

    private static List<Value> items(Fields batch, String name) {
        return batch.optional(name, list -> list.list(Command.Batch.MAX_ITEMS, item -> item), List.of());
    }

    private static Command.Amendment amendment(Value item, PartitionedIds ids) {
        Fields change = item.object(AMENDMENT);
        return OrderForm.amendment(ids.orderOrNone(change.required("id").string()), change);
    }

    private static Command.Placement placement(Value item, List<String> cancelled, PartitionedIds ids) {
        Fields order = item.object(PLACEMENT);
        String replaces = order.optional("replaces", Value::string);
        if (replaces == null) {
            order.refuse("ifMatched", "is only for an order that replaces another; leave it out, or add replaces");
        } else if (!cancelled.contains(replaces)) {
            throw order.required("replaces").invalid("must be an order that this batch cancels; add its id to cancel");
        }
        return new Command.Placement(
                ids.marketOrNone(order.required("market").string()),
                order.required("outcome").id(),
                OrderForm.terms(order),
                replaces == null ? null : ids.orderOrNone(replaces),
                order.optional("ifMatched", value -> Quantities.cents(value, 0, OrderTerms.MAX_STAKE_CENTS), 0L));
    }
}
