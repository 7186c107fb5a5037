package backlay.engine.trading;

import static java.util.Objects.requireNonNull;

import backlay.engine.command.Answer;
import backlay.engine.command.Code;
import backlay.engine.command.Refusals;
import backlay.engine.id.MarketId;
import backlay.engine.money.Money;
import backlay.engine.monitoring.Outages;
import backlay.engine.odds.Ladder;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Side;
import backlay.engine.order.Conditions;
import backlay.engine.order.OrderTerms;
import backlay.engine.risk.Account;
import backlay.engine.runtime.Configuration;
import backlay.engine.runtime.LogClock;
import backlay.engine.trading.MarketLifecycle.TradingStatus;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The checks that stand between a request and the market. Each gives its refusal, or null. None changes anything. */
record PreTradeChecks(LogClock clock, Configuration config, Outages outages, LiveOrders liveOrders, Markets markets) {
    /** For one account in one market. */
    static final int MAX_LIVE_ORDERS = 1000;

    /** For one account in one partition. It bounds the search that a cancel by filter makes. */
    static final int MAX_LIVE_ORDERS_OF_AN_ACCOUNT = 60_000;

    static final int MAX_ALL_OR_NONE = 100;
    static final int MAX_ALL_OR_NONE_OF_AN_ACCOUNT = 10;

    /** Whether this account may do anything but cancel in this market now. */
    Answer.@Nullable Refused toMarket(Position position) {
        if (outages.isPaused()) {
            return Refusals.paused();
        }
        Market market = position.market();
        TradingStatus tradingStatus = market.lifecycle.tradingStatus();
        Answer.Refused refusal = Refusals.toTrade(
                position.account().settings(),
                market.id(),
                tradingStatus.status(),
                tradingStatus.suspendedReason(),
                clock.now());
        return refusal == null && position.isCashingOut() ? Refusals.cashOutPending() : refusal;
    }

    Answer.Refused ofMissingMarket(MarketId market) {
        return markets.hasRetired(market) ? Refusals.marketClosed(market) : Refusals.noMarket(market);
    }

    static Answer.@Nullable Refused ofStake(long stakeCents) {
        return stakeCents >= OrderTerms.MIN_STAKE_CENTS && stakeCents <= OrderTerms.MAX_STAKE_CENTS
                ? null
                : Code.INVALID_AMOUNT.because(
                        "stake must be from %s to %s.",
                        Money.format(OrderTerms.MIN_STAKE_CENTS), Money.format(OrderTerms.MAX_STAKE_CENTS));
    }

    static Answer.@Nullable Refused ofVersion(Market market, OrderTerms terms) {
        Long version = terms.conditions().marketVersion();
        return version == null || version == market.lifecycle.version()
                ? null
                : Code.MARKET_CHANGED.because(
                        "marketVersion is %d, and the market is at %d. Look at it again first.",
                        version, market.lifecycle.version());
    }

    static Answer.@Nullable Refused ofExpiry(OrderTerms terms, long now) {
        return terms.conditions().hasExpiredBy(now)
                ? Code.INVALID_REQUEST.because("expiresAt has passed. Send a time after %s.", Instant.ofEpochMilli(now))
                : null;
    }

    /** The rest of what only a new order is checked for. */
    static Answer.@Nullable Refused ofNew(Market market, int outcome, OrderTerms terms) {
        Conditions conditions = terms.conditions();
        if (conditions.postOnly()
                && !terms.rests(market.lifecycle.tradingStatus().inPlay())) {
            return Code.INVALID_REQUEST.because(
                    "postOnly needs an order that can rest, and in play allOrNone cannot. Drop one.");
        }
        Answer.Refused offLadder = ofOdds(market, "triggerOdds", conditions.triggerOdds());
        if (offLadder == null && terms.type().isStop() && Stops.isTriggered(terms, market.trades.lastOdds(outcome))) {
            return Code.TRIGGER_ALREADY_MET.because(
                    "triggerOdds would set the stop off at once: the last trade was at %s. Move them %s that.",
                    requireNonNull(market.trades.lastOdds(outcome)), terms.side() == Side.BACK ? "below" : "above");
        }
        return offLadder;
    }

    /** What a new order and an amended one that loses its place are both checked for. */
    static Answer.@Nullable Refused ofTerms(Position position, OrderTerms terms) {
        Long most = position.account().settings().maxStakeCents();
        if (most != null && terms.stakeCents() > most) {
            return Code.LIMIT_EXCEEDED.because(
                    "stake is above this account's limit of %s. Lower it.", Money.format(most));
        }
        return ofOdds(position.market(), "odds", terms.odds());
    }

    Answer.@Nullable Refused ofAnotherLiveOrder(Position position) {
        if (liveOrders.count() >= config.settings().maxLiveOrders()) {
            return Code.LIMIT_EXCEEDED.because(
                    "The exchange is at its limit of %d live orders. Try later, or send one that cannot rest or wait.",
                    config.settings().maxLiveOrders());
        }
        int own = position.portfolio.liveOrderCount;
        int free = config.settings().maxLiveOrders() - liveOrders.count();
        // No account may have more than it leaves free, so that there is always room for the others.
        if (own >= Math.min(MAX_LIVE_ORDERS_OF_AN_ACCOUNT, Math.max(MAX_LIVE_ORDERS, free))
                && own > position.liveOrderCount()
                && !config.followsRules1()) {
            return Code.LIMIT_EXCEEDED.because(
                    "This account has %d live orders, which is its share of the exchange's. Cancel some first.", own);
        }
        return position.liveOrderCount() < MAX_LIVE_ORDERS
                ? null
                : Code.LIMIT_EXCEEDED.because(
                        "An account may have %d live orders in a market. Cancel some first.", MAX_LIVE_ORDERS);
    }

    /**
     * What depends on the book and the money as they stand.
     *
     * @param order the order that is arriving again, or null for a new one
     */
    static Answer.@Nullable Refused of(IncomingOrder incoming, @Nullable Order order) {
        if (incoming.isTooMuchWork()) {
            return Refusals.tooMuchWork();
        }
        if (incoming.terms().conditions().postOnly() && incoming.wouldTrade()) {
            return Code.WOULD_TRADE.because(
                    "postOnly: the order would meet another at %s. Ask for better odds.",
                    requireNonNull(incoming.sweep().reached()));
        }
        if (incoming.terms().conditions().allOrNone()
                && incoming.rests()
                && incoming.sweep().end() != Sweep.End.FILLED) {
            Answer.Refused crowded = ofAnotherAllOrNone(incoming.position(), order);
            if (crowded != null) {
                return crowded;
            }
        }
        return ofHold(incoming.position(), incoming.holdCents(order == null ? 0 : order.reservedMillionths()));
    }

    private static Answer.@Nullable Refused ofAnotherAllOrNone(Position position, @Nullable Order self) {
        List<Order> others = position.market().books.allOrNone().stream()
                .filter(order -> order != self)
                .toList();
        long own = others.stream().filter(order -> order.position() == position).count();
        return others.size() < MAX_ALL_OR_NONE && own < MAX_ALL_OR_NONE_OF_AN_ACCOUNT
                ? null
                : Code.LIMIT_EXCEEDED.because(
                        "allOrNone: %d such orders may rest in a market, %d of them one account's. Cancel one, or use FOK.",
                        MAX_ALL_OR_NONE, MAX_ALL_OR_NONE_OF_AN_ACCOUNT);
    }

    /** An order that does not raise the hold needs no money, and is within any limit. */
    private static Answer.@Nullable Refused ofHold(Position position, long holdCents) {
        long moreCents = holdCents - position.heldCents();
        if (moreCents <= 0) {
            return null;
        }
        Account account = position.account();
        Long most = account.settings().maxHeldCents();
        if (most != null && holdCents > most) {
            return Code.LIMIT_EXCEEDED.because(
                    "This order would bring the hold in this market to %s, and the account's limit is %s. Lower the stake.",
                    Money.format(holdCents), Money.format(most));
        }
        return moreCents <= account.spendableCents()
                ? null
                : Code.INSUFFICIENT_FUNDS.because(
                        "This order would hold %s more, and %s is available. Lower the stake, or cancel other orders.",
                        Money.format(moreCents), Money.format(account.spendableCents()));
    }

    private static Answer.@Nullable Refused ofOdds(Market market, String field, @Nullable Odds odds) {
        Ladder ladder = market.spec().ladder();
        if (ladder == null || odds == null || ladder.contains(odds)) {
            return null;
        }
        String nearest = Stream.of(Side.LAY, Side.BACK)
                .flatMap(side -> ladder.noWorseThan(odds, side).stream())
                .map(Odds::toString)
                .collect(Collectors.joining(" or "));
        return Code.INVALID_ODDS.because(
                "%s of %s are not on this market's %s ladder. Use %s.", field, odds, ladder, nearest);
    }
}
