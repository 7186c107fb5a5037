package backlay.feeds;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;

/** Made-up scoreboards in ESPN's format. */
public final class Scoreboards {
    public static final String START = "2031-03-02T19:30Z";

    private static final JsonMapper JSON = new JsonMapper();

    private Scoreboards() {}

    public static String scoreboard(String slug, Game... games) {
        ObjectNode board = JSON.createObjectNode();
        board.withArrayProperty("leagues").addObject().put("slug", slug);
        board.withArrayProperty("events")
                .addAll(Arrays.stream(games).map(game -> game.event).toList());
        return board.toString();
    }

    /** Gulls at Otters, scheduled. */
    public static Game game(String id) {
        return new Game(id);
    }

    static FeedBatch read(String text) throws IOException, UnreadableException {
        return read(text.getBytes(UTF_8));
    }

    static FeedBatch read(byte[] bytes) throws IOException, UnreadableException {
        return FeedReader.read(FeedText.decode(FeedText.unpack(new ByteArrayInputStream(bytes)), UTF_8), null);
    }

    public static final class Game {
        private final ObjectNode event = JSON.createObjectNode();
        private final ObjectNode competition = event.putArray("competitions").addObject();
        // Away comes first, so that a reader that goes by their order fails.
        private final ObjectNode away = competitor("away");
        private final ObjectNode home = competitor("home");

        private Game(String id) {
            event.put("id", id);
            teams("Otters", "Gulls").starting(START).status("SCHEDULED").score("0", "0");
        }

        private ObjectNode competitor(String side) {
            ObjectNode competitor = competition.withArrayProperty("competitors").addObject();
            competitor.put("homeAway", side).putObject("team").put("id", side + "-id");
            return competitor;
        }

        public Game teams(String homeName, String awayName) {
            home.withObject("/team").put("displayName", homeName);
            away.withObject("/team").put("displayName", awayName);
            event.put("name", awayName + " at " + homeName);
            return this;
        }

        public Game starting(String date) {
            event.put("date", date);
            return this;
        }

        public Game status(String name) {
            event.withObject("/status/type").put("name", "STATUS_" + name);
            competition.withObject("/status/type").put("name", "STATUS_" + name);
            return this;
        }

        public Game score(String homeScore, String awayScore) {
            home.put("score", homeScore);
            away.put("score", awayScore);
            return this;
        }

        Game goal(String side, String minute, boolean shootout) {
            ObjectNode goal = competition.withArrayProperty("details").addObject();
            goal.put("scoringPlay", true).put("shootout", shootout);
            goal.putObject("team").put("id", side + "-id");
            goal.putObject("clock").put("displayValue", minute);
            return this;
        }

        /** Sets a field of the object at that JSON pointer. */
        Game with(String pointer, String field, String json) throws IOException {
            event.withObject(pointer).set(field, JSON.readTree(json));
            return this;
        }
    }
}
