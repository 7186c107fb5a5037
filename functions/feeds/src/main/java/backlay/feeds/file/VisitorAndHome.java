package backlay.feeds.file;

import backlay.engine.event.Score;
import backlay.feeds.UnreadableException;
import java.util.List;
import java.util.Optional;

/** A season from Basketball Reference or Hockey Reference. Each team's score follows it, under the same heading. */
final class VisitorAndHome extends Layout {
    static final Layout BASKETBALL = new VisitorAndHome(
            "basketball-reference",
            "NBA",
            new Columns("Date", "Start (ET)", "", "Home/Neutral", "Visitor/Neutral"),
            "PTS");
    static final Layout HOCKEY =
            new VisitorAndHome("hockey-reference", "NHL", new Columns("Date", "Time", "", "Home", "Visitor"), "G");

    private final String usualLeague;
    private final String points;

    private VisitorAndHome(String source, String usualLeague, Columns columns, String points) {
        super(
                source,
                US_EASTERN,
                columns,
                /* needed= */ List.of(columns.date(), columns.away(), columns.home(), points));
        this.usualLeague = usualLeague;
        this.points = points;
    }

    @Override
    Optional<String> league(SheetRow row) throws UnreadableException {
        return leagueOfBothTeams(row, usualLeague);
    }

    @Override
    FileGame game(SheetRow row, String league, Start start) throws UnreadableException {
        String away = row.team(columns.away());
        String home = row.team(columns.home());
        Score score = SheetRow.scoreOf(pointsOf(row, columns.home()), pointsOf(row, columns.away()));
        return new FileGame(FileGame.idOf(league, start.day(), home, away), home, away, score);
    }

    /** Tools that cannot have two columns of one name add a number to the second. */
    private String pointsOf(SheetRow row, String team) throws UnreadableException {
        int column = row.header().indexOf(team) + 1;
        List<String> names = row.header().names();
        if (column == names.size() || !Header.key(names.get(column)).matches(Header.key(points) + "[0-9]*")) {
            throw new UnreadableException(
                    "the column after " + team + " is not " + points + "; keep the columns in their order");
        }
        return row.cell(column);
    }
}
