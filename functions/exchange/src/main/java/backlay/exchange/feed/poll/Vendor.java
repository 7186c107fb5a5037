package backlay.exchange.feed.poll;

import backlay.exchange.feed.Ids;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Whoever sells or gives the scores: what to ask of them, and how often they may be asked. */
public abstract sealed class Vendor permits Espn, OddsApi {
    public static final String ESPN = Ids.ESPN;
    public static final String ODDS_API = Ids.ODDS_API;

    Vendor() {}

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
            case ESPN -> new Espn(origin.orElse(Espn.ORIGIN));
            case ODDS_API ->
                new OddsApi(origin.orElse(OddsApi.ORIGIN), key.get().strip());
            default ->
                throw new IllegalArgumentException("the feed must be %s or %s, not %s".formatted(ESPN, ODDS_API, name));
        };
    }

    /** The name under which its games' ids are unique. */
    public abstract String source();

    /** @param league as {@link League#key} spells it */
    abstract boolean covers(String league);

    /** @param since the start of the earliest game that the answer should hold */
    abstract URI address(String league, Look look, long since, long now);

    /** Whether an answer to this look says how the games that have started stand. */
    abstract boolean tellsScores(Look look);

    /** The credits that an answer says are left, if the vendor counts any. */
    abstract OptionalLong creditsLeft(Download answer);

    /** The wait between looks at the scores that the credits allow, or nothing once they are spent. */
    abstract Optional<Duration> afford(Duration wanted, @Nullable Long creditsLeft, int leagues, long now);

    /** The cause of an answer other than 200, and its mend. It quotes nothing that the vendor sent. */
    String explain(Download refusal) {
        return "the answer is HTTP " + refusal.status()
                + (refusal.status() / 100 == 3 ? ", and redirects are not followed" : "");
    }

    /** Makes text fit for a log, though it may quote the vendor, who may quote the request. */
    String withoutKey(String text) {
        return text;
    }

    private static String origin(String url) {
        String mend = "the feed's URL must be a scheme and a host alone, such as http://127.0.0.1:9000";
        try {
            URI uri = new URI(url);
            String origin = uri.getScheme() + "://" + uri.getRawAuthority();
            boolean bare = url.equals(origin) || url.equals(origin + "/");
            if (!bare || !origin.matches("https?://[^@]+") || uri.getHost() == null || uri.getPort() > 65_535) {
                throw new IllegalArgumentException(mend);
            }
            return origin;
        } catch (URISyntaxException mayHoldASecret) {
            throw new IllegalArgumentException(mend);
        }
    }
}
