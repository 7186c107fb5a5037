package backlay.feeds.file;

import static java.util.stream.Collectors.toSet;

import backlay.engine.event.EventChange;
import backlay.engine.event.Score;
import backlay.engine.league.League;
import backlay.engine.league.PopularLeagues;
import backlay.feeds.UnreadableException;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A season from fixturedownload.com, which has one layout for every league and offers it in any time zone. */
final class FixtureDownload extends Layout {
    /** No leading zeros: 02-01 is what a spreadsheet leaves of a result that it took for a date. */
    private static final Pattern RESULT = Pattern.compile("(0|[1-9][0-9]{0,2}) ?[-–—−] ?(0|[1-9][0-9]{0,2})");

    private static final Pattern LEAGUE_ROUND =
            Pattern.compile("(?i)(?:(?:round|week|match ?day) )?[0-9]+(?:[.,]00?)?");
    private static final Pattern AROUND_COMPETITION =
            Pattern.compile("(?i)^fixturedownload|(?:19|20)[0-9]{2}.*|\\.csv.*");

    /** These match a {@link Header#key}. They take in football-data's and ESPN's codes. */
    private static final String UK_SOCCER =
            "epl|premierleague|(?:efl)?(?:championship|leagueone|leaguetwo)|(?:fa|efl)cup"
                    + "|wsl|scottish(?:premiership|championship)|e[0-3c]|sc[0-3]|(?:eng|sco)[1-5]";

    private static final Pattern IN_THE_UK = Pattern.compile(UK_SOCCER + "|premiershiprugby|thehundred.*");
    private static final Pattern SOCCER = Pattern.compile(
            UK_SOCCER
                    + "|laliga|bundesliga|seriea|ligue1|eredivisie|primeiraliga|superlig|mls|nwsl|aleague(?:men|women)?"
                    + "|(?:champions|europa|conference|nations)league|ucl|copaamerica|afcon|(?:fifa|uefa|concacaf).*|.*soccer.*");
    private static final Pattern OTHER_SPORTS =
            Pattern.compile("aflw?|nrlw?|[cn]fl|w?nb[al]|mlb|nhl|w?bbl|ipl|sixnations"
                    + "|thehundred.*|.*(?:rugby|cricket|netball|basketball|baseball|hockey).*");

    /** Only the file's name has the zone. A league in the UK is all but always downloaded in UK time. */
    FixtureDownload() {
        super(
                "fixturedownload",
                /* zone= */ null,
                new Columns("Date", "", "", "Home Team", "Away Team"),
                /* needed= */ List.of("Round Number", "Date", "Home Team", "Away Team"),
                /* scores= */ List.of("Result"),
                /* optional= */ List.of("Match Number", "Location", "Group"),
                Trait.DAY_FIRST);
    }

    @Override
    @Nullable
    ZoneId zone(FileOptions options) throws UnreadableException {
        ZoneId zone = WindowsZones.findIn(options.name()).orElse(options.zone());
        String league = options.league();
        if (zone != null || league == null) {
            return zone;
        }
        if (WindowsZones.isMentionedIn(options.name()) || !isOneOf(IN_THE_UK, league, options.name())) {
            throw new UnreadableException("nothing says which time zone its times are in; keep the name that"
                    + " fixturedownload gave it, such as afl-2031-UTC.csv, or name the zone with --zone");
        }
        return UK;
    }

    @Override
    Sport sportOf(List<SheetRow> rows, FileOptions options) {
        String league = options.league();
        if (league == null) {
            // Every row is refused for that.
            return Sport.OTHER;
        }
        Optional<String> popular = PopularLeagues.ALL.stream()
                .filter(known -> known.id().equalsIgnoreCase(league))
                .findFirst()
                .map(League::sport);
        if (isOneOf(SOCCER, league, options.name()) || popular.equals(Optional.of(EventChange.SOCCER))) {
            return Sport.SOCCER;
        }
        if (popular.isPresent() || isOneOf(OTHER_SPORTS, league, options.name())) {
            return Sport.OTHER;
        }
        List<Score> results = cells(rows, "Result")
                .map(RESULT::matcher)
                .filter(Matcher::matches)
                .map(result -> new Score(Integer.parseInt(result.group(1)), Integer.parseInt(result.group(2))))
                .toList();
        return Sport.shownBy(
                results,
                Stream.concat(cells(rows, "Home Team"), cells(rows, "Away Team"))
                        .collect(toSet()));
    }

    private static Stream<String> cells(List<SheetRow> rows, String column) {
        return rows.stream().map(row -> row.cell(row.header().indexOf(column)));
    }

    /** A knock-out round has a name in place of a number, and its result is the one after any extra time. */
    @Override
    boolean mayIncludeExtraTime(SheetRow row) throws UnreadableException {
        return !LEAGUE_ROUND.matcher(row.text("Round Number")).matches();
    }

    @Override
    boolean isPreseason(SheetRow row) throws UnreadableException {
        return Layout.saysPreseason(row.text("Round Number"));
    }

    /** By the league's id, or by the competition in a name such as la-liga-2031-UTC.csv. */
    private static boolean isOneOf(Pattern competitions, String league, String fileName) {
        return Stream.of(league, AROUND_COMPETITION.matcher(fileName).replaceAll(""))
                .map(Header::key)
                .anyMatch(competitions.asMatchPredicate());
    }

    /** The same clubs' names appear in the cups and in the women's league. */
    @Override
    Optional<String> league(SheetRow row) {
        return Optional.empty();
    }

    @Override
    FileGame game(SheetRow row, String league, Start start) throws UnreadableException {
        String home = row.team("Home Team");
        String away = row.team("Away Team");
        return new FileGame(
                FileGame.idOf(league, start.season(), home, away, meeting(row, league, start)), home, away, score(row));
    }

    /** What tells this visit from the same team's others that season. */
    private static String meeting(SheetRow row, String league, Start start) throws UnreadableException {
        if (league.equalsIgnoreCase("EPL")) {
            return "only";
        }
        return row.value("Match Number").isEmpty()
                ? start.instant().toString()
                : row.decimal("Match Number").stripTrailingZeros().toPlainString();
    }

    private static @Nullable Score score(SheetRow row) throws UnreadableException {
        if (row.value("Result").isEmpty()) {
            return null;
        }
        Matcher result = RESULT.matcher(row.text("Result"));
        if (!result.matches()) {
            throw row.unexpected(
                    "Result",
                    "one such as 2 - 1, or nothing. If a spreadsheet made a date of it, download the file again");
        }
        return SheetRow.scoreOf(result.group(1), result.group(2));
    }
}
