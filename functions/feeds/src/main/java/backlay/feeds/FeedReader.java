package backlay.feeds;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells a feed's answer by its content, and reads it. */
public final class FeedReader {
    private static final String KNOWN_FORMATS =
            "an ESPN scoreboard (JSON with \"leagues\" and \"events\"), or The Odds API's events, scores or odds";

    private FeedReader() {}

    /**
     * Reads the whole text.
     *
     * @param league the league of every game, whatever the text calls it
     * @throws UnreadableException if no game can be read from it
     */
    public static FeedBatch read(String text, @Nullable String league) throws UnreadableException {
        String content = text.stripLeading();
        if (content.isEmpty()) {
            throw new UnreadableException("it is empty; download it again");
        }
        if (content.startsWith("<")) {
            throw new UnreadableException(
                    "it is HTML or XML, perhaps an error page saved in place of the data; expected " + KNOWN_FORMATS);
        }
        if (isMarkup(content)) {
            JsonNode json = FeedJson.parse(text);
            if (EspnScoreboard.recognises(json)) {
                return EspnScoreboard.read(json, league);
            }
            if (OddsApiGame.recognises(json)) {
                return OddsApiGame.games(json, league).readAsFile();
            }
        }
        throw new UnreadableException("its format is not recognised; expected " + KNOWN_FORMATS);
    }

    /** Whether it starts as JSON, HTML or XML does. */
    public static boolean isMarkup(String text) {
        return Stream.of("{", "[", "//", "/*", "<").anyMatch(text.stripLeading()::startsWith);
    }
}
