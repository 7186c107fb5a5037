package backlay.feeds;

import static java.util.Objects.requireNonNull;

import backlay.engine.event.EventChange;
import backlay.engine.id.ChosenIds;
import backlay.engine.league.League;
import backlay.engine.league.PopularLeagues;
import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One league's games, as ESPN's scoreboard endpoint gives them. */
public final class EspnScoreboard {
    /** ESPN's days begin at midnight here, whatever the league. */
    static final ZoneId ZONE = ZoneId.of("America/New_York");

    private static final String SOCCER_UID_PREFIX = "s:600~";

    private EspnScoreboard() {}

    /** The day under which ESPN lists a game that starts then. */
    public static LocalDate dayOf(long time) {
        return LocalDate.ofInstant(Instant.ofEpochMilli(time), ZONE);
    }

    static boolean recognises(JsonNode json) {
        return json.path("leagues").isArray() && json.path("events").isArray();
    }

    static FeedBatch read(JsonNode scoreboard, @Nullable String chosenLeague) throws UnreadableException {
        String league = chosenLeague != null ? chosenLeague : leagueOf(scoreboard.path("leagues"));
        return games(scoreboard, league).readAsFile();
    }

    static FeedGames games(JsonNode scoreboard, String league) {
        JsonNode named = scoreboard.path("leagues").path(0);
        boolean soccer = isSoccer(named)
                || popular(named)
                        .filter(known -> EventChange.SOCCER.equals(known.sport()))
                        .isPresent();
        List<EspnGame> games = new ArrayList<>();
        scoreboard.path("events").forEach(event -> games.add(new EspnGame(event, league, soccer || isSoccer(event))));
        return new FeedGames(FeedIds.ESPN, games);
    }

    /** A league that is not a popular one goes by its slug: abbreviations are neither unique nor valid ids. */
    private static String leagueOf(JsonNode leagues) throws UnreadableException {
        String slug = FeedJson.text(leagues.path(0).path("slug"));
        if (leagues.size() != 1 || !ChosenIds.isValid(slug)) {
            throw new UnreadableException("it does not name exactly one league; name it with --league");
        }
        return popular(leagues.path(0)).map(League::id).orElse(slug);
    }

    private static Optional<League> popular(JsonNode league) {
        String endOfPath = "/" + FeedJson.text(league.path("slug")).toLowerCase(Locale.ROOT);
        return PopularLeagues.ALL.stream()
                .filter(known -> requireNonNull(known.espn()).endsWith(endOfPath))
                .findFirst();
    }

    private static boolean isSoccer(JsonNode leagueOrGame) {
        return FeedJson.text(leagueOrGame.path("uid")).startsWith(SOCCER_UID_PREFIX);
    }
}
