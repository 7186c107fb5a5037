package backlay.core.view;

import backlay.core.channel.Channel;
import backlay.core.channel.Message;
import backlay.engine.account.AccountState;
import backlay.engine.account.Ledger;
import backlay.engine.market.MarketState;
import backlay.engine.order.OrderState;
import backlay.engine.order.PositionState;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Where channels stand, their latest messages, and their images. */
public record ChannelQueries(ViewReader reader, EventQueries events, MarketQueries markets) {
    /** These keep a channel's images within what a Lambda may answer, so partitions share them. */
    private static final int EVENTS_BEHIND = 1_000;

    private static final int EVENTS_AHEAD = 1_500;
    private static final int ACCOUNT_ROWS = 2_000;

    /** An image that shows all of a partition's messages on a channel, up to this one. */
    public record Imaged(int partition, long sequence, Image image) {}

    /** The partitions that have messages on a channel. */
    public List<Tables> carriers(Channel channel) {
        return carriers(reader, channel);
    }

    private static List<Tables> carriers(ViewReader reader, Channel channel) {
        return switch (channel.kind()) {
            case MARKET -> List.of(new Tables(channel.market().partition()));
            case EVENT -> List.of(reader.ofEvent(channel.subject()));
            case EVENTS, ACCOUNT, OPERATOR -> reader.all();
        };
    }

    /** The newest sequence of each of these channels, by partition. */
    public static Map<Channel, SortedMap<Integer, Long>> newest(ViewReader reader, Collection<Channel> channels) {
        List<Query<?>> queries = new ArrayList<>();
        channels.forEach(channel -> carriers(reader, channel).forEach(tables -> queries.add(head(channel, tables))));
        Map<Channel, SortedMap<Integer, Long>> newest = new LinkedHashMap<>();
        if (queries.isEmpty()) {
            return newest;
        }
        Reading reading = reader.readWhole(queries);
        for (Channel channel : channels) {
            SortedMap<Integer, Long> byPartition = new TreeMap<>();
            carriers(reader, channel)
                    .forEach(tables -> byPartition.put(tables.partition(), sequence(reading, channel, tables)));
            newest.put(channel, byPartition);
        }
        return newest;
    }

    /** Up to so many of the messages that follow a sequence. Empty if that is too far back, or ahead. */
    public Optional<List<Message>> after(Channel channel, Tables tables, long sequence, int limit) {
        Query<Message> following = new Query.Messages(tables.partition(), channel, sequence, limit);
        Reading reading = reader.readWhole(List.of(head(channel, tables), following));
        List<Message> messages = reading.values(following);
        boolean joins = messages.isEmpty()
                ? reading.first(head(channel, tables)).isPresent() && sequence(reading, channel, tables) == sequence
                : messages.get(0).sequence() == sequence + 1;
        boolean nothingYet = sequence == 0 && channel.subject().isEmpty() && sequence(reading, channel, tables) == 0;
        return joins || nothingYet ? Optional.of(messages) : Optional.empty();
    }

    /** Empty if the channel's subject does not exist. */
    public Optional<Imaged> image(Channel channel, Tables tables, long now) {
        return switch (channel.kind()) {
            case EVENTS -> Optional.of(ofEvents(tables, now));
            case EVENT -> ofEvent(channel, tables);
            case MARKET ->
                markets.book(channel.market(), Integer.MAX_VALUE)
                        .map(book ->
                                new Imaged(tables.partition(), book.market().sequence(), new Image.OfMarket(book)));
            case ACCOUNT -> ofAccount(channel, tables);
            case OPERATOR -> Optional.of(ofLedger(tables));
        };
    }

    private Imaged ofEvents(Tables tables, long now) {
        Row.Key present = Row.Key.lastOf(now);
        Query<EventEntry> behind = new Query.Range<>(tables.events(), present, true, share(EVENTS_BEHIND) + 1);
        Query<EventEntry> ahead = new Query.Range<>(tables.events(), present, false, share(EVENTS_AHEAD) + 1);
        Reading reading = reader.readWhole(List.of(head(Channel.EVENTS, tables), behind, ahead));
        List<EventEntry> nearest = new ArrayList<>(first(share(EVENTS_BEHIND), reading.values(behind)));
        Collections.reverse(nearest);
        nearest.addAll(first(share(EVENTS_AHEAD), reading.values(ahead)));
        boolean truncated = nearest.size()
                < reading.rows(behind).size() + reading.rows(ahead).size();
        Image image = new Image.OfEvents(events.listings(nearest), truncated);
        return new Imaged(tables.partition(), sequence(reading, Channel.EVENTS, tables), image);
    }

    /** The event is read second, so it is no older than its sequence. Messages are whole, so a newer one does no harm. */
    private Optional<Imaged> ofEvent(Channel channel, Tables tables) {
        long sequence = sequence(reader.readWhole(List.of(head(channel, tables))), channel, tables);
        return events.event(channel.subject())
                .map(event -> new Imaged(tables.partition(), sequence, new Image.OfEvent(event)));
    }

    private Optional<Imaged> ofAccount(Channel channel, Tables tables) {
        String id = channel.subject();
        Query<AccountState> account = tables.accounts().get(id);
        Query<OrderState> orders = new Query.Range<>(tables.liveOrders(id), null, true, share(ACCOUNT_ROWS) + 1);
        Query<PositionState> positions = new Query.Range<>(tables.positions(id), null, true, share(ACCOUNT_ROWS) + 1);
        Reading reading = reader.readWhole(List.of(head(channel, tables), account, orders, positions));
        boolean truncated =
                Math.max(reading.rows(orders).size(), reading.rows(positions).size()) > share(ACCOUNT_ROWS);
        return reading.first(account)
                .map(state -> new Image.OfAccount(
                        state,
                        first(share(ACCOUNT_ROWS), reading.values(orders)),
                        first(share(ACCOUNT_ROWS), reading.values(positions)),
                        truncated))
                .map(image -> new Imaged(tables.partition(), sequence(reading, channel, tables), image));
    }

    private Imaged ofLedger(Tables tables) {
        Query<Ledger> ledger = tables.ledger().get(Tables.TOTALS);
        Reading reading = reader.readWhole(List.of(head(Channel.OPERATOR, tables), ledger));
        Image image = new Image.OfLedger(reading.first(ledger).orElse(Ledger.EMPTY));
        return new Imaged(tables.partition(), sequence(reading, Channel.OPERATOR, tables), image);
    }

    /** The row that says where a channel stands. */
    private static Query<?> head(Channel channel, Tables tables) {
        return channel.kind() == Channel.Kind.MARKET
                ? tables.markets().get(channel.market())
                : tables.sequences(channel.kind()).get(channel.subject());
    }

    private static long sequence(Reading reading, Channel channel, Tables tables) {
        return reading.first(head(channel, tables))
                .map(row -> row instanceof MarketState market ? Long.valueOf(market.sequence()) : (Long) row)
                .orElse(0L);
    }

    private int share(int rows) {
        return rows / reader.all().size();
    }

    private static <T> List<T> first(int most, List<T> values) {
        return values.subList(0, Math.min(most, values.size()));
    }
}
