package backlay.api.route;

import static backlay.api.route.RouteAccess.OPERATOR;
import static backlay.api.route.RouteAccess.PUBLIC;

import backlay.api.input.EventForm;
import backlay.api.input.Fields;
import backlay.api.input.MarketForm;
import backlay.api.input.Paging;
import backlay.api.input.Quantities;
import backlay.api.input.Value;
import backlay.api.json.EventJson;
import backlay.api.problem.Problem;
import backlay.core.view.EventQueries;
import backlay.core.view.TypeAhead;
import backlay.engine.command.Command;
import backlay.engine.event.EventChange;
import backlay.engine.event.EventField;
import backlay.engine.event.EventKind;
import backlay.engine.event.EventStatus;
import backlay.engine.event.Report;
import java.util.List;

/** Finding events, and telling the exchange about them. */
record EventRoutes(EventQueries events) {
    private static final List<String> LIST_PARAMETERS = Paging.and("q", "league", "status", "from", "to", "source");

    private static final List<String> REPORTS = List.of("source", "reports", "file");

    List<Route> routes() {
        return List.of(
                Route.get("/v1/events", PUBLIC, this::list).withQuery(LIST_PARAMETERS),
                Route.get("/v1/events/{event}", PUBLIC, this::read),
                Route.put("/v1/events/{event}", OPERATOR, EventRoutes::put).withBody(EventForm.WHOLE),
                Route.patch("/v1/events/{event}", OPERATOR, this::change).withBody(EventForm.PARTIAL),
                Route.post(
                                "/v1/events/{event}/preview",
                                OPERATOR,
                                call -> change(call).previewed())
                        .withBody(EventForm.PARTIAL),
                Route.post("/v1/events/{event}/markets", OPERATOR, EventRoutes::addMarket)
                        .withBody(MarketForm.FIELDS),
                Route.post("/v1/reports", OPERATOR, EventRoutes::report).withBody(REPORTS),
                Route.post("/v1/reports/preview", OPERATOR, call -> report(call).previewed())
                        .withBody(REPORTS));
    }

    private Action list(Call call) {
        Fields query = call.query();
        EventQueries.Filter filter = new EventQueries.Filter(
                query.optional("q", typed -> new TypeAhead(typed.string().isBlank() ? "" : typed.text())),
                query.optional("league", Value::text),
                query.anyOf("status", EventStatus.class),
                query.optional("from", Quantities::time),
                query.optional("to", Quantities::time),
                query.optional("source", EventForm::sourceId));
        return call.page(span -> events.events(filter, span), EventJson::listing);
    }

    private Action read(Call call) {
        return new Action.Show(EventJson.listing(find(call.id("event"))));
    }

    private EventQueries.Listing find(String id) {
        return events.event(id).orElseThrow(() -> Problem.notFound("event", id));
    }

    private static Action put(Call call) {
        String id = Value.of("The event's id", call.segment("event")).id();
        if (!call.body().optional("id", Value::string, id).equals(id)) {
            throw call.body().required("id").invalid("differs from the one in the path; leave it out");
        }
        return Action.Submit.toEvent(
                call, new Command.PutEvent(id, EventForm.whole(call.body()), EventForm.assertions(call.body())));
    }

    private Action.Submit change(Call call) {
        EventChange change = EventForm.partial(call.body());
        List<EventField> overrides = call.body().optional("overrides", EventForm::overrides);
        if (call.body().has("kind")) {
            checkKind(call.id("event"), call.body().required("kind"));
        }
        return Action.Submit.toEvent(
                call, new Command.ChangeEvent(call.id("event"), change, overrides, EventForm.assertions(call.body())));
    }

    /** An event's kind never changes, so the views can say whether a change is trying to. */
    private void checkKind(String event, Value asked) {
        EventKind kind = find(event).event().details().kind();
        if (asked.choice(EventKind.class) != kind) {
            throw asked.invalid("is " + kind + ", and cannot be changed; leave it out, or make another event");
        }
    }

    private static Action addMarket(Call call) {
        return Action.Submit.toEvent(call, MarketForm.command(call.id("event"), call.body()));
    }

    private static Action.Submit report(Call call) {
        String source = call.body().required("source").id();
        List<Report> reports = call.body().required("reports").list(Command.ReportGames.MAX_REPORTS, EventForm::report);
        return Action.Submit.toHome(
                new Command.ReportGames(source, reports, call.body().optional("file", EventForm::filePart)));
    }
}
