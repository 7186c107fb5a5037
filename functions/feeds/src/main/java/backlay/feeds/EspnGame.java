package backlay.feeds;

import static backlay.feeds.FeedJson.shown;
import static backlay.feeds.FeedJson.text;
import static backlay.feeds.FeedJson.unexpected;

import backlay.engine.event.EventChange;
import backlay.engine.event.EventDetails;
import backlay.engine.event.EventStatus;
import backlay.engine.event.Lines;
import backlay.engine.event.Report;
import backlay.engine.event.Score;
import backlay.engine.id.ChosenIds;
import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One game in the list "events" of an ESPN scoreboard. */
record EspnGame(JsonNode event, String league, boolean soccer) implements FeedGame {
    private static final int SOCCER_HALVES = 2;

    /** In soccer a season's type is the id of a stage instead. */
    private static final int PRESEASON_TYPE = 1;

    private static final Pattern STATUS_NAME = Pattern.compile("\\w+");

    @Override
    public String id() {
        return text(event.path("id"));
    }

    /** Names the game by whatever it has: its id, or else its place in the list, and its title. */
    @Override
    public String describe(int index) {
        String where = ChosenIds.isValid(id()) ? "game " + id() : "events[" + index + "]";
        return event.hasNonNull("name") ? where + " " + shown(event.path("name")) : where;
    }

    @Override
    public EventChange fixture() throws UnreadableException {
        if (id().isEmpty() || !ChosenIds.isValid(FeedIds.ofEvent(FeedIds.ESPN, id()))) {
            throw unexpected("id", event.path("id"), "ESPN's number for the game");
        }
        if (event.path("competitions").size() != 1
                || competition().path("competitors").size() != 2) {
            throw new UnreadableException("it is not one game between two teams");
        }
        String home = name(competitor("home"));
        String away = name(competitor("away"));
        long start = start();
        Lines lines = EspnOdds.lines(competition().path("odds"));
        EventChange game = new EventChange(league, home, away, start, null, null, lines)
                .withStart(start, competition().path("timeValid").asBoolean(true) ? null : startOfDay(start))
                .inSport(soccer ? EventChange.SOCCER : null);
        return isPreseason() ? game.inPreseason() : game;
    }

    @Override
    public Report report(EventChange fixture) throws UnreadableException {
        String name = statusName();
        Optional<EspnStatus> known = EspnStatus.named(name);
        if (known.isEmpty()) {
            return FeedGame.interrupted(id(), fixture, name);
        }
        EspnStatus status = known.get();
        requireAgreement(status);
        EventChange game = fixture.withResult(status.meaning(), score(status, competitor("home"), competitor("away")));
        return new Report(
                id(), status.meaning() == EventStatus.LIVE && wentPast90Minutes(status) ? game.inExtraTime() : game);
    }

    /** On the day of 25 hours, the last hour counts from an hour after midnight, to stay within a day of it. */
    private static long startOfDay(long start) {
        long midnight = EspnScoreboard.dayOf(start)
                .atStartOfDay(EspnScoreboard.ZONE)
                .toInstant()
                .toEpochMilli();
        return EventDetails.isOnDay(start, midnight)
                ? midnight
                : midnight + Duration.ofHours(1).toMillis();
    }

    private JsonNode competition() {
        return event.path("competitions").path(0);
    }

    private boolean isPreseason() {
        JsonNode season = event.path("season");
        return text(season.path("slug")).equals("preseason")
                || (!soccer && season.path("type").asInt() == PRESEASON_TYPE);
    }

    private JsonNode competitor(String side) throws UnreadableException {
        for (JsonNode competitor : competition().path("competitors")) {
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

    private String statusName() throws UnreadableException {
        JsonNode name = event.at("/status/type/name");
        if (!STATUS_NAME.matcher(text(name)).matches()) {
            throw unexpected("status", name, "a name such as STATUS_FINAL");
        }
        JsonNode repeated = competition().at("/status/type/name");
        if (!repeated.isMissingNode() && !text(repeated).equals(text(name))) {
            throw new UnreadableException("it has two statuses, " + shown(name) + " and " + shown(repeated));
        }
        return text(name);
    }

    /** A status that pays, or that leaves the betting open, must not be contradicted by the flag beside it. */
    private void requireAgreement(EspnStatus status) throws UnreadableException {
        JsonNode type = event.at("/status/type");
        boolean over = status.meaning() == EventStatus.FINAL;
        boolean open = status.meaning() == EventStatus.SCHEDULED || status.meaning() == EventStatus.LIVE;
        if ((over || open) && type.path("completed").asBoolean(over) != over) {
            throw new UnreadableException(
                    "its status is %s, yet it is %scompleted".formatted(shown(type.path("name")), over ? "not " : ""));
        }
    }

    private @Nullable Score score(EspnStatus status, JsonNode home, JsonNode away) throws UnreadableException {
        return switch (status.meaning()) {
            // ESPN shows 0-0 for a game that has not been played.
            case SCHEDULED, POSTPONED, CANCELLED -> null;
            case LIVE, INTERRUPTED -> new Score(points(home), points(away));
            case FINAL -> {
                Score score = new Score(points(home), points(away));
                yield wentPast90Minutes(status)
                        ? EspnGoals.after90Minutes(competition().path("details"), home, away, score)
                        : score;
            }
        };
    }

    private boolean wentPast90Minutes(EspnStatus status) {
        if (status == EspnStatus.FINAL_AET || status == EspnStatus.FINAL_PEN) {
            return true;
        }
        return soccer
                && (status.isAfterRegulation()
                        || event.path("status").path("period").asInt() > SOCCER_HALVES);
    }

    private static int points(JsonNode competitor) throws UnreadableException {
        return FeedJson.points(text(competitor.path("homeAway")) + " score", competitor.path("score"));
    }
}
