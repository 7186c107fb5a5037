package backlay.api.route;

import backlay.core.history.History;
import backlay.core.history.HistoryReader;
import backlay.core.push.Tickets;
import backlay.core.secret.Pepper;
import backlay.core.view.AccountQueries;
import backlay.core.view.CashOutQueries;
import backlay.core.view.ChannelQueries;
import backlay.core.view.EventQueries;
import backlay.core.view.MarketQueries;
import backlay.core.view.OrderQueries;
import backlay.core.view.StatusQueries;
import backlay.core.view.ViewReader;
import java.time.InstantSource;
import java.util.List;
import java.util.stream.Stream;

/** Every route of the API. {@code openapi.yaml} describes the same ones. */
public final class Routes {
    private Routes() {}

    public static List<Route> all(
            ViewReader reader,
            History history,
            Tickets tickets,
            Identity identity,
            Addresses addresses,
            CancelLookups lookups,
            Pepper pepper,
            InstantSource clock,
            Host host) {
        OrderQueries orders = new OrderQueries(reader);
        HistoryReader kept = new HistoryReader(history);
        MarketQueries markets = new MarketQueries(reader, kept);
        EventQueries events = new EventQueries(reader, kept);
        StatusQueries status = new StatusQueries(reader);
        return Stream.of(
                        new OrderRoutes(orders).routes(),
                        new BatchRoutes(orders, markets, lookups).routes(),
                        new CashOutRoutes(new CashOutQueries(reader, markets), clock).routes(),
                        new AccountRoutes(new AccountQueries(reader)).routes(),
                        new KeyRoutes(reader).routes(),
                        new HistoryRoutes(reader, kept, markets, clock).routes(),
                        new LeagueRoutes(reader).routes(),
                        new EventRoutes(events).routes(),
                        new MarketRoutes(markets, events).routes(),
                        new WatchRoutes(status, clock).routes(),
                        new InviteRoutes(reader, addresses, pepper, clock).routes(),
                        new UpdateRoutes(new ChannelQueries(reader, events, markets), tickets, addresses, clock)
                                .routes(),
                        new ServiceRoutes(status, identity, clock, host).routes())
                .flatMap(List::stream)
                .toList();
    }
}
