package backlay.server.store;

import backlay.engine.account.Transfer;
import backlay.engine.market.MarketState;
import backlay.engine.market.Outcome;
import backlay.engine.market.Settlement;
import backlay.engine.order.Bet;
import backlay.engine.update.Update;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * About how much of the heap a message keeps alive, once the engine has moved on from what it tells of. It errs high, and
 * leaves out only the names and settings that the messages of one market or account share.
 */
final class MessageWeight {
    /** Its place in a buffer's arrays, with their spare room, and the update's own object. */
    private static final int OVERHEAD = 56;

    private MessageWeight() {}

    static int of(Update update) {
        return OVERHEAD
                + switch (update.kind()) {
                    case ORDER_CHANGED -> ((Update.OrderChanged) update).order().bytes();
                    case ACCOUNT_CHANGED -> 160;
                    case POSITION_CHANGED -> {
                        var position = ((Update.PositionChanged) update).position();
                        yield 72 + 32 * position.results().size();
                    }
                    case BOOK_CHANGED ->
                        64 + 80 * ((Update.BookChanged) update).levels().size();
                    case TRADED -> {
                        var traded = (Update.Traded) update;
                        yield 256
                                + traded.trade().odds().bits() / 2
                                + 64 * traded.lastTraded().size();
                    }
                    case BET_STRUCK -> {
                        Bet bet = ((Update.BetStruck) update).bet();
                        yield 256 + bet.fill().odds().bits() / 2 + of(bet.tag()) + of(bet.clientOrderId());
                    }
                    case TRANSFERRED -> {
                        Transfer transfer = ((Update.Transferred) update).transfer();
                        yield 64 + of(transfer.reference()) + of(transfer.reason());
                    }
                    case MARKET_CHANGED -> of(((Update.MarketChanged) update).market());
                    case EVENT_CHANGED -> ofEvent(((Update.EventChanged) update).markets());
                    case EVENT_RETIRED -> ofEvent(((Update.EventRetired) update).markets());
                    default -> 256;
                };
    }

    private static int ofEvent(List<MarketState> markets) {
        return 1_024 + markets.stream().mapToInt(MessageWeight::of).sum();
    }

    /** Its names are counted, since the last message of a market may be all that is left of it. */
    private static int of(MarketState market) {
        Settlement settlement = market.settlement();
        int bytes = 320 + of(market.spec().name()) + (settlement == null ? 0 : 160 + of(settlement.note()));
        for (Outcome outcome : market.spec().outcomes()) {
            bytes += 192 + of(outcome.id()) + of(outcome.name());
        }
        return bytes;
    }

    private static int of(@Nullable String text) {
        return text == null ? 0 : 40 + 2 * text.length();
    }
}
