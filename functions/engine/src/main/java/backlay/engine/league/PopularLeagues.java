package backlay.engine.league;

import java.util.List;

/**
 * The leagues that every exchange knows where to find at ESPN. Those beyond {@link League#BUILT_IN} start disabled, and
 * go by ESPN's own short names, which is what an imported scoreboard calls them.
 */
public final class PopularLeagues {

    public static final List<League> ALL = List.of(
            of("NFL", "NFL", "football/nfl"),
            of("NBA", "NBA", "basketball/nba"),
            of("MLB", "MLB", "baseball/mlb"),
            of("NHL", "NHL", "hockey/nhl"),
            of("EPL", "Premier League", "soccer/eng.1"),
            of("college-football", "College Football", "football/college-football"),
            of("mens-college-basketball", "Men's College Basketball", "basketball/mens-college-basketball"),
            of("womens-college-basketball", "Women's College Basketball", "basketball/womens-college-basketball"),
            of("WNBA", "WNBA", "basketball/wnba"),
            of("usa.1", "MLS", "soccer/usa.1"),
            of("esp.1", "La Liga", "soccer/esp.1"),
            of("ger.1", "Bundesliga", "soccer/ger.1"),
            of("ita.1", "Serie A", "soccer/ita.1"),
            of("fra.1", "Ligue 1", "soccer/fra.1"),
            of("uefa.champions", "Champions League", "soccer/uefa.champions"));

    private PopularLeagues() {}

    private static League of(String id, String name, String path) {
        return League.named(id)
                .with(new League.Change(name, null, null, null, null, null, null))
                .atEspn(path);
    }
}
