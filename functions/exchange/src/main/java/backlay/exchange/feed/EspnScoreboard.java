package backlay.exchange.feed;

import backlay.engine.id.ChosenIds;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.Locale;
import java.util.Map;

/** One league's games, as ESPN's scoreboard endpoint gives them. */
final class EspnScoreboard {
    static final String SOURCE = Ids.ESPN;

    /** By ESPN's slug. Any other league goes by the slug itself: abbreviations are neither unique nor valid ids. */
    private static final Map<String, String> BUILT_IN_LEAGUES =
            Map.of("nfl", "NFL", "nba", "NBA", "mlb", "MLB", "nhl", "NHL", "eng.1", "EPL");

    private EspnScoreboard() {}

    static boolean recognises(JsonNode json) {
        return json.path("leagues").isArray() && json.path("events").isArray();
    }

    static Bulletin read(JsonNode scoreboard, ReadOptions options) throws UnreadableException {
        String league = options.league() != null ? options.league() : leagueOf(scoreboard.path("leagues"));
        JsonNode events = scoreboard.path("events");
        Listing listing = new Listing();
        for (int index = 0; index < events.size(); index++) {
            EspnGame game = new EspnGame(events.get(index));
            try {
                listing.add(game.describe(index), game.report(league));
            } catch (UnreadableException e) {
                listing.refuse(game.describe(index), game.id(), e.reason());
            }
        }
        return listing.toBulletin(SOURCE);
    }

    private static String leagueOf(JsonNode leagues) throws UnreadableException {
        String slug = FeedJson.text(leagues.path(0).path("slug"));
        if (leagues.size() != 1 || !ChosenIds.isValid(slug)) {
            throw new UnreadableException("it does not name exactly one league; name it with --league");
        }
        return BUILT_IN_LEAGUES.getOrDefault(slug.toLowerCase(Locale.ROOT), slug);
    }
}
