package backlay.feeds.poll;

import backlay.feeds.FeedIds;
import backlay.feeds.OddsApiSports;
import java.math.BigDecimal;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The Odds API. Its list of events is free, and its scores are paid for from a month's credits. */
final class OddsApi extends Vendor {
    static final String ORIGIN = "https://api.the-odds-api.com";

    private static final String EVENTS = "events?";
    private static final String SCORES = "scores?daysFrom=3&";

    /** The vendor's scores change no more often than this, so a faster poll would only spend credits. */
    private static final Duration SCORES_PACE = Duration.ofSeconds(30);

    /** The price of scores that include finished games. Without those, a game would vanish instead of ending. */
    private static final int CREDITS_A_LOOK = 2;

    /** A guess at how much of the time a league has a game on. If it is wrong, the credits left put the pace right. */
    private static final double SHARE_OF_TIME_IN_PLAY = 0.25;

    /** The vendor forgets a result after three days, so the last credits are not spread thinner than this. */
    private static final Duration LONGEST_WAIT = Duration.ofHours(12);

    private final String key;

    OddsApi(String origin, String key) {
        super(FeedIds.ODDS_API, origin, /* scheduleHasScores= */ false);
        this.key = key;
    }

    @Override
    Optional<String> route(String league, @Nullable String espnPath) {
        return OddsApiSports.keyOf(league);
    }

    @Override
    String noRoute() {
        return "only the popular leagues can be polled at The Odds API, so disable it or use the espn feed";
    }

    @Override
    List<String> schedulePages(String route, long since, long now) {
        return List.of(EVENTS);
    }

    @Override
    List<String> scorePages(String route, TrackedGame game, long now) {
        return List.of(SCORES);
    }

    @Override
    URI address(String route, String page) {
        return URI.create(origin + "/v4/sports/" + route + "/" + page + "apiKey=" + encodedKey());
    }

    @Override
    Duration shortestWait() {
        return SCORES_PACE;
    }

    @Override
    OptionalLong creditsLeft(Download answer) {
        if (says(answer, "OUT_OF_USAGE_CREDITS")) {
            return OptionalLong.of(0);
        }
        return answer.headers().firstValue("x-requests-remaining").stream()
                .filter(value -> value.matches("-?\\d{1,15}(\\.\\d+)?"))
                .mapToLong(value -> new BigDecimal(value).longValue())
                .findFirst();
    }

    /** Stretches every wait by as much as live scores must slow down for the credits to last the calendar month. */
    @Override
    Optional<Duration> afford(Duration wanted, @Nullable Long creditsLeft, int leagues, long now) {
        long wait = Math.max(wanted.toMillis(), SCORES_PACE.toMillis());
        if (creditsLeft == null) {
            return Optional.of(Duration.ofMillis(wait));
        }
        if (creditsLeft < CREDITS_A_LOOK) {
            return Optional.empty();
        }
        YearMonth month = YearMonth.from(Instant.ofEpochMilli(now).atOffset(ZoneOffset.UTC));
        long reset = month.plusMonths(1)
                .atDay(1)
                .atStartOfDay(ZoneOffset.UTC)
                .toInstant()
                .toEpochMilli();
        double looksWanted = leagues * SHARE_OF_TIME_IN_PLAY * (reset - now) / SCORES_PACE.toMillis();
        double stretch = Math.max(1, looksWanted * CREDITS_A_LOOK / creditsLeft);
        return Optional.of(Duration.ofMillis(Math.min(Math.round(stretch * wait), LONGEST_WAIT.toMillis())));
    }

    @Override
    String explain(Download refusal) {
        if (says(refusal, "OUT_OF_USAGE_CREDITS")) {
            return PollState.CREDITS_SPENT;
        }
        boolean badKey = refusal.status() == 401 || says(refusal, "INVALID_KEY") || says(refusal, "DEACTIVATED_KEY");
        return super.explain(refusal) + (badKey ? ": the key is refused, so check it" : "");
    }

    @Override
    String withoutKey(String text) {
        return key.isEmpty() ? text : text.replace(key, "[key]").replace(encodedKey(), "[key]");
    }

    private String encodedKey() {
        return URLEncoder.encode(key, StandardCharsets.UTF_8);
    }

    private static boolean says(Download answer, String errorCode) {
        return answer.status() != 200 && new String(answer.body(), StandardCharsets.UTF_8).contains(errorCode);
    }
}
