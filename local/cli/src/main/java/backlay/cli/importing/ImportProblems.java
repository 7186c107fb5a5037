package backlay.cli.importing;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import backlay.engine.event.EventDetails;
import backlay.engine.event.EventStatus;
import backlay.engine.event.Report;
import backlay.feeds.FeedBatch.BadGame;
import backlay.feeds.file.GameFile;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;

/**
 * What is wrong with a file's games at the time of importing.
 *
 * @param refusals any of which refuses the file
 * @param remarks which refuse nothing
 */
record ImportProblems(List<BadGame> refusals, List<String> remarks) {
    private static final int MAX_CAUSES_SHOWN = 50;
    private static final int MAX_PLACES_SHOWN = 10;

    /** As long as a game may take, with a late start. */
    private static final Duration LONGEST_GAME = Duration.ofHours(12);

    static ImportProblems in(GameFile file, long now) {
        List<BadGame> refusals = new ArrayList<>(file.batch().badGames());
        List<String> remarks = new ArrayList<>(file.batch().remarks());
        for (Report report : file.batch().reports()) {
            EventDetails game = report.details();
            if (game.isPremature(now) && game.status() == EventStatus.FINAL) {
                refusals.add(new BadGame(file.placeOf(report), tooEarly(game, "has a result", now)));
            } else if (game.isPremature(now)) {
                remarks.add(file.placeOf(report) + ": " + tooEarly(game, "is live", now) + ", so it will be ignored");
            } else if (file.placeholders().contains(report.id()) && mayBeUnderWay(game, now)) {
                refusals.add(new BadGame(
                        file.placeOf(report),
                        "0-0 may be a placeholder, since the game may still be being played; leave the scores empty,"
                                + " or if that is its result, put final in a column named status"));
            }
        }
        return new ImportProblems(refusals, remarks);
    }

    private static boolean mayBeUnderWay(EventDetails game, long now) {
        long latestStart = game.earliestStart() + (game.dayStartsAt() == null ? 0 : EventDetails.DAY.toMillis());
        return now < latestStart + LONGEST_GAME.toMillis();
    }

    private static String tooEarly(EventDetails game, String claim, long now) {
        String said = game.away() + " at " + game.home() + " " + claim;
        Instant start = Instant.ofEpochMilli(game.startsAt());
        // A result on the morning of its day is as likely a placeholder as an early game.
        return game.earliestStart() <= now
                ? said + ", but with no time it is taken to start at " + start
                        + "; give its time, or import it after that"
                : said + ", but does not start until " + start;
    }

    /** A missing option fails every row in the same way, and is said once. */
    List<String> refusalLines() {
        return refusals.stream().collect(groupingBy(BadGame::cause, LinkedHashMap::new, toList())).values().stream()
                .limit(MAX_CAUSES_SHOWN)
                .map(alike -> alike.get(0) + others(alike.subList(1, alike.size())))
                .toList();
    }

    private static String others(List<BadGame> alike) {
        if (alike.isEmpty()) {
            return "";
        }
        String places =
                alike.stream().limit(MAX_PLACES_SHOWN).map(BadGame::where).collect(joining(", "));
        int more = alike.size() - MAX_PLACES_SHOWN;
        return " (also " + places + (more > 0 ? " and " + more + " more)" : ")");
    }
}
