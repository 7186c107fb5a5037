package backlay.core.view;

import backlay.engine.id.OrderId;
import backlay.engine.order.OrderFilter;
import backlay.engine.order.OrderState;
import backlay.engine.order.OrderStatus;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An account's orders: all that are live, and the last thousand to close. */
public record OrderQueries(ViewReader reader) {
    public static final Set<OrderStatus> LIVE =
            Stream.of(OrderStatus.values()).filter(OrderStatus::isLive).collect(Collectors.toUnmodifiableSet());

    /**
     * Some orders, by id.
     *
     * @param ready whether an order that is missing is known not to exist, or to have closed long ago
     */
    public record Found(Map<OrderId, OrderState> orders, boolean ready) {}

    public Optional<OrderState> order(String account, OrderId id) {
        Tables tables = new Tables(id.partition());
        return reader.firstOf(List.of(
                tables.liveOrders(account).get(id), tables.closedOrders(account).get(id)));
    }

    /** Those of these orders that the views show, live or closed, at one instant. */
    public Found find(String account, Collection<OrderId> ids) {
        return findIn(tables -> List.of(tables.liveOrders(account), tables.closedOrders(account)), ids);
    }

    /** Those of these orders that the views show to be live. */
    public Found findLive(String account, Collection<OrderId> ids) {
        return findIn(tables -> List.of(tables.liveOrders(account)), ids);
    }

    /** The same, by reading the account's live orders. It is empty if one of the ids' partitions has so many of them. */
    public Optional<Found> findLiveIfFewer(String account, Collection<OrderId> ids, int many) {
        List<Query<OrderState>> queries = ids.stream()
                .map(OrderId::partition)
                .distinct()
                .map(partition -> new Tables(partition).liveOrders(account).first(many))
                .toList();
        Reading reading = reader.read(queries);
        if (queries.stream().anyMatch(query -> reading.rows(query).size() == many)) {
            return Optional.empty();
        }
        Map<OrderId, OrderState> named = reading.values(queries).stream()
                .filter(order -> ids.contains(order.id()))
                .collect(Collectors.toMap(OrderState::id, order -> order));
        return Optional.of(new Found(named, reading.isReady()));
    }

    private Found findIn(Function<Tables, List<Table<OrderId, OrderState>>> tablesOf, Collection<OrderId> ids) {
        List<Query<OrderState>> queries = new ArrayList<>();
        for (OrderId id : Set.copyOf(ids)) {
            tablesOf.apply(new Tables(id.partition())).forEach(table -> queries.add(table.get(id)));
        }
        Reading reading = reader.read(queries);
        Map<OrderId, OrderState> orders = new HashMap<>();
        reading.values(queries).forEach(order -> orders.put(order.id(), order));
        return new Found(orders, reading.isReady());
    }

    /** Newest first. */
    public Page<OrderState> orders(String account, OrderFilter filter, Set<OrderStatus> statuses, Page.Span span) {
        List<Term> terms = Term.ofOrders(filter);
        List<ViewReader.Source<OrderState>> sources = new ArrayList<>();
        for (Tables partition : partitionsOf(filter)) {
            new ViewReader.Source<>(partition.liveOrders(account), terms)
                    .withStatus(statuses, LIVE)
                    .forEach(sources::add);
            // An account has few closed orders, so they need no index.
            if (!LIVE.containsAll(statuses)) {
                sources.add(new ViewReader.Source<>(partition.closedOrders(account), List.of()));
            }
        }
        Predicate<OrderState> wanted = order -> statuses.contains(order.status()) && filter.matches(order);
        return reader.scan(sources, true, span, wanted, key -> false);
    }

    /** Those that can have orders which the filter picks out. */
    public List<Tables> partitionsOf(OrderFilter filter) {
        if (filter.market() != null) {
            return List.of(new Tables(filter.market().partition()));
        }
        return filter.event() != null ? List.of(reader.ofEvent(filter.event())) : reader.all();
    }
}
