package backlay.api.route;

import static backlay.api.route.RouteAccess.OPERATOR;
import static java.util.Objects.requireNonNullElse;

import backlay.api.input.Paging;
import backlay.api.json.ExchangeJson;
import backlay.api.json.Serializer;
import backlay.core.build.Version;
import backlay.core.view.StatusQueries;
import backlay.core.view.Tables;
import backlay.engine.command.Command;
import backlay.engine.event.FeedState;
import backlay.engine.id.AlertId;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;

/** What the operator keeps an eye on: alerts, and how the matcher and the feeds are keeping up. */
record WatchRoutes(StatusQueries status, InstantSource clock) {
    List<Route> routes() {
        return List.of(
                Route.get("/v1/alerts", OPERATOR, this::alerts).withQuery(Paging.and()),
                Route.delete("/v1/alerts/{alert}", OPERATOR, WatchRoutes::dismiss),
                Route.get("/v1/status", OPERATOR, call -> describe()));
    }

    private Action alerts(Call call) {
        return call.page(span -> status.reader().newestFirst(Tables::alerts, span), ExchangeJson::alert);
    }

    private static Action dismiss(Call call) {
        AlertId alert = call.ids().alert(call.segment("alert"));
        return new Action.Submit(alert.partition(), new Command.DismissAlert(alert));
    }

    private Action describe() {
        long now = clock.millis();
        List<StatusQueries.Pace> partitions = status.partitions(now);
        List<FeedState> feeds = status.feeds();
        return new Action.Show(json -> json.text("version", Version.NUMBER)
                .objects("partitions", partitions, WatchRoutes::json)
                .objects("feeds", feeds, feed -> json(feed, now)));
    }

    private static Serializer json(FeedState feed, long now) {
        Long fetchedAt = feed.fetchedAt();
        return json -> json.text("source", feed.source())
                .time("fetchedAt", fetchedAt)
                .number("ageMillis", fetchedAt == null ? null : Math.max(0, now - fetchedAt))
                .object(
                        "problems",
                        problems -> requireNonNullElse(feed.problems(), Map.<String, String>of())
                                .forEach(problems::text));
    }

    private static Serializer json(StatusQueries.Pace pace) {
        return json -> json.number("partition", pace.partition())
                .flag("ready", pace.ready())
                .time("appliedThrough", pace.appliedThrough())
                .number("lagMillis", pace.lagMillis());
    }
}
