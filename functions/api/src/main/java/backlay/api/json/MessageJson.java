package backlay.api.json;

import backlay.core.channel.Channel;
import backlay.core.channel.Message;
import backlay.core.view.ChannelQueries;
import backlay.core.view.Image;
import backlay.engine.account.Transfer;
import backlay.engine.market.MarketState;
import backlay.engine.order.Bet;
import backlay.engine.order.Payout;
import backlay.engine.update.Update;

/** The messages of live updates, which are the same by polling and on a socket. */
public final class MessageJson {
    private record Body(String type, Serializer data) {
        Body(String type, String field, Serializer thing) {
            this(type, holding(field, thing));
        }
    }

    private MessageJson() {}

    public static Serializer message(Message message) {
        return envelope(
                message.channel(), message.partition(), message.sequence(), message.at(), body(message.update()));
    }

    public static Serializer image(Channel channel, ChannelQueries.Imaged imaged, long at) {
        return envelope(channel, imaged.partition(), imaged.sequence(), at, new Body("IMAGE", data(imaged.image())));
    }

    private static Serializer envelope(Channel channel, int partition, long sequence, long at, Body body) {
        return json -> json.text("channel", channel.name())
                .number("partition", partition)
                .number("sequence", sequence)
                .text("type", body.type)
                .time("at", at)
                .object("data", body.data);
    }

    private static Body body(Update update) {
        return switch (update.kind()) {
            case BOOK_CHANGED -> new Body("BOOK", MarketJson.changedLevels(((Update.BookChanged) update).levels()));
            case TRADED -> new Body("TRADE", MarketJson.traded((Update.Traded) update));
            case MARKET_CHANGED ->
                new Body("MARKET", "market", MarketJson.market(((Update.MarketChanged) update).market()));
            case ORDER_CHANGED -> new Body("ORDER", "order", OrderJson.order(((Update.OrderChanged) update).order()));
            case POSITION_CHANGED ->
                new Body("POSITION", "position", OrderJson.position(((Update.PositionChanged) update).position()));
            case POSITION_CLOSED ->
                new Body("POSITION_CLOSED", json -> json.text("market", ((Update.PositionClosed) update).market()));
            case ACCOUNT_CHANGED ->
                new Body("BALANCE", "account", AccountJson.account(((Update.AccountChanged) update).account()));
            case EVENT_CHANGED -> {
                var changed = (Update.EventChanged) update;
                yield new Body("EVENT", "event", EventJson.event(changed.event(), changed.markets()));
            }
            case EVENT_RETIRED -> {
                var retired = (Update.EventRetired) update;
                yield new Body("EVENT_RETIRED", "event", EventJson.event(retired.event(), retired.markets()));
            }
            case BET_STRUCK -> {
                Bet bet = ((Update.BetStruck) update).bet();
                yield new Body(
                        "FILL", json -> json.text("account", bet.account()).object("bet", OrderJson.bet(bet, null)));
            }
            case PAID -> new Body("RESULT", payout(((Update.Paid) update).payout(), 1));
            case REVERSED -> new Body("REVERSAL", payout(((Update.Reversed) update).payout(), -1));
            case TRANSFERRED -> new Body("TRANSFER", transfer(((Update.Transferred) update).transfer()));
            default ->
                throw new IllegalArgumentException(
                        "no channel carries " + update.getClass().getSimpleName());
        };
    }

    private static Serializer data(Image image) {
        if (image instanceof Image.OfMarket of) {
            MarketState market = of.book().market();
            return holding("market", MarketJson.market(market))
                    .and(MarketJson.ladders(market, of.book().levels()));
        } else if (image instanceof Image.OfAccount of) {
            return json -> json.object("account", AccountJson.account(of.account()))
                    .objects("orders", of.orders(), OrderJson::order)
                    .objects("positions", of.positions(), OrderJson::position)
                    .flag("truncated", of.truncated());
        } else if (image instanceof Image.OfEvents of) {
            return json ->
                    json.objects("events", of.events(), EventJson::listing).flag("truncated", of.truncated());
        } else if (image instanceof Image.OfEvent of) {
            return holding("event", EventJson.listing(of.event()));
        }
        return holding("ledger", AccountJson.ledger(((Image.OfLedger) image).ledger()));
    }

    private static Serializer payout(Payout payout, int sign) {
        return json -> json.text("account", payout.account())
                .text("event", payout.event())
                .text("market", payout.market())
                .text("eventName", payout.eventName())
                .text("marketName", payout.marketName())
                .cents("amount", sign * payout.resultCents())
                .cents("commission", sign * payout.commissionCents())
                .number("revision", payout.revision());
    }

    private static Serializer transfer(Transfer transfer) {
        return json -> json.text("account", transfer.account())
                .text("kind", transfer.kind())
                .cents("amount", transfer.amountCents())
                .text("reference", transfer.reference())
                .text("reason", transfer.reason());
    }

    private static Serializer holding(String name, Serializer thing) {
        return json -> json.object(name, thing);
    }
}
