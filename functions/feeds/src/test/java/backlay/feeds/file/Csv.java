package backlay.feeds.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import backlay.engine.event.EventDetails;
import backlay.engine.event.Report;
import backlay.engine.event.Score;
import backlay.feeds.FeedBatch;
import backlay.feeds.UnreadableException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads files that a test spells out. */
final class Csv {
    @Nullable
    String league;

    @Nullable
    ZoneId zone;

    String name = "games-2031.csv";
    Charset encoding = UTF_8;

    GameFile file(byte[] file) throws IOException, UnreadableException {
        FileOptions options = new FileOptions(league, name, zone, encoding);
        return GameFile.read(new ByteArrayInputStream(file), options);
    }

    FeedBatch read(byte[] file) throws IOException, UnreadableException {
        return file(file).batch();
    }

    FeedBatch read(String... lines) throws IOException, UnreadableException {
        return read((String.join("\n", lines) + "\n").getBytes(UTF_8));
    }

    List<Report> reports(String... lines) throws IOException, UnreadableException {
        FeedBatch batch = read(lines);
        assertThat(batch.badGames()).isEmpty();
        return batch.reports();
    }

    static String summary(Report report) {
        EventDetails game = report.details();
        Score score = game.score();
        return "%s %s v %s %s %s%s"
                .formatted(
                        game.league(),
                        game.home(),
                        game.away(),
                        Instant.ofEpochMilli(game.startsAt()),
                        report.game().status(),
                        score == null ? "" : " " + score.home() + "-" + score.away());
    }
}
