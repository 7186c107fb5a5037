package backlay.engine.trading;

import static java.util.Objects.requireNonNull;

import backlay.engine.money.Money;
import backlay.engine.order.KeptBet;
import backlay.engine.order.MissingBets;
import backlay.engine.risk.Account;
import backlay.engine.risk.Accounts;
import backlay.engine.risk.Exposure;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One market's matched bets, oldest first. They are incomplete if the earliest were made under rules 1, or were dropped to
 * save memory. Those then come back from history in pieces, and count once they add up to the volume and the positions.
 */
public final class MarketBets {
    /**
     * The bets as immutable values.
     *
     * @param lastMissing the number of the last fill that may be missing, or 0 if none is
     * @param missingBytes what the missing bets took, if they were ever here
     * @param loaded those of the missing bets that have come back so far
     */
    public record Saved(List<KeptBet> kept, long lastMissing, long missingBytes, List<KeptBet> loaded) {}

    private final Market market;
    private BetList kept = new BetList();
    private BetList loaded = new BetList();
    private long lastMissing;
    private long missingBytes;

    MarketBets(Market market) {
        this.market = market;
    }

    boolean areIncomplete() {
        return lastMissing != 0;
    }

    long bytes() {
        return kept.bytes() + loaded.bytes();
    }

    /** How much more it would take once complete, as far as that is known. */
    long bytesToCome() {
        return Math.max(0, missingBytes - loaded.bytes());
    }

    /** Those that are kept, oldest first. */
    public List<KeptBet> view() {
        return kept.view();
    }

    void add(KeptBet bet) {
        kept.add(bet, bet.account());
    }

    /** Lets go of them all. Those up to this fill are then missing, or with 0 are no longer wanted. */
    void drop(long lastFill) {
        missingBytes = lastFill == 0 ? 0 : bytes() + bytesToCome();
        kept = new BetList();
        loaded = new BetList();
        setLastMissing(lastFill);
    }

    MissingBets missing() {
        List<String> accounts = market.positions.stream()
                .filter(Position::hasBets)
                .map(position -> position.account().id())
                .toList();
        return new MissingBets(market.id(), market.spec().outcomeIds(), accounts, lastMissing, missingRiskMillionths());
    }

    /**
     * Takes some of the missing bets, which start at this place among them. Any that it has had, or that follow a gap, change
     * nothing.
     *
     * @return false if they cannot be this market's, in which case all that were loaded are forgotten
     */
    boolean load(int from, List<KeptBet> bets, Accounts accounts) {
        if (!areIncomplete() || from > loaded.size()) {
            return true;
        }
        boolean sound = true;
        for (int index = 0; sound && index < bets.size(); index++) {
            KeptBet bet = bets.get(index);
            sound = from + index < loaded.size() ? bet.equals(loaded.get(from + index)) : loadNext(bet, accounts);
        }
        if (sound && loaded.riskMillionths().compareTo(missingRiskMillionths()) >= 0) {
            sound = complete();
        }
        if (!sound) {
            loaded = new BetList();
        }
        return sound;
    }

    /** Null if there is nothing to tell. */
    @Nullable
    Saved save() {
        return kept.size() == 0 && !areIncomplete()
                ? null
                : new Saved(kept.view(), lastMissing, missingBytes, loaded.view());
    }

    void restore(Saved saved, Accounts accounts) {
        saved.kept.forEach(bet ->
                kept.add(bet, requireNonNull(accounts.find(bet.account())).id()));
        saved.loaded.forEach(bet ->
                loaded.add(bet, requireNonNull(accounts.find(bet.account())).id()));
        lastMissing = saved.lastMissing;
        missingBytes = saved.missingBytes;
    }

    /** Whether the bets, those that are being loaded included, give exactly the market's volume and each position's results. */
    boolean addUp() {
        Map<String, Exposure> sums = new HashMap<>();
        try {
            Stream.concat(loaded.view().stream(), kept.view().stream())
                    .forEach(bet -> sums.computeIfAbsent(bet.account(), first -> market.positions.newExposure())
                            .addBet(bet.outcome(), bet.side(), bet.stakeMillionths(), bet.profitMillionths()));
        } catch (ArithmeticException beyondAnyPosition) {
            return false;
        }
        for (Position position : market.positions) {
            Exposure sum = sums.remove(position.account().id());
            if (sum == null ? position.hasBets : !sum.hasSameResults(position.exposure)) {
                return false;
            }
        }
        return sums.isEmpty() && loaded.riskMillionths().equals(missingRiskMillionths());
    }

    private boolean loadNext(KeptBet bet, Accounts accounts) {
        Account account = accounts.find(bet.account());
        long lastFill = loaded.size() == 0 ? 0 : loaded.get(loaded.size() - 1).fill();
        if (account == null || bet.fill() <= lastFill || bet.fill() > lastMissing || !isPossible(bet)) {
            return false;
        }
        loaded.add(bet, account.id());
        return true;
    }

    private boolean isPossible(KeptBet bet) {
        return bet.outcome() >= 0
                && bet.outcome() < market.outcomeCount()
                && bet.riskMillionths() > 0
                && bet.riskMillionths() <= Money.toMillionths(Money.MAX_CENTS);
    }

    private boolean complete() {
        if (!addUp()) {
            return false;
        }
        kept.view().forEach(bet -> loaded.add(bet, bet.account()));
        kept = loaded;
        loaded = new BetList();
        missingBytes = 0;
        setLastMissing(0);
        return true;
    }

    private BigInteger missingRiskMillionths() {
        return market.trades.volume().inMillionths().subtract(kept.riskMillionths());
    }

    private void setLastMissing(long fill) {
        if (areIncomplete() != (fill != 0)) {
            market.changes.note(market);
        }
        lastMissing = fill;
    }
}
