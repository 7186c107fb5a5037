package backlay.feeds.file;

import backlay.engine.event.Score;
import backlay.engine.id.ChosenIds;
import backlay.feeds.FeedIds;
import backlay.feeds.UnreadableException;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Soccer results and fixtures from football-data.co.uk. */
final class FootballData extends Layout {
    /** Europe's main leagues. Some old seasons have HT and AT. */
    static final Layout MAIN =
            new FootballData(new Columns("Date", "Time", "", "HomeTeam|HT", "AwayTeam|AT"), "Div|FTHG|HG");

    /** The leagues that it calls extra, which have a country and a name in place of a division. */
    static final Layout EXTRA = new FootballData(new Columns("Date", "Time", "", "Home", "Away"), "Country|HG|FTHG");

    private static final String HOME_GOALS = "FTHG|HG";
    private static final String AWAY_GOALS = "FTAG|AG";
    private static final String OUTCOME = "FTR|Res";

    /** The divisions that every exchange has a league for. */
    private static final Map<String, String> LEAGUES =
            Map.of("E0", "EPL", "SP1", "esp.1", "D1", "ger.1", "I1", "ita.1", "F1", "fra.1", "USA-MLS", "usa.1");

    /** The divisions in which one club visits another once a season. */
    private static final Pattern ONE_VISIT = Pattern.compile("(?i)E[0-3C]|(?:D|I|SP|F)[12]|[NPT]1");

    /** @param mark a column that tells this publisher's file from somebody's own list */
    private FootballData(Columns columns, String mark) {
        super(
                "football-data",
                UK,
                columns,
                /* needed= */ List.of(columns.date(), columns.home(), columns.away(), mark),
                /* scores= */ List.of(HOME_GOALS, AWAY_GOALS),
                /* optional= */ List.of("Div", "Country", "League", "Season", OUTCOME),
                Trait.DAY_FIRST);
    }

    @Override
    boolean isSoccer(SheetRow row) {
        return true;
    }

    @Override
    Optional<Division> division(SheetRow row) throws UnreadableException {
        String code = row.text("Div").toUpperCase(Locale.ROOT);
        if (code.isEmpty()
                && !row.text("Country").isEmpty()
                && !row.text("League").isEmpty()) {
            code = codeOf(row.text("Country") + " " + row.text("League"));
        }
        if (code.isEmpty()) {
            return Optional.empty();
        }
        if (!ChosenIds.isValid(code)) {
            throw new UnreadableException("its division is " + SheetRow.shown(code) + "; expected " + FeedIds.FORM);
        }
        return Optional.of(new Division(code, LEAGUES.getOrDefault(code.toUpperCase(Locale.ROOT), code)));
    }

    @Override
    boolean hasDivisionFor(String league) {
        return LEAGUES.values().stream().anyMatch(league::equalsIgnoreCase);
    }

    @Override
    Optional<String> league(SheetRow row) throws UnreadableException {
        return division(row).map(Division::league);
    }

    @Override
    FileGame game(SheetRow row, String league, Start start) throws UnreadableException {
        String home = row.team(columns.home());
        String away = row.team(columns.away());
        Score score = row.score(HOME_GOALS, AWAY_GOALS);
        String stated = row.value(OUTCOME);
        if (!stated.isEmpty() && (score == null || !stated.equalsIgnoreCase(outcome(score)))) {
            Header header = row.header();
            throw row.unexpected(
                    OUTCOME,
                    "what its goals in " + header.nameOf(HOME_GOALS) + " and " + header.nameOf(AWAY_GOALS) + " show");
        }
        boolean oneVisit = league.equalsIgnoreCase("EPL")
                || ONE_VISIT.matcher(row.text("Div")).matches();
        return new FileGame(
                FileGame.idOf(league, oneVisit ? start.season() : start.day(), home, away), home, away, score);
    }

    /** Its words, without accents, joined by hyphens. */
    private static String codeOf(String name) {
        String plain = Normalizer.normalize(name, Normalizer.Form.NFKD).replaceAll("\\p{M}", "");
        return plain.replaceAll("[^\\p{L}\\p{N}]+", " ").strip().replace(' ', '-');
    }

    private static String outcome(Score score) {
        return score.home() == score.away() ? "D" : score.home() > score.away() ? "H" : "A";
    }
}
