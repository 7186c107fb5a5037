package backlay.feeds.poll;

import static java.util.Objects.requireNonNullElse;

import backlay.core.watermark.Watermarks.Watermark;
import backlay.engine.command.Command;
import backlay.engine.event.Report;
import backlay.engine.event.SourceId;
import backlay.engine.id.Partitions;
import backlay.protocol.log.CommandLog;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Puts a feed's reports and health on the command log. A report is marked as sent only once it is there. */
record ReportPublisher(CommandLog commands, PollStore store, String source) {
    private static final int REPORTS_A_RECORD = 200;
    private static final Duration APPEND_TIMEOUT = Duration.ofSeconds(15);

    private static final String UNREADABLE = "unreadable";

    /** A report beside the last one that was sent of its game, if one was. */
    record Compared(
            Report report, String fingerprint, @Nullable Watermark last) {
        boolean isNews() {
            return last == null || !last.fingerprint().equals(fingerprint);
        }

        /** Whether the engine has the game already, and has it otherwise. */
        boolean isChange() {
            return last != null && isNews();
        }

        long sentAt() {
            return last == null ? 0 : last.sentAt();
        }
    }

    List<Compared> compare(List<Report> reports) {
        Map<String, Watermark> sent =
                store.sent(reports.stream().map(Report::id).toList());
        return reports.stream()
                .map(report -> new Compared(report, fingerprint(report), sent.get(report.id())))
                .toList();
    }

    void deliver(List<Compared> games, long fetchedAt) throws PollFailure, InterruptedException {
        for (int from = 0; from < games.size(); from += REPORTS_A_RECORD) {
            List<Compared> batch = games.subList(from, Math.min(games.size(), from + REPORTS_A_RECORD));
            append(new Command.Polled(
                    source, fetchedAt, batch.stream().map(Compared::report).toList()));
            Map<String, Watermark> marks = new HashMap<>();
            batch.forEach(game -> marks.put(game.report.id(), new Watermark(game.fingerprint, fetchedAt)));
            store.noteSent(marks);
        }
    }

    /** Stops the betting on a game that has been sent before, once. Whatever is next read of it is then news. */
    void tellUnreadable(String id, String cause, long fetchedAt) throws PollFailure, InterruptedException {
        Watermark last = store.sent(List.of(id)).get(id);
        if (last != null && !last.fingerprint().equals(UNREADABLE)) {
            append(new Command.GameUnreadable(new SourceId(source, id), fetchedAt, cause));
            store.noteSent(Map.of(id, new Watermark(UNREADABLE, fetchedAt)));
        }
    }

    /** Shows that the feed is alive, though it may have nothing new. */
    void tellHeard(long fetchedAt) throws PollFailure, InterruptedException {
        append(new Command.Polled(source, fetchedAt, List.of()));
    }

    /** @param problem null if the league's polls work */
    void tellHealth(String league, @Nullable String problem) throws PollFailure, InterruptedException {
        append(new Command.FeedChecked(source, league, problem));
    }

    /** A game to come is the same game whether a route calls it scheduled or gives it no status. */
    private static String fingerprint(Report report) {
        return PollStore.fingerprint(report.withGame(report.game()
                .withResult(report.details().status(), report.game().score())));
    }

    private void append(Command command) throws PollFailure, InterruptedException {
        try {
            commands.appendOwn(Partitions.HOME, command).get(APPEND_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | RuntimeException e) {
            throw new PollFailure(
                    "the command log did not take its reports",
                    String.valueOf(requireNonNullElse(e.getCause(), e).getMessage()));
        } catch (TimeoutException e) {
            throw new PollFailure("the command log did not take its reports in time");
        }
    }
}
