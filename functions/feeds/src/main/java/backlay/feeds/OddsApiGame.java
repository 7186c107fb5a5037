package backlay.feeds;

import static backlay.feeds.FeedJson.text;
import static backlay.feeds.FeedJson.unexpected;
import static java.util.Objects.requireNonNull;

import backlay.engine.event.EventChange;
import backlay.engine.event.EventStatus;
import backlay.engine.event.Report;
import backlay.engine.event.Score;
import backlay.engine.id.ChosenIds;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One game from The Odds API. It has no status, so the report has one only where the scores show it. */
record OddsApiGame(JsonNode game, String sport, String league) implements FeedGame {
    /** Leagues with no play-offs. In other soccer a score may include extra time, and nothing says whether it does. */
    private static final Set<String> SOCCER_WITHOUT_EXTRA_TIME = Set.of(
            "soccer_epl",
            "soccer_spain_la_liga",
            "soccer_italy_serie_a",
            "soccer_germany_bundesliga",
            "soccer_france_ligue_one");

    /** The years 2001 to 2286. A number outside them is in another unit, or no time at all. */
    private static final Pattern UNIX_SECONDS = Pattern.compile("[1-9][0-9]{9}");

    /** Whether it is an answer of the events, scores or odds route, which all list games. Out of season the list is empty. */
    static boolean recognises(JsonNode json) {
        return json.isArray() && (json.isEmpty() || json.valueStream().anyMatch(game -> game.has("sport_key")));
    }

    /** @param league null for the one that each game names */
    static FeedGames games(JsonNode list, @Nullable String league) {
        List<OddsApiGame> games = new ArrayList<>();
        for (JsonNode game : list) {
            String sport = text(game.path("sport_key"));
            games.add(new OddsApiGame(game, sport, league != null ? league : OddsApiSports.leagueOf(sport)));
        }
        return new FeedGames(FeedIds.ODDS_API, games);
    }

    @Override
    public String id() {
        return text(game.path("id"));
    }

    @Override
    public String describe(int index) {
        return ChosenIds.isValid(id()) ? "game " + id() : "entry " + (index + 1);
    }

    @Override
    public EventChange fixture() throws UnreadableException {
        if (id().isEmpty() || !ChosenIds.isValid(FeedIds.ofEvent(FeedIds.ODDS_API, id()))) {
            throw unexpected("id", game.path("id"), "The Odds API's 32 characters");
        }
        if (!ChosenIds.isValid(sport)) {
            throw unexpected("sport_key", game.path("sport_key"), "a key such as basketball_nba");
        }
        String home = FeedJson.teamName("home_team", game.path("home_team"));
        String away = FeedJson.teamName("away_team", game.path("away_team"));
        EventChange fixture = new EventChange(league, home, away, start(), null, null, null)
                .inSport(OddsApiSports.isSoccer(sport) ? EventChange.SOCCER : null);
        return OddsApiSports.isPreseason(sport) ? fixture.inPreseason() : fixture;
    }

    @Override
    public Report report(EventChange fixture) throws UnreadableException {
        Score score = score(requireNonNull(fixture.home()), requireNonNull(fixture.away()));
        EventStatus status = score == null ? null : EventStatus.LIVE;
        if (isCompleted()) {
            status = EventStatus.FINAL;
            score = mayIncludeExtraTime() ? null : score;
        }
        return new Report(id(), fixture.withResult(status, score));
    }

    private boolean mayIncludeExtraTime() {
        return OddsApiSports.isSoccer(sport) && !SOCCER_WITHOUT_EXTRA_TIME.contains(sport);
    }

    private long start() throws UnreadableException {
        JsonNode time = game.path("commence_time");
        if (UNIX_SECONDS.matcher(text(time)).matches()) {
            return Long.parseLong(text(time)) * 1000;
        }
        return FeedJson.time(time)
                .orElseThrow(() ->
                        unexpected("commence_time", time, "Unix seconds, or a time such as 2025-09-05T00:20:00Z"));
    }

    /** Only the scores route has the field, so scores without it might be live or final. */
    private boolean isCompleted() throws UnreadableException {
        JsonNode completed = game.path("completed");
        if (!completed.isBoolean()
                && (game.hasNonNull("completed") || !game.path("scores").isEmpty())) {
            throw unexpected("completed", completed, "true or false");
        }
        return completed.booleanValue();
    }

    /** The order of the two scores differs between sports, so they are told apart by name. */
    private @Nullable Score score(String home, String away) throws UnreadableException {
        JsonNode scores = game.path("scores");
        if (!game.hasNonNull("scores") || (scores.isArray() && scores.isEmpty())) {
            return null;
        }
        if (!scores.isArray() || scores.size() != 2) {
            throw unexpected("scores", scores, "one for each team");
        }
        return new Score(points(scores, home), points(scores, away));
    }

    private static int points(JsonNode scores, String team) throws UnreadableException {
        for (JsonNode entry : scores) {
            if (text(entry.path("name")).equalsIgnoreCase(team)) {
                return FeedJson.points("score for " + team, entry.path("score"));
            }
        }
        throw new UnreadableException("neither of its scores names " + team);
    }
}
