package backlay.engine.trading;

import static java.util.Objects.requireNonNullElse;

import backlay.engine.command.Command;
import backlay.engine.money.Money;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Side;
import backlay.engine.order.OrderTerms;
import org.jspecify.annotations.Nullable;

/** The most that an order could add to a hold, whatever the account's other bets. It is what home is asked for. */
final class Cost {

    private Cost() {}

    static long cents(OrderTerms terms) {
        return cents(terms.side(), terms.stakeCents(), terms.worstOdds());
    }

    static long cents(OrderTerms before, Command.Amendment amendment) {
        long stakeCents = requireNonNullElse(amendment.stakeCents(), before.stakeCents());
        return cents(before.side(), stakeCents, amendment.odds() != null ? amendment.odds() : before.odds());
    }

    /** A stake beyond the limits will be refused, and must not overflow first. */
    private static long cents(Side side, long stakeCents, @Nullable Odds limit) {
        long stake = Money.toMillionths(Math.max(0, Math.min(stakeCents, OrderTerms.MAX_STAKE_CENTS)));
        return Money.centsUp(
                side == Side.BACK
                        ? stake
                        : requireNonNullElse(limit, Odds.LONGEST).profit(stake));
    }
}
