package backlay.feeds.file;

import backlay.feeds.UnreadableException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads when a file's games start. What one date leaves open is settled by the rest of the file, or not at all. */
final class Starts {
    private static final Pattern YEAR_IN_NAME =
            Pattern.compile("(?<![0-9])((?:19|20)[0-9]{2})(?:[-_]([0-9]{2}))?(?![0-9])");

    /** A spreadsheet that puts the month first also drops the zeros. */
    private static final Pattern AS_PUBLISHED = Pattern.compile("[0-9]{2}/[0-9]{2}/(?:[0-9]{2}){1,2}(?: [0-9:]+)?");

    private final Layout layout;
    private final @Nullable ZoneId zone;
    private final Set<Integer> yearsInName;

    /** Null where nothing shows the order. */
    private final @Nullable Boolean dayFirst;

    Starts(Layout layout, List<SheetRow> rows, String fileName, @Nullable ZoneId zone) throws UnreadableException {
        this.layout = layout;
        this.zone = zone;
        this.yearsInName = yearsIn(fileName);
        this.dayFirst = orderOf(layout, rows);
    }

    Start of(SheetRow row) throws UnreadableException {
        DateText date = dateIn(layout, row)
                .orElseThrow(() -> row.unexpected(layout.columns.date(), "a date such as 2031-03-02"));
        LocalDate day = date.year() == null ? dayInNamedYear(row, date) : day(row, date, date.year());
        TimeText time = time(row, date);
        ZoneId in = time == null || time.zone() == null ? zone : time.zone();
        if (in == null) {
            throw new UnreadableException(
                    "its start has no time zone; name one with --zone, such as --zone Europe/London");
        }
        return time == null
                ? new Start(
                        day,
                        instant(day.atTime(LocalTime.NOON), in),
                        day.atStartOfDay(in).toInstant())
                : new Start(day, instant(day.atTime(time.time()), in), null);
    }

    private static Optional<DateText> dateIn(Layout layout, SheetRow row) throws UnreadableException {
        String weekday = row.text(layout.columns.weekday());
        return DateText.parse(layout.date(row)).map(date -> date.on(DateText.weekday(weekday)));
    }

    /** A date shows the order if only one reading of it is a real day, on the weekday that the row gives. */
    private static @Nullable Boolean orderOf(Layout layout, List<SheetRow> rows) throws UnreadableException {
        Map<Boolean, SheetRow> witnesses = new HashMap<>();
        boolean asPublished = layout.is(Layout.Trait.DAY_FIRST);
        for (SheetRow row : rows) {
            DateText date = dateIn(layout, row).orElse(null);
            if (date != null && date.orderIsOpen() && date.year() != null) {
                boolean canBeDayFirst =
                        date.in(date.year(), true).filter(date::fitsWeekday).isPresent();
                if (canBeDayFirst
                        != date.in(date.year(), false).filter(date::fitsWeekday).isPresent()) {
                    witnesses.putIfAbsent(canBeDayFirst, row);
                }
                asPublished &= AS_PUBLISHED.matcher(layout.date(row)).matches();
            }
        }
        SheetRow dayFirst = witnesses.get(true);
        SheetRow monthFirst = witnesses.get(false);
        if (dayFirst != null && monthFirst != null) {
            throw new UnreadableException("%s has the day first, and %s the month; write the dates as 2031-03-02"
                    .formatted(dayFirst.where(), monthFirst.where()));
        }
        if (witnesses.isEmpty()) {
            return asPublished ? true : null;
        }
        return dayFirst != null;
    }

    private LocalDate day(SheetRow row, DateText date, int year) throws UnreadableException {
        String column = layout.columns.date();
        if (dayFirst == null && !date.in(year, true).equals(date.in(year, false))) {
            throw row.unexpected(
                    column, "a date such as 2031-03-02, since nothing shows whether the day or the month is first");
        }
        return date.in(year, Objects.equals(dayFirst, true))
                .orElseThrow(() -> row.unexpected(column, "a day that exists"));
    }

    private LocalDate dayInNamedYear(SheetRow row, DateText date) throws UnreadableException {
        String column = layout.columns.date();
        if (date.weekday() == null && !layout.is(Layout.Trait.IN_ONE_YEAR)) {
            throw row.unexpected(column, "a date with its year");
        }
        List<LocalDate> days = yearsInName.stream()
                .flatMap(year -> date.in(year, false).stream())
                .filter(date::fitsWeekday)
                .toList();
        if (days.size() != 1) {
            String named = yearsInName.isEmpty() ? "none" : yearsInName + ", which does not settle it";
            throw row.unexpected(
                    column, "its year in the file's name, as in games-2031.csv, but the name has " + named);
        }
        return days.get(0);
    }

    /** A name such as 2023-24 has two. */
    private static Set<Integer> yearsIn(String fileName) {
        Set<Integer> years = new TreeSet<>();
        YEAR_IN_NAME.matcher(fileName).results().forEach(found -> {
            int year = Integer.parseInt(found.group(1));
            years.add(year);
            if (found.group(2) != null && Integer.parseInt(found.group(2)) == (year + 1) % 100) {
                years.add(year + 1);
            }
        });
        return years;
    }

    /** Null where the row has only a date. */
    private @Nullable TimeText time(SheetRow row, DateText date) throws UnreadableException {
        TimeText besideDate = date.time().isEmpty() ? null : TimeText.parse(date.time());
        String column = layout.columns.time();
        if (column.isEmpty()) {
            return besideDate;
        }
        // Spreadsheets and databases add midnight to a bare date.
        boolean bare = besideDate == null || besideDate.time().equals(LocalTime.MIDNIGHT);
        if (row.value(column).isEmpty()) {
            return bare ? null : besideDate;
        }
        TimeText time = TimeText.parse(row.value(column));
        if (!bare && !time.equals(besideDate)) {
            throw row.unexpected(column, "the time that is written beside its date");
        }
        return time;
    }

    private static Instant instant(LocalDateTime time, ZoneId zone) throws UnreadableException {
        List<ZoneOffset> offsets = zone.getRules().getValidOffsets(time);
        if (offsets.size() != 1) {
            throw new UnreadableException("the clocks in %s %s %s; write the time with its offset, such as 01:30+01:00"
                    .formatted(zone, offsets.isEmpty() ? "skip" : "repeat", time));
        }
        return time.toInstant(offsets.get(0));
    }
}
