package backlay.core.view;

import static backlay.core.view.ProjectedEngine.KICK_OFF;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import backlay.core.history.History;
import backlay.core.history.HistoryList;
import backlay.core.history.HistoryProgress;
import backlay.core.history.HistoryReader;
import backlay.core.history.HistoryRow;
import backlay.core.rate.RowsRead;
import backlay.engine.command.Command;
import backlay.engine.event.EventStatus;
import backlay.engine.event.SourceId;
import backlay.engine.id.MarketId;
import backlay.engine.id.OrderId;
import backlay.engine.market.MarketStatus;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Side;
import backlay.engine.order.OrderFilter;
import backlay.engine.order.OrderStatus;
import backlay.engine.order.OrderTerms;
import backlay.engine.order.OrderType;
import backlay.engine.order.TimeInForce;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Filtered lists of 20,000 events, and of an account's 3,000 orders. Work is counted in the rows that are read, each of
 * which stands for at most {@link Query.Range#MAX_SKIPPED} more in the store.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class LongListsContract {
    private static final int GAMES = 20_000;
    private static final int ORDERS = 3_000;
    private static final int CLOSED_ORDERS = 900;

    private EventQueries events;
    private MarketQueries markets;
    private OrderQueries orders;

    protected abstract Views emptyViews();

    /** Even games are the Rovers' in EAST, and odd ones the Town's in WEST, but for the last. */
    @BeforeAll
    final void fill() {
        Views views = emptyViews();
        ProjectedEngine engine = new ProjectedEngine(views);
        for (int n = 0; n < GAMES - 1; n++) {
            boolean even = n % 2 == 0;
            engine.addGame(
                    "g" + n, even ? "EAST" : "WEST", (even ? "Rovers " : "Town ") + n, "Club " + n, KICK_OFF + n);
        }
        engine.addGame("last", "WEST", "Seahawks", "Rovers", KICK_OFF + GAMES);
        engine.apply(new Command.SuspendMarket(new MarketId(0, 1), true));
        engine.openAccount("ann");
        for (int n = 1; n <= ORDERS; n++) {
            OrderTerms terms = new OrderTerms(
                    Side.BACK, 100, Odds.EVENS, OrderType.LIMIT, TimeInForce.GTC, label("c" + n), "bot", null);
            engine.apply(new Command.PlaceOrder("ann", new MarketId(0, 2 + (n - 1) / 10), "home", terms));
        }
        IntStream.rangeClosed(ORDERS - CLOSED_ORDERS + 1, ORDERS)
                .forEach(n -> engine.apply(new Command.CancelOrder("ann", new OrderId(0, n))));
        engine.commit();
        ViewReader reader = new ViewReader(views);
        HistoryReader history = new HistoryReader(new NoHistory());
        events = new EventQueries(reader, history);
        markets = new MarketQueries(reader, history);
        orders = new OrderQueries(reader);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            zzz,             ,      ,
            club zzz,        ,      ,
            club,            NORTH, ,
            club,            ,      FINAL,
                ,            NORTH, ,
                ,            ,      LIVE,
            hawks,           EAST,  ,
            hawks,           west,  SCHEDULED, last
            rovers at sea,   ,      ,          last
            club 19998,      ,      ,          g19998
            """)
    void aSearchReadsLittleMoreThanItFinds(String typed, String league, EventStatus status, String expected) {
        Set<EventStatus> statuses = status == null ? EnumSet.allOf(EventStatus.class) : Set.of(status);
        EventQueries.Filter filter = new EventQueries.Filter(
                typed == null ? null : new TypeAhead(typed), league, statuses, null, null, null);

        assertThat(onePage(20, span -> events.events(filter, span)))
                .extracting(listing -> listing.event().id())
                .isEqualTo(Optional.ofNullable(expected).stream().toList());
    }

    @Test
    void timesAndSourcesNeedNoScan() {
        Set<EventStatus> any = EnumSet.allOf(EventStatus.class);
        EventQueries.Filter hour =
                new EventQueries.Filter(new TypeAhead("club"), "EAST", any, KICK_OFF + 15_000, KICK_OFF + 15_004, null);
        EventQueries.Filter sourced = new EventQueries.Filter(null, null, any, null, null, new SourceId("feed", "1"));

        assertThat(onePage(110, span -> events.events(hour, span)))
                .extracting(listing -> listing.event().id())
                .containsExactly("g15000", "g15002");
        assertThat(onePage(0, span -> events.events(sourced, span))).isEmpty();
    }

    @Test
    void twoCommonFiltersThatHardlyMeetAreSearchedAPartAtATime() {
        EventQueries.Filter filter = new EventQueries.Filter(
                new TypeAhead("rovers"), "WEST", EnumSet.allOf(EventStatus.class), null, null, null);

        List<List<EventQueries.Listing>> pages = pages(100, 2_300, span -> events.events(filter, span));

        assertThat(pages).hasSize(2);
        assertThat(pages.get(0)).isEmpty();
        assertThat(pages.get(1)).extracting(listing -> listing.event().id()).containsExactly("last");
    }

    @Test
    void pagesAreFullWhereThereIsPlenty() {
        EventQueries.Filter filter = new EventQueries.Filter(
                new TypeAhead("town"), "WEST", Set.of(EventStatus.SCHEDULED), null, KICK_OFF + 5_000, null);

        List<List<EventQueries.Listing>> pages = pages(1_000, 3_100, span -> events.events(filter, span));

        assertThat(pages).extracting(List::size).containsExactly(1_000, 1_000, 500);
        assertThat(pages.stream()
                        .flatMap(List::stream)
                        .map(listing -> listing.event().id()))
                .isEqualTo(IntStream.range(0, 2_500)
                        .mapToObj(n -> "g" + (2 * n + 1))
                        .toList());
    }

    @Test
    void marketsAreFoundByLeagueAndStatus() {
        MarketQueries.Filter stopped =
                new MarketQueries.Filter("east", Set.of(MarketStatus.SUSPENDED, MarketStatus.VOID));
        MarketQueries.Filter elsewhere = new MarketQueries.Filter("NORTH", EnumSet.allOf(MarketStatus.class));

        assertThat(onePage(1, span -> markets.markets(stopped, span)))
                .extracting(market -> market.id().number())
                .containsExactly(1L);
        assertThat(onePage(0, span -> markets.markets(elsewhere, span))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            2,   ,     ,     ,      OPEN,    10, 10
             ,   g1,   bot,  ,      OPEN,    10, 10
             ,   last, bot,  ,      OPEN,    0,  0
             ,   ,     none, ,      OPEN,    0,  0
             ,   ,     bot,  ,      WAITING, 0,  0
             ,   ,     ,     c1,    ,        1,  1002
             ,   ,     ,     c1500, OPEN,    1,  1
             ,   ,     ,     c2101, ,        1,  1002
            """)
    void theOldestOrdersAreFoundInOnePage(
            Long market, String event, String tag, String client, OrderStatus status, int expected, int mostRows) {
        OrderFilter filter =
                new OrderFilter(market == null ? null : new MarketId(0, market), event, tag, label(client));
        Set<OrderStatus> statuses = status == null ? EnumSet.allOf(OrderStatus.class) : Set.of(status);

        assertThat(onePage(mostRows, span -> orders.orders("ann", filter, statuses, span)))
                .hasSize(expected)
                .allMatch(filter::matches);
    }

    /** Most of them are too long to be indexed as they are. */
    private static String label(String name) {
        return name == null || name.length() < 5 ? name : name.repeat(20);
    }

    private static <T> List<T> onePage(int mostRows, Function<Page.Span, Page<T>> list) {
        List<List<T>> pages = pages(100, mostRows, list);
        assertThat(pages).hasSize(1);
        return pages.get(0);
    }

    private static <T> List<List<T>> pages(int limit, int mostRowsEach, Function<Page.Span, Page<T>> list) {
        List<List<T>> pages = new ArrayList<>();
        Row.Key next = null;
        do {
            long before = RowsRead.total();
            Page<T> page = list.apply(new Page.Span(next, limit));
            assertThat(RowsRead.total() - before).as("rows read").isLessThanOrEqualTo(mostRowsEach);
            pages.add(page.items());
            next = page.next();
        } while (next != null);
        return pages;
    }

    /** Nothing here has retired, so a list has no reason to ask. */
    private static final class NoHistory implements History {
        @Override
        public void put(List<? extends HistoryRow<?>> rows, HistoryProgress progress) {
            fail("history was written");
        }

        @Override
        public <T> List<HistoryReader.Kept<T>> read(HistoryList<T> list, HistoryReader.Window window) {
            return fail("history was read");
        }

        @Override
        public Optional<HistoryProgress> progress(int partition) {
            return fail("history was read");
        }
    }
}
