package backlay.feeds.file;

import backlay.engine.league.TeamNames;
import backlay.feeds.UnreadableException;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How one publisher lays out a schedule. */
abstract class Layout {
    static final ZoneId US_EASTERN = ZoneId.of("America/New_York");
    static final ZoneId UK = ZoneId.of("Europe/London");

    /**
     * The columns that every layout has. A name that is empty stands for no column.
     *
     * @param time empty where the date's own cell holds the time
     * @param home where the venue has a column of its own, the team that is usually at home in a game to come
     */
    record Columns(String date, String time, String weekday, String home, String away) {}

    /** One of the competitions that a publisher may mix in one file, with the exchange's league for it. */
    record Division(String code, String league) {
        boolean isNamed(String name) {
            return name.equalsIgnoreCase(code) || name.equalsIgnoreCase(league);
        }
    }

    enum Trait {
        /** The publisher writes dates such as 02/03/2031, and means the 2nd of March. */
        DAY_FIRST,
        /** A year in the file's name holds for all its games. A winter season is named for one of its two years. */
        IN_ONE_YEAR,
        /** Rows may be typed by hand, and so may stop short of the header. */
        TYPED
    }

    /** The name under which its games' ids are unique. */
    final String source;

    final Columns columns;

    /** The columns by which its header is recognised. */
    final List<String> needed;

    /** The columns of the score, where a list of games to come may lack them. */
    final List<String> scores;

    /** Any other columns that it reads, or that are known to be of no use. */
    private final List<String> optional;

    private final @Nullable ZoneId zone;
    private final Set<Trait> traits;

    Layout(String source, @Nullable ZoneId zone, Columns columns, List<String> needed, Trait... traits) {
        this(source, zone, columns, needed, List.of(), List.of(), traits);
    }

    /** @param zone null unless the publisher fixes it */
    Layout(
            String source,
            @Nullable ZoneId zone,
            Columns columns,
            List<String> needed,
            List<String> scores,
            List<String> optional,
            Trait... traits) {
        this.source = source;
        this.zone = zone;
        this.traits = Set.of(traits);
        this.columns = columns;
        this.needed = needed;
        this.scores = scores;
        this.optional = optional;
    }

    Stream<String> known() {
        List<String> common = List.of(columns.time(), columns.weekday(), RowStatus.STATUS, RowStatus.NOTES);
        return Stream.of(needed, scores, optional, common).flatMap(List::stream).filter(name -> !name.isEmpty());
    }

    boolean recognises(Header header) {
        return needed.stream().allMatch(header::has);
    }

    /** The zone of times that have none. */
    @Nullable
    ZoneId zone(FileOptions options) throws UnreadableException {
        return zone != null ? zone : options.zone();
    }

    boolean is(Trait trait) {
        return traits.contains(trait);
    }

    /** The league, where the row leaves no doubt of it. */
    abstract Optional<String> league(SheetRow row) throws UnreadableException;

    abstract FileGame game(SheetRow row, String league, Start start) throws UnreadableException;

    Optional<Division> division(SheetRow row) throws UnreadableException {
        return Optional.empty();
    }

    /** Whether one of its divisions is that league, so that no other can be. */
    boolean hasDivisionFor(String league) {
        return false;
    }

    /** For a publisher whose rows do not name their sport, and whose files hold one competition each. */
    Sport sportOf(List<SheetRow> rows, FileOptions options) {
        return Sport.OTHER;
    }

    boolean isSoccer(SheetRow row) throws UnreadableException {
        return false;
    }

    /** For soccer, which is settled on the score after 90 minutes. */
    boolean mayIncludeExtraTime(SheetRow row) throws UnreadableException {
        return false;
    }

    boolean isPreseason(SheetRow row) throws UnreadableException {
        return saysPreseason(row.text(RowStatus.NOTES));
    }

    static boolean saysPreseason(String cell) {
        return Header.key(cell).contains("preseason");
    }

    /** The date, without anything else that the layout puts in its cell. */
    String date(SheetRow row) throws UnreadableException {
        return row.text(columns.date());
    }

    /** For a publisher that uses one layout for several leagues: that league, if both teams are known to be in it. */
    Optional<String> leagueOfBothTeams(SheetRow row, String league) throws UnreadableException {
        boolean known = TeamNames.isKnown(league, row.text(columns.home()))
                && TeamNames.isKnown(league, row.text(columns.away()));
        return known ? Optional.of(league) : Optional.empty();
    }
}
