package backlay.feeds.file;

import backlay.engine.event.EventChange;
import backlay.engine.id.ChosenIds;
import backlay.feeds.FeedIds;
import backlay.feeds.UnreadableException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The operator's own list: {@code home,away,startsAt}, and perhaps a league, scores, an id and more. */
final class PlainCsv extends Layout {
    private static final Pattern YES = Pattern.compile("(?i)true|yes|y|x|1");

    PlainCsv() {
        super(
                "csv",
                /* zone= */ null,
                new Columns("startsAt", "", "", "home", "away"),
                /* needed= */ List.of("home", "away", "startsAt"),
                /* scores= */ List.of("homeScore", "awayScore"),
                /* optional= */ List.of("league", "id", "sport", "preseason"),
                Trait.IN_ONE_YEAR,
                Trait.TYPED);
    }

    @Override
    Optional<String> league(SheetRow row) throws UnreadableException {
        String league = row.text("league");
        if (!league.isEmpty() && !ChosenIds.isValid(league)) {
            throw row.unexpected("league", FeedIds.FORM + ", such as NFL");
        }
        return league.isEmpty() ? Optional.empty() : Optional.of(league);
    }

    @Override
    boolean isSoccer(SheetRow row) throws UnreadableException {
        return row.text("sport").equalsIgnoreCase(EventChange.SOCCER);
    }

    @Override
    boolean isPreseason(SheetRow row) throws UnreadableException {
        return YES.matcher(row.text("preseason")).matches() || super.isPreseason(row);
    }

    /** Without an id, only the exact start tells a doubleheader's games apart in a file that lists just one of them. */
    @Override
    FileGame game(SheetRow row, String league, Start start) throws UnreadableException {
        String home = row.team("home");
        String away = row.team("away");
        String meeting = row.text("id").isEmpty() ? start.instant().toString() : id(row);
        return new FileGame(
                FileGame.idOf(league, home, away, meeting), home, away, row.score("homeScore", "awayScore"));
    }

    /** pandas writes 7 as 7.0 once its column has a gap. */
    private static String id(SheetRow row) throws UnreadableException {
        return row.text("id").replaceFirst("^([0-9]+)\\.0$", "$1");
    }
}
