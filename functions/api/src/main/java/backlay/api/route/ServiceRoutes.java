package backlay.api.route;

import static backlay.api.route.RouteAccess.OPERATOR;
import static backlay.api.route.RouteAccess.OPTIONAL_KEY;
import static backlay.api.route.RouteAccess.PUBLIC;

import backlay.api.json.ExchangeJson;
import backlay.api.json.Serializer;
import backlay.api.problem.Problem;
import backlay.core.view.NotReadyException;
import backlay.core.view.StatusQueries;
import backlay.engine.alert.Alert;
import backlay.engine.command.Command;
import backlay.engine.update.Update;
import java.time.InstantSource;
import java.util.List;

/** The routes that are about the API itself. */
record ServiceRoutes(StatusQueries status, Identity identity, InstantSource clock, Host host) {
    List<Route> routes() {
        return List.of(
                Route.get("/v1/health", PUBLIC, call -> health()),
                Route.get("/v1/exchange", PUBLIC, call -> describe()),
                Route.post("/v1/exchange/pause", OPERATOR, call -> Action.Submit.toHome(new Command.SetPaused(true))),
                Route.post("/v1/exchange/resume", OPERATOR, call -> Action.Submit.toHome(new Command.SetPaused(false))),
                Route.post("/v1/exchange/accept-time", OPERATOR, call -> acceptTime()),
                Route.get("/v1/requests/{request}", OPTIONAL_KEY, call -> new Action.Collect(call.segment("request"))),
                Route.get(
                        Description.PATH,
                        PUBLIC,
                        call -> new Action.Serve("application/yaml", Description.at(clock.instant()))));
    }

    private Action describe() {
        Serializer names = json -> json.text("name", identity.name())
                .text("currency", identity.currency())
                .text("timeZone", identity.timeZone())
                .time("time", clock.millis());
        return new Action.Show(status.condition()
                .map(known -> names.and(ExchangeJson.pause(known.pausedBy())))
                .orElse(names));
    }

    private Action acceptTime() {
        host.acceptTime();
        return describe();
    }

    /** It is 503 only when no request could mend it, so that a load balancer never shuts out an operator who could. */
    private Action health() {
        host.cannotStore().ifPresent(why -> {
            throw Problem.unavailable("The exchange takes no writes, because " + why + ".");
        });
        if (!status.reader().isReady()) {
            throw new NotReadyException();
        }
        Update.ConditionChanged condition = status.condition().orElseThrow(NotReadyException::new);
        String unlessPaused = condition.faults().isEmpty() ? "READY" : "DEGRADED";
        return new Action.Show(json -> json.text("status", condition.pausedBy().isEmpty() ? unlessPaused : "PAUSED")
                .texts(
                        "faults",
                        condition.faults().stream().map(Alert.Kind::name).toList()));
    }
}
