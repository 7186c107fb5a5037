package backlay.engine.settlement;

import static java.util.Objects.requireNonNull;

import backlay.engine.event.Score;
import backlay.engine.id.IdSequences;
import backlay.engine.market.MarketResult;
import backlay.engine.market.Selection;
import backlay.engine.market.Settlement;
import backlay.engine.money.BrokenInvariant;
import backlay.engine.money.Money;
import backlay.engine.money.Rate;
import backlay.engine.order.CancelReason;
import backlay.engine.order.Payout;
import backlay.engine.partition.FundsClient;
import backlay.engine.preview.MarketPreview;
import backlay.engine.risk.Account;
import backlay.engine.risk.LedgerTotals;
import backlay.engine.runtime.LogClock;
import backlay.engine.runtime.UpdateEmitter;
import backlay.engine.runtime.Work;
import backlay.engine.trading.Deferred;
import backlay.engine.trading.Market;
import backlay.engine.trading.Markets;
import backlay.engine.trading.Position;
import backlay.engine.update.Update;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Pays a market's positions by a result. If they were paid before, that is first taken back. The payments that do not fit into
 * the record that brought the result are {@link Deferred}, and each position keeps its hold until its own. One that a
 * correction overtakes is paid only by the newer result.
 */
public final class Settler {
    /** A result, and where it came from. The fields are those of a {@link Settlement}. */
    public record Decision(
            MarketResult result,
            Settlement.Source source,
            @Nullable Score score,
            @Nullable String note) {}

    private final LogClock clock;
    private final IdSequences ids;
    private final Work work;
    private final UpdateEmitter updates;
    private final LedgerTotals ledger;
    private final Deferred deferred;
    private final FundsClient fundsClient;

    /** For each market that is paying, the positions whose turn is to come. Some may have been paid out of turn. */
    private final Map<Market, Queue<Position>> unpaid = new TreeMap<>(Market.BY_ID);

    /** Goes on with the payments of any markets that were restored in the middle of them. */
    public Settler(
            LogClock clock,
            IdSequences ids,
            Work work,
            UpdateEmitter updates,
            LedgerTotals ledger,
            Deferred deferred,
            FundsClient fundsClient,
            Markets markets) {
        this.clock = clock;
        this.ids = ids;
        this.work = work;
        this.updates = updates;
        this.ledger = ledger;
        this.deferred = deferred;
        this.fundsClient = fundsClient;
        markets.all().stream()
                .filter(market -> market.lifecycle.isPaying())
                .forEach(market -> unpaid.put(market, new ArrayDeque<>(market.positions)));
        // A correction may have finished a market's payments, and its event have retired, before its turn comes.
        deferred.handOverPayments(
                id -> Optional.ofNullable(markets.find(id)).ifPresent(market -> payWhile(market, work::hasRoomForMore)),
                this::payNow);
    }

    public boolean isPaying() {
        return !unpaid.isEmpty();
    }

    /** Makes out of turn whatever payments are still to come to an account, or from it. */
    public void payNow(Account account) {
        for (Market market : unpaid.keySet()) {
            Position position = market.positions.find(account);
            if (position != null && isDue(position)) {
                pay(position);
            }
        }
    }

    /** Whether this result would change one that can no longer be corrected. */
    public boolean isTooLate(Market market, MarketResult result) {
        Settlement earlier = market.lifecycle.settlement();
        return earlier != null
                && clock.now() >= earlier.finalAt()
                && !earlier.result().paysLike(result);
    }

    /** How much would move if the market were given this result. */
    public static MarketPreview.Amounts amounts(Market market, MarketResult result) {
        MarketPreview.Amounts sum = MarketPreview.Amounts.NONE;
        for (Position position : market.positions) {
            Payout payout = payout(position, result, 1);
            Payout earlier =
                    position.settled() == null ? null : position.settled().payout();
            long gainCents = payout.netCents() - (earlier == null ? 0 : earlier.netCents());
            long commissionCents = payout.commissionCents() - (earlier == null ? 0 : earlier.commissionCents());
            sum = sum.plus(new MarketPreview.Amounts(
                    Math.max(0, gainCents), Math.max(0, -gainCents), commissionCents, position.heldCents()));
        }
        return sum;
    }

    /** Ends trading in the market, and pays. The same result again changes nothing. */
    public void settle(Market market, Decision decision) {
        Settlement earlier = market.lifecycle.settlement();
        if (earlier != null && earlier.result().paysLike(decision.result)) {
            return;
        }
        long now = clock.now();
        Settlement settlement = new Settlement(
                now,
                earlier == null ? now : earlier.firstAt(),
                decision.source,
                decision.result,
                decision.score,
                decision.note,
                earlier == null ? 1 : earlier.revision() + 1);
        checkBalanced(market, decision.result);
        deferred.cancel(market, order -> true, CancelReason.EVENT_ENDED);
        market.lifecycle.settle(settlement);
        unpaid.put(market, new ArrayDeque<>(market.positions));
        payWhile(market, work::hasRoomInRecord);
    }

    /** Before any money moves, since the first payments are published before the last are made. */
    private void checkBalanced(Market market, MarketResult result) {
        long paidCents = 0;
        long bettors = 0;
        for (Position position : market.positions) {
            if (position.hasBets()) {
                paidCents += position.resultCents(result);
                bettors++;
            }
        }
        // Each account's rounding can add half a cent, and each fill of a cross-match a millionth.
        if (paidCents > bettors + ids.save().fills() / Money.CENT) {
            throw new BrokenInvariant("market %s would pay its %d bettors %s more than they lost"
                    .formatted(market.id(), bettors, Money.format(paidCents)));
        }
    }

    private void payWhile(Market market, BooleanSupplier hasRoom) {

        Queue<Position> queue = unpaid.getOrDefault(market, new ArrayDeque<>(0));
        while (!queue.isEmpty() && (!isDue(queue.element()) || hasRoom.getAsBoolean())) {
            Position position = queue.remove();
            if (isDue(position)) {
                pay(position);
            }
        }
        market.lifecycle.setPaying(!queue.isEmpty() || deferred.hasCancels(market));
        if (market.lifecycle.isPaying()) {
            deferred.paySoon(market);
        } else {
            unpaid.remove(market);
        }
    }

    private static boolean isDue(Position position) {
        Position.Settled settled = position.settled();
        return position.hasBets()
                && (settled == null
                        || settled.payout().revision()
                                < requireNonNull(position.market().lifecycle.settlement())
                                        .revision());
    }

    private void pay(Position position) {
        Settlement settlement = requireNonNull(position.market().lifecycle.settlement());
        Account account = position.account();
        Position.Settled earlier = position.settled();
        Payout payout = payout(position, settlement.result(), settlement.revision());
        if (earlier != null) {
            transfer(account, -earlier.payout().netCents());
            updates.emit(new Update.Reversed(earlier.payout()));
        } else if (-payout.resultCents() > position.heldCents()) {
            throw new BrokenInvariant(
                    "%s is a greater loss than the %s held".formatted(payout, Money.format(position.heldCents())));
        }
        position.settle(new Position.Settled(commission(position), payout));
        transfer(account, payout.netCents());
        updates.emit(new Update.Paid(payout));
        if (earlier != null && payout.netCents() < earlier.payout().netCents()) {
            fundsClient.afterCharge(account, "a correction of market " + payout.market());
        }
    }

    /** Everybody is paid through the house, which so keeps the commission and any difference of rounding. */
    private void transfer(Account account, long cents) {
        account.credit(cents);
        ledger.creditHouse(-cents);
    }

    /** A correction is at the rate of the first settlement. */
    private static Rate commission(Position position) {
        Position.Settled earlier = position.settled();
        return earlier == null ? position.account().settings().commission() : earlier.commission();
    }

    private static Payout payout(Position position, MarketResult result, int revision) {
        Market market = position.market();
        long resultCents = position.resultCents(result);
        Selection names = market.selection(0);
        return new Payout(
                position.account().id(),
                market.event().details().league(),
                names.event(),
                names.market(),
                names.eventName(),
                names.marketName(),
                revision,
                result.isVoid(),
                resultCents,
                resultCents > 0 ? commission(position).of(resultCents) : 0);
    }
}
