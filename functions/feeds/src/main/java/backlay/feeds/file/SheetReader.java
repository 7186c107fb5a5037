package backlay.feeds.file;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import backlay.engine.event.EventChange;
import backlay.engine.event.EventStatus;
import backlay.engine.event.Report;
import backlay.engine.event.Score;
import backlay.feeds.FeedBatchBuilder;
import backlay.feeds.UnreadableException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the rows of a sheet into reports. */
final class SheetReader {
    /** A comment, or a line such as "Source: the league, March". */
    private static final Pattern NOTE = Pattern.compile("(?s)#\\s.*|\\p{L}[\\p{L} ]*: .*");

    private static final int SEPARATORS_IN_A_GAME = 3;

    private final Sheet sheet;
    private final Layout layout;
    private final FileOptions options;
    private final FeedBatchBuilder builder = new FeedBatchBuilder();
    private final Map<String, String> rowsById = new HashMap<>();
    private final Set<String> placeholders = new HashSet<>();

    SheetReader(Sheet sheet, FileOptions options) {
        this.sheet = sheet;
        this.layout = sheet.layout();
        this.options = options;
    }

    /** The text is the one in which the sheet was found. */
    GameFile read(String whole) throws UnreadableException {
        refuseIfCutShort();
        List<SheetRow> rows = new ArrayList<>();
        for (SheetRow row : sheet.rows()) {
            if (isNote(row)) {
                String text = String.join(" ", row.cells()).strip();
                builder.remark(row.where() + " is no game, and is passed over: " + SheetRow.shown(text));
            } else {
                rows.add(row);
            }
        }
        Map<Header, List<SheetRow>> tables =
                rows.stream().collect(groupingBy(SheetRow::header, LinkedHashMap::new, toList()));
        for (Map.Entry<Header, List<SheetRow>> table : tables.entrySet()) {
            new UnreadColumns(layout, table.getKey(), table.getValue()).check(builder);
        }
        Starts starts = new Starts(layout, rows, options.name(), zone());
        Divisions divisions = new Divisions(layout, rows, options.league());
        Sport sport = layout.sportOf(rows, options);
        if (sport == Sport.UNKNOWN) {
            builder.remark("nothing shows whether these games are soccer, so by default they get a moneyline, which a"
                    + " draw voids; if they are, put soccer at the start of the file's name");
        }
        for (SheetRow row : rows) {
            try {
                list(row, starts, divisions, sport);
            } catch (UnreadableException e) {
                builder.refuse(row.where(), e.reason());
            }
        }
        divisions.remark().ifPresent(builder::remark);
        return GameFile.of(whole, builder.toBatch(layout.source), rowsById, placeholders);
    }

    private @Nullable ZoneId zone() throws UnreadableException {
        ZoneId zone = layout.zone(options);
        ZoneId chosen = options.zone();
        if (zone != null && chosen != null && !chosen.getRules().equals(zone.getRules())) {
            builder.remark("this " + layout.source + " file gives its times in " + zone + ", whatever --zone says");
        }
        return zone;
    }

    /** A download that breaks off inside a score would otherwise turn 27 into 2. */
    private void refuseIfCutShort() throws UnreadableException {
        List<SheetRow> rows = sheet.rows();
        if (!sheet.endsMidLine() || layout.is(Layout.Trait.TYPED) || rows.isEmpty()) {
            return;
        }
        SheetRow last = rows.get(rows.size() - 1);
        int usual = rows.subList(0, rows.size() - 1).stream()
                .mapToInt(row -> row.cells().size())
                .min()
                .orElse(Integer.MAX_VALUE);
        if (last.cells().size() < Math.min(usual, last.header().names().size()) && !isNote(last)) {
            throw new UnreadableException("it is cut short in " + last.where() + "; download it again");
        }
    }

    /** A heading, a total or a footnote. A row with a date or a team is a game, and must be readable as one. */
    private boolean isNote(SheetRow row) {
        Layout.Columns columns = layout.columns;
        String first = row.cell(0);
        if (DateText.parse(row.cell(row.header().indexOf(columns.date()))).isPresent()) {
            return first.startsWith("# ");
        }
        if (NOTE.matcher(first).matches()) {
            return true;
        }
        boolean otherSeparator =
                first.chars().filter(c -> Sheet.SEPARATORS.contains((char) c)).count() >= SEPARATORS_IN_A_GAME;
        return !otherSeparator
                && row.cell(row.header().indexOf(columns.home())).isEmpty()
                && row.cell(row.header().indexOf(columns.away())).isEmpty();
    }

    private void list(SheetRow row, Starts starts, Divisions divisions, Sport sport) throws UnreadableException {
        if (row.cells().stream().skip(row.header().names().size()).anyMatch(cell -> !cell.isEmpty())) {
            throw new UnreadableException(
                    "it has more cells than the header; put quotes round any that holds a separator");
        }
        // A game that waits for its teams often has no date either, and nothing that shows its league.
        String home = row.team(layout.columns.home());
        String away = row.team(layout.columns.away());
        if (builder.passesOver(row.where(), home, away)) {
            return;
        }
        Optional<String> league = divisions.leagueOf(row);
        if (league.isPresent()) {
            Report report = report(row, league.get(), starts.of(row), sport);
            rowsById.putIfAbsent(report.id(), row.where());
            builder.add(row.where(), report);
        }
    }

    private Report report(SheetRow row, String league, Start start, Sport sport) throws UnreadableException {
        FileGame game = layout.game(row, league, start);
        RowStatus said = RowStatus.of(row, game.score() != null);
        if (layout.is(Layout.Trait.TYPED)
                && said.status() == EventStatus.FINAL
                && Score.NIL.equals(game.score())
                && row.value(RowStatus.STATUS).isEmpty()) {
            placeholders.add(game.id());
        }
        long startsAt = start.instant().toEpochMilli();
        EventChange change =
                new EventChange(league, game.home(), game.away(), startsAt, said.status(), game.score(), game.lines());
        if (start.dayStart() != null) {
            change = change.withStart(startsAt, start.dayStart().toEpochMilli());
        }
        if (layout.isPreseason(row)) {
            change = change.inPreseason();
        }
        if (sport == Sport.SOCCER || layout.isSoccer(row)) {
            change = change.inSport(EventChange.SOCCER);
        }
        if (sport != Sport.OTHER && said.status() == EventStatus.FINAL && layout.mayIncludeExtraTime(row)) {
            builder.remark(
                    row.where(),
                    "its result may include extra time, so it is sent as final with no score; enter the score, which in soccer is that after 90 minutes");
            change = change.withResult(EventStatus.FINAL, null);
        }
        return new Report(game.id(), change, null, said.unknown());
    }
}
