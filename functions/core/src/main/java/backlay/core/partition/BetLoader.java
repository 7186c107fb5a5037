package backlay.core.partition;

import backlay.core.history.HistoryKey;
import backlay.core.history.HistoryReader;
import backlay.engine.Engine;
import backlay.engine.command.Command;
import backlay.engine.id.MarketId;
import backlay.engine.order.Bet;
import backlay.engine.order.KeptBet;
import backlay.engine.order.MissingBets;
import backlay.protocol.log.CommandLog;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Brings a market's missing bets back from history, through the log. It reads on a thread of its own, one market at a time,
 * and keeps nothing: the engine says what it still lacks, checks what comes, and ignores repeats. History may lag or have a
 * hole, so a market is tried again after ever longer waits. Any number of partitions can share it.
 */
public final class BetLoader implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(BetLoader.class);

    /** With the longest labels and odds, so many are well within a stream's record. */
    private static final int BETS_A_RECORD = 200;

    private static final int BETS_A_READ = 1_000;
    private static final Duration FIRST_WAIT = Duration.ofSeconds(2);
    private static final Duration LONGEST_WAIT = Duration.ofHours(6);
    private static final Duration LONGEST_APPEND = Duration.ofSeconds(30);

    /** A market is not read again before this uptime. */
    private record Retry(long at, long waitedMillis) {}

    private final HistoryReader history;
    private final CommandLog commands;
    private final LongSupplier uptimeMillis;
    private final Map<MarketId, Retry> retries = new ConcurrentHashMap<>();

    /** Its one permit is held while a load is under way, and for good once it has closed. */
    private final Semaphore idle = new Semaphore(1);

    private volatile boolean closed;

    public BetLoader(HistoryReader history, CommandLog commands, LongSupplier uptimeMillis) {
        this.history = history;
        this.commands = commands;
        this.uptimeMillis = uptimeMillis;
    }

    /** To be called on the engine's thread, whenever it has caught up with its log. It does not wait. */
    public void attend(Engine engine) {
        if (!idle.tryAcquire()) {
            return;
        }
        List<MissingBets> wanted = engine.missingBets(this::isDue);
        if (wanted.isEmpty()) {
            idle.release();
        } else {
            long room = engine.roomForBets();
            new Thread(() -> loadAll(wanted, room), "bet loader").start();
        }
    }

    /** Waits for the read or append in hand. What is left is loaded after the next start. */
    @Override
    public void close() {
        if (!closed) {
            closed = true;
            idle.acquireUninterruptibly();
        }
    }

    private boolean isDue(MarketId market) {
        Retry retry = retries.get(market);
        return retry == null || retry.at <= uptimeMillis.getAsLong();
    }

    private void loadAll(List<MissingBets> wanted, long room) {
        try {
            retries.values().removeIf(retry -> retry.at + LONGEST_WAIT.toMillis() < uptimeMillis.getAsLong());
            long left = room;
            for (MissingBets missing : wanted) {
                left -= closed ? 0 : load(missing, left);
                // After a load that has worked too, since its records have yet to come round.
                retries.compute(missing.market(), (same, last) -> next(last));
            }
        } finally {
            idle.release();
        }
    }

    /** Returns how many it sent. */
    private int load(MissingBets missing, long room) {
        MarketId market = missing.market();
        try {
            List<KeptBet> bets = read(missing, room);
            BigInteger risk = bets.stream()
                    .map(bet -> BigInteger.valueOf(bet.riskMillionths()))
                    .reduce(BigInteger.ZERO, BigInteger::add);
            if (bets.size() > room) {
                LOG.warn("The bets of market {} stay incomplete until there is room for them in the heap.", market);
            } else if (risk.equals(missing.riskMillionths())) {
                send(market, bets);
                return bets.size();
            } else if (!closed) {
                LOG.warn(
                        "The bets of market {} stay incomplete, since those in history do not add up to its volume. It may be behind.",
                        market);
            }
        } catch (RuntimeException e) {
            LOG.warn("The bets of market {} could not be loaded, and will be tried again: {}", market, e.toString());
        }
        return 0;
    }

    /** Oldest first. It stops once it has more than there is room for. */
    private List<KeptBet> read(MissingBets missing, long room) {
        List<KeptBet> bets = new ArrayList<>();
        for (String account : missing.accounts()) {
            HistoryKey before = null;
            for (boolean more = true; more && !closed && bets.size() <= room; ) {
                var page = history.bets(
                        account, new HistoryReader.Window(missing.market(), 0, Long.MAX_VALUE, before, BETS_A_READ));
                for (var row : page) {
                    Bet bet = row.value().bet();
                    if (bet.fill().id().number() <= missing.lastFill()) {
                        bets.add(KeptBet.of(
                                bet, missing.outcomes().indexOf(bet.selection().outcome())));
                    }
                    before = row.key();
                }
                more = page.size() == BETS_A_READ;
            }
        }
        bets.sort(Comparator.comparingLong(KeptBet::fill));
        return bets;
    }

    /** One record at a time, so that they stay in order and bettors' records come between them. */
    private void send(MarketId market, List<KeptBet> bets) {
        for (int from = 0; from < bets.size() && !closed; from += BETS_A_RECORD) {
            Command load =
                    new Command.LoadBets(market, from, bets.subList(from, Math.min(bets.size(), from + BETS_A_RECORD)));
            commands.appendOwn(market.partition(), load)
                    .orTimeout(LONGEST_APPEND.toSeconds(), TimeUnit.SECONDS)
                    .join();
        }
    }

    private Retry next(@Nullable Retry last) {
        long wait = last == null ? FIRST_WAIT.toMillis() : Math.min(2 * last.waitedMillis, LONGEST_WAIT.toMillis());
        return new Retry(uptimeMillis.getAsLong() + wait, wait);
    }
}
