package backlay.feeds.poll;

import backlay.feeds.FeedIds;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Whoever sells or gives the scores: what to ask of them, and how often they may be asked. A <i>page</i> is what one
 * request asks for, such as a day at ESPN.
 */
public abstract sealed class Vendor permits Espn, OddsApi {
    private final String source;
    final String origin;

    /** Whether the schedule also says how the games that have started stand. */
    final boolean scheduleHasScores;

    Vendor(String source, String origin, boolean scheduleHasScores) {
        this.source = source;
        this.origin = origin;
        this.scheduleHasScores = scheduleHasScores;
    }

    /**
     * The vendor that an operator has chosen.
     *
     * @param url replaces the vendor's scheme and host
     * @param key asked for only if the vendor wants one
     * @throws IllegalArgumentException if the name or the URL is wrong
     */
    public static Vendor named(String name, Optional<String> url, Supplier<String> key) {
        Optional<String> origin = url.map(Vendor::origin);
        return switch (name) {
            case FeedIds.ESPN -> new Espn(origin.orElse(Espn.ORIGIN));
            case FeedIds.ODDS_API ->
                new OddsApi(origin.orElse(OddsApi.ORIGIN), key.get().strip());
            default ->
                throw new IllegalArgumentException(
                        "the feed must be %s or %s, not %s".formatted(FeedIds.ESPN, FeedIds.ODDS_API, name));
        };
    }

    /** The name under which its games' ids are unique. */
    public String source() {
        return source;
    }

    /** The league's name in the vendor's addresses, if it has one. */
    abstract Optional<String> route(String league, @Nullable String espnPath);

    /** Why a league has no route, and what the operator can do. */
    abstract String noRoute();

    /** The pages that list the games from that time on, the most urgent first. */
    abstract List<String> schedulePages(String route, long since, long now);

    /** The pages on which to look for the score of one game. */
    abstract List<String> scorePages(String route, TrackedGame game, long now);

    abstract URI address(String route, String page);

    /** Whether a game that starts then was asked for. A page may list others too. */
    boolean isInSchedule(long startsAt, long since, long now) {
        return true;
    }

    /** Whether an answer with that many games may have been cut short. */
    boolean isFull(int games) {
        return false;
    }

    /** The pages to ask for in place of one that is full or too large. There are none if it is the smallest. */
    List<String> smallerPages(String page, long since, long now) {
        return List.of();
    }

    /** The least time between two requests for a league's scores, even if the first failed. */
    Duration shortestWait() {
        return Duration.ZERO;
    }

    /** The credits that an answer says are left, if the vendor counts any. */
    OptionalLong creditsLeft(Download answer) {
        return OptionalLong.empty();
    }

    /** The wait between looks at the scores that the credits allow, or nothing once they are spent. */
    Optional<Duration> afford(Duration wanted, @Nullable Long creditsLeft, int leagues, long now) {
        return Optional.of(wanted);
    }

    /** The cause of an answer other than 200, and how to fix it. It quotes nothing that the vendor sent. */
    String explain(Download refusal) {
        return "the answer is HTTP " + refusal.status()
                + (refusal.status() / 100 == 3 ? ", and redirects are not followed" : "");
    }

    /** Makes text fit for a log, though it may quote the vendor, who may quote the request. */
    String withoutKey(String text) {
        return text;
    }

    private static String origin(String url) {
        String advice = "the feed's URL must be a scheme and a host alone, such as http://127.0.0.1:9000";
        try {
            URI uri = new URI(url);
            String origin = uri.getScheme() + "://" + uri.getRawAuthority();
            boolean bare = url.equals(origin) || url.equals(origin + "/");
            if (!bare || !origin.matches("https?://[^@]+") || uri.getHost() == null || uri.getPort() > 65_535) {
                throw new IllegalArgumentException(advice);
            }
            return origin;
        } catch (URISyntaxException mayHoldASecret) {
            throw new IllegalArgumentException(advice);
        }
    }
}
