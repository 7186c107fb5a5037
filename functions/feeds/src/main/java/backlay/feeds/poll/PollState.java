package backlay.feeds.poll;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * All that a poller remembers of a league between looks. It is stored, so that a restart, or the next call of a Lambda,
 * keeps the same pace, back-off and quota.
 *
 * @param games by the vendor's id
 * @param told the problem that the engine was last told of
 */
record PollState(
        PolledLeague league,
        Round round,
        Attempts schedule,
        Attempts scores,
        Map<String, TrackedGame> games,
        @Nullable Long creditsLeft,
        @Nullable String told) {
    static final String CREDITS_SPENT = "the credits are spent, so no scores will come until the vendor gives more";

    private static final Duration LONGEST_CATCH_UP = Duration.ofDays(21);

    /** With a longer wait between scores, whoever is watching a game could bet on what the exchange has not heard. */
    private static final Duration LONGEST_WAIT_IN_PLAY = Duration.ofSeconds(90);

    static PollState blank(PolledLeague league) {
        return new PollState(league, Round.NONE, Attempts.NONE, Attempts.NONE, Map.of(), null, null);
    }

    long scheduleDueAt() {
        boolean unfinished = !round.pages().isEmpty() || schedule.failures() > 0;
        return Math.max(unfinished ? 0 : round.nextStartsAt(), schedule.notBefore());
    }

    /** Never, if no game calls for scores or there are no credits for them. */
    long scoresDueAt(Vendor vendor, int leagues, long now) {
        if (league.route() == null || isSpent(vendor, now)) {
            return Long.MAX_VALUE;
        }
        // Results that came while nothing was listening are asked for once, whatever games are being watched.
        boolean catchUp = !vendor.scheduleHasScores && scores.succeededAt() == 0;
        long due = catchUp || scores.failures() > 0
                ? 0
                : games.values().stream()
                        .mapToLong(game -> dueAt(game, vendor, leagues, now))
                        .reduce(Long.MAX_VALUE, Math::min);
        return Math.max(due, scores.notBefore());
    }

    /** Those that fall due before the next look at a live game are taken too, to share its requests. */
    List<TrackedGame> gamesDue(Vendor vendor, int leagues, long now) {
        return games.values().stream()
                .filter(game -> dueAt(game, vendor, leagues, now) <= now + TrackedGame.LIVE_PACE.toMillis())
                .toList();
    }

    /** The start of the earliest game that the schedule must cover. After an outage it reaches back over it. */
    long since(long now) {
        long lastLook = schedule.succeededAt() == 0 ? now : Math.min(now, schedule.succeededAt());
        return Math.max(lastLook - TrackedGame.MEMORY.toMillis(), now - LONGEST_CATCH_UP.toMillis());
    }

    /** What the operator should be told is wrong, if anything is. */
    @Nullable
    String problem(Vendor vendor, long now) {
        if (league.problem() != null) {
            return league.problem();
        }
        if (isSpent(vendor, now)) {
            return CREDITS_SPENT;
        }
        return scores.problem() != null ? scores.problem() : schedule.problem();
    }

    /** Whether the credits pay for scores often enough to take bets on a live game. */
    boolean affordsInPlay(Vendor vendor, int leagues, long now) {
        return vendor.afford(TrackedGame.LIVE_PACE, creditsLeft, leagues, now)
                .filter(wait -> wait.compareTo(LONGEST_WAIT_IN_PLAY) <= 0)
                .isPresent();
    }

    boolean isFailing() {
        return schedule.failures() > 0 || scores.failures() > 0;
    }

    PollState withSchedule(Round nextRound, Attempts next) {
        return new PollState(league, nextRound, next, scores, games, creditsLeft, told);
    }

    PollState withScores(Attempts next) {
        return new PollState(league, round, schedule, next, games, creditsLeft, told);
    }

    PollState withGames(Map<String, TrackedGame> next) {
        return new PollState(league, round, schedule, scores, next, creditsLeft, told);
    }

    PollState withCredits(long left) {
        return new PollState(league, round, schedule, scores, games, left, told);
    }

    PollState withTold(@Nullable String problem) {
        return new PollState(league, round, schedule, scores, games, creditsLeft, problem);
    }

    PollState heldUntil(long time) {
        return withSchedule(round, schedule.heldUntil(time)).withScores(scores.heldUntil(time));
    }

    private boolean isSpent(Vendor vendor, long now) {
        return vendor.afford(TrackedGame.LIVE_PACE, creditsLeft, 1, now).isEmpty();
    }

    private long dueAt(TrackedGame game, Vendor vendor, int leagues, long now) {
        Optional<Duration> wanted = vendor.scheduleHasScores ? game.paceIfFree(now) : game.pace(now);
        return wanted.flatMap(pace -> vendor.afford(pace, creditsLeft, leagues, now))
                .map(wait -> Math.min(game.askedAt() + wait.toMillis(), game.lastCheckAt()))
                .orElse(Long.MAX_VALUE);
    }
}
