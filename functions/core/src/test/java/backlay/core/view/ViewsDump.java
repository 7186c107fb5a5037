package backlay.core.view;

import backlay.engine.account.AccountState;
import backlay.engine.market.MarketState;
import backlay.engine.odds.Side;
import backlay.protocol.log.Script;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Everything that the views of a {@link Script} can hold, read through the interface, so two stores can be compared. */
public final class ViewsDump {
    private final Views views;
    private final Map<String, List<?>> tables = new TreeMap<>();

    private ViewsDump(Views views) {
        this.views = views;
    }

    public static Map<String, List<?>> of(Views views) {
        return of(views, Tables.HOME.partition());
    }

    public static Map<String, List<?>> of(Views views, int partition) {
        ViewsDump dump = new ViewsDump(views);
        dump.readAll(new Tables(partition));
        return dump.tables;
    }

    private void readAll(Tables partition) {
        read(partition.ledger());
        read(partition.keys());
        read(partition.keysOf(null));
        read(partition.events());
        read(partition.invites());
        read(partition.inviteCodes());
        read(partition.leagues());
        read(partition.alerts());
        for (AccountState account : read(partition.accounts())) {
            read(partition.keysOf(account.id()));
            read(partition.liveOrders(account.id()));
            read(partition.closedOrders(account.id()));
            read(partition.positions(account.id()));
        }
        for (MarketState market : read(partition.markets())) {
            for (String outcome : market.spec().outcomeIds()) {
                for (Side side : Side.values()) {
                    read(partition.depth(market.id(), outcome, side));
                    read(partition.queue(market.id(), outcome, side));
                }
            }
        }
    }

    private <T> List<T> read(Table<?, T> table) {
        Query<T> all = new Query.Range<>(table, null, false, 100_000);
        Reading reading = views.read(List.of(all));
        tables.put(table.toString(), reading.rows(all));
        List<Query.Range<T>> byTerm = reading.rows(all).stream()
                .flatMap(row -> table.terms(row.value()).stream())
                .distinct()
                .map(term -> new Query.Range<>(table, null, false, 100_000, List.of(term)))
                .toList();
        if (!byTerm.isEmpty()) {
            Reading indexed = views.read(byTerm);
            byTerm.forEach(query -> tables.put(table.toString() + query.terms(), indexed.rows(query)));
        }
        return reading.values(all);
    }
}
