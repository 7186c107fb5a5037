package backlay.feeds;

import backlay.engine.event.EventDetails;
import backlay.engine.event.FilePart;
import backlay.engine.event.Line;
import backlay.engine.event.Lines;
import backlay.engine.event.Report;
import backlay.engine.event.Score;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reports as the HTTP API takes them. */
public final class ReportJson {
    private ReportJson() {}

    /** The body of {@code POST /v1/reports}. */
    public static String body(String source, List<Report> reports, @Nullable FilePart file) {
        ObjectNode body = JsonNodeFactory.instance.objectNode().put("source", source);
        ArrayNode list = body.putArray("reports");
        reports.forEach(report -> list.add(report(report)));
        if (file != null) {
            body.putObject("file").put("digest", file.digest()).put("offset", file.offset());
        }
        return body.toString();
    }

    /** The body of {@code PUT /v1/events/{id}}, on one line, with the id that the report would give a new event. */
    public static String event(String source, Report report) {
        return game(FeedIds.ofEvent(source, report.id()), report).toString();
    }

    private static ObjectNode report(Report report) {
        ObjectNode json = game(report.id(), report);
        if (report.distinctFrom() != null) {
            report.distinctFrom().forEach(json.putArray("distinctFrom")::add);
        }
        return json.put("unknownStatus", report.unknownStatus())
                .put("extraTime", report.game().extraTime())
                .removeNulls();
    }

    private static ObjectNode game(String id, Report report) {
        EventDetails game = report.details();
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("id", id)
                .put("league", game.league())
                .put("home", game.home())
                .put("away", game.away())
                .put("startsAt", time(game.startsAt()))
                .put("dayStartsAt", time(game.dayStartsAt()))
                .put("preseason", game.preseason())
                .put("sport", report.game().sport())
                // A schedule that gives no status must not call a live game scheduled.
                .put("status", Objects.toString(report.game().status(), null));
        Score score = game.score();
        if (score != null) {
            json.putObject("score").put("home", score.home()).put("away", score.away());
        }
        Lines lines = game.lines();
        if (lines != null) {
            json.putObject("lines")
                    .put("spread", points(lines.spread()))
                    .put("total", points(lines.total()))
                    .removeNulls();
        }
        return json.removeNulls();
    }

    private static @Nullable String time(@Nullable Long millis) {
        return millis == null ? null : Instant.ofEpochMilli(millis).toString();
    }

    private static @Nullable BigDecimal points(@Nullable Line line) {
        return line == null ? null : new BigDecimal(line.toString());
    }
}
