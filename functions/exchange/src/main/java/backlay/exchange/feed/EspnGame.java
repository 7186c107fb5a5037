package backlay.exchange.feed;

import static backlay.exchange.feed.FeedJson.shown;
import static backlay.exchange.feed.FeedJson.text;
import static backlay.exchange.feed.FeedJson.unexpected;

import backlay.engine.event.EventChange;
import backlay.engine.event.EventStatus;
import backlay.engine.event.Lines;
import backlay.engine.event.Report;
import backlay.engine.event.Score;
import backlay.engine.id.ChosenIds;
import com.fasterxml.jackson.databind.JsonNode;
import org.jspecify.annotations.Nullable;

/** One of the {@code events} of an ESPN scoreboard. */
final class EspnGame {
    private static final String SOCCER_UID_PREFIX = "s:600~";
    private static final int SOCCER_HALVES = 2;

    private final JsonNode event;
    private final JsonNode competition;

    EspnGame(JsonNode event) {
        this.event = event;
        this.competition = event.path("competitions").path(0);
    }

    String id() {
        return text(event.path("id"));
    }

    /** Names the game by whatever it has: its id, or else its place in the list, and its title. */
    String describe(int index) {
        String where = ChosenIds.isValid(id()) ? "game " + id() : "events[" + index + "]";
        return event.hasNonNull("name") ? where + " " + shown(event.path("name")) : where;
    }

    Report report(String league) throws UnreadableException {
        if (id().isEmpty() || !ChosenIds.isValid(Ids.ofEvent(EspnScoreboard.SOURCE, id()))) {
            throw unexpected("id", event.path("id"), "ESPN's number for the game");
        }
        if (event.path("competitions").size() != 1
                || competition.path("competitors").size() != 2) {
            throw new UnreadableException("it is not one game between two teams");
        }
        JsonNode home = competitor("home");
        JsonNode away = competitor("away");
        String homeName = name(home);
        String awayName = name(away);
        if (homeName.equalsIgnoreCase(awayName)) {
            throw new UnreadableException("both teams are named " + homeName);
        }
        EspnStatus status = status();
        Score score = score(status, home, away);
        Lines lines = EspnOdds.lines(competition.path("odds"));
        return new Report(id(), new EventChange(league, homeName, awayName, start(), status.meaning(), score, lines));
    }

    private JsonNode competitor(String side) throws UnreadableException {
        for (JsonNode competitor : competition.path("competitors")) {
            if (text(competitor.path("homeAway")).equalsIgnoreCase(side)) {
                return competitor;
            }
        }
        throw new UnreadableException("neither team has \"homeAway\": \"" + side + "\"");
    }

    private static String name(JsonNode competitor) throws UnreadableException {
        return FeedJson.teamName("team.displayName", competitor.path("team").path("displayName"));
    }

    private long start() throws UnreadableException {
        JsonNode date = event.path("date");
        return FeedJson.time(date)
                .orElseThrow(() -> unexpected("date", date, "a time with a zone, such as 2025-09-05T00:20Z"));
    }

    private EspnStatus status() throws UnreadableException {
        JsonNode type = event.path("status").path("type");
        JsonNode name = type.path("name");
        EspnStatus status = EspnStatus.named(text(name))
                .orElseThrow(() -> unexpected("status", name, "one whose meaning is known"));
        JsonNode repeated = competition.path("status").path("type").path("name");
        if (!repeated.isMissingNode() && !text(repeated).equals(text(name))) {
            throw new UnreadableException("it has two statuses, " + shown(name) + " and " + shown(repeated));
        }
        if (status.meaning() == EventStatus.FINAL && !type.path("completed").asBoolean(true)) {
            throw new UnreadableException("its status is " + shown(name) + ", yet it is not completed");
        }
        return status;
    }

    private @Nullable Score score(EspnStatus status, JsonNode home, JsonNode away) throws UnreadableException {
        return switch (status.meaning()) {
            // ESPN shows 0-0 for a game that has not been played.
            case SCHEDULED, POSTPONED, CANCELLED -> null;
            case LIVE, INTERRUPTED -> new Score(points(home), points(away));
            case FINAL -> {
                Score score = new Score(points(home), points(away));
                yield wentPast90Minutes(status)
                        ? EspnGoals.after90Minutes(competition.path("details"), home, away, score)
                        : score;
            }
        };
    }

    private boolean wentPast90Minutes(EspnStatus status) {
        if (status == EspnStatus.FINAL_AET || status == EspnStatus.FINAL_PEN) {
            return true;
        }
        boolean soccer = text(event.path("uid")).startsWith(SOCCER_UID_PREFIX);
        return soccer && event.path("status").path("period").asInt() > SOCCER_HALVES;
    }

    private static int points(JsonNode competitor) throws UnreadableException {
        return FeedJson.points(text(competitor.path("homeAway")) + " score", competitor.path("score"));
    }
}
