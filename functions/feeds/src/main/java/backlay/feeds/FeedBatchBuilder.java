package backlay.feeds;

import static java.util.Objects.requireNonNull;

import backlay.core.time.Years;
import backlay.engine.event.EventDetails;
import backlay.engine.event.Report;
import backlay.engine.league.TeamNames;
import backlay.feeds.FeedBatch.BadGame;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Gathers the games of one batch, and holds the rules that are the same for every source. A game that is listed twice
 * counts once, or not at all if the two differ.
 */
public final class FeedBatchBuilder {
    private record Entry(String where, Report report) {}

    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final List<BadGame> badGames = new ArrayList<>();
    private final List<String> remarks = new ArrayList<>();

    /**
     * Lists a game, unless a team of it is not yet known or it makes no sense. A status that was not understood gets a
     * remark. A reader need check none of this itself.
     *
     * @param where how a reader of the file finds the game
     */
    public void add(String where, Report report) {
        EventDetails game = report.details();
        String home = requireNonNull(game.home());
        String away = requireNonNull(game.away());
        if (passesOver(where, home, away)) {
            return;
        }
        Instant start = Instant.ofEpochMilli(game.startsAt());
        if (home.equalsIgnoreCase(away)) {
            refuse(where, report.id(), "both teams are named " + home);
        } else if (!Years.include(start) || !Years.include(Instant.ofEpochMilli(game.earliestStart()))) {
            refuse(where, report.id(), "it starts at " + start + "; expected a year from " + Years.RANGE);
        } else {
            keep(where, report);
        }
    }

    /**
     * Whether either team is not yet known, which it remarks on. A reader may ask before it reads the rest of a game,
     * since such a game often has no date either.
     */
    public boolean passesOver(String where, String home, String away) {
        boolean unknown = TeamNames.isPlaceholder(home) || TeamNames.isPlaceholder(away);
        if (unknown) {
            remark(where, away + " at " + home + " is passed over until both teams are known");
        }
        return unknown;
    }

    private void keep(String where, Report report) {
        Entry earlier = entries.putIfAbsent(report.id(), new Entry(where, report));
        if (earlier != null && !earlier.report().equals(report)) {
            String other = earlier.where().equals(where) ? "" : "; the other is " + earlier.where();
            refuse(where, report.id(), "it is listed twice, and the two differ" + other);
        } else if (earlier == null && report.unknownStatus() != null) {
            remark(where, "its status, \"" + report.unknownStatus() + "\", is taken to mean interrupted");
        }
    }

    /** A game that cannot be read. Nothing says that another entry under its id is right, so that goes too. */
    public void refuse(String where, String id, String cause) {
        badGames.add(new BadGame(where, cause, id));
    }

    public void refuse(String where, String cause) {
        badGames.add(new BadGame(where, cause));
    }

    /** Something that a reader should know about a game, though it refuses nothing. */
    public void remark(String where, String what) {
        remark(where + ": " + what);
    }

    /** The same, about the whole. */
    public void remark(String what) {
        remarks.add(what.replaceAll("\\p{Cc}", "?"));
    }

    public FeedBatch toBatch(String source) {
        Set<String> doubtful =
                badGames.stream().map(BadGame::id).filter(Objects::nonNull).collect(Collectors.toSet());
        List<Report> reports = entries.values().stream()
                .map(Entry::report)
                .filter(report -> !doubtful.contains(report.id()))
                .toList();
        return new FeedBatch(source, Rematches.marked(reports), badGames, remarks);
    }
}
