package backlay.engine.trading;

import backlay.engine.command.Answer;
import backlay.engine.command.Code;
import backlay.engine.command.Command;
import backlay.engine.command.Settings;
import backlay.engine.id.IdSequences;
import backlay.engine.id.MarketId;
import backlay.engine.money.BrokenInvariant;
import backlay.engine.order.Bet;
import backlay.engine.order.KeptBet;
import backlay.engine.order.MissingBets;
import backlay.engine.risk.Accounts;
import backlay.engine.runtime.Configuration;
import backlay.engine.runtime.LogClock;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Keeps every market's bets until its corrections close, within one budget. Past that, the market that has most drops them.
 * No order is refused for it and no payment changes, since holds and results go by the positions, and history still has the
 * bets for when there is room again. Rules 1 keep none, as release 1's snapshots have none.
 */
public final class KeptBets {
    private final LogClock clock;
    private final Configuration config;
    private final IdSequences ids;
    private final Accounts accounts;
    private final Markets markets;
    private final Set<Market> incomplete = new TreeSet<>(Market.BY_ID);
    private long bytes;

    public KeptBets(LogClock clock, Configuration config, IdSequences ids, Accounts accounts, Markets markets) {
        this.clock = clock;
        this.config = config;
        this.ids = ids;
        this.accounts = accounts;
        this.markets = markets;
    }

    /** Counts the bets of the markets that have just been restored, and checks them against the positions. */
    public void restore() {
        for (Market market : markets.all()) {
            recount(market, 0);
            if (!config.followsRules1() && !isFinal(market) && !market.bets.areIncomplete() && !market.bets.addUp()) {
                throw new BrokenInvariant(
                        "the bets of market %s do not add up to its positions".formatted(market.id()));
            }
        }
    }

    /** Moves on from rules 1, so all the bets that there are so far are missing. */
    public void adoptRules() {
        markets.all().stream()
                .filter(market -> market.positions.haveBets() && !isFinal(market))
                .sorted(Market.BY_ID)
                .forEach(market -> drop(market, ids.save().fills()));
    }

    /** Lets go of a market's bets if its result can no longer be corrected. */
    public void forgetIfFinal(Market market) {
        if (isFinal(market)) {
            drop(market, 0);
        }
    }

    /** What is missing from those of the markets picked that there is room for, oldest market first. */
    public List<MissingBets> missing(Predicate<MarketId> picked) {
        return incomplete.isEmpty()
                ? List.of()
                : incomplete.stream()
                        .filter(market -> market.bets.bytesToCome() < roomBytes() && picked.test(market.id()))
                        .map(market -> market.bets.missing())
                        .toList();
    }

    /** How much may be loaded. A quarter of the budget is left for new bets, or the next trades would drop those just loaded. */
    public long roomBytes() {
        return budgetBytes() / 4 * 3 - bytes;
    }

    /** A market that has left, or needs no bets, ignores them. */
    public Answer.@Nullable Refused load(Command.LoadBets command) {
        Market market = markets.find(command.market());
        if (market == null) {
            return null;
        }
        long before = market.bets.bytes();
        boolean sound = market.bets.load(command.from(), command.bets(), accounts);
        recount(market, before);
        keepToBudget();
        return sound
                ? null
                : Code.INVALID_REQUEST.because(
                        "The bets loaded for market %s do not agree with its positions, so its bets are still incomplete.",
                        market.id());
    }

    void add(Market market, Bet bet, int outcome) {
        if (!config.followsRules1()) {
            bytes -= market.bets.bytes();
            market.bets.add(KeptBet.of(bet, outcome));
            bytes += market.bets.bytes();
        }
    }

    /** To be called between trades, so that none is ever kept in part. */
    void keepToBudget() {
        while (bytes > budgetBytes()) {
            Comparator<Market> byBytes = Comparator.comparingLong(market -> market.bets.bytes());
            drop(
                    Collections.max(markets.all(), byBytes.thenComparing(Market.BY_ID)),
                    ids.save().fills());
        }
    }

    private void drop(Market market, long lastFill) {
        long before = market.bets.bytes();
        market.bets.drop(lastFill);
        recount(market, before);
    }

    private void recount(Market market, long bytesBefore) {
        bytes += market.bets.bytes() - bytesBefore;
        if (market.bets.areIncomplete()) {
            incomplete.add(market);
        } else {
            incomplete.remove(market);
        }
    }

    private long budgetBytes() {
        Settings.Budgets budgets = config.settings().budgets();
        return budgets == null ? Long.MAX_VALUE : Math.max(0, budgets.betBytes());
    }

    private boolean isFinal(Market market) {
        return market.lifecycle.settlement() != null
                && clock.now() >= market.lifecycle.settlement().finalAt();
    }
}
