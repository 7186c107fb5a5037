package backlay.exchange.feed;

import com.fasterxml.jackson.databind.JsonNode;

/** An answer of The Odds API's events, scores or odds route. All three are lists of games, under the same ids. */
final class OddsApiGames {
    static final String SOURCE = Ids.ODDS_API;

    private OddsApiGames() {}

    /** Out of season the list is empty. */
    static boolean recognises(JsonNode json) {
        return json.isArray() && (json.isEmpty() || json.valueStream().anyMatch(game -> game.has("sport_key")));
    }

    static Bulletin read(JsonNode games, ReadOptions options) {
        Listing listing = new Listing();
        for (int index = 0; index < games.size(); index++) {
            OddsApiGame game = new OddsApiGame(games.get(index));
            try {
                listing.add(game.describe(index), game.report(options));
            } catch (UnreadableException e) {
                listing.refuse(game.describe(index), game.id(), e.reason());
            }
        }
        return listing.toBulletin(SOURCE);
    }
}
