package backlay.feeds.poll;

import static java.util.Objects.requireNonNull;

import backlay.engine.event.EventStatus;
import backlay.engine.event.Report;
import backlay.engine.id.ChosenIds;
import backlay.feeds.FeedBatch;
import backlay.feeds.FeedGames;
import backlay.feeds.UnreadableException;
import backlay.feeds.poll.ReportPublisher.Compared;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows one league at one vendor. Each page's games go to the engine as it comes, whatever becomes of the next. */
final class LeaguePoller {
    private static final Logger LOG = LoggerFactory.getLogger(LeaguePoller.class);

    /** A mistaken {@code Retry-After} must not end a season. */
    private static final Duration LONGEST_HOLD = Duration.ofHours(1);

    private static final Duration LONGEST_SCORES_BACK_OFF = Duration.ofMinutes(1);
    private static final Duration LONGEST_SCHEDULE_BACK_OFF = Duration.ofMinutes(5);

    /** A look starts no more pages after this long, so that live scores wait little and a Lambda ends in time. */
    private static final Duration LONGEST_SCHEDULE_LOOK = Duration.ofSeconds(10);

    /** Longer than a request may take, so that a page that hangs does not keep the next from being asked for. */
    private static final Duration LONGEST_SCORES_LOOK = Duration.ofSeconds(20);

    private final PolledLeague league;
    private final Vendor vendor;
    private final PollStore store;
    private final ReportPublisher publisher;
    private final InstantSource clock;
    private volatile PollState state;

    /** @param justEnabled makes the schedule due, since the engine forgets the health of a league that is disabled */
    LeaguePoller(
            PolledLeague league, boolean justEnabled, Vendor vendor, ReportPublisher publisher, InstantSource clock) {
        this.league = league;
        this.vendor = vendor;
        this.store = publisher.store();
        this.publisher = publisher;
        this.clock = clock;
        PollState kept = store.note(noteName(), PollState.class)
                .filter(note -> note.league().equals(league))
                .orElseGet(() -> PollState.blank(league));
        state = justEnabled ? kept.withSchedule(Round.NONE, kept.schedule()) : kept;
    }

    /** @param leagues how many share the vendor's quota */
    long dueAt(int leagues) {
        return Math.min(state.scheduleDueAt(), state.scoresDueAt(vendor, leagues, clock.millis()));
    }

    boolean isInTrouble() {
        return state.isFailing() || state.problem(vendor, clock.millis()) != null;
    }

    /** Takes the looks that are due. The schedule comes first, since it may bring the scores or the credits left. */
    void poll(int leagues) throws InterruptedException {
        boolean wasInTrouble = isInTrouble();
        boolean scheduleDue = state.scheduleDueAt() <= clock.millis();
        boolean newRound = scheduleDue && state.round().nextStartsAt() <= clock.millis();
        if (scheduleDue) {
            lookAtSchedule(leagues);
        }
        if (state.scoresDueAt(vendor, leagues, clock.millis()) <= clock.millis()) {
            lookAtScores(leagues);
        }
        // A problem suspends live games each time that it is told, so a page's retries do not repeat it.
        tellHealth(state.told() == null ? scheduleDue : newRound);
        store.keepNote(noteName(), state, clock.millis());
        if (wasInTrouble && !isInTrouble()) {
            LOG.info("{} {}: working again", vendor.source(), league.id());
        }
    }

    /** It stops at the first failure, so that a vendor that is down gets one request, and tries that page last. */
    private void lookAtSchedule(int leagues) throws InterruptedException {
        long start = clock.millis();
        if (start >= state.round().nextStartsAt()) {
            List<String> pages =
                    league.route() == null ? List.of() : vendor.schedulePages(route(), state.since(start), start);
            state = state.withSchedule(state.round().next(pages, start), state.schedule());
        }
        while (!state.round().pages().isEmpty()) {
            if (isOutOfTime(start, LONGEST_SCHEDULE_LOOK)) {
                return;
            }
            String page = state.round().pages().get(0);
            try {
                List<String> more = readSchedulePage(page, leagues);
                state = state.withSchedule(
                        state.round().advance(more), state.schedule().progressed());
            } catch (PollFailure e) {
                state = state.withSchedule(state.round().advance(List.of(page)), state.schedule());
                failSchedule(e);
                return;
            }
        }
        try {
            if (league.route() != null) {
                publisher.tellHeard(start);
            }
            state = state.withSchedule(
                    state.round(), state.schedule().succeeded(state.round().startedAt()));
        } catch (PollFailure e) {
            failSchedule(e);
        }
    }

    /** Returns the smaller pages that must be asked for as well. */
    private List<String> readSchedulePage(String page, int leagues) throws PollFailure, InterruptedException {
        long now = clock.millis();
        List<String> smaller = vendor.smallerPages(page, state.since(now), now);
        try {
            return read(page, vendor.scheduleHasScores, leagues) ? smaller : List.of();
        } catch (PollFailure.TooLarge e) {
            if (smaller.isEmpty()) {
                throw e;
            }
            warnOnce(List.of("%s is asked for in smaller pieces, as %s".formatted(page, e.reason())));
            return smaller;
        }
    }

    private void lookAtScores(int leagues) throws InterruptedException {
        long start = clock.millis();
        Set<String> answered = new HashSet<>();
        PollFailure failure = null;
        for (String page : scorePages(leagues, start)) {
            if (isOutOfTime(start, LONGEST_SCORES_LOOK) || state.scores().notBefore() > clock.millis()) {
                break;
            }
            try {
                read(page, true, leagues);
                answered.add(page);
            } catch (PollFailure e) {
                failure = e;
            }
        }
        // A game that its page leaves out has been asked about too, and is still watched.
        Map<String, TrackedGame> games = new TreeMap<>(state.games());
        games.replaceAll((id, game) ->
                answered.containsAll(vendor.scorePages(route(), game, start)) ? game.withAskedAt(start) : game);
        Attempts scores = state.scores();
        if (failure != null) {
            // A page that works keeps its live games' pace.
            Duration longest = answered.isEmpty() ? LONGEST_SCORES_BACK_OFF : TrackedGame.LIVE_PACE;
            scores = scores.failed(failure.reason(), clock.millis(), longest);
            warn("no scores, and they will be asked for again: " + failure.reasonInDetail());
        } else {
            if (scores.failures() > 0) {
                state = state.withSchedule(state.round(), state.schedule().released());
            }
            scores = scores.succeeded(start);
        }
        state = state.withGames(games)
                .withScores(scores.heldUntil(start + vendor.shortestWait().toMillis()));
    }

    /**
     * The pages of the games that are due: live games' first, and of those the ones that last answered. A retry asks for
     * today's if no game is due any more.
     */
    private List<String> scorePages(int leagues, long now) {
        List<TrackedGame> due = state.gamesDue(vendor, leagues, now);
        return (due.isEmpty() ? Stream.of(TrackedGame.anyGameAt(now)) : due.stream())
                .sorted(Comparator.comparing(
                                (TrackedGame game) -> game.pace(now).orElse(TrackedGame.SLOW_PACE))
                        .thenComparing(TrackedGame::askedAt, Comparator.reverseOrder()))
                .flatMap(game -> vendor.scorePages(route(), game, now).stream())
                .distinct()
                .toList();
    }

    /** Fetches a page and passes its games on. Returns whether the answer may have been cut short. */
    private boolean read(String page, boolean hasScores, int leagues) throws PollFailure, InterruptedException {
        // The time of asking, so that a slow answer can never outrank one that was asked for after it.
        long fetchedAt = clock.millis();
        try {
            FeedGames games = FeedGames.ofAnswer(vendor.source(), fetch(page).body(), league.id());
            FeedBatch batch = games.readAsPoll();
            boolean full = vendor.isFull(games.size());
            List<String> warnings = new ArrayList<>(batch.remarks());
            batch.badGames().forEach(game -> warnings.add("passing over " + game));
            if (full) {
                warnings.add("the answer for %s has as many games as the vendor gives at once, so some may be missing"
                        .formatted(page));
            }
            warnOnce(warnings);
            boolean inPlay = state.affordsInPlay(vendor, leagues, fetchedAt);
            List<Report> reports = batch.reports().stream()
                    .map(this::withoutKey)
                    .map(report -> inPlay ? report : withoutInPlay(report, fetchedAt))
                    .toList();
            passOn(reports, hasScores, fetchedAt);
            for (FeedBatch.BadGame game : batch.badGames()) {
                if (game.id() != null && ChosenIds.isValid(game.id())) {
                    publisher.tellUnreadable(game.id(), vendor.withoutKey(game.cause()), fetchedAt);
                }
            }
            return full;
        } catch (UnreadableException e) {
            throw new PollFailure("the answer cannot be read", e.reason());
        } catch (RuntimeException e) {
            // Without its trace and causes, which could not be cleared of the key.
            String place = Stream.of(e.getStackTrace())
                    .findFirst()
                    .map(frame -> " at " + frame)
                    .orElse("");
            throw new PollFailure("the poller has a fault, which the log names", e + place);
        }
    }

    private Download fetch(String page) throws PollFailure, InterruptedException {
        Download answer = Download.of(vendor.address(route(), page), Download.Limits.USUAL);
        vendor.creditsLeft(answer).ifPresent(left -> state = state.withCredits(left));
        if (answer.status() != 200) {
            long now = clock.millis();
            answer.retryAt(now).ifPresent(at -> state = state.heldUntil(Math.min(at, now + LONGEST_HOLD.toMillis())));
            throw new PollFailure(vendor.explain(answer));
        }
        return answer;
    }

    private void passOn(List<Report> reports, boolean hasScores, long now) throws PollFailure, InterruptedException {
        Map<String, TrackedGame> games = new TreeMap<>(state.games());
        List<Compared> needed = new ArrayList<>();
        for (Compared game : publisher.compare(reports)) {
            Report report = game.report();
            long startsAt = report.details().startsAt();
            TrackedGame before = games.get(report.id());
            // A month also lists games that are long over or far off. Those matter only if the engine has them wrong.
            boolean wanted = before != null || game.isChange() || vendor.isInSchedule(startsAt, state.since(now), now);
            boolean underWay = before != null && before.status() != EventStatus.SCHEDULED;
            // A result opens no betting, and may be that of a game whose watermark has gone.
            boolean barred = league.disabled()
                    && game.last() == null
                    && !report.details().status().hasEnded();
            if (!wanted || barred || (underWay && !hasScores)) {
                continue;
            }
            TrackedGame tracked = TrackedGame.of(report, game.isNews(), before, now);
            games.put(
                    report.id(),
                    hasScores ? tracked : tracked.withAskedAt(state.scores().succeededAt()));
            if ((hasScores || startsAt > now) && (game.isNews() || tracked.isRepeated(game.sentAt(), now))) {
                needed.add(game);
            }
        }
        publisher.deliver(needed, now);
        games.values().removeIf(game -> !game.isWorthKeeping(vendor.scheduleHasScores, now));
        state = state.withGames(games);
    }

    /** Saying it again with the schedule puts the engine right if it and the watermarks have come to differ. */
    private void tellHealth(boolean evenIfTold) throws InterruptedException {
        String problem = state.problem(vendor, clock.millis());
        boolean changed = !Objects.equals(problem, state.told());
        if (!changed && !evenIfTold) {
            return;
        }
        try {
            publisher.tellHealth(league.id(), problem);
        } catch (PollFailure e) {
            if (state.schedule().failures() == 0) {
                failSchedule(e);
            }
            return;
        }
        state = state.withTold(problem);
        if (changed && problem != null) {
            warn("failing: " + problem);
        }
    }

    private void failSchedule(PollFailure failure) {
        state = state.withSchedule(
                state.round(), state.schedule().failed(failure.reason(), clock.millis(), LONGEST_SCHEDULE_BACK_OFF));
        warn("no schedule, and it will be asked for again: " + failure.reasonInDetail());
    }

    /**
     * Says of a game that has gone live only that its start has come, which suspends it until its result. The engine must
     * still hear of one that it already has as live, and of a final that is taken back.
     */
    private Report withoutInPlay(Report report, long now) {
        TrackedGame before = state.games().get(report.id());
        boolean goesLive = report.game().status() == EventStatus.LIVE
                && (before == null || before.status() == EventStatus.SCHEDULED);
        if (!goesLive || report.details().isPremature(now)) {
            return report;
        }
        warnOnce(List.of("the credits do not pay for live scores, so its games take no bets in play"));
        long startedAt = Math.min(report.details().startsAt(), now);
        return report.withGame(report.game().withResult(null, null).withStart(startedAt, null));
    }

    /** Why a status was not understood may quote the vendor, who may quote the request. */
    private Report withoutKey(Report report) {
        String status = report.unknownStatus();
        return status == null
                ? report
                : new Report(report.id(), report.game(), report.distinctFrom(), vendor.withoutKey(status));
    }

    private boolean isOutOfTime(long lookStartedAt, Duration longest) {
        return clock.millis() - lookStartedAt > longest.toMillis();
    }

    private String route() {
        return requireNonNull(league.route());
    }

    private String noteName() {
        return "league " + league.id();
    }

    private void warnOnce(List<String> warnings) {
        List<String> lines = warnings.stream().map(this::line).toList();
        store.unsaid(lines, clock.millis()).forEach(line -> LOG.warn("{}", line));
    }

    private void warn(String what) {
        LOG.warn("{}", line(what));
    }

    private String line(String what) {
        return "%s %s: %s".formatted(vendor.source(), league.id(), vendor.withoutKey(what));
    }
}
