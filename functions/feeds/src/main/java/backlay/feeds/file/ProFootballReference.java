package backlay.feeds.file;

import backlay.engine.event.Score;
import backlay.feeds.UnreadableException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** An NFL season from Pro Football Reference. The winner comes first, and the next column says where it played. */
final class ProFootballReference extends Layout {
    private static final String WINNER = "Winner/tie";
    private static final String LOSER = "Loser/tie";
    private static final Pattern WEEKS = Pattern.compile("(?:pre)?[0-9]+|wildcard|division|confchamp|superbowl");
    private static final Set<String> AFC = Set.of(
            "bengals",
            "bills",
            "broncos",
            "browns",
            "chargers",
            "chiefs",
            "colts",
            "dolphins",
            "jaguars",
            "jets",
            "patriots",
            "raiders",
            "ravens",
            "steelers",
            "texans",
            "titans");

    ProFootballReference() {
        super(
                "pro-football-reference",
                US_EASTERN,
                new Columns("Date", "Time", "Day", LOSER, WINNER),
                /* needed= */ List.of("Week", "Date", WINNER, LOSER, "PtsW", "PtsL"));
    }

    @Override
    Optional<String> league(SheetRow row) {
        return Optional.of("NFL");
    }

    @Override
    boolean isPreseason(SheetRow row) throws UnreadableException {
        return Header.key(row.text("Week")).startsWith("pre");
    }

    @Override
    FileGame game(SheetRow row, String league, Start start) throws UnreadableException {
        String winner = row.team(WINNER);
        String loser = row.team(LOSER);
        Score score = row.score("PtsW", "PtsL");
        if (score != null && score.home() < score.away()) {
            throw row.unexpected("PtsW", "at least the loser's points");
        }
        String venue = row.between(WINNER, LOSER);
        boolean winnerAtHome = switch (venue.toUpperCase(Locale.ROOT)) {
            case "" -> true;
            case "@" -> false;
            case "N" -> hostsSuperBowl(winner, loser, start.season());
            default ->
                throw new UnreadableException("its venue is " + SheetRow.shown(venue) + "; expected @, N or nothing");
        };
        // One team visits another once in a regular season, whichever week that turns out to be.
        String week = row.keyword("Week", WEEKS, "a number, WildCard, Division, ConfChamp or SuperBowl");
        String round = week.matches("[0-9]+") ? "regular" : week;
        String id = FileGame.idOf(
                league, start.season(), round, winnerAtHome ? winner : loser, winnerAtHome ? loser : winner);
        FileGame game = new FileGame(id, winner, loser, score);
        return winnerAtHome ? game : game.swapped();
    }

    /** The conferences take turns to be the home team, the AFC after seasons with odd numbers. */
    private static boolean hostsSuperBowl(String team, String opponent, int season) throws UnreadableException {
        if (isInAfc(team) == isInAfc(opponent)) {
            throw new UnreadableException(
                    "nothing says which team is at home; replace its N with @ if the first is away, or else with nothing");
        }
        return isInAfc(team) == (season % 2 == 1);
    }

    private static boolean isInAfc(String team) {
        return AFC.contains(Header.key(team.substring(team.lastIndexOf(' ') + 1)));
    }
}
