package backlay.feeds.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.comparingLong;

import backlay.core.secret.Digest;
import backlay.engine.event.EventDetails;
import backlay.engine.event.Report;
import backlay.engine.league.League;
import backlay.feeds.FeedBatch;
import backlay.feeds.FeedReader;
import backlay.feeds.FeedText;
import backlay.feeds.UnreadableException;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A file of games. Its format is told by its content, never by its name.
 *
 * @param rows for each report's id, its row, if the file is a table
 * @param placeholders the ids of the games that are final only because a typed row has 0 and 0, with no status
 * @param digest the same for any copy of the file that is read with the same meaning
 */
public record GameFile(FeedBatch batch, Map<String, String> rows, Set<String> placeholders, String digest) {
    /**
     * Reads to the end of the stream, and leaves it open.
     *
     * @throws UnreadableException if no game can be read from it
     */
    public static GameFile read(InputStream in, FileOptions options) throws IOException, UnreadableException {
        String text = FeedText.decode(FeedText.unpack(in), options.encoding());
        Optional<Sheet> sheet = Sheet.find(text);
        if (sheet.isPresent()) {
            return new SheetReader(sheet.get(), options).read(text);
        }
        if (!text.isBlank() && !FeedReader.isMarkup(text)) {
            throw new UnreadableException(Sheet.whyNotFound(text));
        }
        return of(text, FeedReader.read(text, options.league()), Map.of(), Set.of());
    }

    static GameFile of(String text, FeedBatch batch, Map<String, String> rows, Set<String> placeholders) {
        return new GameFile(batch, Map.copyOf(rows), Set.copyOf(placeholders), digest(text, batch));
    }

    /** How a reader of the file finds the game. */
    public String placeOf(Report report) {
        return rows.getOrDefault(report.id(), "game " + report.id());
    }

    /** The order in which the exchange remembers them, so it must be the same each time. */
    public List<Report> inStartOrder() {
        return batch.reports().stream()
                .sorted(comparingLong((Report report) -> report.details().startsAt())
                        .thenComparing(Report::id))
                .toList();
    }

    /**
     * The options and the file's name count through what they decide: each game's id, league and start. An option that
     * changes nothing, or a new name, therefore cannot make an old file pass for a new one.
     */
    private static String digest(String text, FeedBatch batch) {
        Stream<String> meaning = batch.reports().stream().map(report -> {
            EventDetails game = report.details();
            return report.id() + " " + League.key(game.league()) + " " + game.startsAt();
        });
        MessageDigest sha256 = Digest.sha256();
        Stream.concat(text.strip().lines(), meaning)
                .forEachOrdered(line -> sha256.update((line + "\n").getBytes(UTF_8)));
        return HexFormat.of().formatHex(sha256.digest());
    }
}
