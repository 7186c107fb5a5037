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
import backlay.engine.event.FeedState;
import backlay.engine.id.MarketId;
import backlay.engine.id.OrderId;
import backlay.engine.id.Partitions;
import backlay.engine.league.League;
import backlay.engine.market.Depth;
import backlay.engine.market.Offer;
import backlay.engine.market.Selection;
import backlay.engine.order.OrderState;
import backlay.engine.order.OrderStatus;
import backlay.engine.order.PositionState;
import backlay.engine.update.Update;
import backlay.protocol.log.UpdateRecord;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Turns updates into changes to the views. It serves a commit, which projects what happened, and a rebuild, which
 * projects the engine's image of everything. A row may change several times in one commit, and the last change counts.
 */
public final class Projection {
    private final Engine engine;
    private final Tables tables;
    private final List<Change> changes = new ArrayList<>();
    private final Map<Channel, List<Message>> messages = new LinkedHashMap<>();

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
        Stream<Change> rows = engine.image().mapMulti((update, each) -> {
            projection.add(update);
            projection.addMarkets();
            projection.changes.forEach(each);
            projection.changes.clear();
        });
        Projection rest = of(engine, partition);
        sequences.save().forEach((channel, newest) -> rest.sequence(Channel.fromKey(channel), newest));
        engine.recentAnswers().forEach(recent -> rest.answer(recent.request(), recent.answer()));
        return Stream.concat(rest.finish().stream(), rows);
    }

    /** A refusal for a budget leaves the idempotency key free, so other tries under that key must not find it. */
    public void answer(Request request, Answer answer) {
        boolean limited = answer instanceof Answer.Refused refused && refused.code() == Code.RATE_LIMITED;
        Request answered = limited ? request.ofAttempt() : request;
        changes.add(new Change.Post(ReplyKey.of(tables.partition(), answered), answer, Tables.ANSWER_LIFETIME));
    }

    /** Stamps the commit with the matcher's own time, from which its lag can be told. */
    public void stamp(long committedAt) {
        var freshness = new Tables.Freshness(
                engine.now(), committedAt, engine.waitingSince().orElse(null));
        changes.add(tables.freshness().put(Tables.TOTALS, 0, freshness));
    }

    /** Projects something that happened, and keeps its messages. Rows are made of the update as it was emitted. */
    public void tell(UpdateRecord record, Update emitted) {
        add(emitted);
        Message.of(record).forEach(this::keep);
    }

    /** The changes for all that was added. */
    public List<Change> finish() {
        addMarkets();
        messages.forEach((channel, told) -> {
            Change.Append append = new Change.Append(channel, told);
            changes.add(append);
            if (channel.kind() != Channel.Kind.MARKET) {
                sequence(channel, append.last().sequence());
            }
        });
        changes.add(tables.ledger().put(Tables.TOTALS, 0, engine.ledger()));
        int partitions = engine.partitions().orElse(Partitions.ONE).count();
        changes.add(new Change.Trim(tables.partition(), ReplayBuffer.BUDGET_BYTES / partitions, engine.now()));
        return changes;
    }

    private void add(Update update) {
        switch (update.kind()) {
            case ORDER_CHANGED -> order(((Update.OrderChanged) update).order());
            case PLACE_LOST -> {
                OrderState order = ((Update.PlaceLost) update).order();
                changes.add(queueOf(order).remove(order));
            }
            case ORDER_FORGOTTEN -> {
                var forgotten = (Update.OrderForgotten) update;
                changes.add(tables.closedOrders(forgotten.account()).remove(forgotten.order()));
            }
            case BOOK_CHANGED -> {
                var changed = (Update.BookChanged) update;
                markets.add(changed.market());
                for (Depth level : changed.levels()) {
                    Table<Depth, Offer> depth = tables.depth(changed.market(), level.outcome(), level.side());
                    changes.add(level.offer().stakeCents() == 0 ? depth.remove(level) : depth.put(level));
                }
            }
            case TRADED -> {
                // A trade with an all-or-none order changes no level, and still moves the volume and the last odds.
                markets.add(((Update.Traded) update).trade().market());
            }
            case MARKET_CHANGED ->
                markets.add(((Update.MarketChanged) update).market().id());
            case ACCOUNT_CHANGED -> {
                AccountState account = ((Update.AccountChanged) update).account();
                changes.add(tables.accounts().put(account.id(), account.number(), account));
            }
            case POSITION_CHANGED -> {
                PositionState position = ((Update.PositionChanged) update).position();
                MarketId market = position.market();
                changes.add(tables.positions(position.account()).put(market, engine.openedAt(market), position));
            }
            case POSITION_CLOSED -> {
                var closed = (Update.PositionClosed) update;
                changes.add(tables.positions(closed.account()).remove(closed.market()));
            }
            case EVENT_CHANGED -> {
                var changed = (Update.EventChanged) update;
                EventState event = changed.event();
                EventEntry entry = EventEntry.of(event, changed.markets());
                changes.add(tables.events().put(event.id(), event.details().startsAt(), entry));
            }
            case EVENT_RETIRED -> {
                EventState event = ((Update.EventRetired) update).event();
                changes.add(tables.events().remove(event.id()));
                markets.addAll(event.markets());
            }
            case KEY_ISSUED -> key(((Update.KeyIssued) update).key());
            case KEY_CHANGED -> key(((Update.KeyChanged) update).key());
            case KEY_REVOKED -> {
                ApiKey key = ((Update.KeyRevoked) update).key();
                changes.add(tables.keys().remove(key.hash()));
                changes.add(tables.keysOf(key.account()).remove(key.id()));
            }
            case INVITE_CHANGED -> {
                Invite invite = ((Update.InviteChanged) update).invite();
                changes.add(tables.invites().put(invite.id(), invite.createdAt(), invite));
                changes.add(tables.inviteCodes().put(invite.hash(), 0, invite));
            }
            case INVITE_REVOKED -> {
                Invite invite = ((Update.InviteRevoked) update).invite();
                changes.add(tables.invites().remove(invite.id()));
                changes.add(tables.inviteCodes().remove(invite.hash()));
            }
            case CONDITION_CHANGED ->
                changes.add(tables.condition().put(Tables.TOTALS, 0, (Update.ConditionChanged) update));
            case LEAGUE_CHANGED -> {
                League league = ((Update.LeagueChanged) update).league();
                changes.add(tables.leagues().put(League.key(league.id()), 0, league));
            }
            case FEED_HEARD -> {
                FeedState feed = ((Update.FeedHeard) update).feed();
                changes.add(tables.feeds().put(feed.source(), 0, feed));
            }
            case ALERT_RAISED -> alert(((Update.AlertRaised) update).alert());
            case ALERT_REWORDED -> alert(((Update.AlertReworded) update).alert());
            case ALERT_DISMISSED -> changes.add(tables.alerts().remove(((Update.AlertDismissed) update).alert()));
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

    private void order(OrderState order) {
        Table<OrderId, OrderState> live = tables.liveOrders(order.account());
        if (order.status().isLive()) {
            changes.add(live.put(order.id(), order.placedAt(), order));
        } else {
            changes.add(live.remove(order.id()));
            changes.add(tables.closedOrders(order.account()).put(order.id(), order.placedAt(), order));
        }
        if (order.terms().odds() != null && order.terms().timeInForce().canRest()) {
            Table<OrderState, ?> queue = queueOf(order);
            changes.add(order.status() == OrderStatus.OPEN ? queue.put(order) : queue.remove(order));
        }
    }

    private Table<OrderState, ?> queueOf(OrderState order) {
        Selection selection = order.selection();
        return tables.queue(
                selection.market(),
                selection.book(),
                selection.bookSide(order.terms().side()));
    }

    private void addMarkets() {
        for (MarketId id : markets) {
            changes.add(engine.market(id)
                    .map(market -> tables.markets().put(id, engine.openedAt(id), market))
                    .orElseGet(() -> tables.markets().remove(id)));
        }
        markets.clear();
    }

    private void key(ApiKey key) {
        changes.add(tables.keys().put(key.hash(), 0, key));
        changes.add(tables.keysOf(key.account()).put(key.id(), key.createdAt(), key));
    }

    private void alert(Alert alert) {
        changes.add(tables.alerts().put(alert.id(), alert.at(), alert));
    }

    private void keep(Message message) {
        Channel channel = message.channel();
        if (channel.kind() == Channel.Kind.EVENT && message.update() instanceof Update.EventRetired retired) {
            changes.add(tables.sequences(channel.kind()).remove(channel.subject()));
            discard(channel);
            retired.markets().forEach(market -> discard(Channel.ofMarket(market.id())));
        } else {
            messages.computeIfAbsent(channel, first -> new ArrayList<>()).add(message);
        }
    }

    private void discard(Channel channel) {
        messages.remove(channel);
        changes.add(new Change.Discard(channel));
    }

    private void sequence(Channel channel, long newest) {
        changes.add(tables.sequences(channel.kind()).put(channel.subject(), 0, newest));
    }
}
