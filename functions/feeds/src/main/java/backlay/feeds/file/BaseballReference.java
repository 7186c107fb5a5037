package backlay.feeds.file;

import backlay.engine.event.Score;
import backlay.feeds.UnreadableException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One team's season from Baseball Reference, told from its side. Its column Time is how long the game took. */
final class BaseballReference extends Layout {
    private static final Pattern GAME_OF_THE_DAY = Pattern.compile(" ?\\(([1-3])\\)$");

    BaseballReference() {
        super(
                "baseball-reference",
                US_EASTERN,
                new Columns("Date", "", "", "Tm", "Opp"),
                /* needed= */ List.of("Date", "Tm", "Opp", "R", "RA"),
                Trait.IN_ONE_YEAR);
    }

    @Override
    String date(SheetRow row) throws UnreadableException {
        return GAME_OF_THE_DAY.matcher(row.text("Date")).replaceFirst("");
    }

    @Override
    Optional<String> league(SheetRow row) throws UnreadableException {
        return leagueOfBothTeams(row, "MLB");
    }

    @Override
    FileGame game(SheetRow row, String league, Start start) throws UnreadableException {
        String team = row.team("Tm");
        String opponent = row.team("Opp");
        Score score = row.score("R", "RA");
        if (score != null && row.header().has("W/L")) {
            String outcome = score.home() == score.away() ? "T" : score.home() > score.away() ? "W" : "L";
            if (!row.text("W/L").regionMatches(true, 0, outcome, 0, 1)) {
                throw row.unexpected("W/L", outcome + ", as its runs show");
            }
        }
        String venue = row.between("Tm", "Opp");
        if (!venue.isEmpty() && !venue.equals("@")) {
            throw new UnreadableException("its venue is " + SheetRow.shown(venue) + "; expected @ or nothing");
        }
        // Both teams' files give a game the same id.
        boolean atHome = venue.isEmpty();
        String id =
                FileGame.idOf(league, start.day(), atHome ? team : opponent, atHome ? opponent : team) + suffix(row);
        FileGame game = new FileGame(id, team, opponent, score);
        return atHome ? game : game.swapped();
    }

    /** The first game of a doubleheader has none, so it keeps the id that it had as the day's only game. */
    private static String suffix(SheetRow row) throws UnreadableException {
        Matcher number = GAME_OF_THE_DAY.matcher(row.text("Date"));
        return number.find() && !number.group(1).equals("1") ? "-" + number.group(1) : "";
    }
}
