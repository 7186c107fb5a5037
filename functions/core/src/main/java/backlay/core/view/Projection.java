package backlay.core.view;

import backlay.core.channel.Channel;
import backlay.core.channel.Message;
import backlay.core.channel.Sequences;
import backlay.engine.Engine;
import backlay.engine.account.AccountState;
import backlay.engine.account.ApiKey;
import backlay.engine.account.Invite;
import backlay.engine.alert.Alert;
import backlay.engine.command.Answer;
import backlay.engine.command.Code;
import backlay.engine.command.Request;
import backlay.engine.event.EventState;
import backlay.engine.id.MarketId;
import backlay.engine.id.Partitions;
import backlay.engine.league.League;
import backlay.engine.market.Depth;
import backlay.engine.market.Offer;
import backlay.engine.market.Selection;
import backlay.engine.odds.Odds;
import backlay.engine.order.OrderState;
import backlay.engine.order.OrderStatus;
import backlay.engine.order.OrderTerms;
import backlay.engine.order.PositionState;
import backlay.engine.update.Update;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.store.StoredJson;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Turns updates into changes to the views. It serves a commit, which projects what happened, and a rebuild, which
 * projects the engine's image of everything.
 */
public final class Projection {
    private record RowId(Table<?> table, String id) {}

    /** A channel's messages in this commit. */
    private static final class Told {
        final List<byte[]> lines = new ArrayList<>();
        long newest;
    }

    private static final HexFormat HEX = HexFormat.of();

    private final Engine engine;
    private final Tables tables;

    /** Only a row's last change matters. */
    private final Map<RowId, Change> rows = new LinkedHashMap<>();

    private final Map<Channel, Told> channels = new LinkedHashMap<>();
    private final List<Change> discards = new ArrayList<>();
    private final List<Change> answers = new ArrayList<>();

    /** A market's row has its best prices and volume, which nearly every order moves, so it is made once, at the end. */
    private final Set<MarketId> markets = new LinkedHashSet<>();

    private Projection(Engine engine, Tables tables) {
        this.engine = engine;
        this.tables = tables;
    }

    /** Starts a commit, which must end at the engine's present position. */
    public static Projection of(Engine engine, int partition) {
        return new Projection(engine, new Tables(partition));
    }

    /**
     * Every row, and the answers that may still be awaited, but no messages: a client that is behind gets an image. The
     * stream is lazy: apply nothing until it has been read.
     */
    public static Stream<Change> everything(Engine engine, Sequences sequences, int partition) {
        Projection projection = of(engine, partition);
        sequences
                .save()
                .forEach((channel, newest) -> projection.put(projection.tables.sequences(), channel, 0, newest));
        engine.recentAnswers().forEach(recent -> projection.answer(recent.request(), recent.answer()));
        List<Change> first = projection.finish();
        // Not the same one: its map has grown, and would take as long to clear after each of a million updates.
        Projection single = of(engine, partition);
        return Stream.concat(first.stream(), engine.image().flatMap(update -> {
            single.add(update);
            return single.take().stream();
        }));
    }

    /** A refusal for a budget leaves the idempotency key free, so other tries under that key must not find it. */
    public void answer(Request request, Answer answer) {
        boolean limited = answer instanceof Answer.Refused refused && refused.code() == Code.RATE_LIMITED;
        Request answered = limited ? request.ofAttempt() : request;
        answers.add(new Change.Post(ReplyKey.of(tables.partition(), answered), answer, Tables.ANSWER_LIFETIME));
    }

    /** Stamps the commit with the matcher's own time, from which its lag can be told. */
    public void stamp(long committedAt) {
        put(
                tables.freshness(),
                Tables.TOTALS,
                0,
                new Tables.Freshness(
                        engine.now(), committedAt, engine.waitingSince().orElse(null)));
    }

    /** Projects something that happened, and keeps its messages. Rows are made of the update as it was emitted. */
    public void tell(UpdateRecord record, Update emitted) {
        add(emitted);
        Message.of(record).forEach(message -> keep(message, StoredJson.bytes(record)));
    }

    private void add(Update update) {
        switch (update.kind()) {
            case ORDER_CHANGED -> order(((Update.OrderChanged) update).order());
            case BOOK_CHANGED -> {
                var changed = (Update.BookChanged) update;
                markets.add(changed.market());
                changed.levels().forEach(level -> depth(changed.market(), level));
            }
            case TRADED -> {
                // A trade with an all-or-none order changes no level, and still moves the volume and the last odds.
                markets.add(((Update.Traded) update).trade().market());
            }
            case ACCOUNT_CHANGED -> {
                AccountState account = ((Update.AccountChanged) update).account();
                put(tables.accounts(), account.id(), account.number(), account);
            }
            case POSITION_CHANGED -> {
                PositionState position = ((Update.PositionChanged) update).position();
                MarketId market = position.market();
                put(tables.positions(position.account()), Tables.rowId(market), engine.openedAt(market), position);
            }
            case POSITION_CLOSED -> {
                var closed = (Update.PositionClosed) update;
                remove(tables.positions(closed.account()), Tables.rowId(closed.market()));
            }
            case ORDER_FORGOTTEN -> {
                var forgotten = (Update.OrderForgotten) update;
                remove(tables.closedOrders(forgotten.account()), Tables.rowId(forgotten.order()));
            }
            case MARKET_CHANGED ->
                markets.add(((Update.MarketChanged) update).market().id());
            case EVENT_CHANGED -> {
                var changed = (Update.EventChanged) update;
                EventState event = changed.event();
                put(tables.events(), event.id(), event.details().startsAt(), event);
                put(
                        tables.eventEntries(),
                        event.id(),
                        event.details().startsAt(),
                        EventEntry.of(event, changed.markets()));
            }
            case EVENT_RETIRED -> {
                EventState event = ((Update.EventRetired) update).event();
                remove(tables.events(), event.id());
                remove(tables.eventEntries(), event.id());
                markets.addAll(event.markets());
            }
            case KEY_ISSUED -> key(((Update.KeyIssued) update).key());
            case KEY_CHANGED -> key(((Update.KeyChanged) update).key());
            case CONDITION_CHANGED -> put(tables.condition(), Tables.TOTALS, 0, (Update.ConditionChanged) update);
            case KEY_REVOKED -> {
                ApiKey key = ((Update.KeyRevoked) update).key();
                remove(tables.keys(), key.hash());
                remove(tables.keysOf(key.account()), key.id());
            }
            case INVITE_CHANGED -> {
                Invite invite = ((Update.InviteChanged) update).invite();
                put(tables.invites(), invite.id(), invite.createdAt(), invite);
                put(tables.inviteIds(), invite.hash(), 0, invite.id());
            }
            case INVITE_REVOKED -> {
                Invite invite = ((Update.InviteRevoked) update).invite();
                remove(tables.invites(), invite.id());
                remove(tables.inviteIds(), invite.hash());
            }
            case PLACE_LOST -> {
                OrderState order = ((Update.PlaceLost) update).order();
                remove(queueOf(order), placeOf(order));
            }
            case LEAGUE_CHANGED -> {
                League league = ((Update.LeagueChanged) update).league();
                put(tables.leagues(), League.key(league.id()), 0, league);
            }
            case FEED_HEARD -> {
                var heard = (Update.FeedHeard) update;
                put(tables.feeds(), heard.feed().source(), 0, heard.feed());
            }
            case ALERT_RAISED -> alert(((Update.AlertRaised) update).alert());
            case ALERT_REWORDED -> alert(((Update.AlertReworded) update).alert());
            case ALERT_DISMISSED -> remove(tables.alerts(), Tables.rowId(((Update.AlertDismissed) update).alert()));
            case CONFIGURED,
                    RULES_ADOPTED,
                    OUTAGE_ENDED,
                    REFUSED,
                    TRANSFERRED,
                    MONEY_SENT,
                    BET_STRUCK,
                    PAID,
                    REVERSED -> {}
        }
    }

    /** The changes for all that was added. The answers follow the rows, so whoever sees one can read what it tells of. */
    public List<Change> finish() {
        put(tables.ledger(), Tables.TOTALS, 0, engine.ledger());
        List<Change> changes = take();
        int partitions = engine.partitions().orElse(Partitions.ONE).count();
        changes.add(new Change.Trim(tables.partition(), ReplayBuffer.BUDGET_BYTES / partitions, engine.now()));
        return changes;
    }

    private List<Change> take() {
        for (MarketId id : markets) {
            engine.market(id)
                    .ifPresentOrElse(
                            market -> put(tables.markets(), Tables.rowId(id), engine.openedAt(id), market),
                            () -> remove(tables.markets(), Tables.rowId(id)));
        }
        List<Change> changes = new ArrayList<>(discards);
        channels.forEach((channel, told) -> changes.add(append(channel, told)));
        changes.addAll(rows.values());
        changes.addAll(answers);
        markets.clear();
        discards.clear();
        channels.clear();
        rows.clear();
        answers.clear();
        return changes;
    }

    private void keep(Message message, byte[] line) {
        Channel channel = message.channel();
        if (channel.kind() == Channel.Kind.EVENT && message.update() instanceof Update.EventRetired retired) {
            remove(tables.sequences(), channel.key());
            forget(channel);
            retired.markets().forEach(market -> forget(Channel.ofMarket(market.id())));
            return;
        }
        Told told = channels.computeIfAbsent(channel, first -> new Told());
        told.lines.add(line);
        told.newest = message.sequence();
    }

    private void forget(Channel channel) {
        channels.remove(channel);
        discards.add(new Change.Discard(tables.messages(channel)));
    }

    private Change append(Channel channel, Told told) {
        if (channel.kind() != Channel.Kind.MARKET) {
            put(tables.sequences(), channel.key(), 0, told.newest);
        }
        return new Change.Append(tables.messages(channel), told.newest, told.lines, Tables.MESSAGES_KEPT, engine.now());
    }

    private void key(ApiKey key) {
        put(tables.keys(), key.hash(), 0, key);
        put(tables.keysOf(key.account()), key.id(), key.createdAt(), key);
    }

    private void alert(Alert alert) {
        put(tables.alerts(), Tables.rowId(alert.id()), alert.at(), alert);
    }

    private void order(OrderState order) {
        String id = Tables.rowId(order.id());
        if (order.status().isLive()) {
            put(tables.liveOrders(order.account()), id, order.placedAt(), order);
        } else {
            remove(tables.liveOrders(order.account()), id);
            put(tables.closedOrders(order.account()), id, order.placedAt(), order);
        }
        Odds odds = order.terms().odds();
        if (odds != null && order.terms().timeInForce().canRest()) {
            queue(order, odds);
        }
    }

    private void queue(OrderState order, Odds odds) {
        if (order.status() == OrderStatus.OPEN) {
            Selection selection = order.selection();
            OrderTerms terms = order.terms();
            Tables.Resting row = new Tables.Resting(
                    order.id(),
                    order.account(),
                    selection.outcome(),
                    terms.side(),
                    odds,
                    order.remainingMillionths(),
                    terms.conditions().allOrNone());
            put(queueOf(order), placeOf(order), selection.queueKey(terms.side(), odds), row);
        } else {
            remove(queueOf(order), placeOf(order));
        }
    }

    private Table<Tables.Resting> queueOf(OrderState order) {
        Selection selection = order.selection();
        return tables.queue(
                selection.market(),
                selection.book(),
                selection.bookSide(order.terms().side()));
    }

    /** The arrival, at a fixed width, so orders at the same odds sort by time. */
    private static String placeOf(OrderState order) {
        return HEX.toHexDigits(order.arrival());
    }

    private void depth(MarketId market, Depth level) {
        Table<Offer> table = tables.depth(market, level.outcome(), level.side());
        Offer offer = level.offer();
        if (offer.stakeCents() == 0) {
            remove(table, offer.odds().toString());
        } else {
            put(table, offer.odds().toString(), level.side().opposite().rank(offer.odds()), offer);
        }
    }

    private <T> void put(Table<T> table, String id, long rank, T value) {
        rows.put(new RowId(table, id), new Change.Put<>(table, new Row<>(new Row.Key(rank, id), value)));
    }

    private void remove(Table<?> table, String id) {
        rows.put(new RowId(table, id), new Change.Remove(table, id));
    }
}
