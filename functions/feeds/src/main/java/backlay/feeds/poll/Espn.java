package backlay.feeds.poll;

import static backlay.feeds.EspnScoreboard.dayOf;

import backlay.feeds.FeedIds;
import java.net.URI;
import java.time.Duration;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * ESPN's scoreboards, which are free and unofficial. A page is a US Eastern day or month, as its {@code dates} parameter
 * takes it. A range of days is refused.
 */
final class Espn extends Vendor {
    static final String ORIGIN = "https://site.api.espn.com";

    private static final DateTimeFormatter DAY = DateTimeFormatter.BASIC_ISO_DATE;
    private static final DateTimeFormatter MONTH = DateTimeFormatter.ofPattern("uuuuMM", Locale.ROOT);
    private static final int DAYS_AHEAD = 14;

    /** A start this soon after midnight may be listed under the evening before. */
    private static final Duration LATE_NIGHT = Duration.ofHours(3);

    /** With no limit ESPN stops at 100 games, and with a higher one at 25, and does not say so. */
    private static final int LIMIT = 500;

    /** A month of these is hundreds of games and many megabytes. The others' schedules take fewer requests by month. */
    private static final Pattern ASKED_BY_DAY = Pattern.compile("(baseball|basketball|hockey)/.*|football/college-.*");

    /** Division I. Without a group, ESPN lists only some of a college league's games. */
    private static final Map<String, String> GROUPS = Map.of(
            "football/college-football", "&groups=90",
            "basketball/mens-college-basketball", "&groups=50",
            "basketball/womens-college-basketball", "&groups=50");

    Espn(String origin) {
        super(FeedIds.ESPN, origin, /* scheduleHasScores= */ true);
    }

    @Override
    Optional<String> route(String league, @Nullable String espnPath) {
        return Optional.ofNullable(espnPath).map(path -> path.toLowerCase(Locale.ROOT));
    }

    @Override
    String noRoute() {
        return "it has no path at ESPN, so set its espn field to one such as football/nfl, or disable it";
    }

    @Override
    List<String> schedulePages(String route, long since, long now) {
        DateTimeFormatter page = ASKED_BY_DAY.matcher(route).matches() ? DAY : MONTH;
        return days(since, now).map(page::format).distinct().toList();
    }

    /** Soccer's days are empty beyond tomorrow. */
    @Override
    List<String> scorePages(String route, TrackedGame game, long now) {
        LocalDate day = dayOf(game.startsAt());
        if (route.startsWith("soccer/") && day.isAfter(dayOf(now).plusDays(1))) {
            return List.of(MONTH.format(day));
        }
        LocalDate evening = game.dayStartsAt() == null ? dayOf(game.startsAt() - LATE_NIGHT.toMillis()) : day;
        return Stream.of(day, evening).distinct().map(DAY::format).toList();
    }

    @Override
    URI address(String route, String page) {
        return URI.create(origin + "/apis/site/v2/sports/" + route + "/scoreboard?dates=" + page + "&limit=" + LIMIT
                + GROUPS.getOrDefault(route, ""));
    }

    @Override
    boolean isInSchedule(long startsAt, long since, long now) {
        LocalDate day = dayOf(startsAt);
        return !day.isBefore(dayOf(since)) && !day.isAfter(lastDay(now));
    }

    @Override
    boolean isFull(int games) {
        return games >= LIMIT;
    }

    @Override
    List<String> smallerPages(String page, long since, long now) {
        return days(since, now)
                .filter(day -> MONTH.format(day).equals(page))
                .map(DAY::format)
                .toList();
    }

    @Override
    String explain(Download refusal) {
        boolean perhapsThePath = refusal.status() == 400 || refusal.status() == 404;
        return super.explain(refusal) + (perhapsThePath ? ", so check the league's espn path" : "");
    }

    /** Those nearest to today come first. */
    private static Stream<LocalDate> days(long since, long now) {
        long today = dayOf(now).toEpochDay();
        return dayOf(since)
                .datesUntil(lastDay(now).plusDays(1))
                .sorted(Comparator.comparingLong(day -> Math.abs(day.toEpochDay() - today)));
    }

    private static LocalDate lastDay(long now) {
        return dayOf(now).plusDays(DAYS_AHEAD);
    }
}
