package backlay.engine.preview;

import backlay.engine.id.MarketId;
import backlay.engine.market.MarketResult;
import backlay.engine.market.MarketStatus;
import org.jspecify.annotations.Nullable;

/**
 * What a write would do to one market: at once, or when a source's word has stood for the settle delay.
 *
 * @param status straight after the write
 * @param result its new result, if it would get one
 * @param reason why it would get none, otherwise
 * @param accounts how many have bets in it
 */
public record MarketPreview(
        MarketId market,
        String name,
        Effect effect,
        MarketStatus status,
        @Nullable MarketResult result,
        @Nullable Reason reason,
        int accounts,
        Amounts amounts,
        int cancelledOrders) {

    /** What would happen to its money. Clients see these names, and those of {@link Reason}. */
    public enum Effect {
        SETTLE,
        VOID,
        CORRECT,
        NONE
    }

    public enum Reason {
        NOT_ENDED,
        NEEDS_SCORE,
        NEEDS_OPERATOR,
        SETTLED_BY_HAND,
        SAME_RESULT,
        DISPUTED
    }

    /**
     * How much would move.
     *
     * @param paidCents to the accounts that gain, after commission
     * @param chargedCents from those that lose
     * @param commissionCents less any that a correction gives back
     * @param releasedCents what is held now, and would no longer be
     */
    public record Amounts(long paidCents, long chargedCents, long commissionCents, long releasedCents) {

        public static final Amounts NONE = new Amounts(0, 0, 0, 0);

        public Amounts plus(Amounts more) {
            return new Amounts(
                    paidCents + more.paidCents,
                    chargedCents + more.chargedCents,
                    commissionCents + more.commissionCents,
                    releasedCents + more.releasedCents);
        }
    }
}
