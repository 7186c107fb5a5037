package backlay.feeds;

import com.fasterxml.jackson.databind.JsonNode;
import org.jspecify.annotations.Nullable;

/** An answer of The Odds API's events, scores or odds route. All three are lists of games, under the same ids. */
final class OddsApiGames {
    private OddsApiGames() {}

    /** Out of season the list is empty. */
    static boolean recognises(JsonNode json) {
        return json.isArray() && (json.isEmpty() || json.valueStream().anyMatch(game -> game.has("sport_key")));
    }

    static FeedGames games(JsonNode games, @Nullable String league) {
        return new FeedGames(
                FeedIds.ODDS_API,
                games.valueStream().map(game -> new OddsApiGame(game, league)).toList());
    }
}
