package backlay.engine.order;

import backlay.engine.id.OrderId;
import backlay.engine.market.Selection;
import backlay.engine.money.Money;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * An order as it stands.
 *
 * @param arrival its place in time: of two orders at the same odds, the lower arrival trades first
 * @param remainingMillionths the stake that can still trade, which is 0 once the order is closed
 * @param delay there while it is {@code PENDING}
 */
public record OrderState(
        OrderId id,
        String account,
        Selection selection,
        OrderTerms terms,
        long placedAt,
        long arrival,
        OrderStatus status,
        @Nullable CancelReason reason,
        long remainingMillionths,
        Fills fills,
        @Nullable Delay delay) {

    /** When it next needs attention with no command: at its expiry, or the end of its delay. */
    public OptionalLong dueAt() {
        Long expiresAt = status.isLive() ? terms.conditions().expiresAt() : null;
        if (delay != null) {
            return OptionalLong.of(
                    expiresAt == null || delay.cutShort() ? delay.until() : Math.min(expiresAt, delay.until()));
        }
        return expiresAt == null ? OptionalLong.empty() : OptionalLong.of(expiresAt);
    }

    /** Whether the start, a suspension or a change of score cancels it. */
    public boolean lapses() {
        TimeInForce lasting = terms.timeInForce();
        return status == OrderStatus.PENDING || lasting == TimeInForce.LAPSE || !lasting.canRest();
    }

    /** About how much of a heap it takes, when it shares nothing but its selection with other orders. */
    public int bytes() {
        int bytes = 240 + bytesOf(terms.tag()) + bytesOf(terms.clientOrderId()) + (terms.special() == null ? 0 : 100);
        for (int index = 0; index < fills.recent().size(); index++) {
            bytes += 100 + fills.recent().get(index).odds().bits() / 2;
        }
        return fills.earlierWeight() == null ? bytes : bytes + 700;
    }

    /** After a fill that leaves this much. */
    public OrderState filled(Fill fill, long leftMillionths) {
        return leaving(terms, leftMillionths, fills.plus(fill));
    }

    /** With another stake, and as much more or less to trade. It keeps its place. */
    public OrderState restaked(long stakeCents) {
        return leaving(terms.with(stakeCents, terms.odds()), remainingAt(stakeCents), fills);
    }

    public long remainingAt(long stakeCents) {
        return remainingMillionths + Money.toMillionths(stakeCents - terms.stakeCents());
    }

    /** As a new arrival under the same id, which has yet to trade or rest. */
    public OrderState arrived(OrderTerms next, long newArrival) {
        long remaining = remainingAt(next.stakeCents());
        return new OrderState(
                id, account, selection, next, placedAt, newArrival, OrderStatus.OPEN, null, remaining, fills, null);
    }

    public OrderState waiting() {
        return with(terms, OrderStatus.WAITING, null, remainingMillionths, fills, null);
    }

    public OrderState pending(Delay next) {
        return with(terms, OrderStatus.PENDING, null, remainingMillionths, fills, next);
    }

    /** Cancelled as far as this cause can: an order in the bet delay may only be kept from resting. */
    public OrderState cancelled(CancelReason why) {
        if (delay != null && why.sparesPending()) {
            return pending(new Delay(delay.until(), delay.limit(), true, delay.minimumCents()));
        }
        return with(terms, OrderStatus.CANCELLED, why, 0, fills, null);
    }

    /** The same order, listing only the fills from the one with this number on. */
    public OrderState listingFillsFrom(long number) {
        return with(terms, status, reason, remainingMillionths, fills.listingFrom(number), delay);
    }

    public OrderState renamed(Selection names) {
        return new OrderState(
                id, account, names, terms, placedAt, arrival, status, reason, remainingMillionths, fills, delay);
    }

    private static int bytesOf(@Nullable String text) {
        return text == null ? 0 : 40 + 2 * text.length();
    }

    /** A remainder below one cent is dropped. */
    private OrderState leaving(OrderTerms next, long leftMillionths, Fills traded) {
        boolean whole = leftMillionths < Money.CENT;
        return with(next, whole ? OrderStatus.MATCHED : status, null, whole ? 0 : leftMillionths, traded, null);
    }

    private OrderState with(
            OrderTerms asked,
            OrderStatus next,
            @Nullable CancelReason why,
            long remaining,
            Fills traded,
            @Nullable Delay wait) {
        return new OrderState(id, account, selection, asked, placedAt, arrival, next, why, remaining, traded, wait);
    }
}
