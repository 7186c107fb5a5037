package backlay.feeds.file;

import backlay.engine.id.ChosenIds;
import backlay.feeds.FeedIds;
import java.nio.charset.Charset;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * What the operator knows and a file may not say.
 *
 * @param league the league of every game, whatever the file calls it
 * @param name the file's name, which may give the year of its dates, the zone of its times and its sport
 * @param zone that of times which have none, unless the publisher fixes it
 * @param encoding that of a file with no byte-order mark
 */
public record FileOptions(
        @Nullable String league, String name, @Nullable ZoneId zone, Charset encoding) {
    public FileOptions {
        if (league != null && !ChosenIds.isValid(league)) {
            throw new IllegalArgumentException("a league's id is " + FeedIds.FORM + ", such as NFL");
        }
    }
}
