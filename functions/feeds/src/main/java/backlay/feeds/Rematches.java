package backlay.feeds;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import backlay.engine.event.EventDetails;
import backlay.engine.event.Report;
import backlay.engine.league.League;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the games that one batch lists between the same teams, close in time. The exchange would otherwise take the
 * halves of a doubleheader for one game whenever they reach it apart.
 */
final class Rematches {
    private static final long NEAR_MILLIS = Duration.ofHours(36).toMillis();

    private Rematches() {}

    /** The reports in their order, each with its {@link Report#distinctFrom}. */
    static List<Report> marked(List<Report> reports) {
        Map<String, List<String>> near = new HashMap<>();
        for (List<Report> meetings :
                reports.stream().collect(groupingBy(Rematches::pairing)).values()) {
            List<Report> byStart =
                    meetings.stream().sorted(comparingLong(Rematches::start)).toList();
            for (int index = 0; index < byStart.size(); index++) {
                near.put(byStart.get(index).id(), near(byStart, index));
            }
        }
        near.values().removeIf(List::isEmpty);
        return reports.stream()
                .map(report -> new Report(report.id(), report.game(), near.get(report.id()), report.unknownStatus()))
                .toList();
    }

    /** The nearest are among those that stand beside it, so a long list of one pairing takes no quadratic time. */
    private static List<String> near(List<Report> byStart, int index) {
        Report report = byStart.get(index);
        int most = Report.MAX_DISTINCT_FROM;
        return byStart.subList(Math.max(0, index - most), Math.min(byStart.size(), index + most + 1)).stream()
                .filter(other -> !other.id().equals(report.id()) && gap(other, report) <= NEAR_MILLIS)
                .sorted(comparingLong(other -> gap(other, report)))
                .limit(most)
                .map(Report::id)
                .toList();
    }

    private static List<String> pairing(Report report) {
        EventDetails game = report.details();
        return League.named(game.league()).pairing(game.teams());
    }

    private static long gap(Report one, Report other) {
        return Math.abs(start(one) - start(other));
    }

    private static long start(Report report) {
        return requireNonNull(report.game().startsAt());
    }
}
