package backlay.feeds.poll;

import backlay.core.meter.Measure;
import backlay.core.meter.Meters;
import backlay.core.watermark.Watermarks;
import backlay.protocol.log.CommandLog;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Polls one vendor for the enabled leagues, and for a disabled one whenever it has bets to settle. Each league has a
 * thread of its own while it is being asked about, so none waits for another. All that it remembers is in the
 * watermarks: a new one carries on where the last left off.
 *
 * <p>It is driven by one thread.
 */
public final class FeedPoller implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(FeedPoller.class);
    private static final Duration TICK = Duration.ofMillis(250);
    private static final Duration LEAGUES_PACE = Duration.ofSeconds(10);
    private static final String LEAGUES_NOTE = "polled leagues";

    /** Tells which leagues the operator wants polled. */
    public interface EnabledLeagues {
        /** Nothing if they cannot be had just now. */
        Optional<List<EnabledLeague>> read() throws InterruptedException;

        /** Whether any of the league's markets has bets that a score has yet to settle. Nothing if that is not known. */
        Optional<Boolean> awaitsScores(String league) throws InterruptedException;
    }

    /**
     * The leagues as they were last read.
     *
     * @param leagues those that are polled
     * @param disabled those that have been, polled or not, since their games can still take bets
     */
    record Enabled(List<PolledLeague> leagues, List<PolledLeague> disabled) {}

    private final Vendor vendor;
    private final EnabledLeagues enabledLeagues;
    private final InstantSource clock;
    private final PollStore store;
    private final ReportPublisher publisher;
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> new Thread(task, "feed"));
    private final Map<PolledLeague, LeaguePoller> pollers = new HashMap<>();
    private final Map<String, CompletableFuture<Void>> looks = new HashMap<>();
    private List<PolledLeague> leagues;
    private List<PolledLeague> disabled;
    private long leaguesDueAt;
    private boolean leaguesUnread;

    public FeedPoller(
            Vendor vendor,
            EnabledLeagues enabledLeagues,
            CommandLog commands,
            Watermarks watermarks,
            InstantSource clock) {
        this.vendor = vendor;
        this.enabledLeagues = enabledLeagues;
        this.clock = clock;
        store = new PollStore(watermarks, vendor.source());
        publisher = new ReportPublisher(commands, store, vendor.source());
        Enabled kept = store.note(LEAGUES_NOTE, Enabled.class).orElse(new Enabled(List.of(), List.of()));
        leagues = kept.leagues;
        disabled = kept.disabled;
    }

    /** Takes each look that falls due before then, and returns as soon as none is left. */
    public void pollUntil(Instant end) throws InterruptedException {
        while (clock.instant().isBefore(end)) {
            if (startDueLooks().isDone() && nextDueAt() >= end.toEpochMilli()) {
                return;
            }
            Thread.sleep(TICK.toMillis());
        }
        looksUnderWay().join();
    }

    /** Ends only when the thread is interrupted. It keeps the gauge of its {@link #troubles} meanwhile. */
    public void pollForEver(Meters meters) throws InterruptedException {
        while (true) {
            var unused = startDueLooks();
            meters.set(Measure.FEED_TROUBLES, troubles());
            Thread.sleep(TICK.toMillis());
        }
    }

    /** Starts the looks that are due now. The result completes when none is under way. */
    public CompletableFuture<Void> startDueLooks() throws InterruptedException {
        readLeaguesIfDue();
        int sharing = sharing();
        for (PolledLeague league : leagues) {
            LeaguePoller poller = pollerOf(league);
            CompletableFuture<Void> last = looks.get(league.id());
            if ((last == null || last.isDone()) && poller.dueAt(sharing) <= clock.millis()) {
                looks.put(league.id(), CompletableFuture.runAsync(() -> poll(poller, sharing), threads));
            }
        }
        return looksUnderWay();
    }

    /** One for each league that is failing or cannot be polled, one if the leagues cannot be read, one if the watermarks fail. */
    public long troubles() {
        long inTrouble = leagues.stream()
                .map(this::pollerOf)
                .filter(LeaguePoller::isInTrouble)
                .count();
        return inTrouble + (leaguesUnread ? 1 : 0) + (store.isFailing() ? 1 : 0);
    }

    /** Gives up the looks that are under way. What they had not yet marked as sent is sent again next time. */
    @Override
    public void close() {
        threads.shutdownNow();
        try {
            if (!threads.awaitTermination(10, TimeUnit.SECONDS)) {
                LOG.warn("{}: a look has not stopped", vendor.source());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static void poll(LeaguePoller poller, int leagues) {
        try {
            poller.poll(leagues);
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }

    private CompletableFuture<Void> looksUnderWay() {
        return CompletableFuture.allOf(looks.values().toArray(CompletableFuture<?>[]::new));
    }

    private long nextDueAt() {
        return leagues.stream()
                .mapToLong(league -> pollerOf(league).dueAt(sharing()))
                .min()
                .orElse(Long.MAX_VALUE);
    }

    /** How many leagues share the vendor's quota. */
    private int sharing() {
        return (int) leagues.stream().filter(league -> league.route() != null).count();
    }

    private LeaguePoller pollerOf(PolledLeague league) {
        return pollers.computeIfAbsent(league, target -> newPoller(target, false));
    }

    private LeaguePoller newPoller(PolledLeague league, boolean justEnabled) {
        return new LeaguePoller(league, justEnabled, vendor, publisher, clock);
    }

    /** While they cannot be read the last ones stand, since the log takes reports even when no matcher is running. */
    private void readLeaguesIfDue() throws InterruptedException {
        long now = clock.millis();
        if (now < leaguesDueAt) {
            return;
        }
        leaguesDueAt = now + LEAGUES_PACE.toMillis();
        Optional<List<EnabledLeague>> enabled = enabledLeagues.read();
        leaguesUnread = enabled.isEmpty();
        if (enabled.isEmpty()) {
            return;
        }
        List<PolledLeague> next = new ArrayList<>(PolledLeague.of(enabled.get(), vendor, leagues));
        disabled = PolledLeague.disabled(
                Stream.concat(disabled.stream(), leagues.stream()).toList(), next);
        for (PolledLeague league : disabled) {
            Optional<Boolean> hasBets = enabledLeagues.awaitsScores(league.id());
            leaguesUnread |= hasBets.isEmpty();
            if (hasBets.orElseGet(() -> leagues.stream().map(PolledLeague::id).anyMatch(league.id()::equals))) {
                next.add(league);
            }
        }
        // Even if it has not changed, as a watermark does not last.
        store.keepNote(LEAGUES_NOTE, new Enabled(next, disabled), now);
        if (!next.equals(leagues)) {
            pollers.keySet().retainAll(next);
            next.stream()
                    .filter(league -> !leagues.contains(league))
                    .forEach(league -> pollers.put(league, newPoller(league, true)));
            leagues = next;
            LOG.info(
                    "{}: the leagues that are polled are {}",
                    vendor.source(),
                    next.stream().map(PolledLeague::id).toList());
        }
    }
}
